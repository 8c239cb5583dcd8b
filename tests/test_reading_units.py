"""How the unit in a typed answer is read and converted."""

from math import pi

import pint
import pytest

from examsmith.answer_keys.reading import Reading, read_answer
from examsmith.errors import InputError

# fmt: off
# Asked unit: typed texts with their values in it.
READ = {
    "N*m": {
        "6": 6, "6Nm": 6, "6 nm": 6, "6 NM": 6, "6 N-m": 6, "6*N⋅m": 6, "6 N x m": 6, "6 [N m]": 6,
        "6 m N": 6, "6 Nm.": 6, "6 J": 6, "6 KNm": 6000, "6 Nmm": 0.006, "6 mNm": 0.006, "6 daN.m": 60,
        "6 newton metres": 6, "6 newtonmetri": 6, "1 ft-lb": 1.355818,
    },
    "m": {
        "6 nm": 6e-9, "6 µm": 6e-6, "6 μm": 6e-6, "6 MM": 0.006, "6 Km": 6000, "6 millimetri": 0.006,
        "6 mm/giro": 0.006, "1/2m": 0.5, "6.m": 6,
    },
    "m/s": {
        "6 ms^-1": 6, "6 m s⁻¹": 6, "6 mms-1": 0.006, "6 M/S": 6, "18 km/h": 5, "18 km all'ora": 5,
        "6 metres per second": 6, "6 m rad/s": 6, "6 m Hz": 6,
    },
    "m/s²": {
        "6 m/s/s": 6, "6 ms-2": 6, "6 m/sec**2": 6, "6 m*s^(-2)": 6, "6 N/kg": 6,
        "6 metri al secondo quadrato": 6, "6 meters per second squared": 6,
    },
    "kg*m**2": {"6 kgm²": 6, "6 KGM2": 6, "6 kgcm^2": 6e-4, "6 Nms2": 6},
    "N*s/m": {
        "6 Ns/m": 6, "6 ns/m": 6, "6 kg/s": 6, "6 N/m/s": 6, "6 N/(m/s)": 6, "6 N/m*s": 6, "6 Nsm-1": 6,
    },
    "N*m*s/rad": {"6 Nms": 6, "6 Nm/(rad/s)": 6, "6 Nm/rad/s": 6, "6 Nmsrad^-1": 6},
    "Pa*s": {"6 kg/ms": 6, "6 kg/m s": 6, "6 mPas": 0.006, "6 cP": 0.006},
    "Pa": {"6 Mpa": 6e6, "6 mPa": 0.006, "6 kpa": 6000, "6 N/mm2": 6e6, "6 Bar": 6e5},
    "N": {"6 mN": 0.006, "6 MN": 6e6, "6 kn": 6000, "1 lb": 4.448222, "0 kN": 0},
    "kg": {"6 Kg": 6, "6 t": 6000, "1 lb": 0.45359237},
    "m^2": {"6 square metres": 6, "6 metri quadri": 6, "6 cm²": 6e-4},
    "rad/s": {
        "6 1/s": 6, "6 s^-1": 6, "6/s": 6, "0.125 1/s": 0.125, "6 per second": 6, "6 rads^-1": 6,
        "1 Hz": 2 * pi, "30 RPM": pi, "30 giri al minuto": pi, "30 r/min": pi, "30 min⁻¹": pi, "180°/s": pi,
    },
    "Hz": {"6 1/s": 6, "6 s-1": 6, "120 rpm": 2, "2pi rad/s": 1, "6 cycles/s": 6},
    "rpm": {"2 Hz": 120, "600 1/min": 600, "π rad/s": 30},
    "1/s": {"6 Hz": 6, "6 rad/s": 6},
    "rad/s^2": {"6 s^-2": 6, "6 1/s²": 6, "30 rpm/s": pi},
    "°": {"45º": 45, "45 Deg": 45, "π/4 rad": 45, "0.5 giri": 180, "4°30'": 4.5, "-4° 30′ 36″": -4.51},
    "rad": {"90 gradi": pi / 2, "π/2": pi / 2, "6 mrad": 0.006},
    "": {"85%": 0.85, "85 per cento": 0.85, "6 rad": 6, "6 giri": 6, "2 gdl": 2, "6 mm/m": 0.006},
    "%": {"85": 85, "85 %": 85, "0.85": 0.85},
}
WRONG_DIMENSION = {
    "N": ["0 m", "6 kg", "6 KG", "6 Nm", "6 %"],
    "N*m": ["6 mN", "6 MN", "6 N/m", "6 kgm", "6 newton per metre"],
    "m": ["6 Nm", "6 m/s/s", "6 mrad", "6 m2"],
    "m^2": ["6 mm", "6 min"],
    "kg*m": ["6 mg"],
    "m/s": ["6 ms"],
    "rad/s": ["6 rad", "6 rad/s^2", "6 rad^2/s"],
    "deg": ["6 %", "6 m"],
    "": ["6°", "6 m"],
}
# fmt: on


