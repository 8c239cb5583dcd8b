"""One typed answer beside its key, before any partial credit."""

from typing import Literal, NamedTuple

from examsmith.answer_keys.keys import Key
from examsmith.answer_keys.reading import read_answer
from examsmith.answer_keys.tolerance import EDGE
from examsmith.model.texts import letters

Outcome = Literal["correct", "wrong", "wrong-dimension", "unreadable", "blank", "ambiguous", "garbled", "open"]


class Judgement(NamedTuple):
    outcome: Outcome
    value: float | None = None  # in SI; for a verdict, the position of its outcome
    alternative: float | None = None  # another reading that the text allows


def judge(key: Key, typed: str, language: str, *, garbled: bool = False) -> Judgement:
    """`garbled` says that a spreadsheet put a date or an error in place of what was typed."""
    if key.kind == "open":
        return Judgement("open")
    if garbled:
        return Judgement("garbled")
    if isinstance(key.value, str):
        return _judge_verdict(key, typed)
    reading = read_answer(typed, key.unit.text, language)
    if reading.value is None:
        return Judgement(reading.status if reading.status in ("blank", "wrong-dimension") else "unreadable")
    target, allowed = key.value, key.allowed * EDGE
    value = reading.value * key.unit.factor
    if abs(value - target) <= allowed:
        return Judgement("correct", value)
    alternative = None if reading.alternative is None else reading.alternative * key.unit.factor
    # An efficiency of 0.85 is often written 85, with the per cent sign left out.
    is_share = key.kind == "number" and not key.unit.text and 0 < target <= 1 and "%" not in typed
    if is_share and (abs(value / 100 - target) <= allowed or (alternative is None and 1 < value <= 100)):
        alternative = value / 100
    right_otherwise = alternative is not None and abs(alternative - target) <= allowed
    return Judgement("ambiguous" if right_otherwise else "wrong", value, alternative)


def _judge_verdict(key: Key, typed: str) -> Judgement:
    if not typed.strip(" \t\n-–—'"):
        return Judgement("blank")
    written = letters(typed)
    for position, (outcome, words) in enumerate(key.words.items()):
        if any(written == letters(word) for word in (outcome, *words)):
            return Judgement("correct" if outcome == key.value else "wrong", position)
    return Judgement("unreadable")
