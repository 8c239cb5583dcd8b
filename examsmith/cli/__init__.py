"""The command line: each command reads its arguments, calls one public function and prints the result."""

import gc
import signal
import sys
from pathlib import Path
from typing import Annotated

import typer

import examsmith
from examsmith.cli import authoring, exporting, marking, output, serving
from examsmith.cli.options import Columns, Json, NoPdf, read_columns

app = typer.Typer(
    help="Engineering exams with different data for every student, cross-checked keys and fair marking.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.add_typer(marking.commands)
app.add_typer(authoring.commands)
app.add_typer(exporting.commands)
app.add_typer(serving.commands)


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR")],
    example: Annotated[str, typer.Option(metavar="NAME", help="The exam to start from.")] = "machines",
) -> None:
    """Write a starter exam, with a fresh random seed, and a sample roster."""
    output.started(*examsmith.init(folder, example=example))


@app.command("list")
def list_problems() -> None:
    """Show the catalogue: each problem's givens, answers and methods."""
    output.catalogue(examsmith.list_problems())


@app.command()
def solve(problem: authoring.Problem, settings: authoring.Settings = None, json: Json = False) -> None:
    """Solve a problem by each of its methods."""
    solution = examsmith.solve(problem, authoring.read_settings(settings))
    output.solution_json(solution) if json else output.solution(solution)


@app.command()
def build(
    exam: Annotated[Path, typer.Argument(metavar="EXAM.toml")],
    out: Annotated[Path, typer.Option(metavar="RUN", help="The run folder. Keep it: marking needs it.")],
    roster: Annotated[Path | None, typer.Option(metavar="FILE", help="The class list.")] = None,
    columns: Columns = None,
    variants: Annotated[int | None, typer.Option(metavar="N", help="Nameless papers, with no roster.")] = None,
    no_pdf: NoPdf = False,
    keep_tex: Annotated[bool, typer.Option("--keep-tex", help="Write each document's LaTeX too.")] = False,
    jobs: Annotated[int | None, typer.Option(metavar="N", help="TeX runs at once [default: all cores].")] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="If the exam has changed, set the old papers aside.")
    ] = False,
) -> None:
    """Make every student's paper and worked solution, and the key."""
    with output.progress_bars() as progress:
        result = examsmith.build(
            exam,
            out,
            roster=roster,
            columns=read_columns(columns),
            variants=variants,
            pdf=not no_pdf,
            keep_tex=keep_tex,
            jobs=jobs,
            replace=replace,
            progress=progress,
        )
    output.built(result)


@app.command()
def doctor() -> None:
    """Check that this machine can solve and typeset. Exits with 1 if it cannot."""
    checks = examsmith.doctor()
    output.checks(checks)
    raise typer.Exit(0 if all(check.ok for check in checks) else 1)


def main() -> None:
    # A command makes millions of objects and few cycles, so the usual pace of collection costs a sixth of its time.
    gc.set_threshold(50_000, 20, 100)
    received: list[int] = []

    def stop(number: int, frame: object) -> None:
        """As for Ctrl-C: stop TeX and tidy up on the way out."""
        received.append(number)
        raise KeyboardInterrupt

    endings = {signal.SIGTERM, getattr(signal, "SIGHUP", signal.SIGTERM)}
    caught = [number for number in endings if signal.getsignal(number) == signal.SIG_DFL]  # nohup stays in force
    for number in caught:
        signal.signal(number, stop)
    try:
        app(prog_name="examsmith")
    except examsmith.ExamsmithError as error:
        output.say(f"Error: {error}", error=True)
        sys.exit(2)
    finally:
        gc.freeze()  # nor is there any need to collect on the way out
        for number in caught:
            signal.signal(number, signal.SIG_DFL)
        if received:
            sys.exit(128 + received[0])
