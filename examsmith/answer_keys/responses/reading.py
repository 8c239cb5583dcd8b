"""From the rows of a responses table to each student's typed answers."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from examsmith.answer_keys.reading.answer import is_blank
from examsmith.answer_keys.responses import moodle
from examsmith.answer_keys.responses.candidates import Candidate, Directory
from examsmith.answer_keys.responses.columns import ColumnFinder, Columns
from examsmith.answer_keys.responses.owner import OwnerFinder
from examsmith.answer_keys.responses.repeats import Chooser, Keep
from examsmith.answer_keys.responses.submission import has_answers, read_submission
from examsmith.errors import InputError
from examsmith.tables import Row, Table, read_table, tidy


@dataclass(frozen=True)
class Responses:
    typed: dict[str, dict[str, str]]
    """Student id -> answer key -> the text as typed. An answer with no column has no entry."""
    notes: list[str]
    doubtful: set[tuple[str, str]] = field(default_factory=set)
    """The (student id, answer key) of each text that may not be what the student typed for that answer:
    a spreadsheet made it a date or an error, or a Moodle response has the wrong number of parts."""


def read_responses(
    path: Path, candidates: Sequence[Candidate], *, columns: Mapping[str, str] | None = None, keep: Keep = "last"
) -> Responses:
    """Read the submissions in `path`.

    `columns` gives the heading of a role (student, email, code, name, time) or of an answer (2b,
    hoist.v_down). `keep` says which of a student's submissions counts.
    """
    if keep not in ("last", "first"):
        raise InputError(f"--keep {keep}: say which submission counts, 'last' or 'first'.")
    finder = ColumnFinder(candidates, columns)
    table = read_table(path, finder.judge)
    # A gradebook has the students and the labels too, and its scores would be marked as their answers.
    if {"score", "max_score", "pending", "grade"} <= set(table.headings):
        raise InputError(f"{path}: this is a table of marks that Examsmith wrote. Give the students' responses.")
    found = finder.find(table)
    chooser = Chooser(table, found, keep)
    responses = Responses({}, table.notes)
    for owner, rows in _rows_by_owner(table, found, Directory(candidates)).items():
        row, reason = chooser.choose(rows) if rows[1:] else (rows[0], "")
        submission = read_submission(row, found, owner)
        for other in rows:
            if other is not row:
                given = read_submission(other, found, owner).typed.items()
                lost = [
                    owner.labels[k] for k, text in given if not is_blank(text) and is_blank(submission.typed.get(k, ""))
                ]
                table.note(
                    row.number,
                    f"repeated submission by {owner}; this row, {reason}, replaces row {other.number}"
                    + (f" and leaves {', '.join(lost)} blank." if lost else "."),
                )
        if state := chooser.unfinished(row):
            table.note(row.number, f"the attempt by {owner} is '{tidy(state)}', not finished. Marked as it stands.")
        for note in submission.notes:
            table.note(row.number, note)
        responses.typed[owner.id] = submission.typed
        responses.doubtful.update((owner.id, key) for key in submission.doubtful)
    return responses


def _rows_by_owner(table: Table, columns: Columns, directory: Directory) -> dict[Candidate, list[Row]]:
    owners = OwnerFinder(table, columns, directory)
    rows = defaultdict(list)
    for row in table.rows:
        if columns.from_moodle and moodle.is_average(row):
            table.note(row.number, "skipped, as it holds Moodle's averages.")
        elif not has_answers(row, columns):
            # It may be a whole submission in one cell, typed with the wrong delimiter.
            if not owners.recognises(row):
                table.note(row.number, "skipped, as it has no known student and no answers.")
        elif owner := owners.owner(row):
            rows[owner].append(row)
    return rows
