"""How the number in a typed answer is read."""

from math import pi, sqrt

import pytest

from examsmith.answer_keys.reading import Reading, read_answer
from examsmith.errors import InputError

# fmt: off
NUMBERS = {
    "decimal marks": {"7.25": 7.25, "7,25": 7.25, ",5": 0.5, "8.": 8, "0,125": 0.125, "1234,567": 1234.567},
    "groups": {
        "45 600": 45600, "45\u202f600,5": 45600.5, "45’600.5": 45600.5, "45,600.5": 45600.5,
        "45.600,5": 45600.5, "4,500,600": 4500600, "4.500.600": 4500600, "2,718 28": 2.71828,
    },
    "exponents": {
        "4E-2": 0.04, "4,5 e3": 4500, "1.1*10^2": 110, "7 X 10**-2": 0.07, "7·10⁻²": 0.07, "7×10^{3}": 7000,
        "7 10^3": 7000, "0.125 10^3": 125, "7,5.10^3": 7500, "10³": 1000, "-3^2": -9,
    },
    "fractions and roots": {
        "3/8": 0.375, "2½": 2.5, "-2½": -2.5, "3÷4": 0.75, "2pi": 2 * pi, "3π/4": 0.75 * pi,
        "5√2": 5 * sqrt(2), "√3/2": sqrt(3) / 2, "SQRT(3^2+4^2)": 5, "2-√3": 2 - sqrt(3), "1/(2π)": 0.5 / pi,
    },
    "signs": {"−7": -7, "—7": -7, "‑ 7": -7, "+7": 7, "(-7)": -7, "0": 0, "-0,0": 0},
    "odd characters": {"－７．５": -7.5, "\ufeff7\u200b.5\u200e": 7.5, "\t7.5\xa0\n": 7.5},
    "surroundings": {
        "'-7.5": -7.5, "M = 7": 7, "v_G,x=-7": -7, "ω₀ ≈ 7": 7, "|F| = 7": 7, "=7": 7, "~7": 7, "circa 7": 7,
        "7.5.": 7.5, "7 [-]": 7,
    },
}
UNREADABLE = {
    "no number": ["toad", ".", "=", "x =", "e5", "inf", "NaN", "%", "--", "?"],
    "broken numerals": ["4 5", "45 67", "4, 5", "4.5.6", "4,56,789", "4,567,8", "4e2.5", "4_000", "0x10"],
    "broken arithmetic": ["4*", "4 x", "(4", "4)", "--4", "4^", "4e", "√", "4₂", "10²5"],
    "ranges and bounds": ["10-12", "4±1", "4+-1", "π+-1", "<4", "9.81(2)"],
    "two numbers": ["4+5", "x=4, y=5", "1 1/2", "4 or 5", "4%2", "4°5"],
    "lost superscripts": ["4×105", "4x10-3", "2π*10-3"],
    "dates and times": ["1/30/2024", "2024/01/30", "2024-01-30", "30-Jan", "1:30"],
    "no real value": ["4/0", "0^0", "0^-1", "√(-4)", "(-8)^(1/3)"],
    "too large or small": ["4e400", "4e-400", "9^9^9^9", "1e" + "9" * 99, "4 ((%^9)^9)^9"],
    "too deep or long": ["(" * 90 + "4" + ")" * 90, "4" * 9999],
}
# fmt: on


@pytest.mark.parametrize("language", ["en", "it"])
@pytest.mark.parametrize("kind", NUMBERS)
def test_numbers_read_alike_in_both_languages(kind, language):
    readings = {text: read_answer(text, "", language) for text in NUMBERS[kind]}
    assert readings == {text: Reading("ok", pytest.approx(value)) for text, value in NUMBERS[kind].items()}


@pytest.mark.parametrize("kind", UNREADABLE)
def test_what_is_not_one_number_is_unreadable(kind):
    assert [text for text in UNREADABLE[kind] if read_answer(text, "") != Reading("unreadable")] == []


@pytest.mark.parametrize("text", ["", " \t", "-", " – ", "'-", "\u200b"])
def test_blank(text):
    assert read_answer(text, "N") == Reading("blank")


@pytest.mark.parametrize(
    ("text", "language", "reading"),
    [
        ("4,500", "en", Reading("ambiguous", 4500, 4.5)),
        ("4.500", "en", Reading("ok", 4.5)),
        ("4,500", "it", Reading("ok", 4.5, 4500)),
        ("4.500", "it", Reading("ok", 4.5, 4500)),
        ("-4,500 kN", "en", Reading("ambiguous", -4_500_000, -4500)),
        ("4,500/2", "it", Reading("ok", 2.25, 2250)),
    ],
)
def test_a_number_that_may_be_grouped_keeps_both_readings(text, language, reading):
    assert read_answer(text, "N", language) == reading


@pytest.mark.parametrize(
    ("text", "usual", "other"),
    [("3/2π", 1.5 * pi, 1.5 / pi), ("4.10^2", 400, 4.1**2), ("4x10e2", 400, 4000), ("9·81", 729, 9.81)],
)
def test_a_notation_with_two_meanings_is_ambiguous(text, usual, other):
    assert read_answer(text, "") == Reading("ambiguous", pytest.approx(usual), pytest.approx(other))


def test_more_than_two_meanings_are_unreadable():
    assert read_answer("4,500/2π", "") == Reading("unreadable")


def test_arithmetic_and_conversion_add_no_rounding_error():
    assert read_answer("1.1*10^2", "").value == 110
    assert read_answer("4.35 m", "cm").value == 435


def test_an_unknown_language_is_refused_even_for_a_blank():
    with pytest.raises(InputError, match=r"'fr'.*en, it"):
        read_answer("", "m", "fr")
