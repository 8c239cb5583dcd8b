"""The class report and the downloads. A name is looked up in a list, and is never joined to a path."""

import io
import zipfile
from pathlib import Path

from starlette.responses import FileResponse, HTMLResponse, Response

from examsmith.api.grading import grade
from examsmith.errors import ExamsmithError
from examsmith.render.access import ACCESS_CODES, code_list
from examsmith.render.report import report_html
from examsmith.web.guard import Pages
from examsmith.web.visit import RefusalError, Visit

_BUILT = ("print.pdf", "papers", "solutions", "key.pdf", "key.xlsx", "keys.json", "responses.csv")

# The report is one file with its styles inside, and needs nothing else.
_REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'"

pages = Pages("teacher")


@pages.route("GET", "/teacher/report", "marking")
def report(visit: Visit) -> Response:
    page = visit.site.marker.call(report_html, visit.site.folder, visit.edition.run, visit.site.marks(visit.edition))
    return HTMLResponse(page, headers={"Content-Security-Policy": _REPORT_POLICY})


@pages.route("GET", "/teacher/files")
def files(visit: Visit, status: int = 200, **context: object) -> Response:
    built = [ACCESS_CODES, *_built(visit)]
    return visit.page("files", status, results=list(_results(visit)), built=built, **{"notes": []} | context)


@pages.route("POST", "/teacher/files", "files")
def make_files(visit: Visit) -> Response:
    site = visit.site
    site.written, stamp = ((), []), site.stamp()
    try:
        result = site.writer.call(grade, site.folder, pdf="pdf" in visit.form)
    except ExamsmithError as error:
        return files(visit, 409, error=str(error))
    # Marking may have adopted the exam file's new points, but an answer that came in meanwhile is not in the files.
    site.written = (site.stamp()[0], stamp[1]), result.files
    return files(visit, notes=result.warnings)


@pages.route("GET", "/teacher/files/{name}", "files")
def download(visit: Visit) -> Response:
    name = visit.request.path_params["name"]
    saved_as = {"Content-Disposition": f'attachment; filename="{name}"'}
    if name == ACCESS_CODES:
        return Response(code_list(visit.edition.run, visit.edition.codes), headers=saved_as, media_type="text/csv")
    path = (_built(visit) | _results(visit)).get(name)
    if path is None:
        raise RefusalError(404, "file_gone")
    if not path.is_dir():
        return FileResponse(path, filename=name)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for each in sorted(path.glob("*.pdf")):
            archive.write(each, f"{path.name}/{each.name}")
    return Response(content.getvalue(), headers=saved_as, media_type="application/zip")


def _built(visit: Visit) -> dict[str, Path]:
    return _by_name([visit.site.folder / name for name in _BUILT])


def _results(visit: Visit) -> dict[str, Path]:
    """No file of an earlier marking passes for a new one."""
    stamp, paths = visit.site.written
    return _by_name(paths) if stamp == visit.site.stamp() else {}


def _by_name(paths: list[Path]) -> dict[str, Path]:
    return {path.name + ".zip" * path.is_dir(): path for path in paths if path.exists()}
