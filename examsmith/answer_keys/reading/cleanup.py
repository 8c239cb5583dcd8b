"""Reduces the many ways of typing a sign to one, and drops what surrounds an answer."""

import re
import unicodedata

_LOOK_ALIKES = {"-": "−˗➖⁃", "*": "×✕✖⨯∗", "·": "⋅∙•", "/": "÷∕⁄", "'": "‘’ʼ′´`", '"': "“”″", "°": "º˚"}
_LOOK_ALIKES |= {"^": "ˆ", "≈": "≃≅~∼", "(": "[{", ")": "]}"}
_PLAIN = {char: plain for plain, chars in _LOOK_ALIKES.items() for char in chars}
_SUPERSCRIPTS = re.compile(r"\^?([⁺⁻]?[⁰¹²³⁴-⁹]+)")
_VULGAR_FRACTION = re.compile(r"(?:([0-9]+) ?)?([¼-¾⅐-⅞])")

_LABEL = r"\|?[^\W\d][\w,'()| ]*"
_ROUGHLY = r"≈|(?:about|approx|circa|ca)\b\.?"
# A spreadsheet puts an apostrophe before a minus, so that the cell is not taken for a formula.
_LEAD = re.compile(rf"'? ?(?:{_LABEL}[=≈:]|=)? ?(?:{_ROUGHLY})? ?", re.IGNORECASE)


def normalise(text: str) -> str:
    """The text with plain signs, single spaces and nothing invisible."""
    if not text.isascii():
        # Unicode's own folding would turn 10³ into 103 and 1½ into 11/2.
        text = _SUPERSCRIPTS.sub(lambda match: f"^({_fold(match[1])})", text)
        text = _VULGAR_FRACTION.sub(lambda match: f"({match[1] or 0}+{_fold(match[2])})", text)
        text = "".join(map(_visible, text))
    return " ".join("".join(_PLAIN.get(char, char) for char in text).replace("**", "^").split())


def drop_lead(text: str) -> str:
    """The text without the `M =`, `≈` or apostrophe before its number."""
    return _LEAD.sub("", text, count=1)


def _visible(char: str) -> str:
    category = unicodedata.category(char)
    if category == "Cf":
        return ""
    if category == "Pd":
        return "-"
    # Subscript and circled digits stay as they are, or they would join the number beside them.
    return char if char in _PLAIN or category == "No" else _fold(char)


def _fold(text: str) -> str:
    return unicodedata.normalize("NFKC", text)
