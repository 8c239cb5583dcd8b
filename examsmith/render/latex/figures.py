"""A drawing as a LaTeX picture: PDF operators for the lines, and ordinary text for the labels.

TeX copies the operators into the page without reading them, which costs next to nothing and needs no package.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise

from pylatex import NoEscape

from examsmith.model.drawing.canvas import Drawing
from examsmith.model.drawing.shapes import BLACK, Circle, Colour, Pen, Shape
from examsmith.render.latex.images import graphic
from examsmith.render.latex.text import escape

_POINTS_PER_MM = 72 / 25.4
_KAPPA = 0.5523  # the handle of a Bézier curve that follows a quarter circle


def picture(drawing: Drawing) -> NoEscape:
    if drawing.image:
        return NoEscape(rf"\begin{{drawing}}{graphic(drawing.image, drawing.size)}\end{{drawing}}")
    return _drawn(drawing)


@lru_cache(maxsize=256)
def _drawn(drawing: Drawing) -> NoEscape:
    paths = "\n".join(operators(drawing.shapes))
    lines = [
        rf"\begin{{picture}}({_xy(drawing.size, ',')})({_xy(drawing.corner, ',')})",
        rf"\put(0,0){{\pdfliteral{{q {_POINTS_PER_MM:.5f} 0 0 {_POINTS_PER_MM:.5f} 0 0 cm 1 j 1 J",
        paths + " Q}}",
    ]
    for placed in drawing.labels:
        label = placed.label
        text = f"${label.text}$" if label.maths else escape(label.text)
        if label.colour != BLACK:
            text = rf"\textcolor[rgb]{{{_rgb(label.colour, ',')}}}{{{text}}}"
        lines.append(rf"\lettering{{{_xy(placed.centre, '}{')}}}{{{text}}}")
    return NoEscape("\\begin{drawing}\n" + "\n".join(lines) + "\n\\end{picture}\n\\end{drawing}")


def operators(shapes: Iterable[Shape]) -> Iterator[str]:
    """A pen or a fill is set only where it changes."""
    pen, fill = None, None
    for shape in shapes:
        style = ""
        if shape.pen != pen:
            pen, style = shape.pen, _pen(shape.pen)
        if shape.fill and shape.fill != fill:
            fill, style = shape.fill, f"{style}{_rgb(shape.fill)} rg "
        path = _circle(shape.centre, shape.radius) if isinstance(shape, Circle) else _polyline(shape.points)
        yield f"{style}{path} {'b' if shape.fill else 'S'}"


@lru_cache(maxsize=256)
def _pen(pen: Pen) -> str:
    return f"{pen.width:g} w {_rgb(pen.colour)} RG [{'1.1 0.9' if pen.dashed else ''}] 0 d "


@lru_cache(maxsize=4096)
def _circle(centre: complex, radius: float) -> str:
    ends = [radius * 1j**quarter for quarter in range(5)]
    return f"{_xy(centre + ends[0])} m " + " ".join(
        " ".join(_xy(centre + point) for point in (a + _KAPPA * b, b + _KAPPA * a, b)) + " c" for a, b in pairwise(ends)
    )


@lru_cache(maxsize=4096)
def _polyline(points: tuple[complex, ...]) -> str:
    return (
        f"{_xy(points[0])} m" + "".join([f" {each.real:z.2f} {each.imag:z.2f} l" for each in points[1:]])
        if points
        else ""
    )


def _xy(point: complex, separator: str = " ") -> str:
    return f"{point.real:z.2f}{separator}{point.imag:z.2f}"  # with no -0.00, equal points give equal text


def _rgb(colour: Colour, separator: str = " ") -> str:
    return separator.join(f"{part:g}" for part in colour)
