"""The marks as tables."""

from collections.abc import Iterator
from pathlib import Path

from examsmith.errors import InputError
from examsmith.generator.class_marks import ClassMarks
from examsmith.generator.deciding import REVIEW_COLUMNS, has_decisions
from examsmith.generator.store import Run
from examsmith.render.spreadsheets import Cell, write_csv

REVIEW = "review.csv"


def write_marks(folder: Path, run: Run, marks: ClassMarks) -> list[Path]:
    """marks.csv has a row for each student, and answers.csv one for each answer, with its reason."""
    files = {folder / "marks.csv": _totals(run, marks), folder / "answers.csv": _answers(marks)}
    for path, rows in files.items():
        write_csv(path, rows, run.exam.heading.language)
    return list(files)


def _totals(run: Run, marks: ClassMarks) -> Iterator[list[Cell]]:
    labels = list(run.rules.labels())
    yield ["student", "name", "code", "score", "max_score", "pending", *labels]
    for student in marks.students:
        who: list[Cell] = [student.id, student.name, student.code]
        if student.submitted:
            scores: dict[str, Cell] = {mark.label: mark.score for mark in student.answers.values()}
            yield [*who, student.score, student.max_score, student.pending, *(scores.get(x, "") for x in labels)]
        else:  # an absentee has no mark, which is not a mark of zero
            yield [*who, "", student.max_score, "", *[""] * len(labels)]


def _answers(marks: ClassMarks) -> Iterator[list[Cell]]:
    yield ["student", "label", "answer", "typed", "status", "score", "max_score", "reason"]
    for student in marks.present:
        for answer, mark in student.answers.items():
            yield [student.id, mark.label, answer, mark.typed, mark.status, mark.score, mark.max_score, mark.reason]


def write_review(folder: Path, run: Run, marks: ClassMarks, *, taken_in: bool = False) -> list[str]:
    """The sheet of all that waits for the teacher. `taken_in` says that its decisions have just been stored."""
    path = folder / REVIEW
    try:
        keep = not taken_in and path.exists() and has_decisions(path)
    except InputError:
        keep = True
    if keep:
        return [f"{path} has been edited and is left as it is. Store it with: examsmith decide {folder} --from {path}"]
    rows: list[list[Cell]] = [[*REVIEW_COLUMNS, "name", "typed", "max_score", "why"]]
    names = {each.id: each.name for each in marks.students}
    for flag in marks.flags:
        if not flag.decision:
            rows.append(
                [flag.student, flag.problem, "", "", names[flag.student], "", "", f"{flag}. dismiss or uphold?"]
            )
    rows += [
        [student.id, mark.label, "", "", student.name, mark.typed, mark.max_score, mark.reason]
        for student in marks.present
        for mark in student.answers.values()
        if mark.pending
    ]
    write_csv(path, rows, run.exam.heading.language)
    return []
