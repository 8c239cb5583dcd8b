"""Filling in the class report."""

import re
import statistics
from collections import Counter
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import get_args

import jinja2

from examsmith.answer_keys.plain_text import plain_text
from examsmith.errors import ExamsmithError
from examsmith.generator.analysis import Analysis, Outcome, analyse
from examsmith.generator.class_marks import ClassMarks
from examsmith.generator.reopen import load_part
from examsmith.generator.store import Run
from examsmith.render.gradebook import outcome
from examsmith.render.html.layout import html_environment
from examsmith.render.phrases import phrases
from examsmith.render.report import distribution
from examsmith.render.report.warnings import agreement_warnings

_MOST_MISTAKES = 12


def report_html(folder: Path, run: Run, marks: ClassMarks, analysis: Analysis | None = None) -> str:
    """The whole page, in the exam's language. Its styles are inline, in one <style>. Nothing is written."""
    analysis = analysis or analyse(run, marks)
    heading, scheme, present = run.rules.heading, run.rules.scheme, marks.present
    grades = [each.grade for each in present]
    values = [grade.value for grade in grades]
    top = scheme.scale or max((each.max_score for each in present), default=0)
    summary = None
    if values:
        spread = statistics.stdev(values) if values[1:] else None
        summary = {"mean": statistics.fmean(values), "median": statistics.median(values), "deviation": spread}
    context = {
        "heading": heading,
        "scheme": scheme,
        "papers": len(marks.students),
        "present": len(present),
        "summary": summary,
        "top": top,
        "outcomes": Counter(map(outcome, present)),
        "honours": sum(grade.honours for grade in grades),
        "waiting": sum(bool(each.pending) for each in present),
        "warnings": agreement_warnings(analysis, heading.language),
        "plot": distribution.distribution(grades, top, scheme.pass_mark) if grades and top else None,
        "parts": run.rules.parts,
        "questions": analysis.questions,
        "texts": _question_texts(folder, run),
        "mistakes": analysis.mistakes[:_MOST_MISTAKES],
        "flags": sorted(marks.flags, key=lambda flag: (bool(flag.decision), flag.chance)),
        "names": {each.id: each.name for each in marks.students},
    }
    return _environment(heading.language).get_template("report.html").render(context)


def _question_texts(folder: Path, run: Run) -> dict[str, dict[str, str]]:
    texts: dict[str, dict[str, str]] = {id: {} for id in run.rules.parts}
    for id, record in run.rules.parts.items():
        with suppress(ExamsmithError):  # marking has warned of it, and the answers' ids will do
            texts[id] = load_part(folder, id, record).template.texts(run.rules.heading.language).words("Questions")
    return texts


def _for_everyone(markdown: str) -> str:
    """A problem's text with no one's data: a placeholder becomes its name."""
    text = re.sub(r"\{%.*?%\}|!\[.*?\]\(.*?\)", "", markdown)
    return plain_text(re.sub(r"\{\{\s*(.*?)\s*\}\}", r"\1", text))


@cache
def _environment(language: str) -> jinja2.Environment:
    def fixed(value: float, places: int) -> str:
        text = f"{round(value, places) + 0.0:.{places}f}".replace("-", "−")
        return text.replace(".", ",") if language == "it" else text

    def odds(chance: float) -> str:
        if chance <= 1e-9:
            return phrases(language)["odds_tiny"]
        return phrases(language)["odds"].format(f"{float(f'{1 / chance:.1g}'):,.0f}".replace(",", "\u202f"))

    environment = html_environment(__package__, language)
    environment.globals.update(frame=distribution, OUTCOMES=get_args(Outcome))
    environment.filters.update(fixed=fixed, odds=odds, words=_for_everyone)
    return environment
