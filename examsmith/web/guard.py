"""The one way to declare a page, which checks who is asking before the page's own code runs."""

import inspect
from collections.abc import Callable
from hmac import compare_digest
from typing import Any, Literal, TypeVar

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from examsmith.web.site import Lane, Site
from examsmith.web.visit import RefusalError, Role, Visit

MAX_BODY = 128 * 1024
MAX_TEACHER_BODY = 2 * 1024 * 1024
MAX_UPLOAD = 20 * 1024 * 1024

Handler = TypeVar("Handler", bound=Callable[[Visit], Any])


class Pages:
    def __init__(self, role: Role) -> None:
        self.role = role
        self.routes: list[Route] = []

    def route(
        self, method: Literal["GET", "POST"], path: str, lane: Lane = "store", *, upload: bool = False
    ) -> Callable[[Handler], Handler]:
        """A plain function runs in `lane`, and a coroutine in the server's loop."""

        def add(handler: Handler) -> Handler:
            async def endpoint(request: Request) -> Response:
                site: Site = request.app.state.site
                visit = Visit(request, site, *await site.work("store", site.current), self.role)
                _check_role(visit)
                try:
                    if method == "POST":
                        await _read_form(visit, upload=upload)
                    response: Response = await (
                        handler(visit)
                        if inspect.iscoroutinefunction(handler)
                        else site.work(lane, lambda: handler(visit))
                    )
                finally:
                    await request.close()
                return response

            limit = MAX_UPLOAD if upload else MAX_TEACHER_BODY if self.role == "teacher" else MAX_BODY
            self.routes.append(Route(path, endpoint, methods=[method], name=handler.__name__, max_body_size=limit))
            return handler

        return add


def same(given: str, secret: str) -> bool:
    return compare_digest(given.encode(errors="replace"), secret.encode())


def _check_role(visit: Visit) -> None:
    if visit.role == "teacher" and not same(visit.session("teacher"), visit.site.teacher_session):
        raise RefusalError(403, "teacher_only")
    if visit.role == "student" and visit.session("student") not in visit.edition.by_session:
        raise RefusalError(403, "not_signed_in")


async def _read_form(visit: Visit, *, upload: bool) -> None:
    request = visit.request
    if _is_cross_site(request):
        raise RefusalError(403, "stale_form")
    expected = "multipart/form-data" if upload else "application/x-www-form-urlencoded"
    if request.headers.get("content-type", "").partition(";")[0].strip().lower() != expected:
        raise RefusalError(400, "bad_request")
    for name, value in (await request.form(max_files=1, max_fields=5000)).multi_items():
        if isinstance(value, str):
            visit.form[name] = value
        else:
            visit.upload = value
    # Pages for anyone store nothing.
    if visit.role != "anyone" and not same(visit.form.get("token", ""), visit.token):
        raise RefusalError(403, "stale_form")


def _is_cross_site(request: Request) -> bool:
    """A second defence, beside the token. Browsers send the first header only over HTTPS and to loopback."""
    if site := request.headers.get("sec-fetch-site"):
        return site not in ("same-origin", "none")
    origin = request.headers.get("origin", "null")
    return origin != "null" and origin.partition("://")[2] != request.headers.get("host")
