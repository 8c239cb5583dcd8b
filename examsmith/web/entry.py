"""The teacher's ways to enter answers: typing in a pile of sheets, and uploading a table."""

import re
import shutil
from itertools import count
from pathlib import Path
from typing import Any

from starlette.responses import Response

from examsmith.api.grading import grade
from examsmith.errors import ExamsmithError
from examsmith.files import replacing
from examsmith.generator.answer_store import submissions
from examsmith.generator.store import transaction
from examsmith.web.boxes import typed_answers
from examsmith.web.guard import Pages
from examsmith.web.inbox import FROM_TEACHER
from examsmith.web.student import history
from examsmith.web.visit import RefusalError, Visit

UPLOADS = "uploads"

pages = Pages("teacher")


@pages.route("GET", "/teacher/type")
def next_sheet(visit: Visit) -> Response:
    edition, typed = visit.edition, visit.query("code").strip()[:200]
    found = edition.directory.by_any(typed) if typed else frozenset()
    if len(found) == 1:
        return visit.redirect(f"teacher/type/{next(iter(found)).code}")
    error = visit.say["no_such_paper"].format(typed) if typed else ""
    near = sorted(found or edition.directory.near(typed), key=str)[:3] if typed else []
    saved = edition.by_paper.get(visit.query("saved"))
    versions = history(visit, saved) if saved else []
    return visit.page(
        "pile",
        404 if error else 200,
        error=error,
        near=near,
        saved=saved if versions else None,
        versions=versions,
        boxes=edition.boxes(saved) if saved else [],
    )


@pages.route("GET", "/teacher/type/{paper}")
def sheet(visit: Visit) -> Response:
    paper = visit.paper()
    versions = history(visit, paper)
    return visit.page("sheet", paper=paper, boxes=visit.edition.boxes(paper), last=versions[-1] if versions else None)


@pages.route("POST", "/teacher/type/{paper}")
async def save_sheet(visit: Visit) -> Response:
    paper = visit.paper()
    typed = typed_answers(visit.edition.boxes(paper), visit.form)
    if not await visit.site.inbox.take(visit.edition.secret, paper.student, FROM_TEACHER, typed):
        raise RefusalError(409, "stale_form")
    return visit.redirect("teacher/type", saved=paper.code)


@pages.route("GET", "/teacher/upload")
async def upload_form(visit: Visit) -> Response:
    return visit.page("upload", result=None, form={})


@pages.route("POST", "/teacher/upload", "files", upload=True)
def upload(visit: Visit) -> Response:
    form, folder = visit.form, visit.site.folder
    if visit.upload is None or not visit.upload.filename:
        return visit.page("upload", 400, result=None, form=form, error=visit.say["no_file"])
    path = _place(folder, visit.upload.filename)
    pairs = (line.partition("=") for line in form.get("columns", "").splitlines() if line.strip())
    columns = {role.strip(): heading.strip() for role, _, heading in pairs}
    keep: Any = form.get("keep", "last")  # the function refuses any other word
    try:
        with replacing(path) as scratch:
            scratch.write_bytes(visit.upload.file.read())
        result = visit.site.writer.call(grade, folder, path, pdf=False, columns=columns, keep=keep, only="only" in form)
    except ExamsmithError as error:
        if not _is_source(folder, path):
            shutil.rmtree(path.parent, ignore_errors=True)
        return visit.page("upload", 400, result=None, form=form, error=str(error).replace(str(path), path.name))
    finally:
        visit.site.written = (), []
    notes = [note.replace(str(path), path.name) for note in result.warnings]
    return visit.page("upload", result=result, notes=notes, form={})


def _place(folder: Path, name: str) -> Path:
    """A folder for each upload: two rooms' tables may have one name, and neither must withdraw the other's rows."""
    plain = re.sub(r"[^A-Za-z0-9.-]+", "_", re.split(r"[/\\]", name)[-1])[-80:].strip(".") or "table"
    return next(each for number in count(1) if not (each := folder / UPLOADS / str(number)).exists()) / plain


def _is_source(folder: Path, path: Path) -> bool:
    """Whether the table's rows were stored before something else went wrong."""
    with transaction(folder) as connection:
        return any(each.source.endswith(path.relative_to(folder).as_posix()) for each in submissions(connection))
