"""The symbols and the English and Italian names of the units that the reader knows."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from examsmith.answer_keys.reading.units import (
    AMPERE,
    DEGREE,
    KELVIN,
    KILOGRAM,
    METRE,
    MINUTE,
    MOLE,
    ONE,
    RADIAN,
    REVOLUTION,
    RPM,
    SECOND,
    Unit,
)

_HOUR = MINUTE.times(60)
_NEWTON = KILOGRAM * METRE / SECOND**2
_PASCAL = _NEWTON / METRE**2
_WATT = _NEWTON * METRE / SECOND
_LITRE = (METRE**3).times("0.001")
GRAVITY = (METRE / SECOND**2).times("9.80665")
_INCH = METRE.times("0.0254")
_FOOT = _INCH.times(12)
_MILE = _FOOT.times(5280)
_POUND = KILOGRAM.times("0.45359237")
_POUND_FORCE = _POUND * GRAVITY

# Power of ten: its symbols, then its names. Many people write kilo as K.
_PREFIXES = {
    -15: ("f", "femto"),
    -12: ("p", "pico"),
    -9: ("n", "nano"),
    -6: ("μ u", "micro"),
    -3: ("m", "milli"),
    -2: ("c", "centi"),
    -1: ("d", "deci"),
    1: ("da", "deca"),
    2: ("h", "hecto etto"),
    3: ("k K", "kilo chilo"),
    6: ("M", "mega"),
    9: ("G", "giga"),
    12: ("T", "tera"),
}

# Unit, symbols, names, and the prefixes in everyday use. Any prefix is read when it is typed exactly.
_METRIC = [
    (METRE, "m", "metre metres meter meters metro metri", "n μ u m c d k K"),
    (KILOGRAM.times("0.001"), "g", "gram grams gramme grammes grammo grammi", "m k K"),
    (SECOND, "s sec", "second seconds secs secondo secondi", "μ u m"),
    (_NEWTON, "N", "newton newtons", "m da k K M"),
    (_PASCAL, "Pa", "pascal pascals", "m h k K M G"),
    (_PASCAL.times(100_000), "bar", "bar bars", "m"),
    (_NEWTON * METRE, "J", "joule joules", "m k K M G"),
    (_WATT, "W", "watt watts", "m k K M G"),
    (REVOLUTION / SECOND, "Hz", "hertz herz", "m k K M G"),
    (RADIAN, "rad", "radian radians rads radiante radianti", "m"),
    (_LITRE, "L l", "litre litres liter liters litro litri", "m c d"),
    (AMPERE, "A", "ampere amperes amp amps", "m"),
    (_WATT / AMPERE, "V", "volt volts", "m k K"),
    (_WATT / AMPERE**2, "Ω", "ohm ohms", "m k K M G"),
    (AMPERE * SECOND, "C", "coulomb coulombs", "n μ u m"),
    (AMPERE**2 * SECOND / _WATT, "F", "farad farads", "p n μ u m"),
    (_WATT * SECOND / AMPERE**2, "H", "henry henries", "n μ u m"),
    ((_NEWTON * METRE).times("4.184"), "cal", "calorie calories caloria", "k K"),
    (MOLE, "mol", "mole moles moli", "m k"),
]

# A word listed twice means whichever fits the asked dimension; in an asked unit it means the first.
_OTHERS = [
    (ONE, "dimensionless unitless adimensionale adim dof gdl"),
    (ONE.times("0.01"), "% percent percento"),
    (DEGREE, "° deg degs degree degrees grado gradi"),
    (REVOLUTION, "rev revs revolution revolutions turn turns cycle cycles giro giri ciclo cicli"),
    (RPM, "rpm"),
    (REVOLUTION / SECOND, "rps cps"),
    (MINUTE, "min mins minute minutes minuto minuti"),
    (_HOUR, "h hr hrs hour hours ora ore"),
    (_HOUR.times(24), "day days giorno giorni"),
    (KELVIN, "K kelvin"),
    (METRE.times("1e-6"), "micron microns"),
    (METRE, "mt"),
    (METRE**2, "mq"),
    ((METRE**2).times("1e-2"), "dmq"),
    ((METRE**2).times("1e-4"), "cmq"),
    ((METRE**2).times("1e-6"), "mmq"),
    (METRE**3, "mc"),
    (_LITRE, "dmc"),
    (_LITRE.times("1e-3"), "cmc"),
    (_LITRE.times("1e-6"), "mmc"),
    (_LITRE, "lt"),
    (_LITRE / MINUTE, "lpm"),
    (KILOGRAM.times("0.001"), "gr"),
    (DEGREE, "gr"),
    (_NEWTON, "Nw"),
    (_LITRE.times("0.001"), "cc"),
    (METRE / SECOND, "mps"),
    (METRE.times(1000) / _HOUR, "kph kmh"),
    (KILOGRAM, "kgs kilo kilos chilo chili"),
    (KILOGRAM.times(1000), "t tonne tonnes tonnellata tonnellate"),
    (KILOGRAM * GRAVITY, "kgf Kgf"),
    (_PASCAL.times(101_325), "atm atmosphere atmospheres atmosfera atmosfere"),
    (_PASCAL.times("133.322387415"), "mmHg"),
    (_PASCAL.times(Fraction(101_325, 760)), "Torr"),
    ((_PASCAL * SECOND).times("0.1"), "poise"),
    ((_PASCAL * SECOND).times("0.001"), "cP centipoise"),
    ((METRE**2 / SECOND).times("1e-6"), "cSt centistokes"),
    (_WATT.times("735.49875"), "CV"),
    (_INCH, "in inch inches pollice pollici"),
    (_FOOT, "ft foot feet piede piedi"),
    (_FOOT.times(3), "yd yard yards"),
    (_MILE, "mi mile miles miglio miglia"),
    (_MILE / _HOUR, "mph"),
    (_POUND, "lb lbs lbm pound pounds libbra libbre"),
    (_POUND_FORCE, "lbf lb lbs pound pounds libbra libbre"),
    (_POUND.times("0.0625"), "oz ounce ounces"),
    (_POUND_FORCE * SECOND**2 / _FOOT, "slug slugs"),
    (_POUND_FORCE.times(1000), "kip kips"),
    (_POUND_FORCE / _INCH**2, "psi"),
    (_POUND_FORCE.times(1000) / _INCH**2, "ksi"),
    ((_POUND_FORCE * _FOOT / SECOND).times(550), "hp horsepower"),
]


@dataclass(frozen=True)
class Entry:
    """One spelling of a unit. Only a common one is looked for in another case or inside a joined word."""

    spelling: str
    unit: Unit
    common: bool = True
    prefix: str = ""


def entries() -> Iterator[Entry]:
    for unit, words in _OTHERS:
        yield from (Entry(word, unit) for word in words.split())
    for unit, symbols, names, everyday in _METRIC:
        yield from (Entry(word, unit) for word in f"{symbols} {names}".split())
        for power, (marks, words) in _PREFIXES.items():
            scaled = unit.times(Fraction(10) ** power)
            for mark in marks.split():
                yield from (Entry(mark + s, scaled, mark in everyday.split(), mark) for s in symbols.split())
                if mark in everyday.split():  # kohm, KWatt
                    yield from (Entry(mark + name, scaled, prefix=mark) for name in names.split())
            yield from (Entry(word + name, scaled) for word in words.split() for name in names.split())
