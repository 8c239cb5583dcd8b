"""The problems of issued papers, solved again and ready to be laid out."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from examsmith.generator.exam import Exam
from examsmith.generator.record import ExamRecord, Variant
from examsmith.model.arithmetic import Values
from examsmith.render.content.markup import Markup
from examsmith.render.content.problems import ProblemView


def paper_views(exam: Exam, record: ExamRecord, variants: Sequence[Variant], markup: Markup) -> list[list[ProblemView]]:
    """The problems of each paper. All the papers that have a problem are solved in one go."""
    language, solved = exam.heading.language, {}
    for id, part in exam.parts.items():
        data = [draw.data for variant in variants for draw in variant.draws if draw.problem == id]
        solved[id] = _by_variant(part.template.problem.run(part.in_si(data)), len(data))
    return [
        [
            ProblemView(exam.parts[draw.problem], language, draw.data, next(solved[draw.problem]), keys, markup)
            for draw in variant.draws
        ]
        for variant, keys in zip(variants, map(record.keys, variants), strict=True)
    ]


def _by_variant(results: Mapping[str, Values], count: int) -> Iterator[dict[str, dict[str, float]]]:
    lists = {m: {x: np.broadcast_to(v, count).tolist() for x, v in found.items()} for m, found in results.items()}
    for row in range(count):
        yield {method: {name: values[row] for name, values in found.items()} for method, found in lists.items()}
