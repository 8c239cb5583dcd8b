"""A drawing as a LaTeX picture: PDF operators for the lines, and ordinary text for the labels.

TeX copies the operators into the page without reading them, which costs next to nothing and needs no package.
"""

from itertools import pairwise

from pylatex import NoEscape

from examsmith.model.drawing.canvas import Drawing
from examsmith.model.drawing.shapes import BLACK, Circle, Colour, Shape
from examsmith.render.latex.images import graphic
from examsmith.render.latex.text import escape

_POINTS_PER_MM = 72 / 25.4
_KAPPA = 0.5523  # the handle of a Bézier curve that follows a quarter circle


def picture(drawing: Drawing) -> NoEscape:
    if drawing.image:
        return NoEscape(rf"\begin{{drawing}}{graphic(drawing.image, drawing.size)}\end{{drawing}}")
    paths = "\n".join(map(operators, drawing.shapes))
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


def operators(shape: Shape) -> str:
    pen = shape.pen
    style = f"{pen.width:g} w {_rgb(pen.colour)} RG [{'1.1 0.9' if pen.dashed else ''}] 0 d"
    if isinstance(shape, Circle):
        ends = [shape.radius * 1j**quarter for quarter in range(5)]
        path = f"{_xy(shape.centre + ends[0])} m " + " ".join(
            " ".join(_xy(shape.centre + point) for point in (a + _KAPPA * b, b + _KAPPA * a, b)) + " c"
            for a, b in pairwise(ends)
        )
    else:
        path = " ".join(f"{_xy(point)} {'l' if index else 'm'}" for index, point in enumerate(shape.points))
    return f"{style} {_rgb(shape.fill)} rg {path} b" if shape.fill else f"{style} {path} S"


def _xy(point: complex, separator: str = " ") -> str:
    return f"{point.real:.2f}{separator}{point.imag:.2f}"


def _rgb(colour: Colour, separator: str = " ") -> str:
    return separator.join(f"{part:g}" for part in colour)
