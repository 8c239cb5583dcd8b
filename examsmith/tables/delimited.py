"""Splitting CSV and TSV text into rows."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from examsmith.errors import InputError
from examsmith.tables.cells import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Row

_SEP_LINE = re.compile(r'"?sep=([^\n"])"?[,;\t ]*$', re.IGNORECASE | re.MULTILINE)
_MONTH = "jan|gen|feb|mar|apr|may|mag|jun|giu|jul|lug|aug|ago|sep|set|oct|ott|nov|dec|dic"
# What a spreadsheet writes out for a cell that it took for a date or a time, or could not compute.
_GARBLED = re.compile(
    rf"\d\d?[-/ ](?:{_MONTH})(?:[-/ ]\d+)?|(?:{_MONTH})[-/ ]\d+|\d\d?([-/.])\d\d?\1\d{{4}}|\d\d?/\d\d?/\d\d"
    r"|\d{4}-\d\d-\d\d|\d+:\d\d:\d\d(?: [AP]M)?|#[A-Z/0]+[!?]|#N/[AD]",
    re.IGNORECASE,
)


def delimiters(text: str) -> str:
    """The delimiters worth trying: the one that a `sep=` line declares, else the usual three."""
    declared = _SEP_LINE.match(text)
    return declared[1] if declared else ",;\t"


def check_size(path: Path, text: str, delimiter: str) -> None:
    """Refuse a table that is over the limits, before any work is spent on its cells."""
    cells = 0
    with suppress(csv.Error):  # `split` explains it, if this is the right delimiter
        for number, row in enumerate(_cells(text, delimiter, strict=False), 1):
            cells += len(row)
            if number > MAX_ROWS or cells > MAX_CELLS or len(row) > MAX_COLUMNS:
                raise InputError(
                    f"{path}: the table is over the limit of {MAX_ROWS:,} rows, {MAX_COLUMNS:,} columns or "
                    f"{MAX_CELLS:,} cells. Remove the rows and columns that are not needed."
                )


def _cells(text: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    declared = _SEP_LINE.match(text)
    return csv.reader(
        io.StringIO(text[declared.end() :] if declared else text),
        delimiter=delimiter,
        strict=strict,
        skipinitialspace=f'{delimiter} "' in text,
    )


def split(path: Path, text: str, delimiter: str, *, strict: bool) -> Iterator[Row]:
    """The rows of `text`. Only a strict reading refuses a stray quotation mark."""
    number = 0
    try:
        for number, cells in enumerate(_cells(text, delimiter, strict=strict), 1):
            garbled = frozenset(i for i, cell in enumerate(cells) if _GARBLED.fullmatch(cell.strip()))
            yield Row(number, tuple(cells), garbled=garbled)
    except csv.Error as error:
        if strict:
            raise InputError(
                f'{path}, row {number + 1}: a quotation mark (") is not closed at the end of its cell, or a '
                "cell is far too long. Remove the stray mark, or shorten the cell."
            ) from error


def may_hide_decimal_comma(row: Row) -> bool:
    """Whether two neighbouring cells could be the halves of a number such as 3,5."""
    return re.search(r"(?<![\w.])\d+\0\d+(?![\d.])", "\0".join(row.cells)) is not None
