"""The errors that Examsmith raises on purpose. Each message names the place and the mend."""

import traceback
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path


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


def at_author_line(error: Exception, folder: Path, fallback: Path) -> ProblemError:
    """Any exception from a problem's code, as a sentence at the innermost line of its author's files."""
    frames = [each for each in traceback.extract_tb(error.__traceback__) if Path(each.filename).parent == folder]
    place = f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else fallback
    if isinstance(error, SyntaxError):
        return ProblemError(f"{error.filename}, line {error.lineno}: this is not valid Python ({error.msg}).")
    cause = error if isinstance(error, ExamsmithError) else f"{type(error).__name__}: {error}"
    return ProblemError(f"{place}: {cause}")


def suggest(word: str, known: Iterable[str]) -> str:
    """The mend for an unknown name: the likeliest spelling, else all the names there are."""
    names = list(known)
    same = [name for name in names if name.casefold() == word.casefold()]
    close = same or get_close_matches(word, names, n=1, cutoff=0.7)
    return f"Did you mean '{close[0]}'?" if close else f"Use one of: {', '.join(names)}."
