"""Round trips through the reader, and its promise that no text crashes it."""

import math
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from examsmith.answer_keys.reading import Reading, read_answer
from examsmith.answer_keys.reading.vocabulary import entries

languages = st.sampled_from(["en", "it"])
units = st.sampled_from(["", "%", "deg", "mm", "N*m", "kg*m^2", "m/s^2", "N*s/m", "rad/s", "Hz", "rpm", "1/s"])
floats = st.floats(-1e30, 1e30).filter(lambda x: x == 0 or abs(x) > 1e-30)
PIECES = [*"0139.,' -+*/^()eEx·π√²⁻½°%=msNg", "10", "000", "pi", "kg", "rad", "min", "per", "mpa", "lb", "İ"]


@given(floats, units, languages, st.booleans())
def test_a_printed_float_reads_back_exactly(number, unit, language, with_unit):
    reading = read_answer(f"{number!r} {unit if with_unit else ''}", unit, language)
    assert (reading.status, reading.value) == ("ok", number)


@given(
    st.decimals(-(10**12), 10**12, places=2),
    st.sampled_from([",.", ".,", " .", " ,", "'.", "\u202f,"]),
    languages,
)
def test_grouped_numbers_with_decimals_are_never_in_doubt(number, marks, language):
    text = f"{number:,}".translate(str.maketrans(",.", marks))
    assert read_answer(text, "", language) == Reading("ok", float(number))


@given(st.integers(1000, 999_999), st.sampled_from(".,"))
def test_neither_reading_of_a_grouped_number_is_lost_in_italian(number, mark):
    text = f"{number:,}".replace(",", mark)
    assert read_answer(text, "", "it") == Reading("ok", number / 1000, number)


@given(
    st.decimals(-999, 999, places=2),
    st.integers(-20, 20),
    st.sampled_from(["e{}", " E{:+}", "x10^{}", " * 10**({})", "·10^{}", " 10^{}"]),
)
def test_every_notation_for_a_power_of_ten_agrees(mantissa, power, notation):
    expected = float(mantissa * Decimal(10) ** power)
    assert read_answer(f"{mantissa}{notation.format(power)} N", "N") == Reading("ok", expected)


@given(floats, st.permutations(["Hz", "rpm", "rad/s", "deg/s", "giri/min"]))
def test_converting_there_and_back_changes_nothing(number, speeds):
    there = read_answer(f"{number!r} {speeds[0]}", speeds[1]).value
    assert read_answer(f"{there!r} {speeds[1]}", speeds[0]).value == pytest.approx(number, rel=1e-12, abs=0)


def test_every_spelling_reads_as_itself():
    words = {entry.spelling for entry in entries()}
    assert [word for word in words if read_answer(f"7 {word}", word) != Reading("ok", 7)] == []


@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=12).map("".join), units, languages)
def test_any_text_gives_a_coherent_reading(text, unit, language):
    reading = read_answer(text, unit, language)
    if reading.status in ("ok", "ambiguous"):
        assert math.isfinite(reading.value)
        assert reading.alternative != reading.value
        assert reading.status == "ok" or math.isfinite(reading.alternative)
    else:
        assert reading == Reading(reading.status)
