"""The files of a run folder, all made from its database."""

import re
import shutil
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from examsmith.errors import InputError
from examsmith.files import replacing, sync_folders, write_text
from examsmith.generator.access import access_codes
from examsmith.generator.record import Variant
from examsmith.generator.store import STORE, Run
from examsmith.render.access import ACCESS_CODES, code_list
from examsmith.render.key_files import blank_responses, write_key_xlsx, write_keys_json

CLASS_PDFS = ("print.pdf", "key.pdf")
FEEDBACK, REVIEW, RESPONSES = "feedback", "review.csv", "responses.csv"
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
OWN = (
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


def tex_path(folder: Path, pdf: Path) -> Path:
    kind = "" if pdf.parent == folder else "-" + pdf.parent.name.removesuffix("s")
    return folder / "tex" / f"{pdf.stem}{kind}.tex"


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
    if found := [name for name in OWN if (folder / name).exists()]:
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


def write_key_files(folder: Path, run: Run) -> list[str]:
    write_key_xlsx(folder / "key.xlsx", run)
    if run.exam.heading.server or (folder / ACCESS_CODES).exists():
        write_text(folder / ACCESS_CODES, code_list(run, access_codes(folder)))
    sheet, spare, blank = folder / RESPONSES, folder / "responses-empty.csv", blank_responses(run)
    warnings = []
    if _contents(sheet) in (None, blank.encode()):
        write_text(sheet, blank)
    # keys.json goes when the class changes, and comes back last: so this holds after a stopped build too.
    elif not (folder / "keys.json").exists():
        write_text(spare, blank)
        warnings.append(f"{sheet} has been edited and is left as it is. The new empty sheet is {spare.name}.")
    write_keys_json(folder / "keys.json", run)
    return warnings


def outdate(folder: Path, previous: Run, renamed: Sequence[Variant]) -> None:
    """Remove what a change of the class list makes wrong, so that it is made again."""
    lists = [folder / name for name in CLASS_PDFS]
    remove(folder / "key.xlsx", folder / "keys.json", *lists, *(tex_path(folder, each) for each in lists))
    _remove_blank_sheet(folder, previous)
    for variant in renamed:
        documents = pdf_paths(folder, variant)
        remove(*documents, feedback_path(folder, variant), *(tex_path(folder, each) for each in documents))


def withdraw(folder: Path, run: Run) -> Path | None:
    """Undo a first build that made no paper. Returns the folder in which its LaTeX is kept, if it wrote any."""
    remove(*(folder / name for name in ("keys.json", "key.xlsx", ACCESS_CODES, *CLASS_PDFS)))
    _remove_blank_sheet(folder, run)
    kept = folder / "tex-failed"
    for path in (folder / "papers", folder / "solutions", kept):
        shutil.rmtree(path, ignore_errors=True)
    with suppress(OSError):
        (folder / "tex").rename(kept)
    if not any((folder / name).exists() for name in OWN):
        sync_folders([folder])
        remove(folder / STORE)
    return kept if kept.exists() else None


def restore_sheet(folder: Path, archive: Path, previous: Run) -> None:
    """The answers outlive new wording, so their sheet must: grading an empty one in its place would withdraw them."""
    if (typed := _contents(archive / RESPONSES)) and typed != blank_responses(previous).encode():
        with replacing(folder / RESPONSES) as scratch:
            scratch.write_bytes(typed)


def _remove_blank_sheet(folder: Path, run: Run) -> None:
    if _contents(folder / RESPONSES) == blank_responses(run).encode():
        remove(folder / RESPONSES)


def _contents(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return None
    except OSError as error:
        raise InputError(f"{path}: cannot read this file ({error.strerror}). Close it and try again.") from error
