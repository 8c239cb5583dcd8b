"""A sample of a problem's data, and what becomes of it on the way to a paper."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from examsmith.authoring.space import Space
from examsmith.generator.candidates import Rows
from examsmith.generator.screening import Screen
from examsmith.model.arithmetic import Mask

ENOUGH = 500  # rows that meet the constraints: a share of them is then known to about two points


@dataclass(frozen=True)
class Survey:
    space: Space
    tried: int
    broken: list[int]  # how many rows break each constraint, whatever the others say
    admitted: Rows  # those that meet every constraint

    @property
    def exhaustive(self) -> bool:
        return self.tried >= self.space.combinations

    def screened(self, answers: list[str]) -> tuple[Rows, Counter[str]]:
        """The rows that a build could deal if it asked these answers, and its reasons for dropping the others."""
        screen = Screen(self.space.asking(answers))
        return self.admitted[screen.apply(self.space.in_si(self.admitted))[0]], +screen.rejected


def constraints_met(space: Space, rows: Rows) -> Mask:
    """One line for each constraint, one column for each row."""
    problem = space.problem
    results = problem.run(space.in_si(rows), methods=[problem.first_method.name])
    return np.array([holds for _, holds in problem.satisfied(results)], bool).reshape(-1, len(rows))


def take_survey(space: Space) -> Survey:
    tried, broken, admitted = 0, np.zeros(len(space.problem.constraints), int), []
    for rows in space.blocks():
        met = constraints_met(space, rows)
        tried += len(rows)
        broken += (~met).sum(axis=1)
        admitted.append(rows[met.all(axis=0)])
        if sum(map(len, admitted)) >= ENOUGH:
            break
    return Survey(space, tried, broken.tolist(), np.concatenate(admitted))
