"""The errors that Examsmith raises on purpose. Each message names the place and the mend."""

from collections.abc import Iterable
from difflib import get_close_matches


class ExamsmithError(Exception):
    """Base class. The message is complete: show it without a traceback."""


class InputError(ExamsmithError):
    """A file, an argument or a value that the user can correct."""


class ProblemError(ExamsmithError):
    """A fault in the code or the texts of a problem."""


class DisagreementError(ProblemError):
    """Two methods gave different results for the same data, so the key cannot be trusted."""


class TexError(ExamsmithError):
    """TeX is missing, or could not typeset a document."""


def suggest(word: str, known: Iterable[str]) -> str:
    """The mend for an unknown name: the likeliest spelling, else all the names there are."""
    names = list(known)
    same = [name for name in names if name.casefold() == word.casefold()]
    close = same or get_close_matches(word, names, n=1, cutoff=0.7)
    return f"Did you mean '{close[0]}'?" if close else f"Use one of: {', '.join(names)}."
