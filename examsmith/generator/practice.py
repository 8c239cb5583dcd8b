"""Further data for a run's problems, to practise on without learning the key of any paper."""

import secrets
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from examsmith.answer_keys.marking import Mark
from examsmith.generator.answer_store import Submission
from examsmith.generator.candidates import Candidates
from examsmith.generator.exam import Exam, Part
from examsmith.generator.grading import mark_class
from examsmith.generator.record import Draw, Variant
from examsmith.generator.store import Run
from examsmith.generator.variants import as_draws

_WANTED, _BLOCKS = 200, 12


@dataclass(frozen=True)
class Exercise:
    variant: Variant  # with one problem
    withheld: frozenset[str]  # the quantities that come out as on some issued paper; no worked solution, if any


def draw_exercises(run: Run, exam: Exam, problem: str, *, released: bool) -> list[Exercise]:
    """Data that no paper has. Before release, those that repeat the fewest issued keys: mostly none.

    Other data are not enough, since an answer may rest on one or two givens alone, or on none.
    """
    part = exam.parts[problem]
    if not part.answers or (part.template.problem.few_variants and not released):
        return []
    issued = {} if released else _issued_keys(run, next(group for group in exam.groups if part in group))
    taken = {tuple(draw.data[name] for name in part.givens) for draw in run.draws(problem)}
    found: dict[int, list[Exercise]] = defaultdict(list)
    for block in islice(Candidates([part], secrets.token_hex(16)).blocks(), _BLOCKS):
        draws = [draw for each in block if each.data[0] not in taken for draw in as_draws([part], each)]
        for draw, withheld in zip(draws, _repeated(part, draws, issued), strict=True):
            if not withheld.issuperset(part.answers):
                variant = Variant(student="practice", name="", email="", code="", draws=(draw,))
                found[len(withheld)].append(Exercise(variant, withheld))
        if len(found.get(0, ())) >= _WANTED:
            break
    return found[min(found)][:_WANTED] if found else []


def mark_exercise(run: Run, part: Part, exercise: Exercise, typed: Mapping[str, str]) -> dict[str, Mark]:
    """The marks by "problem.answer", of the questions that have a key and are not withheld."""
    student = exercise.variant.student
    columns = [f"{part.id}.{name}" for name in part.answers if name not in exercise.withheld]
    submission = Submission(student, "practice", {column: typed.get(column, "") for column in columns})
    [marked] = mark_class(Run(run.rules, [exercise.variant]), {part.id: part}, {student: submission}, {}).students
    return {column: marked.answers[column] for column in columns}


def _issued_keys(run: Run, group: Sequence[Part]) -> dict[str, set[str]]:
    """By name, since the working of one problem may pass through the answer to another on the same mechanism."""
    keys = defaultdict(set)
    for part in group:
        numbers = [name for name in part.answers if part.template.problem.questions[name].kind == "number"]
        for draw in run.draws(part.id):
            for name in numbers:
                keys[name].add(_figures(float(draw.keys[name])))
    return keys


def _repeated(part: Part, draws: Sequence[Draw], issued: Mapping[str, set[str]]) -> list[frozenset[str]]:
    names: list[set[str]] = [set() for _ in draws]
    results = part.template.problem.run(part.in_si([draw.data for draw in draws])) if draws else {}
    for values in results.values():
        for name in issued.keys() & values.keys():
            for row, value in enumerate(np.broadcast_to(values[name], len(draws)).tolist()):
                if _figures(value) in issued[name]:
                    names[row].add(name)
    return list(map(frozenset, names))


def _figures(value: float) -> str:
    """The same text for one value, whether it was stored or has just been computed."""
    return f"{float(f'{round(value, 15):.12g}') + 0.0:.8g}"
