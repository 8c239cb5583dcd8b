"""The marks as tables."""

from collections.abc import Sequence
from pathlib import Path

from examsmith.generator.grading import StudentMarks
from examsmith.render.spreadsheets import Cell, write_csv


def write_marks(folder: Path, students: Sequence[StudentMarks], language: str) -> list[Path]:
    """marks.csv has a row for each student, and answers.csv one for each answer, with its reason."""
    labels = [mark.label for mark in students[0].answers.values()]
    totals: list[list[Cell]] = [["student", "name", "code", "score", "max_score", "pending", *labels]]
    answers: list[list[Cell]] = [["student", "label", "answer", "typed", "status", "score", "max_score", "reason"]]
    for student in students:
        totals.append([student.id, student.name, student.code])
        if not student.submitted:  # an absentee has no mark, which is not a mark of zero
            totals[-1] += ["", student.max_score, "", *[""] * len(labels)]
            continue
        totals[-1] += [student.score, student.max_score, student.pending]
        for answer, mark in student.answers.items():
            totals[-1].append(mark.score)
            answers.append(
                [
                    student.id,
                    mark.label,
                    answer,
                    mark.typed,
                    mark.status,
                    mark.score,
                    mark.max_score,
                    mark.reason,
                ]
            )
    files = {folder / "marks.csv": totals, folder / "answers.csv": answers}
    for path, rows in files.items():
        write_csv(path, rows, language)
    return list(files)
