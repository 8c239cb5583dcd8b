"""All that marking writes into a run folder."""

from pathlib import Path

from examsmith.generator.class_marks import ClassMarks
from examsmith.generator.store import Run
from examsmith.render.latex.batches import Source, compile_batches
from examsmith.render.latex.lists import marks_list
from examsmith.render.latex.pdflatex import install_advice, missing_tex
from examsmith.render.mark_files import write_marks
from examsmith.render.run_folder import remove

RESULTS = ("marks.csv", "answers.csv", "marks.pdf")


def write_results(folder: Path, run: Run, marks: ClassMarks, *, pdf: bool) -> tuple[list[Path], list[str]]:
    """The files written, and warnings. No file of an earlier marking is left to pass for a new one."""
    printed = folder / "marks.pdf"
    remove(printed)
    files = write_marks(folder, run, marks)
    if not pdf:
        return files, []
    if missing := missing_tex():
        return files, [f"{printed} was not made: {missing}. {install_advice()}"]
    sources = [Source(marks_list(run, marks.students), "the marks", printed)]
    return [*files, printed], compile_batches([sources], run.exam.heading.language, 1)
