"""The answer boxes of Moodle's embedded answers (cloze)."""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass

from examsmith.answer_keys.keys import Key
from examsmith.render.banks.numbers import band, decimal


@dataclass(frozen=True)
class Slip:
    """What a known mistake gives, in SI."""

    value: float
    allowed: float
    share: float
    feedback: str  # HTML


def inert(text: str) -> str:
    """HTML in which Moodle finds no box, and no mark for one."""
    return re.sub(r"\{(?=#|\d*:[A-Z])", "&#123;", text)


def box(key: Key, weight: int, slips: Sequence[Slip] = ()) -> str:
    """Moodle takes the first alternative that matches, so the key goes first."""
    if isinstance(key.value, str):
        choices = (
            ("=" if outcome == key.value else "%0%") + _quoted(html.escape(words[0], quote=False))
            for outcome, words in key.words.items()
        )
        return f"{{{weight}:MULTICHOICE:{'~'.join(choices)}}}"

    def number(value: float, allowed: float) -> str:
        return ":".join(map(decimal, band(value / key.unit.factor, allowed / key.unit.factor)))

    alternatives = ["=" + number(key.value, key.allowed)]
    alternatives += [f"%{round(100 * x.share)}%{number(x.value, x.allowed)}#{_quoted(x.feedback)}" for x in slips]
    return f"{{{weight}:NUMERICAL:{'~'.join(alternatives)}}}"


def _quoted(text: str) -> str:
    """Moodle decodes entities once, and then takes the backslash from '\\}' and '\\#'."""
    shielded = str(text).replace("\\}", "\\&#125;").replace("\\#", "\\&#35;")
    return re.sub(r"[&{}~#\\]", lambda sign: f"&#{ord(sign[0])};", shielded)
