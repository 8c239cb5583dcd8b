"""Marking one typed answer against its key."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from examsmith.answer_keys.keys import Key
from examsmith.answer_keys.reading import read_answer
from examsmith.answer_keys.tolerance import within
from examsmith.model.numbers import plain_number

Status = Literal["correct", "wrong", "wrong-dimension", "unreadable", "blank", "review"]


@dataclass(frozen=True)
class Mark:
    """The mark for one answer. `review` and `unreadable` score nothing until the teacher looks."""

    label: str
    typed: str
    status: Status
    score: float
    max_score: float
    reason: str

    @property
    def pending(self) -> bool:
        return self.status in ("review", "unreadable")


def mark(key: Key, typed: str, language: str, *, doubtful: bool = False) -> Mark:
    """`doubtful` says that a spreadsheet turned what was typed into a date."""
    status: Status
    if key.kind == "open":
        status, reason = "review", "an open part, for the teacher to mark"
    elif doubtful:
        status, reason = "review", "the spreadsheet turned this answer into a date"
    elif isinstance(key.value, str):
        status, reason = _judge_verdict(key, typed)
    else:
        status, reason = _judge_number(key, key.value, typed, language)
    return Mark(key.label, typed, status, key.points if status == "correct" else 0.0, key.points, reason)


def _judge_number(key: Key, value: float, typed: str, language: str) -> tuple[Status, str]:
    def show(number: float) -> str:
        return f"{plain_number(number, figures=6)} {key.unit.plain}".strip()

    reading = read_answer(typed, key.unit.text, language)
    if reading.status == "blank":
        return "blank", "no answer"
    if reading.status == "wrong-dimension":
        return "wrong-dimension", f"the unit cannot be converted to {key.unit.plain or 'a pure number'}"
    if reading.value is None:
        return "unreadable", "not a number with an optional unit"
    target, allowed = value / key.unit.factor, key.allowed / key.unit.factor
    if within(reading.value, target, allowed):
        return "correct", f"read as {show(reading.value)}"
    if reading.alternative is not None and within(reading.alternative, target, allowed):
        return "review", f"wrong if it means {show(reading.value)}, right if {show(reading.alternative)}"
    return "wrong", f"read as {show(reading.value)}; the key is {show(target)}"


def _judge_verdict(key: Key, typed: str) -> tuple[Status, str]:
    if not typed.strip(" \t\n-–—'"):
        return "blank", "no answer"
    for outcome, words in key.words.items():
        if _letters(typed) in map(_letters, [outcome, *words]):
            if outcome == key.value:
                return "correct", f"read as {words[0]}"
            return "wrong", f"read as {words[0]}; the key is {key.printed}"
    return "unreadable", "not one of: " + ", ".join(words[0] for words in key.words.values())


def _letters(text: str) -> str:
    """Case, accents, spaces and punctuation make no difference to a verdict."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text).casefold())
