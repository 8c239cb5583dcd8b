"""What must hold for every problem of the catalogue, on data that a class would be dealt."""

import copy
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import sympy

from examsmith import DisagreementError
from examsmith.answer_keys.cross_check import cross_check, methods_for
from examsmith.generator.candidates import Candidates
from examsmith.generator.exam_schema import Use
from examsmith.generator.parts import resolve
from examsmith.model import Verdict, g
from examsmith.model.arithmetic import EXACT
from examsmith.model.steps import Formula, Numerical, System
from examsmith.templates import catalogue


@pytest.fixture(scope="module", params=catalogue())
def drawn(request):
    part = resolve(Use(use=request.param), 10, "test", Path(), "en")
    block = next(filter(None, Candidates([part], "cross-checks").blocks()))[:24]
    return part.template.problem, part.in_si([dict(zip(part.givens, each.data[0], strict=True)) for each in block])


def test_every_answer_has_two_methods(drawn):
    problem, _ = drawn
    assert [name for name in problem.questions if len(methods_for(problem, name)) < 2] == []


def test_a_change_of_the_unit_system_changes_nothing(drawn):
    problem, data = drawn

    def scale(variable):
        """Pounds, feet and half-seconds."""
        return math.prod(k ** float(p) for k, p in zip((2.2046, 3.2808, 2), variable.unit.dimension, strict=False))

    before = problem.run(data)
    after = problem.run(
        {x: data[x] * scale(each.variable) for x, each in problem.givens.items()}, gravity=9.81 * scale(g)
    )
    for name, question in problem.questions.items():
        for method in methods_for(problem, name):
            bound = 10 * problem.methods[method].agreement
            expected = pytest.approx(before[method][name], rel=bound, abs=bound * question.floor)
            assert after[method][name] / scale(question.variable) == expected, (name, method)
    assert all(holds.all() for constraint, holds in problem.satisfied(after) if constraint.physical)


def flips(expr):
    """The expression with one term of one of its sums negated, in every way."""
    for index, arg in enumerate(expr.args):
        for wrong in [*([-arg] if expr.is_Add else []), *flips(arg)]:
            yield expr.func(*expr.args[:index], wrong, *expr.args[index + 1 :])


def slips(step):
    """The step with one sign wrong: of its result, of a term, or of a coefficient of its equations."""
    if isinstance(step, Formula):
        yield from (Formula(step.target, wrong) for wrong in (-step.expr, *flips(step.expr)))
    elif isinstance(step, System):
        augmented = sympy.Matrix.hstack(*step.linear_form)
        for place, entry in augmented.todok().items():
            wrong, faulty = augmented.as_mutable().copy(), replace(step)
            wrong[place] = -entry
            vars(faulty)["linear_form"] = wrong[:, :-1], wrong[:, -1]
            yield faulty
    elif isinstance(step, Numerical):
        yield replace(step, routine=lambda *inputs: np.negative(step.routine(*inputs)))


def test_a_flipped_sign_in_any_step_is_caught(drawn):
    problem, data = drawn
    right = problem.run(data)
    cross_check(problem, right)
    for name, method in problem.methods.items():
        answers = [x for x in problem.questions if name in methods_for(problem, x)]
        caught = set()
        for index, step in enumerate(method.steps):
            for slip in slips(step):
                # The later steps that the slip cannot reach need not be worked again.
                faulty, reached = copy.copy(method), {x.name for x in step.targets}
                faulty.steps = [slip]
                for later in method.steps[index + 1 :]:
                    if any(symbol.name in reached for expr in later.inputs for symbol in expr.free_symbols):
                        faulty.steps.append(later)
                        reached |= {x.name for x in later.targets}
                wrong = faulty.run(right[name], EXACT)
                # A sign that is squared away, or on a branch not taken, leaves the key right.
                moved = {x for x in answers if not np.allclose(wrong[x], right[name][x], rtol=0.005, atol=1e-12)}
                if moved:
                    with pytest.raises(DisagreementError):
                        cross_check(problem, right | {name: wrong})
                    caught |= moved
        numbers = [x for x in answers if not isinstance(problem.questions[x].variable, Verdict)]
        assert [x for x in numbers if x not in caught and np.abs(right[name][x]).max() > 1e-12] == [], name


def test_a_wrong_verdict_is_caught(drawn):
    problem, data = drawn
    right = problem.run(data)
    for name, question in problem.questions.items():
        for method in methods_for(problem, name) if isinstance(question.variable, Verdict) else []:
            other = (right[method][name] + 1) % len(question.variable.outcomes)
            with pytest.raises(DisagreementError, match=f"disagree on {name}"):
                cross_check(problem, right | {method: right[method] | {name: other}})
