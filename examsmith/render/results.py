"""All that marking writes into a run folder."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from examsmith.errors import ExamsmithError
from examsmith.files import write_text
from examsmith.generator.analysis import analyse
from examsmith.generator.class_marks import ClassMarks
from examsmith.generator.store import Run
from examsmith.render.feedback import remove_outdated_feedback, write_feedback
from examsmith.render.latex.batches import Source, compile_batches
from examsmith.render.latex.lists import marks_list
from examsmith.render.latex.pdflatex import install_advice, missing_tex
from examsmith.render.lms_marks import lms_entries, write_canvas, write_moodle
from examsmith.render.mark_files import write_answers, write_review, write_totals, write_workbook
from examsmith.render.report import agreement_warnings, report_html
from examsmith.render.run_folder import FEEDBACK, RESULTS, remove

Progress = Callable[[str, int, int], None]

_MOST_NAMED = 10


def write_results(
    folder: Path,
    run: Run,
    marks: ClassMarks,
    *,
    pdf: bool,
    review_taken_in: bool = False,
    progress: Progress | None = None,
) -> tuple[list[Path], list[str]]:
    """The files written, and warnings. No file of an earlier marking is left to pass for a new one.

    A file that cannot be written stops no other: the error comes at the end, and names all that failed.
    """
    failures: list[ExamsmithError] = []

    @contextmanager
    def attempt() -> Iterator[None]:
        try:
            yield
        except ExamsmithError as error:
            failures.append(error)

    def advance(done: int, total: int) -> None:
        if progress:
            progress("feedback", done, total)

    printed, lacking = folder / "marks.pdf", pdf and missing_tex()
    typeset = pdf and not lacking
    # What is outdated goes first, in case the command is stopped.
    feedback_checked = False
    with attempt():
        if typeset or (folder / FEEDBACK).is_dir():
            failures += remove_outdated_feedback(folder, run, marks)[:_MOST_NAMED]
        feedback_checked = True
    with attempt():
        remove(printed)
    printable = typeset and not printed.exists()

    analysis = analyse(run, marks)
    entries, left_out = lms_entries(run, marks)
    warnings = agreement_warnings(analysis) + left_out
    writers: dict[str, Callable[[Path], None]] = {
        "marks.csv": lambda path: write_totals(path, run, marks),
        "answers.csv": lambda path: write_answers(path, run, marks),
        "marks.xlsx": lambda path: write_workbook(path, run, marks),
        "moodle.csv": lambda path: write_moodle(path, run, entries),
        "canvas.csv": lambda path: write_canvas(path, run, entries),
        "report.html": lambda path: write_text(path, report_html(folder, run, marks, analysis)),
    }
    for name, write in writers.items():
        with attempt():
            write(folder / name)
    with attempt():
        warnings += write_review(folder, run, marks, taken_in=review_taken_in)

    if lacking:
        warnings.append(f"{printed} and the students' feedback were not made: {lacking}. {install_advice()}")
    if printable:
        with attempt():
            sources = [Source(marks_list(run, marks.students), "the marks", printed)]
            warnings += compile_batches([sources], run.rules.heading.language, 1)
    if typeset and feedback_checked:
        with attempt():
            warnings += write_feedback(folder, run, marks, advance)
    if failures:
        kept = "The answers and your decisions are stored, and the other results are up to date."
        raise type(failures[0])("\n".join([*map(str, failures), f"{kept} To finish, run: examsmith grade {folder}"]))
    return [folder / name for name in RESULTS if (folder / name).exists() and (typeset or name != FEEDBACK)], warnings
