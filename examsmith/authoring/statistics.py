"""The checks that count: what the constraints reject, how many variants are left, and how the answers behave."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from examsmith.answer_keys.fairness import rounding_errors
from examsmith.answer_keys.mistakes import mistaken_results, visible_mistakes
from examsmith.answer_keys.tolerance import question_allowance, within
from examsmith.authoring.findings import Finding, counted, finding, percent
from examsmith.authoring.space import SEED, Space
from examsmith.authoring.survey import Survey, constraints_met
from examsmith.errors import InputError
from examsmith.generator.candidates import Rows
from examsmith.generator.dealer import Dealer
from examsmith.generator.variants import stored_key
from examsmith.model.arithmetic import Values
from examsmith.model.numbers import plain_number

CLASS = 30  # a problem that cannot serve this many students fails
LARGE_CLASS = 500
# A build drops the data on which marking would be unfair. These are the shares that it should not have to drop.
_OFTEN, _MOSTLY = 2 / 3, 0.9


def check_constraints(survey: Survey) -> Finding:
    space, problem = survey.space, survey.space.problem
    rates, faults = [], []
    for constraint, count in zip(problem.constraints, survey.broken, strict=True):
        name = f"the assumption '{constraint.name}'" if constraint.physical else f"the limit {constraint.name}"
        if count == survey.tried:
            faults.append(f"{constraint.place}: no data meet {name}. Correct it, or change the ranges of the givens.")
        else:
            rates.append(f"{percent(count / survey.tried):>5} break {name}")
    if not len(survey.admitted) and not faults:
        places = "".join(f"\n  {problem.constraints[k].place}" for k in _in_conflict(space))
        faults.append(f"No data meet these constraints at once. Loosen one, or change the ranges:{places}")
    defaults = space.part.in_si([{name: given.default for name, given in problem.givens.items()}])
    reference = problem.run(defaults, methods=[problem.first_method.name])
    doubts = [
        f"{constraint.place}: the defaults break this assumption, so 'examsmith solve' refuses them. Change one."
        for constraint, holds in problem.satisfied(reference)
        if constraint.physical and not holds[0]
    ]
    doubts += _unsolved(space, survey.admitted) if len(survey.admitted) else []
    summary = (
        f"{percent(len(survey.admitted) / survey.tried)} of {counted(survey.tried, 'combination')} tried meet them"
    )
    return finding("constraints", summary if problem.constraints else "none", faults=faults, doubts=doubts, notes=rates)


def _unsolved(space: Space, rows: Rows) -> Iterator[str]:
    """A build passes over such data, so a gap between a verdict's conditions would go unseen."""
    keys, solved = _solved(space, rows)[1], np.ones(len(rows), bool)
    questions = space.problem.questions
    # Numbers first: a verdict on a number that has no value has none either.
    for name in sorted(questions, key=lambda name: questions[name].kind == "verdict"):
        if share := float((solved & ~np.isfinite(keys[name])).mean()):
            verdict = questions[name].kind == "verdict"
            mend = "Make its conditions cover every case." if verdict else "Add the assumption that rules them out."
            yield f"{questions[name].place}: {name} has no value for {percent(share)} of the admitted data. {mend}"
        solved &= np.isfinite(keys[name])


def _in_conflict(space: Space) -> list[int]:
    """Constraints that no row meets together, though it would if any one were dropped."""
    met = np.hstack([constraints_met(space, rows) for rows in space.blocks()])
    needed = list(range(len(met)))
    for index in range(len(met)):
        others = [k for k in needed if k != index]
        if not met[others].all(axis=0).any():
            needed = others
    return needed


def check_variants(survey: Survey) -> Finding:
    space, problem = survey.space, survey.space.problem
    usual, _ = survey.screened(space.usual)
    every, reasons = survey.screened(space.part.answers)

    def total(rows: Rows) -> float:
        return len(rows) / survey.tried * space.combinations

    def shown(rows: Rows) -> str:
        if survey.exhaustive or not len(rows):
            return str(len(rows))
        return "about " + plain_number(float(f"{total(rows):.2g}"))

    summary = f"{shown(usual)} for the usual questions" + f", {shown(every)} for all" * (len(every) != len(usual))
    notes = [f"{percent(n / len(survey.admitted)):>5} of the rest {why}" for why, n in reasons.most_common()]
    faults, doubts = [], []
    widen = "Widen the ranges or make their steps finer; or, if it has only a handful, set few_variants=True."
    if not len(every):
        faults.append("No data are fit for a paper that asks every answer, for the reasons below.")
    elif not space.usual and not any(part.usual for part in problem.open_parts.values()):
        faults.append("No question is a usual one, so an exam would ask nothing. Take usual=False off one.")
    elif problem.few_variants:
        notes.append("Students may have the same data, since few_variants is set.")
    elif total(every) < CLASS:
        faults.append(f"That is too few for a class of {CLASS}. {widen}")
    else:
        if total(usual) < LARGE_CLASS:
            doubts.append(f"A larger class cannot be served. {widen}")
        try:
            doubts += _neighbours(space)
        except InputError as error:
            faults.append(str(error))
    return finding("variants", summary, faults=faults, doubts=doubts, notes=notes)


