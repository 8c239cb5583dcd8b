"""From the rows of a responses table to each student's typed answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from examsmith.answer_keys.responses.candidates import Candidate, Directory
from examsmith.answer_keys.responses.columns import ColumnFinder
from examsmith.answer_keys.responses.owner import OwnerFinder
from examsmith.tables import Row, read_table, tidy


@dataclass(frozen=True)
class Responses:
    typed: dict[str, dict[str, str]]
    """Student id -> answer key -> the text as typed. An answer with no column has no entry."""
    notes: list[str]
    doubtful: set[tuple[str, str]] = field(default_factory=set)
    """The (student id, answer key) of each cell that a spreadsheet turned into a date or an error."""


def read_responses(path: Path, labels: Mapping[str, str], candidates: Sequence[Candidate]) -> Responses:
    """Read the submissions in `path`. `labels` maps each answer's key to its printed label."""
    finder = ColumnFinder(labels)
    table = read_table(path, finder.judge)
    columns = finder.find(table)
    owners = OwnerFinder(table, columns, Directory(candidates))

    def answered(row: Row) -> list[str]:
        return [labels[key] for key, column in columns.answers.items() if tidy(row[column])]

    counted: dict[str, Row] = {}
    for row in table.rows:
        given = answered(row)
        if not given:
            # It may be a whole submission in one cell, typed with the wrong delimiter.
            if not owners.recognises(row):
                table.note(row.number, "skipped, as it has no known student and no answers.")
            continue
        owner = owners.owner(row)
        if owner is None:
            continue
        if len(row.cells) <= max(columns.answers.values()):
            table.note(row.number, "fewer cells than the header; the last answers were taken as blank.")
        if earlier := counted.get(owner.id):
            lost = ", ".join(label for label in answered(earlier) if label not in given)
            table.note(
                row.number,
                f"repeated submission by {owner}; this row replaces row {earlier.number}"
                + (f" and leaves {lost} blank." if lost else "."),
            )
        counted[owner.id] = row

    answers = columns.answers.items()
    return Responses(
        {id_: {key: row[column] for key, column in answers} for id_, row in counted.items()},
        table.notes,
        {(id_, key) for id_, row in counted.items() for key, column in answers if column in row.garbled},
    )
