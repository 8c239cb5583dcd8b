"""Finding the data on which a student who does everything right could still lose marks."""

from collections.abc import Iterable, Mapping

import numpy as np

from examsmith.answer_keys.cross_check import methods_for
from examsmith.answer_keys.tolerance import question_allowance, within
from examsmith.model import Problem
from examsmith.model.arithmetic import EXACT, Arithmetic, Array, Mask, Values
from examsmith.model.steps import Decision, System
from examsmith.model.variables import STANDARD_GRAVITY

VERDICT_MARGIN = 0.05

# Careful students: each rounds every result to three figures. Some also round each term, some take g = 9.8.
_HABITS = [
    (Arithmetic(figures=3, every_term=every_term), gravity)
    for every_term in (False, True)
    for gravity in (STANDARD_GRAVITY, 9.8)
] + [(EXACT, 9.8)]


def careful_results(problem: Problem, data: Values) -> Iterable[Mapping[str, Values]]:
    """What each kind of careful student finds, by each method that can be followed by hand."""
    by_hand = [name for name, method in problem.methods.items() if method.by_hand]
    for arithmetic, gravity in _HABITS:
        if problem.uses_gravity or gravity == STANDARD_GRAVITY:
            written = {name: arithmetic.result(problem.givens[name].variable, data[name]) for name in data}
            yield problem.run(written, arithmetic, gravity, by_hand)


def survives_rounding(
    problem: Problem, data: Values, keys: Values, asked: Iterable[str], tolerance: float
) -> dict[str, Mask]:
    """For each asked answer, the variants in which every careful student is marked right."""
    fair = {answer: np.ones(keys[answer].shape, bool) for answer in asked}
    for results in careful_results(problem, data):
        for answer in fair:
            allowed = question_allowance(problem.questions[answer], keys[answer], tolerance)
            for method in results.keys() & methods_for(problem, answer):
                fair[answer] &= within(results[method][answer], keys[answer], allowed)
    return fair


def verdict_margins(problem: Problem, method: str, results: Values) -> dict[str, Array]:
    """How far each verdict of a method, asked or not, is from turning."""
    margins = {}
    for step in problem.methods[method].steps:
        decision = step.trial if isinstance(step, System) else step
        if isinstance(decision, Decision):
            with np.errstate(all="ignore"):
                gaps = [EXACT.margin(condition, results) for _, condition in decision.conditions]
            margins[decision.name] = np.min(gaps, axis=0)
    return margins
