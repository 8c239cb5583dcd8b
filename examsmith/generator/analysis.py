"""How the class did on each question."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Literal

import numpy as np

from examsmith.answer_keys.agreement import Agreement, find_agreement
from examsmith.answer_keys.marking import Mark
from examsmith.answer_keys.statistics import difficulty, discrimination
from examsmith.generator.class_marks import ClassMarks
from examsmith.generator.store import Run

Outcome = Literal["full", "partial", "none", "blank", "pending"]


@dataclass(frozen=True)
class QuestionSummary:
    problem: str
    answer: str
    label: str  # in a pool, all that it has: "1a/2a"
    unit: str
    void: bool
    outcomes: Counter[Outcome]
    difficulty: float | None
    discrimination: float | None
    agreement: Agreement | None


@dataclass(frozen=True)
class MistakeSummary:
    name: str
    feedback: str  # Markdown with $maths$
    labels: list[tuple[str, int]]  # where it was made and how often, the commonest first
    students: int
    out_of: int  # who had one of those questions


@dataclass(frozen=True)
class Analysis:
    questions: list[QuestionSummary]  # that someone present had, in the exam's order
    mistakes: list[MistakeSummary]  # the commonest first


def analyse(run: Run, marks: ClassMarks) -> Analysis:
    parts = run.rules.parts
    columns = {f"{id}.{name}": (id, name) for id, part in parts.items() for name in part.questions}
    answers: dict[str, list[Mark]] = {column: [] for column in columns}
    rows: dict[str, list[int]] = {column: [] for column in columns}
    keys: dict[str, list[float | str]] = {column: [] for column in columns}
    for row, (variant, student) in enumerate(zip(run.variants, marks.students, strict=True)):
        own = {draw.problem: draw.keys for draw in variant.draws}
        for column, mark in student.answers.items() if student.submitted else ():
            id, name = columns[column]
            answers[column].append(mark)
            keys[column].append(own[id].get(name, ""))
            rows[column].append(row)

    scores, maxima = np.zeros((2, len(marks.students), len(columns)))
    for k, (column, found) in enumerate(answers.items()):
        # Neither a void question nor an answer that waits says anything about the student.
        counted = np.array([not mark.pending and mark.decision != "void" for mark in found])
        scores[rows[column], k] = counted * [mark.score for mark in found]
        maxima[rows[column], k] = counted * [mark.max_score for mark in found]

    questions = []
    statistics = zip(difficulty(scores, maxima), discrimination(scores, maxima), strict=True)
    for (column, (id, name)), figures in zip(columns.items(), statistics, strict=True):
        if found := answers[column]:
            question = parts[id].questions[name]
            label = "/".join(sorted({mark.label for mark in found}, key=lambda text: (len(text), text)))
            outcomes = Counter(map(_outcome, found))
            agreement = find_agreement(found, keys[column], question.kind, parts[id].tolerance)
            void = found[0].decision == "void"
            questions.append(QuestionSummary(id, name, label, question.unit, void, outcomes, *figures, agreement))
    return Analysis(questions, _mistakes(questions, answers, rows))


def _outcome(mark: Mark) -> Outcome:
    if mark.pending:
        return "pending"
    if mark.score:
        return "full" if mark.score >= mark.max_score - 1e-6 else "partial"
    return "blank" if mark.status == "blank" else "none"


def _mistakes(
    questions: list[QuestionSummary], answers: dict[str, list[Mark]], rows: dict[str, list[int]]
) -> list[MistakeSummary]:
    """A student who makes a mistake twice counts once. A general mistake is one mistake in every problem."""
    makers: defaultdict[tuple[str, str], set[int]] = defaultdict(set)
    exposed: defaultdict[tuple[str, str], set[int]] = defaultdict(set)
    labels: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for question in (each for each in questions if not each.void):
        column = f"{question.problem}.{question.answer}"
        found = zip(rows[column], answers[column], strict=True)
        made = [((mark.mistake, mark.feedback), row) for row, mark in found if mark.feedback]
        for mistake, row in made:
            makers[mistake].add(row)
            labels[mistake][question.label] += 1
        for mistake in {mistake for mistake, _ in made}:
            exposed[mistake].update(rows[column])
    summaries = [MistakeSummary(*x, labels[x].most_common(), len(makers[x]), len(exposed[x])) for x in makers]
    return sorted(summaries, key=lambda each: -each.students)
