from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from examsmith.errors import InputError
from examsmith.generator.grading import StudentMarks, grade_run
from examsmith.generator.store import STORE, load_run, locked
from examsmith.render.latex.batches import Source, compile_batches
from examsmith.render.latex.lists import marks_list
from examsmith.render.latex.pdflatex import install_advice, missing_tex
from examsmith.render.mark_files import write_marks
from examsmith.render.run_folder import remove


@dataclass(frozen=True)
class GradeResult:
    students: list[StudentMarks]  # those who answered, in print order
    absent: list[str]
    files: list[Path]
    warnings: list[str]


def grade(run: str | PathLike[str], responses: str | PathLike[str], *, pdf: bool = True) -> GradeResult:
    """Mark a table of responses against the papers of a run, and write the marks into its folder."""
    folder, table = Path(run), Path(responses)
    no_run = InputError(f"{folder}: there is no run here. Give the folder that 'build --out' made.")
    if not (folder / STORE).is_file():
        raise no_run
    if table.resolve() in [(folder / name).resolve() for name in ("marks.csv", "answers.csv")]:
        raise InputError(f"{table}: the marks are written to this file. Give your responses another name.")
    with locked(folder):
        issued = load_run(folder)
        if issued is None:
            raise no_run
        language = issued.exam.heading.language
        students, warnings = grade_run(issued, table)
        printed = folder / "marks.pdf"
        remove(printed)
        files = write_marks(folder, students, language)
        if pdf and (missing := missing_tex()):
            warnings.append(f"{printed} was not made: {missing}. {install_advice()}")
        elif pdf:
            warnings += compile_batches([[Source(marks_list(issued, students), "the marks", printed)]], language, 1)
            files.append(printed)
    absent = [student.id for student in students if not student.submitted]
    return GradeResult([student for student in students if student.submitted], absent, files, warnings)
