"""The mistakes that any problem invites: sign, unit prefix, degrees for radians, and a factor 2π."""

import math
import re

from examsmith.model.units import Unit

GENERAL_SHARES = {"sign": 0.5, "prefix": 0.5, "degrees-for-radians": 0.5, "two-pi": 0.5}

_DEGREES = 180 / math.pi
_RPM = 60 / math.tau


def answer_factors(unit: Unit) -> list[tuple[str, float]]:
    """Each mistake that multiplies an answer in this unit by a constant, and that constant."""
    words = set(re.findall("[A-Za-z]+", unit.text))
    factors = []
    if words & {"deg", "rad"}:
        factors += [("degrees-for-radians", _DEGREES), ("degrees-for-radians", 1 / _DEGREES)]
    if words & {"Hz", "kHz", "rpm"} or unit.text in ("rad/s", "1/s", "s"):
        factors += [("two-pi", math.tau), ("two-pi", 1 / math.tau)]
    if unit.text in ("rad/s", "rpm"):
        factors.append(("two-pi", _RPM if unit.text == "rad/s" else 1 / _RPM))
    if unit.text not in ("deg", "rad"):
        # A factor of ten is no prefix that engineers use, and a hundred is one only for centimetres.
        powers = (3, -3, 6, -6, 2, -2) if unit.text in ("m", "m/s", "m/s^2") else (3, -3, 6, -6)
        factors += [("prefix", 10.0**power) for power in powers]
    return [("sign", -1.0), *factors]


def conversion_mistake(unit: Unit) -> str | None:
    """The mistake of putting a datum in this unit into formulas as it is printed."""
    if unit.factor == 1 or unit.text == "%":
        return None
    if "deg" in unit.text:
        return "degrees-for-radians"
    if unit.text == "rpm":
        return "two-pi"
    return "prefix" if math.log10(unit.factor).is_integer() else None
