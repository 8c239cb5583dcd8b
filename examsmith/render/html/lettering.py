"""A figure's labels as outlines, so that they look the same everywhere and need neither TeX nor a font."""

import re
from functools import lru_cache
from xml.etree.ElementTree import Element, SubElement

from examsmith.errors import ProblemError
from examsmith.model.drawing.labels import PlacedLabel
from examsmith.render.html.maths import portable

# A move, a line, a quadratic or cubic curve, or the end of a contour, by its SVG letter.
Stroke = tuple[str, tuple[complex, ...]]

SIZE = 9 * 25.4 / 72  # mm, as on paper
_EM = 1000  # the typesetter rounds its coordinates, so it works large


def outline(placed: PlacedLabel) -> list[Stroke]:
    """The contours of a label at its place in the drawing, to be filled."""
    strokes = _centred(placed.label.text, placed.label.maths)
    return [(letter, tuple(placed.centre + point for point in points)) for letter, points in strokes]


@lru_cache(maxsize=4096)
def _centred(text: str, maths: bool) -> list[Stroke]:
    from ziamath.config import config
    from ziamath.zmath import Latex, Math

    config.svg2 = False  # plain paths, not references to symbols
    words = Element("math")
    SubElement(words, "mtext").text = text
    try:
        typeset = Latex(portable(text), _EM, inline=True) if maths else Math(words, _EM)
        svg = typeset.svgxml()
    except Exception as error:  # its errors have no common base
        raise ProblemError(f"the figure's label '{text}' cannot be drawn for a browser. Write it simply.") from error
    left, top, width, height = map(float, svg.attrib["viewBox"].split())
    centre = complex(left + width / 2, top + height / 2)
    return [
        (letter, tuple((point - centre).conjugate() * SIZE / _EM for point in points))
        for element in svg.iter()
        for letter, points in _strokes(element)
    ]


def _strokes(element: Element) -> list[Stroke]:
    if element.tag == "rect" and element.get("fill") != "none":  # the bar of a fraction or a root
        x, y, width, height = (float(element.attrib[name]) for name in ("x", "y", "width", "height"))
        corners = [complex(x, y) + step for step in (0, width, complex(width, height), 1j * height)]
        return [*((letter, (corner,)) for letter, corner in zip("MLLL", corners, strict=True)), ("Z", ())]
    strokes: list[Stroke] = []
    for letter, text in re.findall(r"([MLQCZ])([^MLQCZ]*)", element.get("d", "")):
        numbers = list(map(float, text.replace(",", " ").split()))
        strokes.append((letter, tuple(map(complex, numbers[::2], numbers[1::2]))))
    return strokes
