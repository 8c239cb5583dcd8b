"""The errors that Examsmith raises on purpose. Each message names the place and the mend."""

import inspect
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


# What Python says when a quantity is taken for a number, and what the author can do about it.
_MENDS = {
    "Cannot convert expression to float": "A quantity is a symbol: take sqrt, sin and the like from sympy, not math.",
    "cannot determine truth value": "A condition has no one value. Join conditions with & or |, and branch "
    "with a verdict's cases.",
    "unsupported operand type(s) for ^": "Write a power as x**2.",
    "'tuple'": "In a figure, write a point as x + y*1j, not as (x, y).",
    "which has no callable": "A quantity is a symbol: take sqrt, sin and the like from sympy, not numpy.",
}


def author_line() -> str:
    """The file and line from which a problem's author called into the model or the solvers."""
    frame = inspect.currentframe()
    frame = frame and frame.f_back
    while frame and frame.f_globals.get("__name__", "").startswith(("examsmith.model.", "examsmith.solvers.")):
        frame = frame.f_back
    return f"{frame.f_code.co_filename}, line {frame.f_lineno}" if frame else ""


def at_author_line(error: BaseException, folder: Path, fallback: Path | str) -> ProblemError:
    """Any exception from a problem's code, as a sentence at the innermost line of its author's files."""
    frames = [each for each in traceback.extract_tb(error.__traceback__) if Path(each.filename).parent == folder]
    place = f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else fallback
    if isinstance(error, SyntaxError):
        return ProblemError(f"{error.filename}, line {error.lineno}: this is not valid Python ({error.msg}).")
    if isinstance(error, ExamsmithError):
        return ProblemError(f"{place}: {error}")
    mend = next((mend for sign, mend in _MENDS.items() if sign in str(error)), "")
    if isinstance(error, ModuleNotFoundError) and (folder / f"{error.name}.py").is_file():
        mend = f"A file beside this one is imported with a dot: from .{error.name} import ..."
    cause = f"{type(error).__name__}: {error}".rstrip(":. ")
    return ProblemError(f"{place}: Python stopped with {cause}. {mend}".rstrip())


def suggest(word: str, known: Iterable[str]) -> str:
    """The mend for an unknown name: the likeliest spelling, else all the names there are."""
    names = list(known)
    same = [name for name in names if name.casefold() == word.casefold()]
    close = same or get_close_matches(word, names, n=1, cutoff=0.7)
    return f"Did you mean '{close[0]}'?" if close else f"Use one of: {', '.join(names)}."