def _neighbours(space: Space) -> list[str]:
    part = space.asking(space.usual)
    dealer = Dealer([part], SEED, CLASS)
    for _ in range(CLASS):
        dealer.deal()
    return [
        f"In a class of {CLASS}, {counted(pairs, 'pair')} of neighbours could copy {name}. Widen the ranges behind it."
        for name, pairs in dealer.unseparated(part).items()
    ]


def _solved(space: Space, rows: Rows) -> tuple[Values, Values]:
    data, first = space.in_si(rows), space.problem.first_method.name
    return data, space.problem.run(data, methods=[first])[first]


def check_variety(space: Space, rows: Rows) -> Finding:
    """On the rows that can be dealt."""
    problem, (_, keys) = space.problem, _solved(space, rows)
    faults, doubts = [], []
    for name, question in problem.questions.items():
        middle = np.sort(keys[name])[len(rows) // 2]
        if not within(middle, keys[name], question_allowance(question, keys[name], space.part.tolerance)).all():
            continue
        key, unit = stored_key(space.part, name, middle), question.variable.unit
        value = key if isinstance(key, str) else f"{plain_number(key / unit.factor)} {unit.plain}".strip()
        fact = f"{name} never varies: '{value}' is right on every paper."
        # A constant may be the very point of a question, if it is a verdict, a count or a zero.
        if question.usual and question.kind == "number" and middle and not problem.few_variants:
            faults.append(f"{question.place}: {fact} Widen the ranges behind it, or set usual=False.")
        else:
            doubts.append(f"{fact} If the physics has it so, leave it.")
    count = len(problem.questions)
    summary = f"{count - len(faults + doubts)} of {counted(count, 'answer')} vary"
    return finding("variety", summary, faults=faults, doubts=doubts)


def check_rounding(space: Space, rows: Rows) -> Finding:
    """On the rows that are physical, before any is dropped as unfair."""
    data, keys = _solved(space, rows)
    errors = rounding_errors(space.problem, data, keys, space.part.answers, space.part.tolerance)
    fair = {answer: error <= 1 for answer, error in errors.items()}
    lost = {name: 1 - float(passes.mean()) for name, passes in fair.items()}
    by_hand = " and ".join(f"'{name}'" for name, method in space.problem.methods.items() if method.by_hand)
    said = {
        name: f"Rounding each step to three figures puts {name} outside the tolerance for {percent(share)} of the "
        f"data. A student may follow any method, so look in {by_hand} for a small difference of large numbers, and "
        "rearrange the steps or move the ranges."
        for name, share in lost.items()
    }
    worst = max(lost, key=lost.__getitem__)
    return finding(
        "rounding",
        f"three figures are too few for {percent(lost[worst])} of the data at worst ({worst})"
        if lost[worst]
        else "three figures are always enough",
        faults=[said[name] for name, share in lost.items() if share > _MOSTLY],
        doubts=[said[name] for name, share in lost.items() if _OFTEN < share <= _MOSTLY],
    )


def check_mistakes(space: Space, rows: Rows) -> Finding:
    """On the same rows as the rounding."""
    problem, tolerance = space.problem, space.part.tolerance
    data, keys = _solved(space, rows)
    wrong = {name: mistaken_results(problem, mistake, data) for name, mistake in problem.mistakes.items()}
    faults: list[str] = []
    doubts: list[str] = []
    for (mistake, answer), shows in visible_mistakes(problem, data, keys, space.part.answers, tolerance).items():
        # A count hides nothing in a tolerance: it is enough that some data have room for the mistake.
        hidden = 1 - float(shows.any() if problem.questions[answer].kind == "integer" else shows.mean())
        if hidden > _OFTEN:
            (faults if hidden > _MOSTLY else doubts).append(
                f"{problem.mistakes[mistake].place}: the mistake '{mistake}' cannot be told from the key of {answer} "
                f"for {percent(hidden)} of the data. Change the ranges, or take {answer} out of its 'on'."
            )
        elif not np.isfinite(wrong[mistake][answer]).any():
            faults.append(f"The mistake '{mistake}' gives {answer} no value, so no student can make it. Correct it.")
    for one, other in combinations(problem.mistakes.values(), 2):
        for answer in (name for name in one.answers if name in other.answers):
            these, those = wrong[one.name][answer], wrong[other.name][answer]
            if within(these, those, question_allowance(problem.questions[answer], those, tolerance)).mean() > _MOSTLY:
                doubts.append(f"The mistakes '{one.name}' and '{other.name}' give the same {answer}. Keep one.")
    summary = counted(len(wrong), "known mistake") + ", each clear of the key" * (bool(wrong) and not faults + doubts)
    return finding("mistakes", summary, faults=faults, doubts=doubts)
