"""Marking a class: the one marking code behind the command line and the browser."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np

from examsmith.answer_keys.copying import find_copies
from examsmith.answer_keys.credit import find_credits
from examsmith.answer_keys.decisions import Decisions, apply, in_force
from examsmith.answer_keys.judging import Judgement, judge
from examsmith.answer_keys.keys import Key
from examsmith.answer_keys.marking import Examiner, Mark, hold, plain_mark
from examsmith.answer_keys.sheets import Sheets
from examsmith.errors import ExamsmithError
from examsmith.generator.answer_store import Submission, decision_history, latest_submissions
from examsmith.generator.candidates import Candidates
from examsmith.generator.class_marks import ClassMarks, CopyFlag, StudentMarks
from examsmith.generator.exam import Part
from examsmith.generator.notes import listed
from examsmith.generator.record import Draw, Variant
from examsmith.generator.reopen import reopen_part
from examsmith.generator.store import Run
from examsmith.model.arithmetic import Array

FALSE_FLAGS = 0.001  # the share of an honest class that chance may flag
_POPULATION, _POPULATION_BLOCKS = 4000, 8


@dataclass(slots=True)
class _Attempt:
    """One problem on one student's paper. The lists hold its keyed answers, in printed order."""

    position: int
    variant: Variant
    draw: Draw
    keys: list[Key]
    judgements: list[Judgement]
    marks: list[Mark]


def mark_run(folder: Path, run: Run) -> ClassMarks:
    """Mark what the run has stored. Nothing is written."""
    parts, warnings = {}, []
    for id in run.rules.parts:
        try:
            parts[id], notes = reopen_part(folder, run, id)
            warnings += notes
        except ExamsmithError as error:
            warnings.append(f"{error}\nUntil then it is marked by the issued keys, and wrong answers wait for review.")
    marks = mark_class(run, parts, latest_submissions(folder), in_force(decision_history(folder)))
    return ClassMarks(marks.students, marks.flags, warnings + marks.warnings)


def mark_class(
    run: Run, parts: Mapping[str, Part], submissions: Mapping[str, Submission], decisions: Decisions
) -> ClassMarks:
    """A problem that is missing from `parts` has no code to judge partial credit by."""
    rules, language = run.rules, run.rules.heading.language
    decided = {each.student for each in decisions.values() if each.action == "mark"}
    attempts: dict[str, list[_Attempt]] = {id: [] for id in rules.parts}
    students = []
    for position, variant in enumerate(run.variants):
        submission = submissions.get(variant.student) or Submission(variant.student, "", {})
        paper = {draw.problem: _Attempt(position, variant, draw, [], [], []) for draw in variant.draws}
        answers = {}
        for key in rules.keys(variant):
            column = key.column
            typed = submission.typed.get(column, "")
            judgement = judge(key, typed, language, garbled=column in submission.garbled)
            answers[column] = plain_mark(key, typed, judgement, language)
            if key.kind != "open":
                attempt = paper[key.problem]
                attempt.keys.append(key)
                attempt.judgements.append(judgement)
                attempt.marks.append(answers[column])
        for id, attempt in paper.items():
            attempts[id] += [attempt] if attempt.keys else []
        present = variant.student in submissions or variant.student in decided
        students.append(StudentMarks(variant.student, variant.name, variant.code, present, answers, rules.scheme))

    flags = []
    for id, found in attempts.items():
        if found and id in parts:
            flags += _credit_problem(run, parts[id], found, decisions)
        for mark in (mark for each in found for mark in each.marks) if id not in parts else ():
            if mark.status == "wrong":
                hold(mark, language)
    warnings = _apply_decisions(students, decisions, language)
    closed = {place for place, each in decisions.items() if each.action in ("dismiss", "uphold")}
    if stray := sorted(closed - {(flag.student, flag.problem) for flag in flags}):
        places = listed([" ".join(place) for place in stray])
        warnings.append(f"There is no copying flag for your decision on: {places}. Check the student, or undo it.")
    return ClassMarks(students, flags, warnings)


def _credit_problem(run: Run, part: Part, attempts: Sequence[_Attempt], decisions: Decisions) -> list[CopyFlag]:
    """Give follow-through and known mistakes their credit, except where the answers look copied."""
    rules, language = run.rules, run.rules.heading.language
    sheets, alternatives = _sheets(part, attempts)
    credits = find_credits(sheets, alternatives)
    explained = np.zeros(sheets.typed.shape, bool)
    for cell, credit in credits.items():
        explained[cell] = credit.convincing
    positions = np.array([each.position for each in attempts])
    answered = np.count_nonzero(~np.isnan(sheets.typed).all(axis=1))
    allowed = FALSE_FLAGS * answered / len(run.variants[0].draws)
    flags = {}
    for match in find_copies(sheets, explained, positions, lambda: _population(part, rules.seed), allowed):
        attempt, source = attempts[match.row], attempts[match.source].variant
        decision = decisions.get((attempt.variant.student, part.id))
        labels = [attempt.keys[column].label for column in match.columns]
        flags[match.row] = CopyFlag(
            attempt.variant.student,
            part.id,
            labels,
            source.student,
            source.code,
            match.chance,
            decision.action if decision else "",
        )

    examiner = Examiner(language, part.template.texts(language), rules.scheme.follow_through, part.shares)
    for (row, column), credit in credits.items():
        attempt = attempts[row]
        mark = attempt.marks[column]
        if row in flags and credit.sources and flags[row].decision != "dismiss":
            if not flags[row].decision:
                hold(mark, language)
            continue
        labels = [key.label for key in attempt.keys]
        examiner.credit(mark, attempt.keys[column], attempt.judgements[column], credit, labels)
    return list(flags.values())


def _sheets(part: Part, attempts: Sequence[_Attempt]) -> tuple[Sheets, Array]:
    def table(rows: object) -> Array:
        return np.array(rows, float)  # None becomes NaN

    keys = [[list(k.words).index(str(k.value)) if k.words else k.value for k in each.keys] for each in attempts]
    # An answer that is right in its other reading is no wrong answer to follow from.
    typed = [[j.alternative if j.outcome == "ambiguous" else j.value for j in each.judgements] for each in attempts]
    data = part.in_si([each.draw.data for each in attempts])
    sheets = Sheets(part.template.problem, part.givens, part.tolerance, part.answers, data, table(keys), table(typed))
    return sheets, table([[judgement.alternative for judgement in each.judgements] for each in attempts])


def _population(part: Part, seed: str) -> Array:
    """The keys of further papers: a class is too small to say how common a value is."""
    keys: list[Array] = []
    for block in islice(Candidates([part], f"{seed} population").blocks(), _POPULATION_BLOCKS):
        keys += [each.keys for each in block]
        if len(keys) >= _POPULATION:
            break
    return np.array(keys).reshape(len(keys), len(part.answers))


def _apply_decisions(students: Sequence[StudentMarks], decisions: Decisions, language: str) -> list[str]:
    by_id = {each.id: each for each in students}
    outdated = []
    # A void question is void whatever was decided for one student, so those go last.
    for decision in sorted(decisions.values(), key=lambda each: not each.student):
        for student in [by_id[decision.student]] if decision.student else students:
            if mark := student.answers.get(decision.subject):
                apply(mark, decision, language)
                if decision.student and decision.typed != mark.typed:
                    outdated.append(f"{student.id} {mark.label}")
    if not outdated:
        return []
    return [f"These answers have changed since you marked them, and your marks still count: {listed(outdated)}."]
