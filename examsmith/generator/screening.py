"""Keeping only the data that are physical, on which the methods agree, and that are fair to mark."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from examsmith.answer_keys.cross_check import cross_check
from examsmith.answer_keys.fairness import VERDICT_MARGIN, rounding_errors, rounding_reach, verdict_margins
from examsmith.answer_keys.mistakes import visible_mistakes
from examsmith.generator.exam import Part
from examsmith.model.arithmetic import Array, Mask, Values
from examsmith.model.parts import Constraint
from examsmith.templates import catalogue

_MARGIN = 0.7  # of the tolerance, which leaves the rest for students who round in other ways
_PLENTY = 10_000  # combinations
_SELDOM = 0.05  # a mistake that shows in less of the data than this is not worth drawing for


class Screen:
    def __init__(self, part: Part) -> None:
        self.part = part
        self.rejected: Counter[str] = Counter()  # by the first reason that applies
        self.hidden_mistakes: list[tuple[str, str]] | None = None  # those that these ranges cannot show
        self.unmet_limits: list[Constraint] | None = None  # those that the teacher's values leave no room for
        self.forced: dict[str, None] = {}  # an ordered set: what is unfair, but fixed by the teacher
        # Narrow ranges, or a tight tolerance, leave no room for a margin.
        self._roomy = None if math.prod(len(each.values) for each in part.givens.values()) >= _PLENTY else False
        self._problem = part.template.problem
        self._in_catalogue = part.use.strip() in catalogue()
        # A limit is there for the problem's own ranges: it yields where the teacher set all that it rests on.
        self._waived = [
            each
            for each in self._problem.constraints
            if not each.physical and self._problem.givens_behind(each.condition) <= part.overridden
        ]

    def apply(self, data: Values) -> tuple[NDArray[np.int64], Array]:
        """The rows of `data` that pass, and the keys of their asked answers."""
        part, problem = self.part, self._problem
        first, *others = problem.methods
        rows = np.arange(len(next(iter(data.values()))))
        results = problem.run(data, methods=[first])

        def keep(tests: Iterable[tuple[str, Mask]]) -> None:
            nonlocal rows, results, data
            kept = np.ones(len(rows), bool)
            for reason, passes in tests:
                self.rejected[reason] += int((kept & ~passes).sum())
                kept &= passes
            rows, data = rows[kept], {name: value[kept] for name, value in data.items()}
            results = {
                method: {name: value[kept] if value.ndim else value for name, value in values.items()}
                for method, values in results.items()
            }

        def clear_verdicts(method: str) -> Iterator[tuple[str, Mask]]:
            for name, margin in verdict_margins(problem, method, results[method]).items():
                clear = margin >= max(VERDICT_MARGIN, part.tolerance)
                yield self._unless_fixed(name, f"put the verdict {name} on its threshold", clear)

        keep((self._breaks(c), holds) for c, holds in problem.satisfied(results) if c.physical)
        limits = [(c, holds) for c, holds in problem.satisfied(results) if not c.physical and c not in self._waived]
        if self.unmet_limits is None and len(rows):
            self.unmet_limits = [
                c for c, holds in limits if not holds.any() and problem.givens_behind(c.condition) & part.overridden
            ]
        keep((self._breaks(c), holds) for c, holds in limits if c not in (self.unmet_limits or []))
        keep((f"give {name} no value", np.isfinite(results[first][name])) for name in problem.questions)
        keep(clear_verdicts(first))
        # Before anything else is dropped: a faulty second method must not pass for unfair data.
        results |= problem.run(data, methods=others)
        cross_check(problem, results)
        for method in others:
            if problem.methods[method].by_hand:
                keep(clear_verdicts(method))
        errors = rounding_errors(problem, data, results[first], part.answers, part.tolerance)
        keep(self._rounding(errors, rounding_reach(problem, results, part.answers, part.tolerance)))
        if len(rows):
            # A count has no tolerance to hide a mistake in: where it comes out right, there was no room for it.
            numbers = [name for name in part.answers if problem.questions[name].kind == "number"]
            visible = visible_mistakes(problem, data, results[first], numbers, part.tolerance)
            if self.hidden_mistakes is None:
                self.hidden_mistakes = [each for each, shows in visible.items() if shows.mean() < _SELDOM]
            keep(
                (f"hide the mistake {mistake} inside the tolerance of {answer}", shows)
                for (mistake, answer), shows in visible.items()
                if (mistake, answer) not in self.hidden_mistakes
            )
        keys = np.array([results[first][name] for name in part.answers]).reshape(len(part.answers), len(rows))
        return rows, keys.T

    def _rounding(self, errors: Values, reach: Values) -> Iterator[tuple[str, Mask]]:
        for name, error in errors.items():
            yield self._unless_fixed(
                name, f"put {name} outside the tolerance when rounded to three figures", error <= 1
            )
        safe = {x: (reach[x] <= 1) & (errors[x] <= _MARGIN) for x in reach if not self._fixed(x)}
        if self._roomy is None and safe and (passing := np.all(list(safe.values()), axis=0)).size:
            self._roomy = bool(passing.mean() >= _SELDOM)
        if self._roomy:
            yield from ((f"put {x} near the tolerance when rounded to three figures", ok) for x, ok in safe.items())

    def _unless_fixed(self, name: str, reason: str, fair: Mask) -> tuple[str, Mask]:
        """Drawing again cannot mend what the teacher has fixed, so that gets a warning instead."""
        if fair.size and not fair.any() and self._fixed(name):
            self.forced[reason] = None
            return reason, ~fair
        return reason, fair

    def _fixed(self, name: str) -> bool:
        question = self._problem.questions.get(name)
        behind = self._problem.givens_behind(question.variable) if question else self.part.givens.keys()
        return bool(self.part.overridden & set(behind)) and all(len(self.part.givens[x].values) == 1 for x in behind)

    def _breaks(self, constraint: Constraint) -> str:
        # The line is of use to a problem's author, and the catalogue's are not there to be edited.
        place = "" if self._in_catalogue else f", at {constraint.place}"
        if constraint.physical:
            return f"break the assumption that {self.part.template.assumption(constraint.name)}{place}"
        return f"fall outside the problem's limit {constraint.name} (in SI){place}"
