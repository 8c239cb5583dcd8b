"""A graph inside a figure."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Literal

from examsmith.model.drawing.canvas import THIN, Canvas
from examsmith.model.drawing.shapes import BLACK, BLUE, LIGHT, RED, SHADED, Pen, Polyline

Point = tuple[float, float]
Style = Literal["first", "second", "reference"]

# They differ in more than colour, for a black-and-white copier.
_PENS: dict[Style, Pen] = {
    "first": Pen(0.45, BLUE),
    "second": Pen(0.35, RED, dashed=True),
    "reference": Pen(0.2, BLACK, dashed=True),
}


def round_step(span: float, count: int) -> float:
    """The step of 1, 2 or 5 times a power of ten that cuts `span` into at most `count` parts."""
    power = 10.0 ** math.floor(math.log10(span / count))
    return next(power * factor for factor in (1, 2, 5, 10) if span / (power * factor) <= count * (1 + 1e-9))


class Plot:
    """Axes with round ticks that cover the two ranges, in a box of `size` from `corner`.

    `scales=False` leaves the axes bare, for a graph from which no value may be read.
    """

    def __init__(
        self,
        canvas: Canvas,
        corner: complex,
        size: complex,
        xs: tuple[float, float],
        ys: tuple[float, float],
        x_label: str,
        y_label: str,
        *,
        x_step: float | None = None,
        y_step: float | None = None,
        scales: bool = True,
    ) -> None:
        self._canvas, self._corner, self._size = canvas, corner, size
        self._xs = _ticks(*xs, x_step or round_step(xs[1] - xs[0], 6)) if scales else list(xs)
        self._ys = _ticks(*ys, y_step or round_step(ys[1] - ys[0], 5)) if scales else list(ys)
        for x in self._xs if scales else ():
            foot = self.at(x, self._ys[0])
            canvas.line(foot, foot - 1j, width=THIN.width)
            canvas.label(foot - 1j, canvas.number(x), -1j)
        for y in self._ys if scales else ():
            foot = self.at(self._xs[0], y)
            canvas.line(foot, foot - 1, width=THIN.width)
            canvas.label(foot - 1, canvas.number(y), -1)
        canvas.arrow(corner, corner + size.real + 4, x_label, "thin")
        canvas.arrow(corner, corner + 1j * (size.imag + 4), y_label, "thin")
        if self._ys[0] < 0:
            canvas.line(self.at(self._xs[0], 0), self.at(self._xs[-1], 0), width=THIN.width)

    def at(self, x: float, y: float) -> complex:
        """Where a point of the graph is on the page. One beyond the axes stays on their edge."""
        across = (x - self._xs[0]) / (self._xs[-1] - self._xs[0])
        up = (y - self._ys[0]) / (self._ys[-1] - self._ys[0])
        return self._corner + complex(self._size.real * _clip(across), self._size.imag * _clip(up))

    def curve(self, points: Iterable[Point], text: str = "", style: Style = "first", *, side: complex = 1) -> None:
        """A line through the points, labelled on `side` of the last one."""
        line = tuple(self.at(*point) for point in points)
        self._canvas.add(Polyline(line, _PENS[style]))
        self._canvas._label(text, _PENS[style], (line[-1], side))

    def level(self, y: float, text: str = "", style: Style = "reference") -> None:
        """A constant value, right across the graph."""
        self.curve([(self._xs[0], y), (self._xs[-1], y)], text, style)

    def shade(self, points: Iterable[Point], base: float = 0, *, light: bool = False) -> None:
        """The area between a line and the level `base`. It covers what is under it, so shade first."""
        line = list(points)
        edge = (*line, (line[-1][0], base), (line[0][0], base))
        self._canvas.add(Polyline(tuple(self.at(*point) for point in edge), THIN, LIGHT if light else SHADED))

    def rise(self, x: float, low: float, high: float, text: str) -> None:
        """The difference between two levels, as a dimension at `x`."""
        self._canvas.dimension(self.at(x, high), self.at(x, low), 0, text)

    def divide(self, x: float) -> None:
        self._canvas.line(self.at(x, self._ys[0]), self.at(x, self._ys[-1]), width=THIN.width, dashed=True)

    def mark(self, x: float, y: float, text: str = "", side: complex = -1 + 1j) -> None:
        """A working point, with its projections on the axes."""
        corners = (self.at(x, self._ys[0]), self.at(x, y), self.at(self._xs[0], y))
        self._canvas.add(Polyline(corners, Pen(0.15, RED)))
        self._canvas.dot(self.at(x, y), 0.8, RED)
        self._canvas.label(self.at(x, y), text, side)


def staircase(edges: Iterable[float], levels: Iterable[float]) -> list[Point]:
    """The line of a quantity that is constant between each edge and the next.

    >>> staircase([0, 1, 3], [5, 2])
    [(0, 5), (1, 5), (1, 2), (3, 2)]
    """
    return [(x, level) for ends, level in zip(pairwise(edges), levels, strict=True) for x in ends]


def _ticks(low: float, high: float, step: float) -> list[float]:
    return [k * step for k in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def _clip(share: float) -> float:
    return min(max(share, 0), 1)
