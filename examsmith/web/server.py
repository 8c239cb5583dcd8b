"""Running the server."""

import socket
import sys
from collections.abc import Callable
from contextlib import closing, suppress
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import uvicorn

from examsmith.errors import InputError
from examsmith.files import write_text
from examsmith.generator.sitting import Phase
from examsmith.render.access import ACCESS_CODES, code_list
from examsmith.web.addresses import is_loopback, listen, local_address
from examsmith.web.app import create_app
from examsmith.web.entrance import TEACHER_PATH
from examsmith.web.site import Site
from examsmith.web.words import words

# A thread that typesets a solution gives up the interpreter this often. At Python's usual 5 ms, each of the many
# system calls in a submission would wait that long.
_SWITCH_INTERVAL = 0.001


@dataclass(frozen=True)
class Serving:
    address: str  # on this computer
    teacher_link: str
    public_address: str  # as the exam file gives it, or empty
    phase: Phase
    warnings: list[str]
    stop: Callable[[], None]


def serve(
    run: str | PathLike[str],
    *,
    port: int = 8000,
    host: str = "127.0.0.1",
    practice: bool = False,
    ready: Callable[[Serving], None] | None = None,
) -> None:
    """Collect and review a run's answers in the browser, until Ctrl-C.

    `ready` is called once the port is listening, with the addresses and a way to stop from another thread.
    Without it, the teacher's link is printed.
    """
    with closing(listen(host, port)) as listener, closing(Site(Path(run), practice=practice)) as site:
        config = uvicorn.Config(
            create_app(site),
            access_log=False,  # addresses hold access codes
            log_config=None,
            log_level="warning",
            server_header=False,
            lifespan="off",
            ws="none",
            timeout_graceful_shutdown=10,
        )
        server, address = uvicorn.Server(config), local_address(listener)
        serving = Serving(
            address,
            f"{address}/{TEACHER_PATH}/{site.teacher_key}",
            site.edition.heading.server,
            site.current()[1].phase,
            _prepare(site, exposed=listener.getsockname()[0] in ("0.0.0.0", "::") or not is_loopback(address)),
            lambda: setattr(server, "should_exit", True),
        )
        interval = sys.getswitchinterval()
        sys.setswitchinterval(_SWITCH_INTERVAL)
        try:
            with suppress(KeyboardInterrupt):
                ready(serving) if ready else print(serving.teacher_link, flush=True)
                server.run([listener])
        finally:
            sys.setswitchinterval(interval)


def _prepare(site: Site, *, exposed: bool) -> list[str]:
    """Write the list of access codes, and give the warnings."""
    edition = site.edition
    warnings = list(edition.warnings)
    try:
        write_text(site.folder / ACCESS_CODES, code_list(edition.run, edition.codes))
    except InputError as error:
        warnings.append(str(error))
    if exposed:
        warnings.append(
            f"Other computers can reach this port of {socket.gethostname()}, and plain HTTP lets anyone on the "
            "network read access codes and answers. For a real exam, listen on loopback behind HTTPS."
        )
    if site.practice:
        warnings.append(words("en")["practice_warning"])
    return warnings
