"""Noticing that many students agree on an answer that is not the key, so that the key or the wording may be wrong."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from examsmith.answer_keys.marking import Mark
from examsmith.model.arithmetic import Array
from examsmith.model.parts import Kind

_WIDEST = 0.02  # of a group of like values: twice what rounding to three figures spreads them
_FEWEST_TO_MISS = 10
_SILENT = {"blank", "wrong-dimension", "unreadable", "review"}  # these hold no value to agree on


@dataclass(frozen=True)
class Agreement:
    """`miss` is for a question that almost everyone got wrong, though not in one way."""

    on: Literal["mistake", "ratio", "number", "miss"]
    count: int
    answered: int
    value: float = 0.0  # the answer over the key, or the number in SI
    mistake: str = ""


def enough(answered: int) -> int:
    """A quarter of the answers; in a small class, three standard deviations above a slip that one in ten makes.

    >>> [enough(answered) for answered in (6, 12, 30, 300)]
    [4, 5, 9, 75]
    """
    return math.ceil(max(4, answered / 4, answered / 10 + math.sqrt(answered)))


def find_agreement(
    marks: Sequence[Mark], keys: Sequence[float | str], kind: Kind, tolerance: float
) -> Agreement | None:
    """The strongest sign of trouble among the answers to one question, if there is any. Each has its paper's key."""
    given = [row for row, mark in enumerate(marks) if mark.status not in _SILENT and not mark.decision]
    wrong = [row for row in given if _goes_wrong_here(marks[row])]
    right = sum(marks[row].status == "correct" for row in given)
    # Guesses are few and small, so they agree by themselves: they must at least outnumber the right answers.
    least, least_of_guesses = enough(len(given)), max(enough(len(given)), 2 * right)
    numeric = [row for row in wrong if marks[row].value is not None]
    typed = np.array([marks[row].value for row in numeric], float)
    width = min(_WIDEST, tolerance)
    with np.errstate(all="ignore"):
        count, ratio = _largest_group(typed / np.array([keys[row] for row in numeric], float), width)
    groups = [Agreement("ratio", count, len(given), ratio)]
    count, number = _largest_group(typed, width)
    groups.append(Agreement("number", count, len(given), number))
    groups = [each for each in groups if each.count >= (least if kind == "number" else least_of_guesses)]
    if (zeros := int((typed == 0).sum())) >= least_of_guesses:
        groups.append(Agreement("number", zeros, len(given)))
    best = max(groups, key=lambda each: each.count, default=None)

    for mistake, count in Counter(marks[row].mistake for row in wrong if marks[row].mistake).most_common(1):
        # A name says more than a ratio, unless the ratio gathers clearly more students.
        if count >= least and (best is None or count >= 0.8 * best.count):
            return Agreement("mistake", count, len(given), mistake=mistake)
    if best is None and len(given) >= _FEWEST_TO_MISS and len(wrong) >= 0.9 * len(given):
        return Agreement("miss", len(wrong), len(given))
    return best


def _goes_wrong_here(mark: Mark) -> bool:
    """An error carried from an earlier answer belongs to that question, where its mistake has its feedback."""
    return mark.status == "wrong" or (mark.status == "known-mistake" and bool(mark.feedback))


def _largest_group(values: Array, width: float) -> tuple[int, float]:
    """The most values, other than 0, that lie within a share `width` of each other; and their median."""
    best = 0, 0.0
    finite = values[np.isfinite(values)]
    for sign in (1, -1):
        sizes = np.sort(sign * finite[sign * finite > 0])
        if len(sizes):
            logs = np.log(sizes)
            counts = np.searchsorted(logs, logs + math.log1p(width), side="right") - np.arange(len(logs))
            start = int(counts.argmax())
            best = max(best, (int(counts[start]), sign * float(sizes[start + counts[start] // 2])))
    return best
