from examsmith.model import Plot, Sketch
from examsmith.model.drawing.shapes import SHADED


def texts(sketch):
    return [each.label.text for each in sketch.finish().labels]


def test_a_plot_with_no_scales_names_only_its_axes_and_curves():
    sketch = Sketch({}, "en")
    plot = Plot(sketch, 0j, 50 + 30j, (0, 7), (0, 3), "x", "y", scales=False)
    plot.curve([(0, 0), (7, 3)], "f")
    plot.level(1, "g")
    assert texts(sketch) == ["x", "y", "f", "g"]
    assert plot.at(7, 3) == 50 + 30j


def test_a_shaded_area_closes_on_its_base():
    sketch = Sketch({}, "en")
    Plot(sketch, 0j, 40 + 40j, (0, 4), (0, 4), "x", "y").shade([(1, 3), (2, 4)], 1)
    [area] = [shape for shape in sketch.finish().shapes if shape.fill == SHADED]
    assert area.points == (10 + 30j, 20 + 40j, 20 + 10j, 10 + 10j)
