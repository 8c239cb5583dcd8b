"""Access codes as students get them: a QR code to scan, and a list to send out."""

from collections.abc import Mapping
from itertools import groupby

from examsmith.generator.access import access_link, grouped
from examsmith.generator.store import Run
from examsmith.render.spreadsheets import csv_text

ACCESS_CODES = "access-codes.csv"

_QUIET = 4  # the blank squares that a scanner needs on each side


def qr_bars(link: str) -> tuple[int, list[tuple[int, int, int]]]:
    """The side of a QR code, margin included, and its dark bars as x, y from the top, and length."""
    import segno

    rows = list(segno.make_qr(link, error="m").matrix_iter(border=_QUIET))
    bars = []
    for y, row in enumerate(rows):
        x = 0
        for dark, squares in groupby(row):
            length = len(list(squares))
            if dark:
                bars.append((x, y, length))
            x += length
    return len(rows), bars


def code_list(run: Run, codes: Mapping[str, str]) -> str:
    """A table for a mail merge. It has links where the exam gives the server's address."""
    address = run.exam.heading.server
    rows = [["student", "name", "email", "code", "access_code", "link"]]
    for each in run.variants:
        code = codes[each.student]
        rows.append(
            [each.student, each.name, each.email, each.code, grouped(code), address and access_link(address, code)]
        )
    return csv_text(rows, run.exam.heading.language)
