"""A graph inside a figure."""

import math
from collections.abc import Iterable

from examsmith.model.drawing.canvas import THIN, Canvas
from examsmith.model.drawing.shapes import BLUE, RED, Pen, Polyline


def round_step(span: float, count: int) -> float:
    """The step of 1, 2 or 5 times a power of ten that cuts `span` into at most `count` parts."""
    power = 10.0 ** math.floor(math.log10(span / count))
    return next(power * factor for factor in (1, 2, 5, 10) if span / (power * factor) <= count * (1 + 1e-9))


class Plot:
    """Axes with round ticks that cover the two ranges, in a box of `size` from `corner`."""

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
    ) -> None:
        self._canvas, self._corner, self._size = canvas, corner, size
        self._xs = _ticks(*xs, x_step or round_step(xs[1] - xs[0], 6))
        self._ys = _ticks(*ys, y_step or round_step(ys[1] - ys[0], 5))
        for x in self._xs:
            foot = self.at(x, self._ys[0])
            canvas.line(foot, foot - 1j, width=THIN.width)
            canvas.label(foot - 1j, canvas.number(x), -1j)
        for y in self._ys:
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

    def curve(self, points: Iterable[tuple[float, float]]) -> None:
        self._canvas.add(Polyline(tuple(self.at(*point) for point in points), Pen(0.45, BLUE)))

    def divide(self, x: float) -> None:
        self._canvas.line(self.at(x, self._ys[0]), self.at(x, self._ys[-1]), width=THIN.width, dashed=True)

    def mark(self, x: float, y: float) -> None:
        """A working point, with its projections on the axes."""
        corners = (self.at(x, self._ys[0]), self.at(x, y), self.at(self._xs[0], y))
        self._canvas.add(Polyline(corners, Pen(0.15, RED)))
        self._canvas.dot(self.at(x, y), 0.8, RED)


def _ticks(low: float, high: float, step: float) -> list[float]:
    return [k * step for k in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def _clip(share: float) -> float:
    return min(max(share, 0), 1)
