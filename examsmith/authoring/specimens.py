"""The few variants that are worth typesetting: the extremes, and some ordinary ones."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from examsmith.authoring.space import SEED, Space
from examsmith.generator.candidates import Rows
from examsmith.generator.exam import Exam, Heading, Slot
from examsmith.generator.record import Draw, ExamRecord, Variant, record_exam
from examsmith.generator.variants import stored_key
from examsmith.model import Verdict
from examsmith.model.arithmetic import Mask
from examsmith.model.template import Template


@dataclass(frozen=True)
class Specimen:
    why: str
    data: dict[str, str]  # as printed


def ordinary(space: Space, rows: Rows, count: int) -> list[Specimen]:
    return [Specimen("drawn at random", space.printed(row)) for row in rows[:count]]


def extremes(space: Space, rows: Rows) -> list[Specimen]:
    """Few rows that between them have each given and each answer at both its ends, and every outcome.
    Those that show the most come first."""
    names, holds = zip(*_features(space, rows), strict=True)
    pending, chosen = np.array(holds), []
    while pending.any():
        best = pending.sum(axis=0).argmax()
        shown = pending[:, best].copy()
        why = ", ".join(name for name, there in zip(names, shown, strict=True) if there)
        chosen.append(Specimen(why, space.printed(rows[best])))
        pending[shown] = False
    return chosen


def _features(space: Space, rows: Rows) -> Iterator[tuple[str, Mask]]:
    problem = space.problem
    found = problem.run(space.in_si(rows), methods=[problem.first_method.name])[problem.first_method.name]
    size = (rows / space.sizes).sum(axis=1)
    yield "small data", size == size.min()
    yield "large data", size == size.max()
    for name, variable in problem.first_method.known.items():
        values = found[name]
        if isinstance(variable, Verdict):
            yield from ((f"{name} = {word}", values == index) for index, word in enumerate(variable.outcomes))
        elif (name in problem.givens or name in problem.questions) and values.min() < values.max():
            yield f"least {name}", values == values.min()
            yield f"greatest {name}", values == values.max()


def as_exam(
    space: Space, specimens: Sequence[Specimen], language: str, template: Template | None = None
) -> tuple[Exam, ExamRecord, list[Variant]]:
    """An exam of this one problem, with every question asked and a paper for each specimen."""
    part, first = replace(space.part, template=template or space.template), space.problem.first_method.name
    heading = Heading(title=part.template.texts(language).title, language=language)
    exam = Exam(heading, SEED, {part.id: part}, (Slot(problems=(part.id,)),))
    results = space.problem.run(part.in_si([each.data for each in specimens]), methods=[first])[first]
    variants = []
    for index, specimen in enumerate(specimens):
        keys = {name: stored_key(part, name, results[name][index]) for name in part.answers}
        code, draw = str(index + 1), Draw(problem=part.id, data=specimen.data, keys=keys)
        variants.append(Variant(student=code, name="", email="", code=code, draws=(draw,)))
    return exam, record_exam(exam), variants
