"""The command that starts the web server."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Annotated

import typer

import examsmith
from examsmith.cli.marking import RunFolder
from examsmith.cli.output import say, table, warn

if TYPE_CHECKING:
    from examsmith.web.server import Serving

commands = typer.Typer()

_PHASES = {
    "waiting": "The exam is not open yet: open it from the teacher's page.",
    "open": "The exam is open, and takes answers.",
    "closed": "The exam is closed.",
    "released": "The results are released.",
}


@commands.command()
def serve(
    run: RunFolder,
    port: Annotated[int, typer.Option(metavar="N", help="0 takes any free port.")] = 8000,
    host: Annotated[str, typer.Option(metavar="H", help="0.0.0.0 lets other computers in.")] = "127.0.0.1",
    practice: Annotated[bool, typer.Option("--practice", help="Let anyone practise, with worked solutions.")] = False,
) -> None:
    """Collect and review answers in the browser."""

    def ready(serving: Serving) -> None:
        warn(serving.warnings)
        rows = [["Students:", f"{serving.address}/"], ["Teacher:", serving.teacher_link]]
        if public := serving.public_address:
            rows += [["Students, from outside:", f"{public}/"]]
            rows += [["Teacher, from outside:", public + serving.teacher_link.removeprefix(serving.address)]]
        table(rows)
        say("\nKeep the teacher's link secret. It is new at each start.")
        say(f"The students' access codes are in {run / 'access-codes.csv'}.")
        say(f"{_PHASES[serving.phase]} Ctrl-C stops the server.")
        sys.stdout.flush()

    examsmith.serve(run, port=port, host=host, practice=practice, ready=ready)
