"""Units as problem authors write them ("kg*m^2"). Students' text has a reader of its own."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from typing import Any

from examsmith.errors import ProblemError

Dimension = tuple[Fraction, ...]

_BASES = {
    "[mass]": "kg",
    "[length]": "m",
    "[time]": "s",
    "[current]": "A",
    "[temperature]": "K",
    "[substance]": "mol",
}
DIMENSIONLESS: Dimension = (Fraction(0),) * len(_BASES)

_FACTOR = r"(?:[A-Za-zµ]+|%)(?:\^-?\d)?"
_SHAPE = re.compile(rf"(?:(?:1(?=/)|{_FACTOR})(?:[*/]{_FACTOR}|/\({_FACTOR}(?:\*{_FACTOR})+\))*)?")
_TEX = {"deg": r"{}^\circ", "%": r"\%", "ohm": r"\Omega", "*": r"{\cdot}", "µ": r"\mbox{\textmu}"}
_PLAIN = {"deg": "°", "*": "·", "^2": "²", "^3": "³"}
_MECHANICAL = "", "N", "N*m", "N/m", "N*s/m", "Pa", "Pa*s", "W", "kg*m^2", "m/s^2", "rad/s", "rad/s^2"
_THERMAL = "W/K", "K/W", "W/(m*K)", "W/(m^2*K)", "m^2*K/W", "J/K", "J/(kg*K)"
_USUAL = *_MECHANICAL, "V", "ohm", "C", "F", "H", *_THERMAL
# These share a dimension with another unit: 2 kHz is not 2000 rad/s, and an energy is not a torque.
_PREFIXED = re.compile(r"[pnµumkMG](J|Hz)|(1/)[nµum](s)")
_ENERGY = re.compile(r"[mkMG]?(?:W\*?h|cal)")
_SPELLINGS = str.maketrans({"\u03bc": "µ", "Ω": "ohm", "\u2126": "ohm", "·": "*", "²": "^2", "³": "^3", "°": "deg"})


@dataclass(frozen=True)
class Unit:
    text: str
    factor: float  # one of this unit, in coherent SI with angles in radians
    dimension: Dimension

    @cached_property
    def tex(self) -> str:
        text = re.sub(r"\^(-?\d)", r"^{\1}", re.sub(r"^1/(\w+)$", r"\1^-1", self.text))
        text = re.sub(r"\bu(?=[A-Za-z])", "µ", text)
        return r"\mathrm{" + re.sub(r"deg|ohm|[%*µ]", lambda match: _TEX[match[0]], text) + "}"

    @cached_property
    def plain(self) -> str:
        return re.sub(r"deg|\*|\^[23]", lambda match: _PLAIN[match[0]], self.text)

    @cached_property
    def coherent(self) -> "Unit":
        """The unit in which a value of this one enters a formula."""
        if self.factor == 1:
            return self
        if _ENERGY.fullmatch(self.text):
            return parse_unit("J")
        if prefixed := _PREFIXED.fullmatch(self.text):
            return parse_unit("".join(prefixed.groups("")))
        return parse_unit("rad") if self.text == "deg" else usual_unit(self.dimension)


@cache
def registry() -> Any:
    import pint

    return pint.UnitRegistry()


@cache
def parse_unit(text: str) -> Unit:
    mend = "Write it with symbols, * / and ^, as in 'kg*m^2', 'm/s', 'W/(m*K)' or 'deg'."
    text = text.translate(_SPELLINGS)
    if not _SHAPE.fullmatch(text):
        raise ProblemError(f"'{text}' is not a unit. {mend}")
    import pint

    try:
        base = registry().Quantity(1.0, text).to_base_units()
        offset = registry().Quantity(0.0, text).to_base_units().magnitude
    except pint.PintError as error:
        raise ProblemError(f"'{text}' is not a known unit. {mend}") from error
    if offset:
        raise ProblemError(f"'{text}' does not start from zero. Use 'K' for temperatures.")
    dimension = tuple(Fraction(base.dimensionality[name]) for name in _BASES)
    return Unit(text, float(f"{base.magnitude:.15g}"), dimension)


@cache
def usual_unit(dimension: Dimension) -> Unit:
    """The coherent unit that an engineer would write for this dimension."""
    for unit in map(parse_unit, _USUAL):
        if unit.dimension == dimension:
            return unit
    powers = [(base, power) for base, power in zip(_BASES.values(), dimension, strict=True) if power]
    above = [base + (f"^{power}" if power != 1 else "") for base, power in powers if power > 0]
    below = [base + (f"^{-power}" if power != -1 else "") for base, power in powers if power < 0]
    return Unit("/".join(["*".join(above) or "1", *below]), 1.0, dimension)
