"""Answers that are right given the student's own earlier wrong answers.

Each method that can be followed by hand is run again, with the student's answers in place of its results.
"""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import permutations

import numpy as np

from examsmith.answer_keys.cross_check import methods_for
from examsmith.answer_keys.fairness import ROUNDINGS
from examsmith.answer_keys.sheets import Sheets
from examsmith.answer_keys.tolerance import within
from examsmith.model import Method
from examsmith.model.arithmetic import EXACT, Arithmetic, Array, Mask, Values

_THIRD_FIGURE = 0.005  # the most that writing a number to three figures can change it
_WIDEST = 3  # tolerances: a step that magnifies rounding beyond this would accept almost anything

Sources = dict[int, list[int]]  # for each column that follows through, the wrong answers that it follows from


def follow_through(sheets: Sheets) -> dict[int, Sources]:
    """By row, for the students who have any."""
    rows = np.flatnonzero(sheets.wrong.any(axis=1) & ((sheets.wrong | _inexact(sheets)).sum(axis=1) > 1)).tolist()
    if not rows:
        return {}
    sheets = sheets.rows(rows)
    found: dict[int, dict[str, Sources]] = {}
    for method in sheets.problem.methods.values():
        for column, follows, sources in _Route(sheets, method).matches() if method.by_hand else ():
            for row in np.flatnonzero(follows):
                by_method = found.setdefault(rows[row], {}).setdefault(method.name, {})
                by_method[column] = np.flatnonzero(sources[row]).tolist()
    return {row: max(map(_joined, permutations(routes.values())), key=len) for row, routes in found.items()}


def after_zero(sheets: Sheets) -> Mask:
    """The answers whose step starts from a wrong answer of 0, by some method."""
    reached = np.zeros(sheets.typed.shape, bool)
    zeros = sheets.wrong & (sheets.typed == 0) & [sheets.kind(k) == "number" for k in range(len(sheets.answers))]
    for method in sheets.problem.methods.values() if zeros.any() else ():
        for column, sources in _Route(sheets, method).sources(zeros).items():
            reached[:, column] |= sources.any(axis=1)
    return reached


def _inexact(sheets: Sheets) -> Mask:
    """The answers that pass, but are further from the key than writing it to three figures would put them."""
    return sheets.right & ~np.isclose(sheets.typed, sheets.keys, rtol=_THIRD_FIGURE, atol=0)


def _joined(routes: Iterable[Sources]) -> Sources:
    """Two methods may find two answers in opposite orders, but one of the two is the error: allow no circle."""
    known: Sources = {}
    for column, earlier in (each for route in routes for each in route.items()):
        if column not in known and not _rests_on(earlier, column, known):
            known[column] = earlier
    return known


def _rests_on(columns: list[int], target: int, known: Sources) -> bool:
    return any(column == target or _rests_on(known.get(column, []), target, known) for column in columns)