@pytest.mark.parametrize("language", ["en", "it"])
@pytest.mark.parametrize("unit", READ)
def test_units_are_converted_to_the_asked_one(unit, language):
    expected = {text: Reading("ok", pytest.approx(value, rel=1e-6)) for text, value in READ[unit].items()}
    assert {text: read_answer(text, unit, language) for text in expected} == expected


@pytest.mark.parametrize("unit", WRONG_DIMENSION)
def test_wrong_dimension(unit):
    expected = dict.fromkeys(WRONG_DIMENSION[unit], Reading("wrong-dimension"))
    assert {text: read_answer(text, unit) for text in expected} == expected


@pytest.mark.parametrize(
    "text",
    [
        "6 m down",
        "6 grad",
        "6 °C",
        "6 k",
        "6 m 2",
        "6 m/",
        "6 m^",
        "6 m^2.5",
        "6 m^99",
        "1 m 20 cm",
        "6 (m",
        "m",
    ],
)
def test_an_unknown_unit_is_unreadable_rather_than_wrong(text):
    assert read_answer(text, "m") == Reading("unreadable")


@pytest.mark.parametrize(
    ("text", "unit", "usual", "other"),
    [
        ("6 mn", "N", 0.006, 6e6),
        ("6 MPA", "Pa", 6e6, 0.006),
        ("6 mpa", "MPa", 6, 6e-9),
        ("1 1/s", "rpm", 60, 30 / pi),
        ("60 rpm", "1/s", 1, 2 * pi),
    ],
)
def test_a_unit_with_two_meanings_is_ambiguous(text, unit, usual, other):
    assert read_answer(text, unit) == Reading("ambiguous", pytest.approx(usual), pytest.approx(other))


def test_a_bare_multiple_of_pi_in_degrees_may_be_in_radians():
    assert read_answer("pi/4", "deg") == Reading("ok", pytest.approx(pi / 4), pytest.approx(45))


@pytest.mark.parametrize("unit", ["N*m", "N/m"])
def test_italian_per_multiplies_or_divides(unit):
    assert read_answer("6 newton per metro", unit, "it") == Reading("ok", 6)


def test_an_asked_unit_is_read_by_the_rules_alone():
    assert read_answer("6 kg*s/m", "kg/m*s") == Reading("ok", 6)
    assert read_answer("6 Pa*s", "kg/m*s") == Reading("wrong-dimension")
    assert read_answer("6 s", "ms") == Reading("ok", 6000)


@pytest.mark.parametrize("unit", ["furlong", "mpa", "N*", "m^0.5", "°C"])
def test_an_unknown_asked_unit_is_refused_even_for_a_blank(unit):
    with pytest.raises(InputError, match="cannot be read in the unit"):
        read_answer("", unit)


def test_sizes_agree_with_pint():
    registry = pint.UnitRegistry()
    symbols = {
        "m": "fm pm nm um mm cm dm dam hm km Mm Gm Tm micron in ft yd mi",
        "kg": "g mg t lb oz slug",
        "s": "ms min h day",
        "kg*m/s^2": "N kgf lbf kip",
        "kg/m/s^2": "Pa bar atm mmHg psi ksi",
        "kg*m^2/s^2": "J kWh",
        "kg*m^2/s^3": "W hp",
        "kg*m^2/s^3/A": "V",
        "kg*m^2/s^3/A^2": "ohm",
        "kg/m/s": "poise cP",
        "m^2/s": "cSt",
        "m^3": "L cc",
        "m/s": "mph kph mps",
        "rad": "deg turn",
        "rad/s": "rpm rps",
    }
    sizes = {(name, si): registry.Quantity(1, name).m_as(si) for si in symbols for name in symbols[si].split()}
    ours = {(name, si): read_answer(f"1 {name}", si).value for name, si in sizes}
    assert ours == pytest.approx(sizes, rel=1e-12, abs=0)
