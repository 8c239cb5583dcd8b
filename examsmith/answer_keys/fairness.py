"""Finding the data on which a student who does everything right could still lose marks."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from examsmith.answer_keys.cross_check import methods_for
from examsmith.answer_keys.tolerance import EDGE, question_allowance
from examsmith.model import Method, Problem, Verdict
from examsmith.model.arithmetic import EXACT, Arithmetic, Array, Values, round_figures
from examsmith.model.steps import Decision, System
from examsmith.model.variables import STANDARD_GRAVITY

VERDICT_MARGIN = 0.05


# Careful students keep every digit, or round each result to three figures, or each term too. Some take g = 9.8.
ROUNDINGS = (EXACT, Arithmetic(figures=3), Arithmetic(figures=3, every_term=True))
_HABITS = [(rounding, gravity) for rounding in ROUNDINGS for gravity in (STANDARD_GRAVITY, 9.8)][1:]


def careful_results(problem: Problem, data: Values) -> Iterable[Mapping[str, Values]]:
    """What each kind of careful student finds, by each method that can be followed by hand."""
    by_hand = [name for name, method in problem.methods.items() if method.by_hand]
    for arithmetic, gravity in _HABITS:
        if problem.uses_gravity or gravity == STANDARD_GRAVITY:
            written = {name: arithmetic.result(problem.givens[name].variable, data[name]) for name in data}
            yield problem.run(written, arithmetic, gravity, by_hand)


def rounding_errors(
    problem: Problem, data: Values, keys: Values, asked: Iterable[str], tolerance: float
) -> dict[str, Array]:
    """For each asked answer, how far the unluckiest careful student is from the key, as a share of the tolerance."""
    allowed = {answer: question_allowance(problem.questions[answer], keys[answer], tolerance) for answer in asked}
    worst = {answer: np.zeros(keys[answer].shape) for answer in allowed}
    for results in careful_results(problem, data):
        for answer in worst:
            for method in results.keys() & methods_for(problem, answer):
                error = np.abs(results[method][answer] - keys[answer])
                with np.errstate(all="ignore"):
                    share = np.where(error == 0, 0, error / (EDGE * allowed[answer]))
                worst[answer] = np.maximum(worst[answer], np.nan_to_num(share, nan=np.inf))
    return worst


def rounding_reach(
    problem: Problem, results: Mapping[str, Values], asked: Iterable[str], tolerance: float
) -> dict[str, Array]:
    """For each asked number, how far rounding could take it, as a share of the tolerance.

    The errors of one habit may happen to cancel, where those of a student who rounds at other steps add up.
    """
    keys = results[problem.first_method.name]
    reach = {x: np.zeros(keys[x].shape) for x in asked if problem.questions[x].kind == "number"}
    for name, method in problem.methods.items():
        if method.by_hand:
            shifts = list(_shifts(problem.definitions, method, results[name]))
            for answer in (x for x in reach if name in methods_for(problem, x)):
                sizes = np.abs([np.zeros(keys[answer].shape), *(each[answer] for each in shifts if answer in each)])
                # Many errors never all take their worst: three standard deviations of their sum will do.
                worst = np.minimum(sizes.sum(axis=0), 3 * np.sqrt((sizes**2).sum(axis=0) / 3))
                # A key of zero comes from equal terms, which one student rounds alike.
                share = worst / (tolerance * np.where(keys[answer] == 0, np.inf, np.abs(keys[answer])))
                reach[answer] = np.maximum(reach[answer], np.nan_to_num(share, nan=np.inf))
    return reach


def _shifts(definitions: Method, method: Method, exact: Values) -> Iterator[dict[str, Array]]:
    """For each result that has more than three figures, what half a unit in the third does to all that follow."""
    steps = [*definitions.steps, *method.steps]
    needs = [{symbol.name for expr in step.inputs for symbol in expr.free_symbols} for step in steps]
    for index, step in enumerate(steps):
        for target in (each for each in step.targets if not isinstance(each, Verdict)):
            with np.errstate(all="ignore"):
                printed = exact[target.name] / target.unit.factor
                inexact = ~np.isclose(round_figures(printed, 3), printed, rtol=1e-9, atol=0)
                half = np.where(inexact, 0.5 * 10.0 ** (np.floor(np.log10(np.abs(printed))) - 2), 0)
                moved = {target.name: (printed + half) * target.unit.factor}
                for later, names in zip(steps[index + 1 :], needs[index + 1 :], strict=True):
                    if inexact.any() and not names.isdisjoint(moved):
                        moved |= later.run({**exact, **moved}, EXACT)
            yield {name: value - exact[name] for name, value in moved.items()}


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
