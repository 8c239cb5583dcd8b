"""Rows of cells, and the forms in which headings, names and ids are compared."""

import re
import unicodedata
from dataclasses import dataclass, field

MAX_ROWS = 100_000
MAX_COLUMNS = 2_000
MAX_CELLS = 5_000_000

# Joiners and direction marks stay, since some scripts need them.
_INVISIBLE = re.compile(r"[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u2060\ufeff]")
_NOT_OF_A_HEADING = re.compile(r"\([^()]*\)|[\W_]")


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    """As a spreadsheet counts: from 1, with title rows and empty rows."""
    cells: tuple[str, ...]
    numeric: frozenset[int] = frozenset()
    """The columns that a spreadsheet stored as numbers, where any leading zeros are lost."""
    garbled: frozenset[int] = frozenset()
    """The columns where a spreadsheet put a date, a time or an error in place of what was typed."""

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def blank(self) -> bool:
        return not any(map(tidy, self.cells))


@dataclass
class Survey:
    """What a sheet's XML adds to its values. Cells are keyed by (row, column), both from 0."""

    height: int = 0
    width: int = 0
    failed: dict[tuple[int, int], str] = field(default_factory=dict)
    """The error of a formula, or the formula if it was never computed. Calamine gives both as blank."""
    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    """The formats that change what a number says: percentages and leading zeros."""

    @property
    def too_large(self) -> bool:
        return self.height > MAX_ROWS or self.width > MAX_COLUMNS or self.height * self.width > MAX_CELLS


def tidy(text: str) -> str:
    """NFC, on one line, with single spaces and no invisible characters."""
    if text.isascii() and text.isprintable():
        return " ".join(text.split())
    return unicodedata.normalize("NFC", " ".join(_INVISIBLE.sub("", text).split()))


def heading(text: str) -> str:
    """A heading without its case, punctuation and remarks: `E-mail (work):` gives `email`."""
    return _NOT_OF_A_HEADING.sub("", unicodedata.normalize("NFKC", text).casefold())


def tidy_id(text: str) -> str:
    """An id without the guards that keep it text in a spreadsheet: `'007` and `="007"` give `007`."""
    text = tidy(text if text.isascii() else "".join(char for char in text if unicodedata.category(char) != "Cf"))
    return re.sub(r"""^'|^="(.*)"$""", r"\1", text)


def id_stem(text: str) -> str:
    """What is left of an id after a spreadsheet or a typist: `00123400` and `123400.0` give `123400`."""
    text = unicodedata.normalize("NFKC", tidy_id(text)).casefold()
    # Not three zeros: 123.000 may be a grouped 123000.
    number = re.fullmatch(r"([0-9]+)(?:[.,]00?)?", text)
    return (number[1].lstrip("0") or "0") if number else text
