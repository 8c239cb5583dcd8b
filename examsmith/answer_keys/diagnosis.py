"""Telling which known mistake lies behind a wrong answer."""

from dataclasses import dataclass

import numpy as np

from examsmith.answer_keys.fairness import ROUNDINGS
from examsmith.answer_keys.mistakes import Prediction, predicted
from examsmith.answer_keys.sheets import Sheets
from examsmith.model.arithmetic import Mask


@dataclass(frozen=True)
class Diagnosis:
    mistake: str
    first: int | None  # the column in which this same mistake has been counted already
    explains: int  # how many of the student's wrong answers it accounts for


def diagnose(sheets: Sheets, excused: Mask) -> dict[int, dict[int, Diagnosis]]:
    """By row and column. `excused` marks the wrong answers that follow through, and so need no diagnosis."""
    rows = np.flatnonzero((sheets.wrong & ~excused).any(axis=1)).tolist()
    if not rows:
        return {}
    sheets, excused = sheets.rows(rows), excused[rows]
    keys = dict(zip(sheets.answers, sheets.keys.T, strict=True))
    ways = zip(*(predicted(sheets.problem, sheets.givens, sheets.data, keys, each) for each in ROUNDINGS), strict=True)
    fits: dict[int, list[tuple[float, int, str, list[int]]]] = {}
    for order, roundings in enumerate(ways):
        shown, refuted = _evidence(sheets, roundings)
        refuted &= ~excused
        for row in np.flatnonzero(
            (shown & ~excused).any(axis=1) & _likely(sheets, roundings[0], shown, refuted)
        ).tolist():
            columns = np.flatnonzero(shown[row]).tolist()
            fits.setdefault(row, []).append((refuted[row].sum() - len(columns), order, roundings[0].name, columns))

    found: dict[int, dict[int, Diagnosis]] = {}
    for row, candidates in fits.items():
        known = found[rows[row]] = {}
        for *_, mistake, columns in sorted(candidates):
            left = [column for column in columns if column not in known and not excused[row, column]]
            # Half of all guesses at a verdict would fit: it counts only beside a number.
            numbers = [column for column in left if sheets.kind(column) != "verdict"]
            for column in left if numbers else ():
                known[column] = Diagnosis(mistake, None if column == numbers[0] else numbers[0], len(columns))
    return found


def _evidence(sheets: Sheets, roundings: tuple[Prediction, ...]) -> tuple[Mask, Mask]:
    """The wrong answers that a mistake accounts for, and the written ones that are not what it would give."""
    fits, foreseen = np.zeros(sheets.typed.shape, bool), np.zeros(len(sheets.answers), bool)
    for prediction in roundings:
        for name, values in prediction.answers.items():
            column = sheets.answers.index(name)
            fits[:, column] |= sheets.passes_for(column, values)
            foreseen[column] = True
    return fits & sheets.wrong, ~fits & foreseen & ~np.isnan(sheets.typed)


def _likely(sheets: Sheets, prediction: Prediction, shown: Mask, refuted: Mask) -> Mask:
    """Among many wrong answers, one may fit some mistake by chance. Naming it would mislead the student."""
    if not prediction.own:
        return np.asarray(shown.sum(axis=1) >= refuted.sum(axis=1))
    telling = np.isin(sheets.answers, prediction.telling)
    return np.asarray((shown & telling).any(axis=1) | ~(refuted & telling).any(axis=1))
