"""Tables as CSV and xlsx, in which text never becomes a formula."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path

import xlsxwriter

from examsmith.files import replacing, write_text
from examsmith.model.numbers import plain_number

Cell = str | float
Rows = Iterable[Sequence[Cell]]


class Verbatim(str):
    """Text that another program must get unchanged. Whoever makes one answers for its being no formula."""


def csv_text(rows: Rows, language: str) -> str:
    """In the dialect that a spreadsheet set to this language opens with a double click."""

    @lru_cache(maxsize=4096, typed=True)  # a class has few different scores and reasons
    def cell(value: Cell) -> str:
        if not isinstance(value, str):
            return plain_number(value, language, 10)
        return "'" + value if value.lstrip()[:1] in ("=", "+", "-", "@") and type(value) is not Verbatim else value

    text = io.StringIO()
    csv.writer(text, delimiter=";" if language == "it" else ",").writerows(map(cell, row) for row in rows)
    # Excel reads UTF-8 only behind a byte-order mark.
    return text.getvalue() if text.getvalue().isascii() else "\ufeff" + text.getvalue()


def write_csv(path: Path, rows: Rows, language: str) -> None:
    write_text(path, csv_text(rows, language))


def write_xlsx(path: Path, sheets: Mapping[str, Rows]) -> None:
    """The first row of each sheet is its header."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        bold = workbook.add_format({"bold": True, "text_wrap": True, "valign": "top"})
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, value in enumerate(cells):
                    write = sheet.write_string if isinstance(value, str) else sheet.write_number
                    if value != "":
                        write(row, column, value, None if row else bold)
            sheet.freeze_panes(1, 1)
            sheet.set_column(0, 200, 16)
            sheet.set_column(1, 1, 28)
    with replacing(path) as scratch:
        scratch.write_bytes(content.getvalue())
