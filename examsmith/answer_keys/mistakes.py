"""What a student finds who makes one of a problem's own mistakes."""

from collections.abc import Iterable
from functools import partial

from examsmith.answer_keys.tolerance import question_allowance, within
from examsmith.model import Problem
from examsmith.model.arithmetic import EXACT, Arithmetic, Mask, Values
from examsmith.model.method import Swaps
from examsmith.model.parts import Mistake


def mistake_swaps(mistake: Mistake, arithmetic: Arithmetic = EXACT) -> Swaps:
    return {variable.name: partial(arithmetic.value, expr) for variable, expr in mistake.changes.items()}


def mistaken_results(problem: Problem, mistake: Mistake, data: Values, arithmetic: Arithmetic = EXACT) -> Values:
    swaps = mistake_swaps(mistake, arithmetic)
    return problem.run(data, arithmetic, methods=[mistake.method], swaps=swaps)[mistake.method]


def visible_mistakes(
    problem: Problem, data: Values, keys: Values, asked: Iterable[str], tolerance: float
) -> dict[tuple[str, str], Mask]:
    """For each mistake and each asked answer that it is about, the variants in which it shows.

    Twice the tolerance, so that a student who also rounds does not slip back inside it.
    """
    visible = {}
    for mistake in problem.mistakes.values():
        if answers := [answer for answer in mistake.answers if answer in asked]:
            wrong = mistaken_results(problem, mistake, data)
            for answer in answers:
                allowed = question_allowance(problem.questions[answer], keys[answer], tolerance)
                visible[mistake.name, answer] = ~within(wrong[answer], keys[answer], 2 * allowed)
    return visible
