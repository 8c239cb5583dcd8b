"""Units as exact sizes with dimensions, and the factors between them."""

import math
from dataclasses import dataclass
from fractions import Fraction

_TURN = Fraction(math.tau)


@dataclass(frozen=True)
class Unit:
    """`size` is in coherent SI, with a radian and a turn each counted as one.

    `powers` are those of length, mass, time, current, temperature and amount. Angles are kept apart,
    since people leave them out: `angle` is the power of all of them, and `turns` that of the turn alone.
    """

    size: Fraction = Fraction(1)
    powers: tuple[int, ...] = (0, 0, 0, 0, 0, 0)
    angle: int = 0
    turns: int = 0

    def __mul__(self, other: "Unit") -> "Unit":
        powers = tuple(a + b for a, b in zip(self.powers, other.powers, strict=True))
        return Unit(self.size * other.size, powers, self.angle + other.angle, self.turns + other.turns)

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other**-1

    def __pow__(self, n: int) -> "Unit":
        return Unit(self.size**n, tuple(n * power for power in self.powers), n * self.angle, n * self.turns)

    def times(self, factor: Fraction | int | str) -> "Unit":
        return self * Unit(Fraction(factor))


ONE = Unit()
METRE, KILOGRAM, SECOND, AMPERE, KELVIN, MOLE = (
    Unit(powers=tuple(int(i == base) for i in range(6))) for base in range(6)
)
RADIAN = Unit(angle=1)
DEGREE = RADIAN.times(_TURN / 360)
REVOLUTION = Unit(angle=1, turns=1)
MINUTE = SECOND.times(60)
RPM = REVOLUTION / MINUTE


def factors(typed: Unit, asked: Unit) -> list[Fraction]:
    """What turns a number in `typed` into one in `asked`: none, one, or the usual factor and another."""
    # On a machine's plate, 1/min counts turns.
    typed, asked = (RPM if unit == MINUTE**-1 else unit for unit in (typed, asked))
    ratio = typed / asked
    if any(ratio.powers):
        return []
    in_radians = ratio.size * _TURN**ratio.turns
    if typed.angle == asked.angle:
        return [in_radians]
    if typed.angle and asked.angle:
        return []
    # One side leaves its angle out, and so means the other's: 1/s is rad/s beside rad/s, and Hz beside Hz.
    if not any(asked.powers) and ratio.size != 1:
        return []  # degrees are no pure number, and a percentage is no angle
    return [ratio.size, in_radians] if RPM in (typed, asked) else [ratio.size]
