"""The files of a run folder, all made from its database."""

import re
import shutil
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import count
from pathlib import Path

from examsmith.errors import InputError
from examsmith.files import write_text
from examsmith.generator.access import access_codes
from examsmith.generator.exam import Exam
from examsmith.generator.record import Variant
from examsmith.generator.reopen import PROBLEMS
from examsmith.generator.store import STORE, Run, copy_store
from examsmith.render.access import ACCESS_CODES, code_list
from examsmith.render.key_files import blank_responses, write_key_xlsx, write_keys_json
from examsmith.render.latex.batches import Source, compile_batches
from examsmith.render.latex.documents import bodies
from examsmith.render.latex.images import write_images
from examsmith.render.latex.layout import document
from examsmith.render.latex.lists import key_list
from examsmith.render.pdf import join_for_duplex

BATCH = 15  # students to a run of TeX; fixed, so that the number of jobs never changes a file

CLASS_PDFS = ("print.pdf", "key.pdf")
FEEDBACK, REVIEW = "feedback", "review.csv"
RESULTS = (
    "report.html",
    "marks.xlsx",
    "marks.csv",
    "marks.pdf",
    "answers.csv",
    "moodle.csv",
    "canvas.csv",
    REVIEW,
    FEEDBACK,
)
_OWN = (
    "papers",
    "solutions",
    "tex",
    "keys.json",
    "key.xlsx",
    ACCESS_CODES,
    *RESULTS,
    *CLASS_PDFS,
)


def pdf_paths(folder: Path, variant: Variant) -> tuple[Path, Path]:
    """The paper and the solution. The code keeps names apart whatever the ids are."""
    plain = unicodedata.normalize("NFKD", variant.student).encode("ascii", "ignore").decode()
    id = re.sub(r"[^A-Za-z0-9-]+", "-", plain).strip("-")[:40]
    name = f"{id}_{variant.code}.pdf" if id and id != variant.code else f"{variant.code}.pdf"
    return folder / "papers" / name, folder / "solutions" / name


def feedback_path(folder: Path, variant: Variant) -> Path:
    return folder / FEEDBACK / pdf_paths(folder, variant)[0].name


def is_result(folder: Path, path: Path) -> bool:
    """Whether marking writes to this path. Some file systems take no heed of case."""
    path, results = path.resolve(), [folder / name for name in RESULTS]
    return any(
        path.is_relative_to(each.resolve()) or (path.exists() and each.exists() and path.samefile(each))
        for each in results
    )


def check_unused(folder: Path) -> None:
    if found := [name for name in _OWN if (folder / name).exists()]:
        raise InputError(
            f"{folder}: it holds {', '.join(found)} but no {STORE}, so a build could overwrite papers that it "
            f"knows nothing about. Restore {STORE}, or build into another folder."
        )


def remove(*paths: Path) -> None:
    for path in paths:
        try:
            path.unlink(missing_ok=True)
        except OSError as error:
            raise InputError(f"{path}: cannot replace this file ({error.strerror}). Close it and try again.") from error


def set_aside(folder: Path) -> Path:
    """Move the run's files to a folder of their own, where its papers can still be marked."""
    archive = next(path for number in count(1) if not (path := folder / "replaced" / str(number)).exists())
    try:
        archive.mkdir(parents=True)
        # The database is copied, and changes last: a build stopped here leaves the old run whole.
        copy_store(folder, archive)
        if (folder / PROBLEMS).is_dir():
            shutil.copytree(folder / PROBLEMS, archive / PROBLEMS)
        for name in (*_OWN, "responses.csv"):
            if (folder / name).exists():
                (folder / name).rename(archive / name)
    except OSError as error:
        raise InputError(
            f"{error.filename or folder}: cannot set this aside ({error.strerror}). Close it and try again."
        ) from error
    return archive


def write_key_files(folder: Path, run: Run, previous: Run | None) -> list[str]:
    write_keys_json(folder / "keys.json", run)
    write_key_xlsx(folder / "key.xlsx", run)
    if run.exam.heading.server or (folder / ACCESS_CODES).exists():
        write_text(folder / ACCESS_CODES, code_list(run, access_codes(folder)))
    sheet = folder / "responses.csv"
    blanks = [blank_responses(each) for each in (run, previous) if each]
    if not sheet.exists() or sheet.read_bytes() in (blank.encode() for blank in blanks):
        write_text(sheet, blanks[0])
    elif previous is None or blanks[0] != blanks[-1]:
        write_text(folder / "responses-empty.csv", blanks[0])
        return [f"{sheet} has been edited and is left as it is. The new empty sheet is responses-empty.csv."]
    return []


def write_documents(
    folder: Path,
    exam: Exam,
    run: Run,
    *,
    pdf: bool,
    tex: bool,
    jobs: int,
    advance: Callable[[int, int], None],
) -> list[str]:
    """Make the documents that are missing. An existing one may be in a student's hands, and is left alone."""
    language = exam.heading.language
    access = access_codes(folder) if exam.heading.server else None

    def tex_path(path: Path) -> Path:
        kind = "" if path.parent == folder else "-" + path.parent.name.removesuffix("s")
        return folder / "tex" / f"{path.stem}{kind}.tex"

    def wanted(path: Path) -> bool:
        return (pdf and not path.exists()) or (tex and not tex_path(path).exists())

    def to_compile(sources: Sequence[Source]) -> list[Source]:
        for source in sources:
            if tex and not tex_path(source.pdf).exists():
                write_images(source.body, folder / "tex")
                write_text(tex_path(source.pdf), document([source.body], language))
        return [source for source in sources if pdf and not source.pdf.exists()]

    def batches() -> Iterator[list[Source]]:
        for start in range(0, len(todo), BATCH):
            variants = todo[start : start + BATCH]
            papers, solutions = [], []
            for variant, body in zip(variants, bodies(exam, run.exam, variants, access), strict=True):
                paper, solution = pdf_paths(folder, variant)
                papers.append(Source(body.paper, f"paper {variant.code}", paper))
                solutions.append(Source(body.solution, f"solution {variant.code}", solution))
            # Apart, so that no paper shares so much as a font with a solution.
            yield to_compile(papers)
            yield to_compile(solutions)
        if wanted(folder / "key.pdf"):
            yield to_compile([Source(key_list(run), "the key", folder / "key.pdf")])

    todo = [variant for variant in run.variants if any(map(wanted, pdf_paths(folder, variant)))]
    missing = [path for variant in todo for path in pdf_paths(folder, variant)] + [folder / "key.pdf"]
    total = sum(not path.exists() for path in missing)
    flaws = compile_batches(batches(), language, jobs, lambda done: advance(done, total))
    if pdf and not (folder / "print.pdf").exists():
        join_for_duplex((pdf_paths(folder, variant)[0] for variant in run.variants), folder / "print.pdf")
    return flaws


def outdate(folder: Path, renamed: Sequence[Variant]) -> None:
    """Remove what a change of the class list makes wrong, so that it is made again."""
    remove(*(folder / name for name in CLASS_PDFS), folder / "tex" / "key.tex")
    for variant in renamed:
        paper, solution = pdf_paths(folder, variant)
        remove(paper, solution, feedback_path(folder, variant), *(folder / "tex").glob(f"{paper.stem}-*.tex"))
