"""One problem on many answer sheets, as arrays: a row for each student and a column for each keyed answer."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from examsmith.answer_keys.tolerance import question_allowance, within
from examsmith.model import Problem
from examsmith.model.arithmetic import Array, Mask, Values
from examsmith.model.parts import Given


@dataclass(frozen=True)
class Sheets:
    problem: Problem
    givens: Mapping[str, Given]
    tolerance: float
    answers: list[str]  # in printed order
    data: Values
    keys: Array  # in SI; a verdict is the position of its outcome
    typed: Array  # likewise, and NaN where nothing could be read

    def rows(self, chosen: Sequence[int]) -> "Sheets":
        data = {name: values.take(chosen) for name, values in self.data.items()}
        return replace(self, data=data, keys=self.keys.take(chosen, axis=0), typed=self.typed.take(chosen, axis=0))

    def allowance(self, column: int, values: Array) -> Array:
        return question_allowance(self.problem.questions[self.answers[column]], values, self.tolerance)

    def passes_for(self, column: int, values: Array) -> Mask:
        """Who would be right, if these values were the keys."""
        return np.isfinite(values) & within(self.typed[:, column], values, self.allowance(column, values))

    def kind(self, column: int) -> str:
        return self.problem.questions[self.answers[column]].kind

    @cached_property
    def right(self) -> Mask:
        return np.stack([self.passes_for(k, self.keys[:, k]) for k in range(len(self.answers))], axis=1)

    @cached_property
    def wrong(self) -> Mask:
        return ~self.right & ~np.isnan(self.typed)
