"""Keys, tolerances and points, within what a learning system can hold."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_CEILING, Decimal
from fractions import Fraction

from examsmith.answer_keys.keys import Key
from examsmith.model.units import Unit

CANVAS_STEP = Decimal("0.0001")  # Canvas rounds what a student types to four decimals

_PREFIXES = ("G", "M", "k", "", "m", "µ", "n", "p")
_PREFIXED = re.compile(r"([GMkmµnp]?)((?:m|g|s|rad|N|Pa|J|W|Hz|A|V|ohm|F|H|C|L)(?:[*/].*)?)")


def decimal(value: float | Decimal) -> str:
    """With a point and no exponent, which every importer reads alike."""
    return f"{_exact(value).normalize() + 0:f}"


def band(value: float, allowed: float, step: Decimal = Decimal(0)) -> tuple[Decimal, Decimal]:
    """A short centre and margin, in multiples of `step` at the finest, that leave out no accepted answer.

    >>> band(41.234567, 0.82469134)
    (Decimal('41.2346'), Decimal('0.8248'))
    """
    exact, margin = _exact(value), _exact(allowed)
    if not margin:
        return exact, margin
    step = max(step, Decimal(1).scaleb(margin.adjusted() - 3))
    centre = exact.quantize(step)
    return centre, (margin + abs(centre - exact)).quantize(step, ROUND_CEILING)


def whole_weights(points: Sequence[float]) -> list[int]:
    """The points if they are whole, else the least multiple of them that is.

    >>> whole_weights([2, 4]), whole_weights([1.25, 2.5, 6.25])
    ([2, 4], [1, 2, 5])
    """
    shares = [Fraction(_exact(each)) for each in points]
    multiple = math.lcm(*(share.denominator for share in shares))
    weights = [int(share * multiple) for share in shares]
    return weights if multiple == 1 else [weight // math.gcd(*weights) for weight in weights]


@dataclass(frozen=True)
class Scale:
    """The student types the quantity times ten to the `power`, in `unit`."""

    unit: Unit
    power: int = 0

    def typed(self, si: float) -> float:
        return si / self.unit.factor * 10.0**self.power


def canvas_scale(keys: Sequence[Key]) -> Scale:
    """One scale for all the variants of a question, in which every tolerance is at least ten of Canvas's steps."""
    scale = Scale(keys[0].unit)
    tightest = min((key.allowed for key in keys if key.value and key.allowed), default=math.inf)
    while scale.typed(tightest) < 10 * float(CANVAS_STEP):
        match = _PREFIXED.fullmatch(scale.unit.text)
        if match and match[1] != _PREFIXES[-1]:
            smaller = _PREFIXES[_PREFIXES.index(match[1]) + 1] + match[2]
            scale = Scale(replace(scale.unit, text=smaller, factor=scale.unit.factor / 1000))
        else:
            scale = Scale(scale.unit, scale.power + 3)
    return scale


def _exact(value: float | Decimal) -> Decimal:
    return value if isinstance(value, Decimal) else Decimal(f"{value:.12g}")
