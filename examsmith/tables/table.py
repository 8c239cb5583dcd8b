"""Finding the table in a file: its sheet or delimiter, its header and its rows."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from examsmith.errors import InputError
from examsmith.tables import delimited, workbook
from examsmith.tables.cells import Row, heading, tidy
from examsmith.tables.headings import PRIVATE
from examsmith.tables.text import decode, read_bytes

MAX_TITLE_ROWS = 100


class Fit(NamedTuple):
    """How well a row would do as the header."""

    complete: bool
    known_columns: int


Judge = Callable[[Sequence[str]], Fit]


@dataclass
class Table:
    source: str
    """The file, with the sheet if there are several."""
    header_row: int
    headings: list[str]
    rows: list[Row] = field(default_factory=list)
    """The rows below the header, less the empty ones."""
    notes: list[str] = field(default_factory=list)

    def at(self, row: int) -> str:
        return f"{self.source}, row {row}"

    def note(self, row: int, text: str) -> None:
        self.notes.append(f"{self.at(row)}: {text}")

    def column_name(self, column: int) -> str:
        text = self.headings[column]
        return f"'{text}'" if text else f"number {column + 1} (no heading)"

    def header_error(self, fault: str, mend: str) -> InputError:
        found = ", ".join(f"'{text[:40]}'" for text in self.headings[:20] if text)
        return InputError(f"{self.at(self.header_row)}: {fault} among {found}. {mend}")


def read_table(path: Path, judge: Judge) -> Table:
    """Read a CSV, TSV, xlsx, xls or ods file, told apart by content.

    The header is the first row that `judge` finds complete. Failing that it is the nearest miss,
    so that the caller can say what is lacking.
    """
    data = read_bytes(path)
    table = _from_workbook(path, data, judge) if workbook.is_workbook(data) else _from_text(path, data, judge)
    _blank_private(table)
    return table


def _blank_private(table: Table) -> None:
    """What no caller is given cannot reach a note, an error or a file."""
    private = {column for column, text in enumerate(table.headings) if heading(text) in PRIVATE}

    def blanked(cells: Sequence[str]) -> tuple[str, ...]:
        return tuple("" if column in private else cell for column, cell in enumerate(cells))

    if private:
        table.headings = list(blanked(table.headings))
        table.rows = [replace(row, cells=blanked(row.cells)) for row in table.rows]


def _from_workbook(path: Path, data: bytes, judge: Judge) -> Table:
    sheets, hidden = workbook.read_sheets(path, data)
    headers = {name: header for name, rows in sheets.items() if (header := _find_header(rows, judge))}
    if not headers:
        raise _empty(path)
    fits = {name: judge(header.cells) for name, header in headers.items()}
    name = max(fits, key=lambda name: (fits[name].complete, name not in hidden, fits[name].known_columns))
    source = f"{path}, sheet '{name}'" if len(sheets) > 1 else str(path)
    table = _collect(source, headers[name], sheets[name], judge)
    table.notes += [
        f"{path}: sheet '{other}' was not read. Copy its rows into sheet '{name}' if they should count."
        for other in sheets
        if other != name
    ]
    return table


def _from_text(path: Path, data: bytes, judge: Judge) -> Table:
    text, encoding = decode(path, data)
    if text.lstrip().lower().startswith(("<!doctype", "<html", "<table", "<?xml")):
        raise InputError(f"{path}: this is a web page or XML, not a table. Save it as xlsx or CSV.")
    for delimiter in delimited.delimiters(text):
        delimited.check_size(path, text, delimiter)
    headers = {
        delimiter: header
        for delimiter in delimited.delimiters(text)
        if (header := _find_header(delimited.split(path, text, delimiter, strict=False), judge))
    }
    if not headers:
        raise _empty(path)
    delimiter = max(headers, key=lambda d: (judge(headers[d].cells), len(headers[d].cells)))
    header = headers[delimiter]
    table = _collect(str(path), header, delimited.split(path, text, delimiter, strict=True), judge)
    for row in table.rows:
        # An empty last answer would otherwise hide the extra cell that a decimal comma makes.
        if delimiter == "," and len(row.cells) > len(header.cells) and delimited.may_hide_decimal_comma(row):
            raise _too_long(table, row)
        if any(delimiter in cell.partition("\n")[2] for cell in row.cells):
            table.note(row.number, 'a quoted cell runs over several lines. Check that no stray " hides rows.')
    if encoding == "cp1252":
        table.notes.append(f"{path}: read as Windows-1252. If accents look wrong, save it as CSV UTF-8.")
    return table


def _find_header(rows: Iterable[Row], judge: Judge) -> Row | None:
    top = list(islice((row for row in rows if not row.blank), MAX_TITLE_ROWS + 1))
    nearest = max(top, key=lambda row: judge(row.cells), default=None)
    return next((row for row in top if judge(row.cells).complete), nearest)


def _collect(source: str, header: Row, rows: Iterable[Row], judge: Judge) -> Table:
    table = Table(source, header.number, _trimmed(header))
    titles = 0
    for row in rows:
        if row.blank or row.number == header.number:
            continue
        if row.number < header.number:
            titles += 1
        elif _trimmed(row) == table.headings:
            table.note(row.number, "skipped, as it repeats the header.")
        elif judge(row.cells).complete:
            raise InputError(
                f"{table.at(row.number)}: a second header, unlike the one in row {header.number}. "
                "Put all the rows under one header, with their columns in its order."
            )
        else:
            table.rows.append(row)
    if titles:
        table.note(header.number, f"taken as the header; {titles} title row(s) above it were skipped.")
    # With no real header the caller has the better message.
    if judge(header.cells).known_columns:
        for row in table.rows:
            if any(map(tidy, row.cells[len(table.headings) :])):
                raise _too_long(table, row)
    return table


def _trimmed(row: Row) -> list[str]:
    cells = [tidy(cell) for cell in row.cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _too_long(table: Table, row: Row) -> InputError:
    return InputError(
        f"{table.at(row.number)}: more cells than the {len(table.headings)} of the header, so some may be "
        'in the wrong column. Put a cell that holds a comma in quotes ("3,5"), or remove the extra cell, '
        "or give its column a heading."
    )


def _empty(path: Path) -> InputError:
    return InputError(f"{path}: the file is empty. It needs a header row and a row for each student.")
