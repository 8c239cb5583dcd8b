"""The commands for writing a problem of one's own."""

from __future__ import annotations

import json
import shlex
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from textwrap import indent
from typing import TYPE_CHECKING, Annotated

import typer

import examsmith
from examsmith.cli.output import say

if TYPE_CHECKING:
    from examsmith.api.previewing import PreviewResult
    from examsmith.authoring.findings import Finding

commands = typer.Typer()

Problem = Annotated[str, typer.Argument(metavar="PROBLEM", help="A catalogue id, or a problem's folder.")]
Settings = Annotated[list[str] | None, typer.Option("--set", metavar='NAME="VALUE UNIT"', help="Change a given.")]


def read_settings(settings: list[str] | None) -> dict[str, str]:
    givens = {}
    for setting in settings or []:
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not equals or name in givens:
            raise examsmith.InputError(f'--set {setting}: write it like --set M_C="50 kg", once for each given.')
        givens[name] = value
    return givens


@commands.command()
def new(
    folder: Annotated[Path, typer.Argument(metavar="DIR")],
    language: Annotated[str, typer.Option(metavar="en|it", help="The language of its text.")] = "en",
) -> None:
    """Write a small working problem to edit."""
    say(f"Wrote {', '.join(map(str, examsmith.new(folder, language=language)))}. As you edit them, run:")
    say("  " + shlex.join(["examsmith", "preview", str(folder), "--watch"]))
    say("  " + shlex.join(["examsmith", "check", str(folder)]))
    say("An exam file names the problem by its folder: use = " + json.dumps(folder.as_posix(), ensure_ascii=False))


@commands.command()
def check(
    problem: Problem,
    language: Annotated[str | None, typer.Option(metavar="en|it", help="[default: all that it has]")] = None,
    no_pdf: Annotated[bool, typer.Option("--no-pdf", help="Do not typeset, and so need no TeX.")] = False,
) -> None:
    """Test a problem. Exits with 1 if a check fails."""
    result = examsmith.check(problem, language=language, pdf=not no_pdf, progress=_show_finding)
    counts = Counter(each.status for each in result.findings)
    verdict = f"{problem} is sound" if result.ok else f"{problem} fails {counts['failed']} check(s)"
    say(f"\n{verdict}" + f", with {counts['warning']} warning(s)" * bool(counts["warning"]) + ".")
    raise typer.Exit(0 if result.ok else 1)


@commands.command()
def preview(
    problem: Problem,
    out: Annotated[Path | None, typer.Option(metavar="FILE.pdf", help="[default: ID-preview.pdf]")] = None,
    language: Annotated[str | None, typer.Option(metavar="en|it", help="[default: the first that it has]")] = None,
    variants: Annotated[int, typer.Option(metavar="N", help="One ordinary variant, then the extremes.")] = 4,
    settings: Settings = None,
    watch: Annotated[bool, typer.Option("--watch", help="Do it again whenever a file is saved.")] = False,
) -> None:
    """Typeset a problem's paper and solution for a few variants, or for the data that you set."""
    givens = read_settings(settings)

    def typeset() -> None:
        _show_preview(examsmith.preview(problem, out, language=language, variants=variants, givens=givens))

    _on_every_save(problem, typeset) if watch else typeset()


def _on_every_save(problem: str, action: Callable[[], None]) -> None:
    from examsmith.authoring.watching import saves

    with suppress(KeyboardInterrupt):
        for _ in saves(problem):
            try:
                action()
            except examsmith.ExamsmithError as error:  # a half-written problem is usual here
                say(f"Error: {error}", error=True)
            print("Waiting for a save. Ctrl+C stops.", flush=True)


def _show_finding(finding: Finding) -> None:
    say(f"{'FAILED' if finding.status == 'failed' else finding.status:8} {finding.check:12} {finding.summary}")
    for detail in finding.details:
        say(indent(detail, " " * 11))


def _show_preview(result: PreviewResult) -> None:
    for warning in result.warnings:
        say(f"Warning: {warning}", error=True)
    say(f"Wrote {result.path}:")
    for page, why in result.contents.items():
        say(f"  page {page}: {why}")
