"""The routes put together, with the headers and the error pages that they share."""

import logging

from starlette.applications import Starlette
from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from examsmith.errors import ExamsmithError
from examsmith.web import downloads, entrance, entry, practice, review, student, teacher
from examsmith.web.pages import fill
from examsmith.web.site import Site
from examsmith.web.visit import RefusalError, root

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; "
    "img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Robots-Tag": "noindex",
}


def create_app(site: Site) -> Starlette:
    modules = [entrance, student, teacher, entry, review, downloads, *([practice] if site.practice else [])]
    errors = (RefusalError, HTTPException, ExamsmithError, ClientDisconnect, Exception)
    app = Starlette(
        routes=[*entrance.plain_routes, *(route for module in modules for route in module.pages.routes)],
        middleware=[Middleware(_with_headers)],
        exception_handlers=dict.fromkeys(errors, _error_page),
    )
    app.router.redirect_slashes = False  # it would name the host behind the proxy
    app.state.site = site
    return app


def _with_headers(app: ASGIApp) -> ASGIApp:
    async def wrapped(scope: Scope, receive: Receive, send: Send) -> None:
        async def sending(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        await app(scope, receive, sending)

    return wrapped


async def _error_page(request: Request, error: Exception) -> Response:
    """The details of a fault may hold a key, so they go to the terminal."""
    status, reason = 500, "fault"
    if isinstance(error, RefusalError):
        status, reason = error.status, error.reason
    elif isinstance(error, HTTPException):
        status, reason = error.status_code, {404: "not_found", 413: "too_large"}.get(error.status_code, "bad_request")
    elif isinstance(error, ClientDisconnect):
        status, reason = 400, "bad_request"
    elif isinstance(error, ExamsmithError):
        status = 503
        logging.getLogger("examsmith").error("%s", error)
    heading = request.app.state.site.edition.heading
    home = "teacher/class" if request.url.path.startswith("/teacher/") and reason != "teacher_only" else ""
    context = {"root": root(request), "heading": heading, "role": "anyone", "error": "", "home": home}
    return HTMLResponse(fill("refusal", heading.language, reason=reason, **context), status, _HEADERS)
