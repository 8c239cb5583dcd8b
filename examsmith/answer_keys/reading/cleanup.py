"""Reduces the many ways of typing a sign to one, and drops what surrounds an answer."""

import re
import unicodedata

_LOOK_ALIKES = {"-": "−˗➖⁃", "*": "×✕✖⨯∗", "·": "⋅∙•", "/": "÷∕⁄", "'": "‘’ʼ′´`", '"': "“”″", "°": "º˚"}
_LOOK_ALIKES |= {"^": "ˆ", "≈": "≃≅~∼", "(": "[{", ")": "]}"}
_PLAIN = {char: plain for plain, chars in _LOOK_ALIKES.items() for char in chars}
_SUPERSCRIPTS = re.compile(r"\^?([⁺⁻]?[⁰¹²³⁴-⁹]+)")
_VULGAR_FRACTION = re.compile(r"(?:([0-9]+) ?)?([¼-¾⅐-⅞])")

# LaTeX, as equation editors paste it.
_LATEX = [
    (re.compile(pattern), plain)
    for pattern, plain in [
        (r"\$|\\[()]|\\(?:left|right)\b", ""),
        (r"\\(?:mathrm|text|textrm) ?\{([^{}]*)\}", r" \1"),
        (r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))"),
        (r"\{,\}", ","),
        (r"\\(?:times|cdot)(?![a-z])", "*"),
        (r"\^(?:\\circ|\{\\circ\})", "°"),
        (r"\\[,;: ]", " "),
        (r"\\approx", "≈"),
        (r"\\(?=%|pi|sqrt)|^\\", ""),
    ]
]

_LABEL = r"\|?[^\W\d][\w\u0300-\u036f,.'()| ]*\*? ?"
_QUESTION = r"\(?[0-9]{0,2}[a-z]\) ?(?=.)|[0-9]{1,2}[a-z]: "
_ROUGHLY = r"≈|(?:about|approx|circa|ca)\b\.?"
# A spreadsheet puts an apostrophe before a minus, so that the cell is not taken for a formula.
_LEAD = re.compile(rf"'? ?(?:{_QUESTION})?(?:{_LABEL}[=≈:]|=)? ?(?:{_ROUGHLY})? ?", re.IGNORECASE)
_TAIL = re.compile(r"(?: \(?(?:circa|ca|approx|approximately)\.?\)?)? ?[.,;]?$", re.IGNORECASE)
_ELLIPSIS = re.compile(r"(?<=[0-9])\.\.\.(?= |$)")
_WRAPPED = re.compile(r'"([^"]+)"|\(([^()]+[^0-9()])\)')


def normalise(text: str) -> str:
    """The text with plain signs, single spaces and nothing invisible."""
    if "\\" in text or text.startswith("$"):
        for pattern, plain in _LATEX:
            text = pattern.sub(plain, text)
    if not text.isascii():
        # Unicode's own folding would turn 10³ into 103 and 1½ into 11/2.
        text = _SUPERSCRIPTS.sub(lambda match: f"^({_fold(match[1])})", text)
        text = _VULGAR_FRACTION.sub(lambda match: f"({match[1] or 0}+{_fold(match[2])})", text)
        text = "".join(map(_visible, text))
    return " ".join("".join(_PLAIN.get(char, char) for char in text).replace("**", "^").split())


def trim(text: str) -> str:
    """The text without the `2b)`, `M =`, `≈` or apostrophe before its number, or the full stop after it."""
    text = _TAIL.sub("", _ELLIPSIS.sub("", _LEAD.sub("", text, count=1)), count=1)
    wrapped = _WRAPPED.fullmatch(text)
    return (wrapped[1] or wrapped[2]).strip() if wrapped else text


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
