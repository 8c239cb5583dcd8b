"""A student's paper and worked solution, as LaTeX."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from pylatex import NoEscape

from examsmith.generator.exam import Exam, Heading
from examsmith.generator.record import ExamRecord, Variant
from examsmith.model.numbers import plain_number
from examsmith.render.latex.layout import fill
from examsmith.render.latex.problems import ProblemView
from examsmith.render.latex.text import escape, unprintable
from examsmith.render.phrases import phrases


@dataclass(frozen=True)
class Bodies:
    paper: str
    solution: str


def identity(variant: Variant) -> tuple[str, str]:
    """The name and the id to print. What the fonts cannot show is left out, never garbled."""
    if variant.student == variant.code:
        return "", ""
    return ("" if unprintable(variant.name) else variant.name), (
        "" if unprintable(variant.student) else variant.student
    )


def breakable(text: str, run: int = 16) -> NoEscape:
    """Text that fits a narrow column, however long its words."""
    words = (re.findall(rf"(?:.[\u0300-\u036f]*){{1,{run}}}", word) for word in text.split())
    return NoEscape(" ".join(r"\allowbreak{}".join(map(escape, pieces)) for pieces in words))


def details(heading: Heading, *more: str) -> list[str]:
    duration = heading.duration and f"{phrases(heading.language)['duration']}: {heading.duration}"
    return [each for each in (heading.subtitle, heading.date, duration, *more) if each]


def bodies(exam: Exam, record: ExamRecord, variants: Sequence[Variant]) -> Iterator[Bodies]:
    language, say = exam.heading.language, phrases(exam.heading.language)
    solved = []
    for index, part in enumerate(exam.parts):
        givens = [record.givens(variant.draws[index]) for variant in variants]
        solved.append(
            part.template.problem.run({x: np.array([each[x] for each in givens]) for x in part.givens})
        )
    for row, variant in enumerate(variants):
        keys = record.keys(variant)
        views = []
        for part, draw, results in zip(exam.parts, variant.draws, solved, strict=True):
            values = {
                method: {name: float(value[row] if value.ndim else value) for name, value in found.items()}
                for method, found in results.items()
            }
            views.append(ProblemView(part, language, draw.data, values, keys))
        name, id = identity(variant)
        total = plain_number(sum(key.points for key in keys), language, 6)
        context = {
            "heading": exam.heading,
            "details": details(exam.heading, f"{say['total']}: {total} {say['points']}"),
            "code": variant.code,
            "name": breakable(name, 24),
            "id": breakable(id, 14),
            "short_name": name if 0 < len(name) <= 45 else id[:30],
            "problems": views,
        }
        yield Bodies(fill("paper", language, **context), fill("solution", language, **context))
