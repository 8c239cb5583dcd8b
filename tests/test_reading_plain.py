"""Plain numbers take a short way through the reader, which must end where the long way does."""

from hypothesis import example, given, settings
from hypothesis import strategies as st

from examsmith import read_answer
from examsmith.answer_keys.reading.answer import _read_any

UNITS = [
    "",
    "N",
    "m/s",
    "N*m",
    "kg*m^2",
    "rad/s^2",
    "1/s",
    "deg",
    "%",
    "rpm",
    "Hz",
    "mm",
    "h",
    "g",
    "min",
    "kW",
    "m^3/s",
]
NUMBERS = st.from_regex(r"-?[0-9]{1,5}([.,][0-9]{1,4})?", fullmatch=True)


@settings(max_examples=300)
@given(NUMBERS, st.sampled_from(UNITS), st.booleans(), st.sampled_from(["en", "it"]))
@example("1,234", "N", False, "en")
@example("-12.345", "N", True, "it")
@example("0,125", "1/s", True, "en")
@example("-0.0", "", False, "en")
def test_the_short_way_reads_what_the_long_way_does(number, unit, with_unit, language):
    text = f"{number} {unit * with_unit}".strip()
    assert repr(read_answer(text, unit, language)) == repr(_read_any(text, unit, language))
