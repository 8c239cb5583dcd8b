"""The commands that mark a run, and what they print."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import examsmith
from examsmith.cli.options import Columns, Json, NoPdf, read_columns
from examsmith.cli.output import progress_bars, say, table, warn

if TYPE_CHECKING:
    from examsmith.api.grading import GradeResult
    from examsmith.generator.class_marks import StudentMarks

commands = typer.Typer()

RunFolder = Annotated[Path, typer.Argument(metavar="RUN")]
ExamFile = Annotated[Path | None, typer.Option(metavar="EXAM.toml", help="The run's exam file, if it has moved.")]

_MOST_PENDING = 30  # review.csv has them all


@commands.command()
def grade(
    run: RunFolder,
    responses: Annotated[Path | None, typer.Argument(metavar="[RESPONSES]")] = None,
    no_pdf: NoPdf = False,
    json: Json = False,
    columns: Columns = None,
    keep: Annotated[str, typer.Option(metavar="last|first", help="Which of a student's rows counts.")] = "last",
    only: Annotated[bool, typer.Option("--only", help="Withdraw all answers that are not in this table.")] = False,
    exam: ExamFile = None,
) -> None:
    """Store a table of responses, mark all stored answers, and write the results into the run folder."""
    kept: Any = keep  # the function refuses any other word
    with progress_bars() as progress:
        result = examsmith.grade(
            run,
            responses,
            pdf=not no_pdf,
            exam=exam,
            columns=read_columns(columns),
            keep=kept,
            only=only,
            progress=progress,
        )
    _print_json(result) if json else _print(result, run)


@commands.command()
def regrade(run: RunFolder, no_pdf: NoPdf = False, json: Json = False, exam: ExamFile = None) -> None:
    """Mark again with corrected keys, tolerances or points, and list the marks that change."""
    with progress_bars() as progress:
        result = examsmith.regrade(run, pdf=not no_pdf, exam=exam, progress=progress)
    _print_json(result) if json else _print(result, run, totals=False)


@commands.command()
def decide(
    run: RunFolder,
    question: Annotated[
        str | None, typer.Argument(metavar="[QUESTION]", help="2b or hoist.v_down; for a copying flag, hoist.")
    ] = None,
    decision: Annotated[
        str | None, typer.Argument(metavar="[DECISION]", help="Points, 50%, void, full-marks, dismiss, uphold or undo.")
    ] = None,
    student: Annotated[str, typer.Option(metavar="ID", help="An id, an email or a paper code.")] = "",
    comment: Annotated[str, typer.Option(metavar="TEXT", help="Shown to the student, except on a copying flag.")] = "",
    sheet: Annotated[Path | None, typer.Option("--from", metavar="FILE", help="A filled-in review.csv.")] = None,
    no_pdf: NoPdf = False,
    json: Json = False,
) -> None:
    """Override a mark, mark an open part, void a question, or settle a copying flag."""
    with progress_bars() as progress:
        result = examsmith.decide(
            run, question, decision, student=student, comment=comment, table=sheet, pdf=not no_pdf, progress=progress
        )
    _print_json(result) if json else _print(result, run, totals=False)


def _print(result: GradeResult, run: Path, *, totals: bool = True) -> None:
    warn(result.warnings)
    if totals:
        graded = any(each.scheme.scale or each.scheme.pass_mark is not None for each in result.students[:1])
        rows = [
            [s.id, s.name, f"{s.score:g} / {s.max_score:g}", _grade(s) * graded, f"{s.pending:g}" if s.pending else ""]
            for s in result.students
        ]
        table([["student", "name", "score", "grade" * graded, "pending"], *rows])
    changes = [
        [each.student, each.label, f"{each.old_score:g} ({each.old_status})", "->", f"{each.score:g} ({each.status})"]
        for each in result.changes
    ]
    _section(f"{len(changes)} mark(s) changed:", changes)
    if not totals and not changes:
        say("No mark changed.")
    flags = [[each.student, each.problem, str(each)] for each in result.flags if not each.decision]
    _section("Possible copying. Nothing is taken off for it:", flags)
    pending = [
        [student.id, mark.label, repr(mark.typed[:40]), mark.summary]
        for student in result.students
        for mark in student.answers.values()
        if mark.pending
    ]
    _section(f"{len(pending)} answer(s) wait for you, and score nothing yet:", pending[:_MOST_PENDING])
    if pending or flags:
        say(f"\nFill in {run / 'review.csv'}, then run: examsmith decide {run} --from {run / 'review.csv'}")
    say(f"\nWrote in {run}: " + ", ".join(path.name for path in result.files))


def _section(title: str, rows: Sequence[Sequence[str]]) -> None:
    if rows:
        say(f"\n{title}")
        table(rows, "  ")


def _grade(student: StudentMarks) -> str:
    grade = student.grade
    return f"{grade.value:g}" + " with honours" * grade.honours + " (fail)" * (grade.passed is False)


def _print_json(result: GradeResult) -> None:
    warn(result.warnings)
    fields = ("label", "typed", "status", "score", "max_score", "reason", "mistake", "decision")
    students = [
        {
            **{name: getattr(each, name) for name in ("id", "name", "code", "score", "max_score", "pending")},
            "grade": asdict(each.grade),
            "answers": {
                answer: {name: getattr(mark, name) for name in fields} for answer, mark in each.answers.items()
            },
        }
        for each in result.students
    ]
    rest = {"flags": list(map(asdict, result.flags)), "changes": list(map(asdict, result.changes))}
    print(json.dumps({"students": students, "absent": result.absent, **rest, "warnings": result.warnings}))
