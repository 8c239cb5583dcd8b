"""What needs no session: signing in, the live reading of an answer, and the assets."""

import asyncio

from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from examsmith.answer_keys.codes import is_valid_code, tidy_code
from examsmith.generator.access import LINK_PATH
from examsmith.model.units import parse_unit
from examsmith.web.assets import assets
from examsmith.web.boxes import echo
from examsmith.web.guard import Pages, same
from examsmith.web.visit import RefusalError, Visit

TEACHER_PATH = "t"

pages = Pages("anyone")


@pages.route("GET", "/")
async def front(visit: Visit) -> Response:
    signed_in = visit.edition.by_session.get(visit.session("student"))
    return visit.page("front", typed="", student=signed_in, practice=visit.site.practice)


@pages.route("POST", "/")
async def typed_code(visit: Visit) -> Response:
    return await _try(visit, visit.form.get("code", ""))


@pages.route("GET", f"/{LINK_PATH}/{{code}}")
async def scanned_code(visit: Visit) -> Response:
    return await _try(visit, visit.request.path_params["code"])


async def _try(visit: Visit, typed: str) -> Response:
    throttle, address = visit.site.throttle, visit.request.client.host if visit.request.client else ""
    typed = typed[:100]
    code, wait = tidy_code(typed), throttle.wait(address)
    variant = visit.edition.by_access.get(code)
    if variant is None:  # counted before the wait, so that tries made side by side add up
        throttle.failed(address)
    await asyncio.sleep(wait)
    if variant:
        return visit.sign_in("student", visit.edition.session(variant), "paper")
    error = visit.say["paper_code_typed" if is_valid_code(code) else "wrong_code"]
    return visit.page(
        "front", 429 if wait else 403, error=error, typed=typed, student=None, practice=visit.site.practice
    )


@pages.route("GET", f"/{TEACHER_PATH}/{{key}}")
async def teacher_link(visit: Visit) -> Response:
    if not same(visit.request.path_params["key"], visit.site.teacher_key):
        raise RefusalError(403, "teacher_only")
    return visit.sign_in("teacher", visit.site.teacher_session, "teacher/class")


@pages.route("POST", "/read")
async def read(visit: Visit) -> Response:
    """It is told a unit, and neither the student nor the question: it could not hint if it tried."""
    unit = visit.form.get("unit", "")
    if unit not in visit.edition.units:
        raise RefusalError(400, "bad_request")
    return JSONResponse(vars(echo(visit.form.get("text", ""), parse_unit(unit), visit.edition.language)))


async def asset(request: Request) -> Response:
    if not (found := assets().get(request.path_params["name"])):
        raise RefusalError(404, "not_found")
    headers = {"Cache-Control": "public, max-age=604800", "Vary": "Accept-Encoding"}
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(found.packed, headers=headers | {"Content-Encoding": "gzip"}, media_type=found.kind)
    return Response(found.content, headers=headers, media_type=found.kind)


async def health(request: Request) -> Response:
    return Response(status_code=204)


# These two touch no run.
plain_routes = [Route("/assets/{name}", asset), Route("/health", health)]
