"""A student's paper and worked solution, as LaTeX."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pylatex import NoEscape

from examsmith.generator.exam import Exam, Heading
from examsmith.generator.record import ExamRecord, Variant
from examsmith.model.numbers import plain_number
from examsmith.render.content.papers import paper_views
from examsmith.render.content.problems import ProblemView
from examsmith.render.latex.access import access_panel
from examsmith.render.latex.layout import fill
from examsmith.render.latex.markup import LATEX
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
    """Text that fits a narrow column, however long its words: one of over `run` letters may break."""
    words = (re.findall(r"(?:.[\u0300-\u036f]*){1,4}", word) if len(word) > run else [word] for word in text.split())
    return NoEscape(" ".join(r"\allowbreak{}".join(map(escape, pieces)) for pieces in words))


def _lines(text: str) -> NoEscape:
    return NoEscape("\\par\n".join(escape(line) for line in text.splitlines() if line))


def details(heading: Heading, *more: str) -> list[str]:
    duration = heading.duration and f"{phrases(heading.language)['duration']}: {heading.duration}"
    return [each for each in (heading.subtitle, heading.date, duration, *more) if each]


def problem_views(exam: Exam, record: ExamRecord, variants: Sequence[Variant]) -> list[list[ProblemView]]:
    return paper_views(exam, record, variants, LATEX)


def page_context(heading: Heading, variant: Variant, views: Sequence[ProblemView], total: float) -> dict[str, Any]:
    """What the layouts of one student's documents are filled with."""
    language, say, own = heading.language, phrases(heading.language), heading.instructions
    name, id = identity(variant)
    return {
        "instructions": _lines(say["instructions"] if own is None else own),
        "details": details(heading, f"{say['total']}: {plain_number(total, language, 6)} {say['points']}"),
        "code": variant.code,
        "name": breakable(name, 18),
        "id": breakable(id, 10),
        "short_name": name if 0 < len(name) <= 45 else id[:30],
        "problems": views,
    }


def bodies(
    exam: Exam, record: ExamRecord, variants: Sequence[Variant], access: Mapping[str, str] | None = None
) -> Iterator[Bodies]:
    """`access` holds the access codes to print, by student."""
    language = exam.heading.language
    for variant, views in zip(variants, problem_views(exam, record, variants), strict=True):
        context = page_context(exam.heading, variant, views, sum(view.points for view in views))
        panel = access_panel(exam.heading, access[variant.student]) if access else ""
        paper = fill("paper", language, heading=exam.heading, access=panel, **context)
        if panel not in paper:  # an exam's own template has not placed it
            paper += "\n" + panel
        yield Bodies(paper, fill("solution", language, heading=exam.heading, access="", **context))
