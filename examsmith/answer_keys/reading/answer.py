"""The entry point: joins the meanings of a number with those of its unit."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Literal

from examsmith.answer_keys.reading.arithmetic import read_number
from examsmith.answer_keys.reading.cleanup import normalise, trim
from examsmith.answer_keys.reading.scanner import UnreadableError
from examsmith.answer_keys.reading.unit_grammar import asked_meaning, typed_meanings
from examsmith.answer_keys.reading.units import DEGREE, Unit, factors
from examsmith.answer_keys.reading.working import result, statements
from examsmith.errors import InputError, suggest

MAX_LENGTH = 200
_SAME_VALUE = 0.01  # two statements of one value differ by their rounding

# The marks that group thousands in a number like 1,234: in its usual reading, and in the other.
_GROUP_MARKS = {"en": (",", ""), "it": ("", ".,")}
# What most answers are: a number with one meaning, unlike 1,234, and perhaps a unit.
_PLAIN = re.compile(r"(-?(?![1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9]))(?:0|[1-9][0-9]{0,11})(?:[.,][0-9]{1,12})?)( .+)?")
_ACCOUNTING = re.compile(r"\([0-9.,]+\)")  # as a spreadsheet may show a negative number
# More often Celsius, Fahrenheit or a remark such as "compression" than coulomb, farad or henry.
_DOUBTFUL_LETTER = re.compile(r"\b[CFH]\b")


@dataclass(frozen=True)
class Reading:
    """`value` is the usual reading in the asked unit, and `alternative` another that the text allows."""

    status: Literal["ok", "blank", "unreadable", "ambiguous", "wrong-dimension"]
    value: float | None = None
    alternative: float | None = None


def read_answer(text: str, unit: str, language: str = "en") -> Reading:
    """Read a typed answer in the asked `unit`. No text raises; an unknown unit or language does.

    >>> read_answer("0,73 kNm", "N*m")
    Reading(status='ok', value=730.0, alternative=None)
    """
    if language not in _GROUP_MARKS:
        raise InputError(f"Answers cannot be read in the language '{language}'. {suggest(language, _GROUP_MARKS)}")
    _asked(unit)
    text = text.strip()
    if (plain := _PLAIN.fullmatch(text)) and (not plain[2] or (plain[2][1:] == unit and _adds_nothing(unit, language))):
        return Reading("ok", float(plain[1].replace(",", ".")) + 0.0)
    return _read_any(text, unit, language)


@lru_cache(maxsize=1024)
def _adds_nothing(unit: str, language: str) -> bool:
    """Whether the asked unit, typed as it is after a number, has no other reading."""
    return unit[0].isalpha() and _read_any(f"2.5 {unit}", unit, language) == Reading("ok", 2.5)


def is_blank(text: str) -> bool:
    """A lone dash is how people write that they have no answer."""
    text = text.strip()
    return len(text) <= MAX_LENGTH and normalise(text).removeprefix("'") in ("", "-")


def _read_any(text: str, unit: str, language: str) -> Reading:
    if len(text) > MAX_LENGTH:
        return Reading("unreadable")
    if is_blank(text):
        return Reading("blank")
    text = trim(normalise(text))
    sides = statements(text)
    if len(sides) == 2 and (restated := _restated(*(_attempt(trim(side), unit, language) for side in sides))):
        return restated
    return _attempt(result(text), unit, language)


def _restated(one: Reading, other: Reading) -> Reading | None:
    """The later of two statements that agree. The earlier may be the less rounded, so it stays in play."""
    if one.value is None or other.value is None or not math.isclose(one.value, other.value, rel_tol=_SAME_VALUE):
        return None
    if other.alternative is not None or one.value == other.value:
        return other
    return Reading("ok", other.value, one.value)


def _attempt(text: str, unit: str, language: str) -> Reading:
    try:
        return _read(text, unit, language)
    except (UnreadableError, OverflowError):
        return Reading("unreadable")


def _read(text: str, unit: str, language: str) -> Reading:
    usual_marks, other_marks = _GROUP_MARKS[language]
    number = read_number(text, usual_marks)
    scales = _scales(number.rest, unit, language)
    if not scales:
        return Reading("wrong-dimension")
    values = [float(Fraction(meaning) * scale) for meaning in number.meanings for scale in scales]
    regrouped = float(Fraction(read_number(text, other_marks).meanings[0]) * scales[0])
    # Readings too unlikely to make the text ambiguous, which still keep a right answer from being failed.
    unlikely: list[float] = []
    (values if language == "en" else unlikely).append(regrouped)
    if number.has_pi and not number.rest and _asked(unit) == DEGREE:
        unlikely.append(float(Fraction(number.meanings[0]) / DEGREE.size))
    if _ACCOUNTING.fullmatch(text):
        unlikely.append(-values[0])
    value, *others = dict.fromkeys(values)
    if len(others) > 1:
        raise UnreadableError
    if others:
        return Reading("ambiguous", value, others[0])
    return Reading("ok", value, next((other for other in unlikely if other != value), None))


@lru_cache(maxsize=4096)
def _scales(text: str, unit: str, language: str) -> tuple[Fraction, ...]:
    """The factors from a typed unit to the asked one, the likeliest first; none if no dimension fits."""
    if not text:
        return (Fraction(1),)
    meanings = typed_meanings(text, language)
    fits = [(mended, factor) for typed, mended in meanings.items() for factor in factors(typed, _asked(unit))]
    if not fits and _DOUBTFUL_LETTER.search(text):
        raise UnreadableError
    # Case is mended only when nothing fits as typed, so mN and MN stay different.
    exact = [fit for fit in fits if not fit[0]]
    likeliest = exact or sorted(fits, key=lambda fit: (fit[1] != 1, fit[0]))
    return tuple(dict.fromkeys(factor for _, factor in likeliest))


@lru_cache(maxsize=1024)
def _asked(unit: str) -> Unit:
    try:
        return asked_meaning(normalise(unit))
    except UnreadableError:
        raise InputError(
            f"Answers cannot be read in the unit '{unit}'. Write it with symbols such as 'N*m', 'kg*m^2' or "
            "'rad/s', or as '' for a pure number."
        ) from None
