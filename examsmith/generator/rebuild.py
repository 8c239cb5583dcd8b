"""Building again into a run folder whose papers may already be in students' hands."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from examsmith.answer_keys.cross_check import cross_check
from examsmith.errors import InputError
from examsmith.generator.exam import Exam, Part
from examsmith.generator.record import ExamRecord, Variant
from examsmith.generator.roster import Student
from examsmith.generator.store import Run
from examsmith.generator.variants import stored_key
from examsmith.model.method import EXACT_AGREEMENT


@dataclass
class Changes:
    wording: list[str] = field(default_factory=list)  # the issued data can stay
    data: list[str] = field(default_factory=list)  # the issued data no longer fit


def compare(run: Run, exam: Exam, record: ExamRecord) -> Changes:
    """How the exam differs from the one that was issued."""
    changes, old = Changes(), run.exam
    changes.wording += [f"the {name}" for name, value in record.heading if getattr(old.heading, name) != value]
    if old.seed != record.seed:
        changes.data.append("the seed")
    if old.slots != record.slots:
        changes.data.append("the list of problems")
        return changes
    for name, new in record.parts.items():
        was = old.parts[name]
        if new.fingerprint != was.fingerprint:
            changes.wording.append(f"the code or texts of {name}")
        if new.rewording != was.rewording:
            changes.wording.append(f"the text of {name}")
        if list(new.questions) != list(was.questions):
            changes.data.append(f"the questions of {name}")
        elif [q.points for q in new.questions.values()] != [q.points for q in was.questions.values()]:
            changes.wording.append(f"the points of {name}")
        if new.tolerance != was.tolerance:
            # Data that were fair for a tolerance are fair for a wider one.
            (changes.wording if new.tolerance > was.tolerance else changes.data).append(f"the tolerance of {name}")
        if new.givens != was.givens:
            changes.data.append(f"the givens of {name}")
        elif not changes.data and not keys_stand(run, exam.parts[name]):
            changes.data.append(f"the keys of {name}")
    return changes


def solve_again(run: Run, part: Part) -> list[dict[str, float | str]] | None:
    """Today's keys for the issued data, on each paper that has the problem; None if some data are now refused."""
    problem = part.template.problem
    results = problem.run(part.in_si([draw.data for draw in run.draws(part.id)]))
    found = results[problem.first_method.name]
    sound = [holds for constraint, holds in problem.satisfied(results) if constraint.physical]
    if not all(each.all() for each in [*sound, *(np.isfinite(found[name]) for name in part.answers)]):
        return None
    cross_check(problem, results)
    columns = {name: found[name].tolist() for name in part.answers}
    return [
        {name: stored_key(part, name, values[row]) for name, values in columns.items()}
        for row in range(len(run.draws(part.id)))
    ]


def keys_stand(run: Run, part: Part) -> bool:
    """A solver may have changed since the build, though the problem's folder has not."""
    solved = solve_again(run, part)
    return solved is not None and all(
        same_key(key, draw.keys[name])
        for keys, draw in zip(solved, run.draws(part.id), strict=True)
        for name, key in keys.items()
    )


def same_key(one: float | str, other: float | str) -> bool:
    if isinstance(one, str) or isinstance(other, str):
        return one == other
    return math.isclose(one, other, rel_tol=EXACT_AGREEMENT)


@dataclass(frozen=True)
class Enrolment:
    issued: list[Variant]  # with names and addresses brought up to date
    renamed: list[Variant]
    newcomers: list[Student | None]
    notes: list[str]


def enrol(issued: Sequence[Variant], students: Sequence[Student] | int) -> Enrolment:
    """Match a roster, or a number of nameless papers, to the papers issued. None is ever withdrawn."""
    nameless = [variant for variant in issued if variant.student == variant.code]
    if isinstance(students, int):
        if issued and not nameless:
            raise InputError(
                "this run was built for a roster. For spare papers, add rows such as 'spare-1,' to the roster; "
                "or build into another folder."
            )
        notes = [f"The run keeps all its {len(nameless)} papers."] if students < len(nameless) else []
        return Enrolment(list(issued), [], [None] * (students - len(nameless)), notes)
    if nameless:
        raise InputError("this run was built with --variants, so its papers have no names. Use another folder.")

    roster = {student.id: student for student in students}
    kept, renamed, left = [], [], []
    for variant in issued:
        student = roster.pop(variant.student, None)
        if student is None:
            left.append(variant.student)
            kept.append(variant)
            continue
        # A plainer roster must not lose the ids by which the marks go back.
        update = {"name": student.name, "email": student.email, "lms": variant.lms | student.lms}
        kept.append(variant.model_copy(update=update))
        if kept[-1].name != variant.name:
            renamed.append(kept[-1])
    # A spreadsheet that dropped leading zeros must not earn a student a second paper.
    unpadded = {old.lstrip("0"): old for old in left}
    for new in roster:
        if old := unpadded.get(new.lstrip("0")):
            raise InputError(
                f"the roster has the id {new} where this run has {old}. Write it as {old} again "
                "(in a spreadsheet, format the column as text)."
            )
    notes = []
    if left:
        notes.append(f"No longer on the roster, but their papers are kept: {', '.join(left)}.")
    if renamed:
        listed = ", ".join(variant.student for variant in renamed)
        notes.append(f"The name changed, and the data did not, for: {listed}.")
    if issued and roster:
        notes.append(f"New papers, at the end of the print order, for: {', '.join(roster)}.")
    return Enrolment(kept, renamed, list(roster.values()), notes)
