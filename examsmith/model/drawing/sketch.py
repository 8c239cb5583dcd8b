"""The symbols of machines."""

import math

from examsmith.model.drawing.canvas import THIN, Canvas
from examsmith.model.drawing.shapes import BLACK, LIGHT, SHADED, WHITE, Circle, Pen, Polyline, arc, unit


class Sketch(Canvas):
    def ground(self, start: complex, end: complex) -> None:
        """A fixed surface, hatched on the right of the way from `start` to `end`."""
        way = unit(end - start)
        self.line(start, end, width=0.35)
        for index in range(1, int(abs(end - start) / 1.6) + 1):
            foot = start + 1.6 * index * way
            self.line(foot, foot - (1.4 + 1.4j) * way, width=THIN.width)

    def pin(self, at: complex) -> None:
        self.add(Circle(at, 0.8, Pen(), WHITE))

    def point(self, at: complex, text: str = "", side: complex = 1j) -> None:
        self.dot(at)
        self.label(at, text, side)

    def support(self, at: complex, way: complex = -1j) -> None:
        """A pin on the frame, which lies towards `way`."""
        foot = at + 3.8 * way
        self.add(Polyline((at, foot + 2.2j * way, foot - 2.2j * way), Pen(), WHITE))
        self.ground(foot - 4j * way, foot + 4j * way)
        self.pin(at)

    def link(self, start: complex, end: complex, text: str = "", *, massless: bool = False) -> None:
        """A rod between two pins."""
        way = unit(end - start)
        half = 0.35 if massless else 1.1
        if massless:
            self.line(start, end, width=2 * half)
        else:
            heading = math.atan2(way.imag, way.real)
            ends = arc(end, half, heading - math.pi / 2, heading + math.pi / 2)
            ends += arc(start, half, heading + math.pi / 2, heading + 3 * math.pi / 2)
            self.add(Polyline(ends, Pen(), SHADED))
        beside = [(start + share * (end - start), side) for share in (0.55, 0.7, 0.35) for side in (1j, -1j)]
        self._label(text, THIN, *((at + half * side * way, side * way) for at, side in beside))

    def break_mark(self, at: complex, way: complex) -> None:
        """A gap in a rod that runs along `way`, to show that it is drawn shortened."""
        way = unit(way)
        cuts = [(at + (x - 0.8 - 2j) * way, at + (x + 0.8 + 2j) * way) for x in (-0.8, 0.8)]
        self.add(Polyline((*cuts[0], *reversed(cuts[1])), Pen(0.1, WHITE), WHITE))
        for cut in cuts:
            self.line(*cut)

    def disc(self, centre: complex, radius: float, *, shaded: bool = False) -> None:
        self.add(Circle(centre, radius, Pen(0.35), SHADED if shaded else LIGHT))

    def block(self, centre: complex, width: float, height: float, text: str = "", *, shaded: bool = False) -> None:
        corners = (complex(x * width, y * height) / 2 for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
        fill = SHADED if shaded else LIGHT
        self.add(Polyline(tuple(centre + corner for corner in corners), Pen(0.35), fill))
        self._label(text, THIN, (centre, 0), (centre + 0.5j * height, 1j), (centre - 0.5j * height, -1j))

    def body(self, *corners: complex, shaded: bool = False) -> None:
        """A rigid body of any outline."""
        self.add(Polyline(corners, Pen(0.35), SHADED if shaded else LIGHT))

    def slider(self, at: complex, way: complex = 1, *, length: float = 9, height: float = 5) -> None:
        """A block that slides along `way`."""
        corners = (complex(x * length, y * height) / 2 for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
        self.body(*(at + unit(way) * corner for corner in corners))

    def rope(self, *points: complex) -> None:
        self.add(Polyline(points, Pen(0.45, BLACK)))

    def wrap(self, centre: complex, radius: float, start: float, end: float) -> None:
        """The part of a rope that lies on a pulley."""
        self.rope(*arc(centre, radius, start, end))

    def spring(self, start: complex, end: complex, text: str = "", side: complex = 1j) -> None:
        way, middle = unit(end - start), (start + end) / 2
        coils = (middle + way * complex(k - 3.5, 1.3 * (-1) ** k) for k in range(8))
        self.line(start, middle - 4 * way, *coils, middle + 4 * way, end)
        self.label(middle + 1.3 * side, text, side)

    def damper(self, start: complex, end: complex, text: str = "", side: complex = -1j) -> None:
        way, middle = unit(end - start), (start + end) / 2
        self.line(start, middle - 2 * way)
        self.line(*(middle + way * corner for corner in (2.5 + 1.4j, -2 + 1.4j, -2 - 1.4j, 2.5 - 1.4j)))
        self.line(middle + (0.4 + 0.9j) * way, middle + (0.4 - 0.9j) * way, width=0.5)
        self.line(middle + 0.4 * way, end)
        self.label(middle + 1.4 * side, text, side)

    def spring_and_damper(self, body: complex, wall: complex, spring: str, damper: str) -> None:
        """Both in parallel, from a body to a wall."""
        way = unit(wall - body)
        up = 1j * way if way.real >= 0 else -1j * way
        yoke = wall - 13 * way
        self.line(body, yoke)
        self.line(yoke + 2.6 * up, yoke - 2.6 * up)
        self.spring(yoke + 2.6 * up, wall + 2.6 * up, spring, up)
        self.damper(yoke - 2.6 * up, wall - 2.6 * up, damper, -up)
        self.ground(wall - 6j * way, wall + 6j * way)
