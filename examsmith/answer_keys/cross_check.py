"""No key is issued unless every method reaches it."""

from collections.abc import Mapping

import numpy as np

from examsmith.answer_keys.tolerance import DEFAULT_TOLERANCE
from examsmith.errors import DisagreementError
from examsmith.model import Problem, Variable, Verdict
from examsmith.model.arithmetic import Values
from examsmith.model.numbers import plain_number


def methods_for(problem: Problem, answer: str) -> list[str]:
    """The methods that reach an answer."""
    variable = problem.questions[answer].variable
    return [name for name, method in problem.methods.items() if method.known.get(answer) == variable]


def cross_check(problem: Problem, results: Mapping[str, Values]) -> None:
    """Compare every answer, asked or not, for every variant. A missing result is a disagreement too."""
    for answer, question in problem.questions.items():
        first, *others = methods_for(problem, answer)
        key = results[first][answer]
        for other in others:
            bound = max(problem.methods[name].agreement for name in (first, other))
            # Nothing is relative to a key of zero: there the bound scales the floor as it would the tolerance.
            allowed = bound * np.where(key == 0, question.floor / DEFAULT_TOLERANCE, np.abs(key))
            agree = np.abs(results[other][answer] - key) <= allowed
            if not agree.all():
                raise _disagreement(problem, results, question.variable, (first, other), int(agree.argmin()))


def _disagreement(
    problem: Problem, results: Mapping[str, Values], answer: Variable, methods: tuple[str, str], row: int
) -> DisagreementError:
    def show(variable: Variable, method: str) -> str:
        value = float(results[method][variable.name][row])
        if not np.isfinite(value):
            return "no result"
        if isinstance(variable, Verdict):
            return variable.outcomes[int(value)]
        return f"{plain_number(value / variable.unit.factor, figures=10)} {variable.unit.text}".strip()

    data = ", ".join(f"{name} = {show(given.variable, methods[0])}" for name, given in problem.givens.items())
    return DisagreementError(
        f"The methods of '{problem.id}' disagree on {answer.name}, so its key cannot be trusted.\n"
        + "".join(f"  {method}: {show(answer, method)}\n" for method in methods)
        + f"  data: {data}\nOne of the two methods has a fault: correct it before using this problem."
    )
