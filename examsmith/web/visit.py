"""One request that has been let in, and the responses to it."""

from dataclasses import dataclass, field
from typing import Literal
from urllib.parse import urlencode

from starlette.datastructures import UploadFile
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from examsmith.generator.record import Variant
from examsmith.generator.sitting import Sitting
from examsmith.web.edition import Edition, sign
from examsmith.web.pages import fill
from examsmith.web.site import Site
from examsmith.web.words import words

Role = Literal["anyone", "student", "teacher"]


class RefusalError(Exception):
    def __init__(self, status: int, reason: str) -> None:
        """`reason` names a sentence of the pages' words."""
        self.status, self.reason = status, reason


@dataclass
class Visit:
    request: Request
    site: Site
    edition: Edition
    sitting: Sitting
    role: Role  # that the page asks for
    form: dict[str, str] = field(default_factory=dict)
    upload: UploadFile | None = None

    @property
    def say(self) -> dict[str, str]:
        return words(self.edition.language)

    def session(self, role: Role) -> str:
        return self.request.cookies.get(self._cookie(role), "")

    @property
    def token(self) -> str:
        """What a form must send back. Another site cannot know it, and another student's is not the same."""
        return sign(self.edition.secret, "form", self.session(self.role))

    @property
    def student(self) -> Variant:
        if variant := self.edition.by_session.get(self.session("student")):
            return variant
        raise RefusalError(403, "not_signed_in")

    def paper(self) -> Variant:
        """The paper that a teacher's address names."""
        if variant := self.edition.by_paper.get(self.request.path_params["paper"]):
            return variant
        raise RefusalError(404, "not_found")

    def query(self, name: str) -> str:
        return self.request.query_params.get(name, "")

    def page(self, layout: str, status: int = 200, **context: object) -> Response:
        shared = {
            "root": root(self.request),
            "heading": self.edition.heading,
            "role": self.role,
            "token": self.token,
            "phase": self.sitting.phase,
            "error": "",
        }
        return HTMLResponse(fill(layout, self.edition.language, **shared | context), status)

    def redirect(self, path: str, **query: object) -> Response:
        return RedirectResponse(root(self.request) + path + (f"?{urlencode(query)}" if query else ""), 303)

    def sign_in(self, role: Role, session: str, path: str) -> Response:
        """The redirect also takes the secret out of the address bar. An empty session signs out."""
        response, secure = self.redirect(path), self.request.url.scheme == "https"
        age = None if session else 0
        response.set_cookie(self._cookie(role), session, age, secure=secure, httponly=True, samesite="lax")
        return response

    def _cookie(self, role: Role) -> str:
        """Each run has its own, as a browser sends a host's cookies to all its ports and paths."""
        return f"examsmith-{role}-{sign(self.edition.secret, 'cookie')[:8]}"


def root(request: Request) -> str:
    """Every link is relative, so that a proxy can put the site under any name and path."""
    return "../" * (request.url.path.count("/") - 1) or "./"
