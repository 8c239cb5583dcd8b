"""The marks as tables."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from examsmith.errors import InputError
from examsmith.generator.class_marks import ClassMarks
from examsmith.generator.deciding import REVIEW_COLUMNS, has_decisions
from examsmith.generator.store import Run
from examsmith.render.gradebook import ITALIAN_SCALE, esse3, grade_text, outcome
from examsmith.render.phrases import phrases
from examsmith.render.run_folder import REVIEW
from examsmith.render.spreadsheets import Cell, write_csv, write_xlsx

_MOST_ANSWERS_IN_XLSX = 12_000
_MOST_SCORES_IN_XLSX = 50_000
_PASSED = {"passed": "yes", "failed": "no"}


def write_totals(path: Path, run: Run, marks: ClassMarks) -> None:
    write_csv(path, _totals(run, marks, list(run.rules.labels())), run.rules.heading.language)


def write_answers(path: Path, run: Run, marks: ClassMarks) -> None:
    write_csv(path, _answers(marks), run.rules.heading.language)


def write_workbook(path: Path, run: Run, marks: ClassMarks) -> None:
    """Both tables. A cell of xlsx is slow to write, so a very large class has its detail in the CSV files alone."""
    say, answers = phrases(run.rules.heading.language), sum(len(each.answers) for each in marks.present)
    labels = list(run.rules.labels()) if answers <= _MOST_SCORES_IN_XLSX else []
    sheets = {say["marks"]: _totals(run, marks, labels)}
    write_xlsx(path, sheets | ({say["answers"]: _answers(marks)} if answers <= _MOST_ANSWERS_IN_XLSX else {}))


def _totals(run: Run, marks: ClassMarks, labels: Sequence[str]) -> Iterator[list[Cell]]:
    """An absentee has no mark, which is not a mark of zero; nor has a void question, or one of another paper."""
    rules = run.rules
    columns = ["student", "name", "code", "score", "max_score", "pending", "grade", "passed", "honours"]
    columns += ["esse3"] * (rules.scheme.scale == ITALIAN_SCALE)
    # In a pool, a label stands for different questions on different papers.
    columns += ["problems"] * any(len(slot.problems) > slot.pick for slot in rules.slots)
    yield [*columns, *labels]
    for variant, student in zip(run.variants, marks.students, strict=True):
        row: dict[str, Cell] = {"student": student.id, "name": student.name, "code": student.code}
        row |= {"max_score": student.max_score, "problems": " ".join(draw.problem for draw in variant.draws)}
        if "esse3" in columns and student.id != student.code:
            row["esse3"] = esse3(student)
        if student.submitted:
            grade, passed = student.grade, outcome(student)
            row |= {"score": student.score, "pending": student.pending, "grade": grade.value}
            row["passed"] = _PASSED.get(passed, passed)
            row["honours"] = grade_text(grade, rules.heading.language) if grade.honours else ""
            row |= {mark.label: mark.score for mark in student.answers.values() if labels and mark.max_score}
        yield [row.get(name, "") for name in (*columns, *labels)]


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
    except InputError as error:
        return [f"{error} It is left as it is: delete it to get a new one."]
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
    write_csv(path, rows, run.rules.heading.language)
    return []
