"""The command that takes a run into a learning system."""

from pathlib import Path
from typing import Annotated

import typer

import examsmith
from examsmith.cli.output import progress_bars, say

commands = typer.Typer()

_NEXT = {
    "moodle": "In Moodle, import it into the question bank as Moodle XML. Then add to the quiz one random question "
    "from each category, and set its mark to the points in the category's name.",
    "qti": "In Canvas, choose Settings, Import Course Content, QTI .zip file. The quiz arrives unpublished, with its "
    "results hidden.",
}


@commands.command()
def export(
    run: Annotated[Path, typer.Argument(metavar="RUN")],
    to: Annotated[str, typer.Option(metavar="moodle|qti", help="Moodle XML, or a QTI package for Canvas.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help="A .xml file for Moodle, a .zip for QTI.")],
    variants: Annotated[int | None, typer.Option(metavar="N", help="At most so many of each problem.")] = None,
) -> None:
    """Write a run's variants as a question bank for Moodle or Canvas."""
    with progress_bars() as progress:
        result = examsmith.export(run, out, to=to, variants=variants, progress=progress)
    for warning in result.warnings:
        say(f"Warning: {warning}", error=True)
    say(f"Wrote {result.path} ({max(0.1, result.path.stat().st_size / 1e6):.1f} MB), with these numbers of variants:")
    for group in result.groups:
        say(f"{group.variants:6}  {group.name}")
    say(_NEXT[to])
