"""What students type around an answer, and their own spellings of units."""

from math import pi

import pytest

from examsmith.answer_keys.reading import Reading, read_answer

# fmt: off
READ = {
    "N": {
        "2b) 7 N": 7, "(a) F = 7": 7, "2b: 7": 7, "7 N;": 7, "7 N,": 7, "(7 N)": 7, "(7N)": 7, '"7"': 7, "7 N circa": 7,
        "3.33... N": 3.33, "3,33…": 3.33, "F* = 7": 7, "R.x = -7": -7, "7 Nw": 7, "7 N = 0.007 kN": 7,
        "F = m*a = 2*3,5 = 7 N": 7, "F = ma = 7": 7, "F = 9 - 2 = 7 N": 7, "2*3 = 7": 7,
        r"$7.5 \times 10^{3}\,\mathrm{N}$": 7500, r"\frac{7}{2} \text{ kN}": 3500, r"$7{,}5$": 7.5,
    },
    "rad/s": {
        "θ̇ = 7": 7, r"7 rad\s": 7, "30 g/min": pi, "30 r.p.m.": pi, "30 giri/1'": pi, r"\omega = 2\pi": 2 * pi,
    },
    "deg": {"7^o": 7, r"7^\circ": 7, "7 gr": 7, "30⁰": 30, "7,5^0": 7.5, "3x10⁰": 3, "7° (deg)": 7, "7 ° gradi": 7},
    "MPa": {"7 N/mmq": 7, "700 N/cmq": 7, "7 M Pa": 7, "7000 k Pa": 7},
    "N/m": {"7 m Pa": 7},
    "W": {"7 KWatt": 7000, "7 Kwatt": 7000, "7 kWatt": 7000, "7 mWatt": 0.007},
    "kohm": {"7 kΩ": 7, "7 kOhm": 7, "7 Mohm": 7000, "7000 ohm": 7},
    "µF": {"7 uF": 7, "7 uf": 7, "700 nF": 0.7},
    "H": {"7 mH": 0.007, "7 V s/A": 7},
    "mC": {"7 C": 7000},
    "kcal": {"4.184 kJ": 1},
    "km/h": {"7 KM/H": 7},
    "m/s^2": {"2 g": 19.6133, "7 mt/s2": 7},
    "kg": {"2 g": 0.002, "2 gr": 0.002},
    "kg/s": {"60 g/min": 0.001},
    "N*m": {"7 Nxm": 7, "7 Nwm": 7},
    "Hz": {"7 cps": 7, "7 Herz": 7},
    "m^3/s": {"60 lpm": 0.001, "60 lt/min": 0.001, "7 mc/s": 7},
    "": {"0.07 (7%)": 0.07, "7 adim.": 7, "1/4 = 0.25": 0.25},
}
# Each holds a second value, or a word that could change the sign.
UNREADABLE = {
    "K": ["20 C", "20 ° C", "20 °F"],
    "N": ["T=4 N=5", "x = 1/2, y = 5", "x = 1/2 y = 5", "7 N = 8 N", "7 N (8 N)", "7 N down", "2*3 =", "7 != 8"],
    "rad/s": ["7 rad/s ccw", "7 rad/s cw", "v = 4 m/s w = 5", "7 rad/s = 7 rpm", "7 rad/s = 9"],
    "": ["5!", "1/2 = 0.5 or 0.6", "x >= 5", "x/2 <= 5", "x/2 != 5", "1/2 +- 0.1 = 5"],
}
# fmt: on


@pytest.mark.parametrize("unit", READ)
def test_habits_are_read(unit):
    readings = {text: read_answer(text, unit) for text in READ[unit]}
    assert readings == {text: Reading("ok", pytest.approx(value)) for text, value in READ[unit].items()}


@pytest.mark.parametrize("unit", UNREADABLE)
def test_more_than_one_answer_is_unreadable(unit):
    assert [text for text in UNREADABLE[unit] if read_answer(text, unit) != Reading("unreadable")] == []


def test_a_number_in_brackets_may_be_a_spreadsheets_negative():
    assert read_answer("(2109.15)", "N") == Reading("ok", 2109.15, -2109.15)


@pytest.mark.parametrize("text", ["60 rpm = 6.3 rad/s", "60 rpm (6.3 rad/s)"])
def test_a_value_said_twice_keeps_both_roundings(text):
    assert read_answer(text, "rad/s") == Reading("ok", 6.3, pytest.approx(2 * pi))
