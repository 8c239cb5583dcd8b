"""Why a wrong answer may still earn something: follow-through, or a known mistake."""

from dataclasses import dataclass, replace

import numpy as np

from examsmith.answer_keys.diagnosis import diagnose
from examsmith.answer_keys.follow_through import after_zero, follow_through
from examsmith.answer_keys.sheets import Sheets
from examsmith.model.arithmetic import Array


@dataclass(frozen=True)
class Credit:
    mistake: str = ""  # empty for follow-through
    sources: tuple[int, ...] = ()  # the columns that it follows from, or the one where its mistake was counted
    convincing: bool = True  # too close a fit to the student's own data to be chance
    other_reading: bool = False  # it holds only for the less usual reading of the text


Credits = dict[tuple[int, int], Credit]  # by row and column


def find_credits(sheets: Sheets, alternatives: Array) -> Credits:
    """`alternatives` has the other reading of each answer that has one, and NaN elsewhere."""
    credits = _credits(sheets)
    other = ~np.isnan(alternatives) & sheets.wrong
    rows = np.flatnonzero(other.any(axis=1)).tolist()
    if not rows:
        return credits
    reread = replace(sheets, typed=np.where(other, alternatives, sheets.typed)).rows(rows)
    for (at, column), credit in _credits(reread).items():
        cell = rows[at], column
        # The two readings often differ by a thousand, which proves no lost prefix.
        if sheets.wrong[cell] and credit.mistake != "prefix":
            credits.setdefault(cell, replace(credit, other_reading=bool(other[cell])))
    return credits


def _credits(sheets: Sheets) -> Credits:
    credits: Credits = {}
    excused = np.zeros(sheets.typed.shape, bool)
    for row, found in follow_through(sheets).items():
        for column, sources in found.items():
            credits[row, column], excused[row, column] = Credit(sources=tuple(sources)), True
    trivial = after_zero(sheets)
    for row, diagnoses in diagnose(sheets, excused).items():
        for column, each in diagnoses.items():
            # A made-up 0 drops a term just as a mistake does, and must not earn that mistake's share.
            if trivial[row, column] and each.first is None and each.mistake in sheets.problem.mistakes:
                continue
            credits[row, column] = Credit(each.mistake, () if each.first is None else (each.first,), each.explains > 1)
    return credits
