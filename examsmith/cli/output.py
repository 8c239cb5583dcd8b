"""What the commands print. Results go to standard output; warnings and progress to standard error."""

from __future__ import annotations

import json
import re
import shlex
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from examsmith.api.building import BuildResult
    from examsmith.api.diagnosis import Check
    from examsmith.api.listing import ProblemInfo
    from examsmith.api.solving import Solution

_RUN_FILES = {
    "print.pdf": "all papers, ready for duplex printing",
    "papers": "one paper for each student",
    "solutions": "one worked solution for each student",
    "key.pdf": "the key, to print",
    "key.xlsx": "the key and the data, as a spreadsheet",
    "keys.json": "the same, for scripts",
    "responses.csv": "the sheet for the students' answers",
    "tex": "the LaTeX of each document",
}


def say(text: str = "", *, error: bool = False) -> None:
    """Users' text may hold terminal controls, and characters that this terminal lacks."""
    stream = sys.stderr if error else sys.stdout
    encoding = stream.encoding or "utf-8"
    text = re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text)
    print(text.encode(encoding, "replace").decode(encoding), file=stream)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        say(f"Warning: {warning}", error=True)


def table(rows: Sequence[Sequence[str]], indent: str = "") -> None:
    from rich.cells import cell_len

    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        say(indent + "  ".join(cells).rstrip())


@contextmanager
def progress_bars() -> Iterator[Callable[[str, int, int], None]]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TaskID, TimeElapsedColumn

    bars = Progress(
        "{task.description}",
        BarColumn(),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        console=Console(stderr=True),
    )
    tasks: dict[str, TaskID] = {}

    def update(stage: str, done: int, total: int) -> None:
        if stage not in tasks:
            bars.start()
            tasks[stage] = bars.add_task(stage.capitalize(), total=total)
        bars.update(tasks[stage], completed=done)

    try:
        yield update
    finally:
        if tasks:
            bars.stop()


def started(exam: Path, roster: Path) -> None:
    say(f"Wrote {exam} and {roster}. Edit them, then run:")
    say(
        "  " + shlex.join(["examsmith", "build", str(exam), "--roster", str(roster), "--out", str(exam.parent / "run")])
    )


def catalogue(problems: Iterable[ProblemInfo]) -> None:
    from textwrap import fill

    def names(units: dict[str, str], chosen: Iterable[str]) -> str:
        return ", ".join(f"{name}\0[{units[name]}]" if units[name] else name for name in chosen)

    for problem in problems:
        say(f"{problem.id}: {problem.title}")
        lines = {
            "givens": names(problem.givens, problem.givens),
            "asks": names(problem.answers, problem.usual),
            "can ask": names(problem.answers, (name for name in problem.answers if name not in problem.usual)),
            "open": ", ".join(problem.open_parts),
            "methods": ", ".join(problem.methods),
        }
        for label, text in lines.items():
            if text:
                say(fill(text, 100, initial_indent=f"  {label:9}", subsequent_indent=" " * 11))
        say()


def solution(result: Solution) -> None:
    from examsmith.model.numbers import plain_number
    from examsmith.model.units import parse_unit

    methods = list(dict.fromkeys(method for answer in result.answers.values() for method in answer.methods))
    rows = [["answer", *methods, "unit"]]
    for name, answer in result.answers.items():
        unit = parse_unit(answer.unit)
        found = (answer.methods.get(method, "-") for method in methods)
        cells = (each if isinstance(each, str) else plain_number(each / unit.factor, figures=5) for each in found)
        rows.append([name, *cells, unit.text])
    table(rows)
    say(
        "\nGivens, in SI: "
        + ", ".join(
            f"{name} = {value if isinstance(value, str) else format(value, '.6g')}"
            for name, value in result.givens.items()
        )
    )


def solution_json(result: Solution) -> None:
    print(json.dumps(asdict(result), indent=2))


def built(result: BuildResult) -> None:
    warn(result.warnings)
    say(f"{result.folder} has {len(result.codes)} paper{'s' * (len(result.codes) != 1)} ({len(result.added)} new):")
    table([[name, meaning] for name, meaning in _RUN_FILES.items() if (result.folder / name).exists()], "  ")


def checks(results: Iterable[Check]) -> None:
    table([["ok" if check.ok else "FAILED", check.name, check.detail] for check in results])
