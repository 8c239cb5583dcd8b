"""Feedback for places that cannot show maths: a terminal, a spreadsheet, JSON."""

import re
import unicodedata
from functools import cache

_SIGNS = {"cdot": "·", "times": "×", "circ": "°", "sqrt": "√", "le": "≤", "ge": "≥", "ne": "≠", "approx": "≈"}
_SILENT = {"mathrm", "text", "operatorname", "left", "right", "vec", "overrightarrow"}
_GROUP = r"\{((?:[^{}]|\{[^{}]*\})*)\}"


@cache
def plain_text(markdown: str) -> str:
    r"""
    >>> plain_text(r"The *critical* damping is $2 m_{\mathrm{eq}} \omega_0$, not $\frac{k}{2\pi}$.")
    'The critical damping is 2 m_eq ω_0, not k/(2π).'
    """
    pieces = markdown.split("$")
    return "".join(_maths(piece) if index % 2 else piece.replace("*", "") for index, piece in enumerate(pieces))


def _maths(tex: str) -> str:
    tex = re.sub(r"\\(d?)dot\{([^{}]*)\}", lambda match: match[2] + ("\u0308" if match[1] else "\u0307"), tex)
    tex = re.sub(r"\\([A-Za-z]+)", lambda match: _command(match[1]), tex.replace(r"^\circ", r"\circ"))
    tex = re.sub(rf"\\frac{_GROUP}{_GROUP}", lambda match: f"{_term(match[1])}/{_term(match[2])}", tex)
    tex = re.sub(rf"(?<=[√^]){_GROUP}", lambda match: _term(match[1]), tex)
    return re.sub(r"\\[,; ]", " ", tex).replace("{", "").replace("}", "").replace("\\", "")


def _term(text: str) -> str:
    return text if re.fullmatch(r"\d+|\w(?:_\w|_\{\w+\})?", text) else f"({text})"


def _command(name: str) -> str:
    if name.endswith("frac"):
        return r"\frac"
    letter = name.removeprefix("var").upper().replace("LAMBDA", "LAMDA")  # Unicode's spelling
    try:
        return unicodedata.lookup(f"GREEK {'CAPITAL' if name[0].isupper() else 'SMALL'} LETTER {letter}")
    except KeyError:
        return "" if name in _SILENT else _SIGNS.get(name, name)
