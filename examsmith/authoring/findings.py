"""What a check has to say."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Status = Literal["ok", "warning", "failed", "skipped"]


@dataclass(frozen=True)
class Finding:
    check: str
    status: Status
    summary: str
    details: tuple[str, ...] = ()  # the faults first, each with its mend


def finding(
    check: str, summary: str, *, faults: Iterable[str] = (), doubts: Iterable[str] = (), notes: Iterable[str] = ()
) -> Finding:
    """A fault fails the check, a doubt is a warning, and a note is only worth knowing."""
    faults, doubts = list(faults), list(doubts)
    status: Status = "failed" if faults else "warning" if doubts else "ok"
    return Finding(check, status, summary, (*faults, *doubts, *notes))


def percent(share: float) -> str:
    """Never 0% for something that happens, nor 100% for something that does not always.

    >>> percent(0.25), percent(0.0004), percent(0.9999)
    ('25%', '0.04%', '99.99%')
    """
    places = next((n for n in range(6) if 0 < round(100 * share, n) < 100), 0)
    return f"{100 * share:.{places}f}%"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
