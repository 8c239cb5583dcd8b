from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike, fspath

import numpy as np

from examsmith.answer_keys.cross_check import cross_check, methods_for
from examsmith.errors import InputError, suggest
from examsmith.generator.givens import check_sign, read_choice, read_value
from examsmith.model import Verdict
from examsmith.templates import load


@dataclass(frozen=True)
class Answer:
    value: float | str  # in SI with angles in radians, or a verdict's id
    methods: dict[str, float | str]  # what each method finds
    unit: str  # the unit that a paper asks for


@dataclass(frozen=True)
class Solution:
    givens: dict[str, float | str]  # in SI; a choice is its id
    answers: dict[str, Answer]


def solve(problem: str | PathLike[str], givens: Mapping[str, str | float] | None = None) -> Solution:
    """Solve a problem by every method, for its reference data with `givens` changed.

    A value is text such as "50 kg", or a number in the given's own unit. Values outside the drawing
    ranges are solved; values that break a physical assumption raise InputError.
    """
    template = load(fspath(problem))
    model = template.problem
    data = {name: given.si(given.default) for name, given in model.givens.items()}
    for name, value in (givens or {}).items():
        if name not in model.givens:
            raise InputError(f"{model.id} has no given '{name}'. {suggest(name, model.givens)}")
        given = model.givens[name]
        if isinstance(given.variable, Verdict):
            data[name] = given.si(read_choice(given.variable, value))
            continue
        number = read_value(given, value, "en")
        check_sign(given, number)
        data[name] = number * given.unit.factor

    results = model.run({name: np.array([value]) for name, value in data.items()})
    template.require_solution(results)
    cross_check(model, results)

    answers = {}
    for name, question in model.questions.items():
        variable = question.variable
        found = {method: float(results[method][name][0]) + 0.0 for method in methods_for(model, name)}
        methods: dict[str, float | str] = {
            method: variable.outcomes[int(value)] if isinstance(variable, Verdict) else value
            for method, value in found.items()
        }
        answers[name] = Answer(methods[model.first_method.name], methods, variable.unit.text)
    variables = {name: given.variable for name, given in model.givens.items()}
    return Solution(
        {x: v.outcomes[int(data[x])] if isinstance(v, Verdict) else data[x] for x, v in variables.items()},
        answers,
    )
