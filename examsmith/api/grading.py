from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Literal

from examsmith.errors import ExamsmithError, InputError
from examsmith.generator.answer_store import add_decisions, last_marks, save_marks
from examsmith.generator.class_marks import Change, CopyFlag, StudentMarks
from examsmith.generator.deciding import DecisionReader, without_effect
from examsmith.generator.grading import mark_run
from examsmith.generator.importing import read_table, store_responses
from examsmith.generator.notes import listed
from examsmith.generator.regrading import Update, update_rules
from examsmith.generator.reopen import keep_own_problems, reopen
from examsmith.generator.store import Run, opened, save_run
from examsmith.render import run_folder
from examsmith.render.corrections import correct_files
from examsmith.render.latex.pdflatex import missing_tex
from examsmith.render.results import Progress, write_results
from examsmith.render.run_documents import write_documents
from examsmith.render.run_folder import REVIEW
from examsmith.render.workers import cores


@dataclass(frozen=True)
class GradeResult:
    students: list[StudentMarks]  # those who answered, in print order
    absent: list[str]
    flags: list[CopyFlag]
    changes: list[Change]  # since the run was last marked
    files: list[Path]
    warnings: list[str]


def grade(
    run: str | PathLike[str],
    responses: str | PathLike[str] | None = None,
    *,
    pdf: bool = True,
    exam: str | PathLike[str] | None = None,
    columns: Mapping[str, str] | None = None,
    keep: Literal["last", "first"] = "last",
    only: bool = False,
    progress: Progress | None = None,
) -> GradeResult:
    """Store a table of responses, if one is given; mark all that the run has stored; and write the results.

    Tolerances, points and the marking scheme follow the run's exam file, or `exam` if that has moved. No key changes.
    `columns` gives the heading of a role or an answer, and `keep` says which of a student's rows counts.
    `only` withdraws the earlier answers of students who are not in the table. `progress` is as for `build`.
    """
    folder = Path(run)
    table = None if responses is None else Path(responses).resolve()
    if table is None and (columns or only or keep != "last"):
        raise InputError("--column, --keep and --only are about a table of responses. Name one, or leave them out.")
    if table and run_folder.is_result(folder, table):
        raise InputError(f"{responses}: the results are written to this file. Give your responses another name.")
    with opened(folder) as issued:
        update = update_rules(folder, issued, None if exam is None else Path(exam), corrections=False)
        read = None if responses is None else read_table(issued, Path(responses), columns, keep)
        _adopt(folder, issued, update)
        if table and read:
            name = table.relative_to(folder.resolve()) if table.is_relative_to(folder.resolve()) else table
            update.notes += read.notes + store_responses(folder, read, name.as_posix(), only=only)
        return _report(folder, update.run, update.notes, progress, pdf=pdf)


def regrade(
    run: str | PathLike[str],
    *,
    pdf: bool = True,
    exam: str | PathLike[str] | None = None,
    progress: Progress | None = None,
) -> GradeResult:
    """As `grade`, after solving the issued data again with the problems' present code. Corrected keys replace
    the old ones, and the worked solutions are made again. The teacher's decisions stand."""
    folder = Path(run)
    with opened(folder) as issued:
        update = update_rules(folder, issued, None if exam is None else Path(exam), corrections=True)
        _adopt(folder, issued, update)
        if (folder / "papers").is_dir() and pdf and not missing_tex():
            update.notes += _remake_documents(folder, update.run, progress)
        elif (folder / "papers").is_dir() and update.corrected:
            update.notes.append(
                "The outdated solutions and key.pdf were removed. Regrade with PDFs to make them again."
            )
        return _report(folder, update.run, update.notes, progress, pdf=pdf)


def decide(
    run: str | PathLike[str],
    question: str | None = None,
    decision: str | float | None = None,
    *,
    student: str = "",
    comment: str = "",
    table: str | PathLike[str] | None = None,
    pdf: bool = True,
    progress: Progress | None = None,
) -> GradeResult:
    """Store one decision, or all those in `table` (a filled-in review.csv), and mark the run again.

    For one student's question: points, or a percentage such as "50%". For a question of the whole class: "void" or
    "full-marks". For one student's flagged problem: "dismiss" or "uphold". "undo" takes any of these back.
    """
    folder = Path(run)
    if (
        (table is None) == (question is None)
        or (table is None) == (decision is None)
        or (table and (student or comment))
    ):
        raise InputError(
            "Give a question and a decision, as in: decide RUN 2b 1.5 --student ID. Or use --from FILE alone."
        )
    with opened(folder) as issued:
        update = update_rules(folder, issued, None, corrections=False)
        reader = DecisionReader(folder, update.run)
        if table is not None:
            decisions = reader.read_table(Path(table))
            update.notes += [] if decisions else [f"{table}: no row has a decision. Fill in that column."]
        else:
            try:
                decisions = [reader.read(student, question or "", "" if decision is None else decision, comment)]
            except InputError as error:
                raise InputError(f"{folder}: {error}") from error
        _adopt(folder, issued, update)
        update.notes += without_effect(folder, decisions)
        add_decisions(folder, decisions)
        own_sheet = table is not None and Path(table).resolve() == (folder / REVIEW).resolve()
        return _report(folder, update.run, update.notes, progress, pdf=pdf, review_taken_in=own_sheet)


def _adopt(folder: Path, issued: Run, update: Update) -> None:
    """The database changes last, so that a command stopped here finds the same work to do again."""
    if update.run == issued:
        return
    keep_own_problems(folder, update.corrected.values())
    correct_files(folder, update.run, update.corrected)
    save_run(folder, update.run)


def _remake_documents(folder: Path, run: Run, progress: Progress | None) -> list[str]:
    done = 0

    def advance(count: int, total: int) -> None:
        nonlocal done
        done += count
        if progress:
            progress("typesetting", done, total)

    exam, marked, tex = reopen(folder, run)[0], Run(run.rules, run.variants), (folder / "tex").is_dir()
    return write_documents(folder, exam, marked, pdf=True, tex=tex, jobs=cores(), advance=advance)


def _report(
    folder: Path, run: Run, notes: list[str], progress: Progress | None, *, pdf: bool, review_taken_in: bool = False
) -> GradeResult:
    marks = mark_run(folder, run)
    absent = [student.id for student in marks.students if not student.submitted]
    warnings = notes + marks.warnings
    if absent:
        warnings.append(f"No answers from {len(absent)} student(s): {listed(absent)}.")
    try:
        files, flaws = write_results(folder, run, marks, pdf=pdf, review_taken_in=review_taken_in, progress=progress)
    except ExamsmithError as error:
        # The notes on the responses would not come up again.
        raise type(error)("\n".join([str(error), *(f"Warning: {note}" for note in notes)])) from error
    changes = list(marks.changes(last_marks(folder)))
    save_marks(folder, marks.snapshot())
    return GradeResult(marks.present, absent, marks.flags, changes, files, warnings + flaws)
