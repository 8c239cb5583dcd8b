from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from examsmith.authoring.tex_places import at_author_lines
from examsmith.errors import InputError, ProblemError, TexError
from examsmith.generator.exam import Exam
from examsmith.generator.exam_file import encoding_notes, read_exam
from examsmith.generator.rebuild import compare, enrol
from examsmith.generator.record import ExamRecord, Variant, record_exam, source_paths
from examsmith.generator.reopen import keep_own_problems
from examsmith.generator.roster import Student, read_roster
from examsmith.generator.store import Run, load_run, locked, save_run
from examsmith.generator.variants import draw_variants
from examsmith.render import run_folder, set_aside
from examsmith.render.latex.documents import bodies
from examsmith.render.latex.pdflatex import require_tex
from examsmith.render.latex.text import unprintable
from examsmith.render.run_documents import write_documents
from examsmith.render.workers import cores

MAX_VARIANTS = 100_000


@dataclass(frozen=True)
class BuildResult:
    folder: Path
    codes: dict[str, str]  # of each student's paper, by id, in print order
    added: list[str]  # the students whose papers this build issued
    warnings: list[str]


def build(
    exam: str | PathLike[str],
    out: str | PathLike[str],
    *,
    roster: str | PathLike[str] | None = None,
    columns: Mapping[str, str] | None = None,
    variants: int | None = None,
    pdf: bool = True,
    keep_tex: bool = False,
    jobs: int | None = None,
    replace: bool = False,
    progress: Callable[[str, int, int], None] | None = None,
) -> BuildResult:
    """Issue a paper to each student of `roster`, or `variants` nameless papers, into the run folder `out`.

    Papers already in `out` are kept. If the exam has changed since, the build is refused, unless `replace`
    sets the old run aside. `progress` is called with a stage's name, the work done and the total.
    `columns` gives the roster's own heading for any of id, name, first_name, last_name and email.
    """
    if (roster is None) == (variants is None):
        raise InputError("Say who gets a paper: give either --roster FILE or --variants N.")
    if columns and roster is None:
        raise InputError("--column names a column of the roster. Give --roster FILE, or leave --column out.")
    if variants is not None and not 1 <= variants <= MAX_VARIANTS:
        raise InputError(f"--variants is {variants}. Give a number from 1 to {MAX_VARIANTS}.")
    if jobs is not None and jobs < 1:
        raise InputError(f"--jobs is {jobs}. Give 1 or more.")
    folder, spec = Path(out), read_exam(Path(exam))
    students, warnings = read_roster(Path(roster), columns=columns) if roster is not None else (variants or 0, [])
    warnings += encoding_notes(Path(exam))
    if pdf or keep_tex:
        warnings += _check_printable(Path(exam), spec, students)
    if pdf:
        require_tex()

    done: Counter[str] = Counter()

    def advance(stage: str, count: int, total: int) -> None:
        done[stage] += count
        if progress:
            progress(stage, done[stage], total)

    with locked(folder), at_author_lines(spec):
        if archive := set_aside.settle(folder):
            warnings.append(f"An earlier build with --replace was stopped. The old run is in {archive}.")
        previous = load_run(folder)
        run, added = _issue(
            folder,
            spec,
            record_exam(spec, source_paths(Path(exam), folder)),
            previous,
            students,
            replace,
            warnings,
            advance,
        )
        warnings += run_folder.write_key_files(folder, run)
        with _withdrawn_on_failure(folder, run) if previous is None else nullcontext():
            warnings += write_documents(
                folder,
                spec,
                run,
                pdf=pdf,
                tex=keep_tex,
                jobs=jobs or cores(),
                advance=lambda count, total: advance("typesetting", count, total),
            )
    return BuildResult(folder, {each.student: each.code for each in run.variants}, added, warnings)


@contextmanager
def _withdrawn_on_failure(folder: Path, run: Run) -> Iterator[None]:
    """A first build that fails before any paper exists has issued nothing, so its mend needs no --replace."""
    try:
        yield
    except (TexError, ProblemError) as error:
        if not any(folder.glob("papers/*.pdf")) and (kept := run_folder.withdraw(folder, run)):
            raise type(error)(f"{error}\nThe LaTeX is in {kept}.") from error
        raise


def _issue(
    folder: Path,
    exam: Exam,
    record: ExamRecord,
    previous: Run | None,
    students: Sequence[Student] | int,
    replace: bool,
    warnings: list[str],
    advance: Callable[[str, int, int], None],
) -> tuple[Run, list[str]]:
    """Bring the run's database up to date. Nothing is touched until every paper has been drawn."""
    issued: Sequence[Variant] = []
    changed: list[str] = []
    if previous is None:
        run_folder.check_unused(folder)
    else:
        changes = compare(previous, exam, record)
        changed = changes.data + changes.wording
        if changed and not replace:
            raise InputError(
                f"{folder}: its papers may have been handed out, and the exam has changed since "
                f"({', '.join(changed)}). Build into another folder, or add --replace to set the old papers "
                "aside and make new ones."
            )
        issued = [] if changes.data else previous.variants
    try:
        enrolment = enrol(issued, students)
    except InputError as error:
        raise InputError(f"{folder}: {error}") from error
    newcomers = enrolment.newcomers
    deal = draw_variants(exam, enrolment.issued, newcomers, lambda: advance("drawing", 1, len(newcomers)))
    run = Run(record, deal.variants)
    next(bodies(exam, record, run.variants[:1]))  # a fault in a text or a figure must not leave a run issued

    try:
        if changed:
            set_aside.begin(folder)
        elif previous and (newcomers or enrolment.renamed):
            run_folder.outdate(folder, previous, enrolment.renamed)
        keep_own_problems(folder, exam.parts.values())
        if run != previous:
            save_run(folder, run, afresh=not issued)
    finally:
        archive = set_aside.settle(folder)
    if previous and archive and issued:
        run_folder.restore_sheet(folder, archive, previous)
    if changed:
        data = "Every student keeps their data and code" if issued else "The data were drawn again"
        warnings.append(f"Changed: {', '.join(changed)}. {data}. The old run is in {archive}.")
    warnings += enrolment.notes + deal.notes
    return run, [variant.student for variant in run.variants[len(issued) :]]


def _check_printable(path: Path, exam: Exam, students: Sequence[Student] | int) -> list[str]:
    for key, text in exam.heading:
        if isinstance(text, str) and (missing := unprintable(text)):
            raise InputError(f"{path}: the fonts cannot show '{missing}' in '{key}'. Write it in Latin letters.")
    warnings = []
    for student in [] if isinstance(students, int) else students:
        if unprintable(student.id):
            warnings.append(f"The fonts cannot show the id '{student.id}': find that paper by its code.")
        if unprintable(student.name):
            warnings.append(
                f"The fonts cannot show the name '{student.name}': the paper has the id {student.id} alone."
            )
    return warnings