class _Route:
    def __init__(self, sheets: Sheets, method: Method) -> None:
        self._sheets, self._method = sheets, method
        self._columns = {
            name: k for k, name in enumerate(sheets.answers) if method.name in methods_for(sheets.problem, name)
        }

    def matches(self) -> Iterator[tuple[int, Mask, Mask]]:
        """For each column: who follows through, and from which of their wrong answers."""
        sheets = self._sheets
        # A student may carry on with the digits in the calculator, or with those written in the box.
        carried = np.where(sheets.right, sheets.keys, sheets.typed)
        expected = self._expect(carried)
        expectations = [expected, *(self._expect(sheets.typed, each) for each in ROUNDINGS)]
        slack = self._slack(carried, expected)
        as_written, inexact = expectations[1 + ROUNDINGS.index(EXACT)], self.sources(_inexact(sheets))
        for column, sources in self.sources(sheets.wrong).items():
            follows = np.zeros(len(carried), bool)
            for values in (each[:, column] for each in expectations):
                allowed = sheets.allowance(column, values)
                allowed = np.fmin(allowed + np.nan_to_num(slack[:, column]), _WIDEST * allowed)
                follows |= np.isfinite(values) & within(sheets.typed[:, column], values, allowed)
            from_wrong = sources.any(axis=1)
            # Two answers that barely pass can give one that does not, which must earn no less than from wrong ones.
            # Only a close fit counts, or every near miss would be paid.
            typed, values = sheets.typed[:, column], as_written[:, column]
            close = np.fmin(_THIRD_FIGURE * np.abs(values), sheets.allowance(column, values))
            follows = np.where(from_wrong, follows, np.isfinite(values) & within(typed, values, close))
            sources = np.where(sources.any(axis=1, keepdims=True), sources, inexact[column])
            follows &= sheets.wrong[:, column] & sources.any(axis=1)
            yield column, follows & ~self._trivial(column, sources, expected[:, column]), sources

    def _expect(self, written: Array, arithmetic: Arithmetic = EXACT) -> Array:
        """What each step gives, when the answers before it are those written. A blank is worked out."""
        expected = np.full(written.shape, np.nan)

        def swap(name: str, results: Values) -> Array:
            column = self._columns[name]
            expected[:, column] = results[name]
            return np.where(np.isnan(written[:, column]), results[name], written[:, column])

        swaps = {name: partial(swap, name) for name in self._columns}
        self._sheets.problem.run(self._sheets.data, arithmetic, methods=[self._method.name], swaps=swaps)
        return expected

    def _slack(self, carried: Array, expected: Array) -> Array:
        """How far each expected value moves within the digits that the student may have left off."""
        slack = np.zeros(carried.shape)
        for column in self._columns.values():
            wrong = self._sheets.wrong[:, column]
            if self._sheets.kind(column) == "number" and wrong.any():
                nudged = carried.copy()
                nudged[wrong, column] *= 1 + _THIRD_FIGURE
                with np.errstate(invalid="ignore"):
                    slack += np.abs(self._expect(nudged) - expected)
        return slack

    def sources(self, among: Mask) -> dict[int, Mask]:
        """For each answer, those of `among` that reach its step without passing through another written one."""
        sheets = self._sheets
        nothing = np.zeros(sheets.typed.shape, bool)
        carries: dict[str, Mask] = {}
        sources = {}
        for step in (*sheets.problem.definitions.steps, *self._method.steps):
            names = {symbol.name for expr in step.inputs for symbol in expr.free_symbols}
            reaching = np.any([nothing, *(carries[name] for name in names & carries.keys())], axis=0)
            for target in step.targets:
                carries[target.name] = reaching
                if (column := self._columns.get(target.name)) is not None:
                    sources[column] = reaching
                    carries[target.name] = reaching & np.isnan(sheets.typed[:, [column]])
                    carries[target.name][:, column] = among[:, column]
        return sources

    def _trivial(self, column: int, sources: Mask, expected: Array) -> Mask:
        """Where the step took no work: a made-up 0 or 1 went into it, or it comes out as exactly 0 or 1."""
        sheets = self._sheets
        trivial = np.zeros(len(expected), bool)
        for source in range(len(sheets.answers)):
            if sheets.kind(source) == "number":
                trivial |= sources[:, source] & self._bare(source, sheets.typed[:, source])
        if sheets.kind(column) == "number":
            trivial |= self._bare(column, expected)
        elif sheets.kind(column) == "integer":  # 0 and 1 are ordinary counts, but not all of them at once
            trivial |= (~sources | (sheets.typed == 0)).all(axis=1) & (expected == 0)
        return trivial

    def _bare(self, column: int, values: Array) -> Mask:
        factor = self._sheets.problem.questions[self._sheets.answers[column]].variable.unit.factor
        return np.asarray((values == 0) | np.isclose(np.abs(values), factor, rtol=1e-9, atol=0))
