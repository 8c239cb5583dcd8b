"""Lines, labels and annotations: the part of a figure that is not a machine."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from examsmith.errors import ProblemError
from examsmith.model.drawing.labels import PlacedLabel, outline, place_labels
from examsmith.model.drawing.shapes import (
    BLACK,
    BLUE,
    RED,
    Circle,
    Colour,
    Label,
    Pen,
    Polyline,
    Shape,
    arc,
    polar,
    unit,
)
from examsmith.model.images import Image
from examsmith.model.numbers import tex_number

Kind = Literal["load", "inertia", "motion", "thin"]

_FARTHEST = 2000  # mm

THIN = Pen(0.15)
_PENS: dict[Kind, Pen] = {
    "load": Pen(0.4, RED),
    "inertia": Pen(0.35, BLUE, dashed=True),
    "motion": Pen(0.3, BLUE),
    "thin": THIN,
}


@dataclass(frozen=True, eq=False)
class Drawing:
    """A finished figure, for any output format."""

    shapes: list[Shape]
    labels: list[PlacedLabel]
    corner: complex  # lower left
    size: complex
    image: Image | None = None  # a file that fills the whole size, in place of shapes


@lru_cache(maxsize=256)  # many figures are the same for much of a class
def _laid_out(shapes: tuple[Shape, ...], wanted: tuple[Label, ...]) -> Drawing:
    ink = outline(shapes)
    labels = place_labels(wanted, ink)
    corners = [each.centre + sign * each.size / 2 for each in labels for sign in (1, -1)]
    xs = [ink.real.min(), ink.real.max(), *(corner.real for corner in corners)]
    ys = [ink.imag.min(), ink.imag.max(), *(corner.imag for corner in corners)]
    low, high = complex(min(xs), min(ys)) - (0.5 + 0.5j), complex(max(xs), max(ys)) + (0.5 + 0.5j)
    return Drawing(list(shapes), labels, low, high - low)


class Canvas:
    """Later shapes cover earlier ones. Labels are LaTeX maths, and move aside to stay clear."""

    def __init__(self, words: Mapping[str, str], language: str) -> None:
        self._words, self._language = words, language
        self._shapes: list[Shape] = []
        self._labels: list[Label] = []

    def add(self, shape: Shape) -> None:
        self._shapes.append(shape)

    def number(self, value: float) -> str:
        """A number for a label, with the decimal mark of the exam's language."""
        return tex_number(value, self._language)

    def dot(self, at: complex, radius: float = 0.45, colour: Colour = BLACK) -> None:
        self.add(Circle(at, radius, Pen(0.1, colour), colour))

    def line(self, *points: complex, width: float = 0.3, dashed: bool = False) -> None:
        self.add(Polyline(points, Pen(width, dashed=dashed)))

    def label(self, at: complex, text: str, side: complex = 1j) -> None:
        """A label beside a point, on `side` if there is room. Side 0 centres it on the point."""
        self._label(text, THIN, (at, side))

    def word(self, at: complex, key: str, side: complex = 0) -> None:
        """A word in the exam's language, from the 'Labels' section of the texts."""
        if key not in self._words:
            raise ProblemError(f"The figure uses the word '{key}'. Add it to the texts, under '## Labels'.")
        self._labels.append(Label(self._words[key], ((at, unit(side)),), maths=False))

    def arrow(self, tail: complex, tip: complex, text: str = "", kind: Kind = "load") -> None:
        """An arrow with its label at the tip."""
        way = tip - tail
        self._arrow((tail, tip), _PENS[kind])
        self._label(text, _PENS[kind], (tip, way), (tip - 0.2 * way, 1j * way), (tip - 0.2 * way, -1j * way))

    def push(self, tail: complex, tip: complex, text: str = "", kind: Kind = "load") -> None:
        """An arrow that ends on a body, with its label at the tail."""
        way = tail - tip
        self._arrow((tail, tip), _PENS[kind])
        self._label(text, _PENS[kind], (tail, way), (tail - 0.2 * way, 1j * way), (tail - 0.2 * way, -1j * way))

    def turn(
        self, centre: complex, radius: float, start: float, end: float, text: str = "", kind: Kind = "load"
    ) -> None:
        """A curved arrow from one angle to another: a torque or a rotation."""
        self._arrow(arc(centre, radius, start, end), _PENS[kind])
        angles = (start + share * (end - start) for share in (0.5, 0.3, 0.7, 0.1, 0.9))
        self._label(text, _PENS[kind], *((centre + polar(radius, each), polar(1, each)) for each in angles))

    def angle(self, vertex: complex, radius: float, end: float, text: str) -> None:
        """An angle, measured from a dashed line along x."""
        self.line(vertex, vertex + radius + 3, width=THIN.width, dashed=True)
        if abs(end) * radius > 3:
            self.turn(vertex, radius, 0, end, text, "thin")
        else:  # no room for an arrowhead, nor for a label inside
            self.add(Polyline(arc(vertex, radius, 0, end), THIN))
            self._label(text, THIN, (vertex + polar(radius + 3, end / 2), 1), (vertex + radius, -1j))

    def radius(self, centre: complex, radius: float, angle: float, text: str) -> None:
        way = polar(radius, angle)
        self._arrow((centre, centre + way), THIN)
        beside = centre + 0.55 * way
        self._label(text, THIN, (centre + way, way), (beside, 1j * way), (beside, -1j * way))

    def dimension(self, start: complex, end: complex, offset: float, text: str) -> None:
        """The distance between two points, drawn `offset` to the left of the way from `start` to `end`."""
        way = unit(end - start)
        side = 1j * way * math.copysign(1, offset)
        ends = start + abs(offset) * side, end + abs(offset) * side
        middle = (ends[0] + ends[1]) / 2
        cramped = abs(end - start) < 5  # then the arrows point inwards, from outside
        for point, tip, outward in zip((start, end), ends, (-way, way), strict=True):
            if offset:
                self.line(point + 0.8 * side, tip + 1.2 * side, width=THIN.width)
            self._arrow((tip + 4 * outward if cramped else middle, tip), THIN)
        if cramped:
            self.line(*ends, width=THIN.width)
        self._label(text, THIN, (middle, side), (middle, -side))

    def axes(self, origin: complex) -> None:
        """The x and y axes, and the positive sense of rotation."""
        self.arrow(origin, origin + 10, "x", "thin")
        self.arrow(origin, origin + 10j, "y", "thin")
        self.turn(origin, 5.5, math.radians(12), math.radians(80), "+", "thin")

    def check(self) -> None:
        """Refuse what `finish` could not lay out."""
        points = [at for label in self._labels for at, _ in label.spots]
        for shape in self._shapes:
            points += [shape.centre, shape.radius] if isinstance(shape, Circle) else shape.points
        if not self._shapes:
            raise ProblemError("the figure draws no line. Draw with the first argument of its function.")
        if not all(abs(point) < _FARTHEST for point in points):
            raise ProblemError(
                "the figure has a point that is undefined, or metres off the page. Its points are in mm on the "
                "page, and its quantities in SI."
            )

    def finish(self) -> Drawing:
        return _laid_out(tuple(self._shapes), tuple(self._labels))

    def _label(self, text: str, pen: Pen, *spots: tuple[complex, complex]) -> None:
        if text and text.startswith("$"):
            raise ProblemError(f"the label {text} is maths already. Leave out its dollars.")
        if text:
            self._labels.append(Label(text, tuple((at, unit(side)) for at, side in spots), pen.colour))

    def _arrow(self, points: tuple[complex, ...], pen: Pen) -> None:
        length = 1.2 + 3 * pen.width
        tip = points[-1]
        shaft = [point for point in points if abs(tip - point) > length] or [points[0]]
        way = unit(tip - shaft[-1])
        neck = tip - length * way
        self.add(Polyline((*shaft, neck), pen))
        head = (tip, neck + 0.27j * length * way, neck - 0.27j * length * way)
        self.add(Polyline(head, Pen(0.1, pen.colour), pen.colour))
