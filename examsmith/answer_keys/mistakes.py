"""What a student finds who makes a known mistake."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

from examsmith.answer_keys.cross_check import methods_for
from examsmith.answer_keys.general_mistakes import GENERAL_SHARES, answer_factors, conversion_mistake
from examsmith.answer_keys.reasons import reasons
from examsmith.answer_keys.tolerance import question_allowance, within
from examsmith.model import Problem
from examsmith.model.arithmetic import EXACT, Arithmetic, Array, Mask, Values
from examsmith.model.method import Swaps
from examsmith.model.parts import Given, Mistake
from examsmith.model.texts import Texts


@dataclass(frozen=True)
class Prediction:
    """One way of going wrong, for many variants."""

    name: str
    answers: dict[str, Array]  # in SI; where it equals the key, the mistake does not show
    own: bool  # one of the problem's own, and not a general one
    telling: tuple[str, ...] = ()  # the answers in which the data were drawn to show it


def mistake_swaps(mistake: Mistake, arithmetic: Arithmetic = EXACT) -> Swaps:
    return {variable.name: partial(arithmetic.value, expr) for variable, expr in mistake.changes.items()}


def mistaken_results(problem: Problem, mistake: Mistake, data: Values, arithmetic: Arithmetic = EXACT) -> Values:
    swaps = mistake_swaps(mistake, arithmetic)
    return problem.run(data, arithmetic, methods=[mistake.method], swaps=swaps)[mistake.method]


def predicted(
    problem: Problem, givens: Mapping[str, Given], data: Values, keys: Values, arithmetic: Arithmetic = EXACT
) -> Iterator[Prediction]:
    """The answers of `keys` under each known mistake, the problem's own first. `givens` are as printed."""
    for mistake in problem.mistakes.values():
        wrong = mistaken_results(problem, mistake, data, arithmetic)
        reached = [answer for answer in keys if mistake.method in methods_for(problem, answer)]
        yield Prediction(mistake.name, {answer: wrong[answer] for answer in reached}, own=True, telling=mistake.answers)
    for answer, key in keys.items():
        question = problem.questions[answer]
        if question.kind == "number":
            for name, factor in answer_factors(question.variable.unit):
                yield Prediction(name, {answer: factor * key}, own=False)
    unconverted: dict[str, dict[str, Array]] = defaultdict(dict)
    for name, given in givens.items():
        if kind := conversion_mistake(given.unit):
            unconverted[kind][name] = data[name] / given.unit.factor
    first = problem.first_method
    for kind, numbers in unconverted.items() if first.by_hand else ():
        wrong = problem.run({**data, **numbers}, arithmetic, methods=[first.name])[first.name]
        yield Prediction(kind, {answer: wrong[answer] for answer in keys}, own=False)


def default_shares(problem: Problem) -> dict[str, float]:
    """The share of a question's points that each mistake earns, unless the exam file sets another."""
    return GENERAL_SHARES | {name: mistake.share for name, mistake in problem.mistakes.items()}


def feedback(name: str, texts: Texts, language: str) -> str:
    """What to tell a student who made this mistake, as Markdown with $maths$."""
    return texts.words("Mistakes").get(name) or reasons(language)[f"mistake-{name}"]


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
