"""What every symbol comes down to: polylines, circles and labels."""

import cmath
import math
from dataclasses import dataclass

Colour = tuple[float, float, float]

BLACK: Colour = (0, 0, 0)
WHITE: Colour = (1, 1, 1)
LIGHT: Colour = (0.93, 0.93, 0.93)
SHADED: Colour = (0.82, 0.82, 0.82)
# Both stay dark enough for a black-and-white copier.
RED: Colour = (0.65, 0.08, 0.08)
BLUE: Colour = (0.05, 0.25, 0.55)


@dataclass(frozen=True)
class Pen:
    width: float = 0.3
    colour: Colour = BLACK
    dashed: bool = False


@dataclass(frozen=True)
class Polyline:
    points: tuple[complex, ...]
    pen: Pen
    fill: Colour | None = None  # a filled polyline is closed


@dataclass(frozen=True)
class Circle:
    centre: complex
    radius: float
    pen: Pen
    fill: Colour | None = None


Shape = Polyline | Circle


@dataclass(frozen=True)
class Label:
    """Maths or a word, and the spots where it may stand, best first.

    A spot is a point and the direction in which the label lies from it; direction 0 centres it there.
    """

    text: str
    spots: tuple[tuple[complex, complex], ...]
    colour: Colour = BLACK
    maths: bool = True


def polar(radius: float, angle: float) -> complex:
    return cmath.rect(radius, angle)


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 0j


def arc(centre: complex, radius: float, start: float, end: float) -> tuple[complex, ...]:
    count = max(2, math.ceil(abs(end - start) / 0.12))
    return tuple(centre + polar(radius, start + (end - start) * k / count) for k in range(count + 1))
