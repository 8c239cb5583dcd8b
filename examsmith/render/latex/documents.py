"""A student's paper and worked solution, as LaTeX."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from pylatex import NoEscape

from examsmith.generator.exam import Exam, Heading
from examsmith.generator.record import ExamRecord, Variant
from examsmith.model.arithmetic import Values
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


def problem_views(exam: Exam, record: ExamRecord, variants: Sequence[Variant]) -> list[list[ProblemView]]:
    """The problems of each paper. All the papers that have a problem are solved in one go."""
    solved = {}
    for id, part in exam.parts.items():
        data = [draw.data for variant in variants for draw in variant.draws if draw.problem == id]
        solved[id] = _by_variant(part.template.problem.run(part.in_si(data)), len(data))
    return [
        [
            ProblemView(exam.parts[draw.problem], exam.heading.language, draw.data, next(solved[draw.problem]), keys)
            for draw in variant.draws
        ]
        for variant, keys in zip(variants, map(record.keys, variants), strict=True)
    ]


def _by_variant(results: Mapping[str, Values], count: int) -> Iterator[dict[str, dict[str, float]]]:
    lists = {m: {x: np.broadcast_to(v, count).tolist() for x, v in found.items()} for m, found in results.items()}
    for row in range(count):
        yield {method: {name: values[row] for name, values in found.items()} for method, found in lists.items()}


def bodies(exam: Exam, record: ExamRecord, variants: Sequence[Variant]) -> Iterator[Bodies]:
    language, say = exam.heading.language, phrases(exam.heading.language)
    for variant, views in zip(variants, problem_views(exam, record, variants), strict=True):
        name, id = identity(variant)
        total = plain_number(sum(view.points for view in views), language, 6)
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
