"""Users' text as LaTeX that prints it, and never runs it."""

import re
import unicodedata
from functools import cache, lru_cache

from pylatex import NoEscape, escape_latex

_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u", "\u0307": ".",
    "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d", "\u0326": "textcommabelow",
    "\u0327": "c", "\u0328": "k", "\u0331": "b",
}  # fmt: skip
_BELOW = {"d", "textcommabelow", "c", "k", "b"}

# Characters that the fonts hold, under a command's name.
_GLYPHS = {
    "ß": r"\ss", "æ": r"\ae", "Æ": r"\AE", "œ": r"\oe", "Œ": r"\OE", "ø": r"\o", "Ø": r"\O", "ł": r"\l",
    "Ł": r"\L", "đ": r"\dj", "Đ": r"\DJ", "ð": r"\dh", "Ð": r"\DH", "þ": r"\th", "Þ": r"\TH", "ŋ": r"\ng",
    "Ŋ": r"\NG", "ı": r"\i", "‘": "`", "’": "'", "“": "``", "”": "''", "«": r"\guillemotleft",
    "»": r"\guillemotright", "„": r"\quotedblbase", "–": "--", "—": "---", "‐": "-", "‑": "-", "…": r"\ldots",
    "·": r"\textperiodcentered", "°": r"\textdegree", "µ": r"\textmu", "×": r"\texttimes", "±": r"\textpm",
    "§": r"\S", "€": r"\texteuro", "£": r"\pounds", "©": r"\textcopyright", "ª": r"\textordfeminine",
    "º": r"\textordmasculine", "²": r"\texttwosuperior", "³": r"\textthreesuperior", "¿": r"\textquestiondown",
    "¡": r"\textexclamdown", "•": r"\textbullet", "−": r"\textminus", "´": r"\textasciiacute",
    "`": r"\textasciigrave", "<": r"\textless", ">": r"\textgreater", "\u00a0": "~",
    "^": r"\textasciicircum",
}  # fmt: skip
# Letters that the fonts lack, made of others.
_MADE = {
    "ħ": r"\rlap{\raisebox{-.12ex}{\symbol{9}}}h", "Ħ": r"\rlap{\rule[1.15ex]{.75em}{.04em}}H",
    "ŧ": r"\rlap{\rule[.5ex]{.36em}{.04em}}t", "Ŧ": r"\rlap{\kern.18em\rule[.7ex]{.36em}{.04em}}T",
    "ə": r"\turned{e}", "ǝ": r"\turned{e}", "Ə": r"\scalebox{1.5}{\turned{e}}", "ɔ": r"\turned{c}",
    "Ɔ": r"\turned{C}", "ɛ": r"\ensuremath{\varepsilon}", "Ɛ": r"\reflectbox{3}", "ẞ": "SS", "ʻ": "`",
    "ʼ": "'", "ʹ": "'", "ʿ": "`", "ʾ": "'",
}  # fmt: skip
# The upper half of the Vietnamese (T5) encoding, slot by slot. Latin Modern has these letters whole.
_T5 = (
    "ÀÁÃẢẠÂẦẤẪẨẬĂẰẮẴẲẶÈÉẼẺẸÊỀẾỄỂỆÌÍĨỈàáãảạâầấẫẩậăằắẵẳặèéẽẻẹêềếễểệìíĩỉ"
    "ỊÒÓÕỎỌÔỒỐỖỔỘƠỜỚỠỞỢÙÚŨỦỤƯỪỨỮỬỰỲÝỸịòóõỏọôồốỗổộơờớỡởợùúũủụưừứữửựỳýỹ"
)
_T5_SLOTS = {letter: slot for slot, letter in [*enumerate(_T5, start=128), *enumerate("ỶỷỴỵ", start=26)]}
_CLUSTER = re.compile(r"[\s\S][\u0300-\u036f]*")


def _clusters(text: str) -> list[str]:
    visible = "".join(
        " " if each.isspace() and each != "\u00a0" else each
        for each in text
        if each.isspace() or unicodedata.category(each) not in ("Cc", "Cf")
    )
    return _CLUSTER.findall(unicodedata.normalize("NFC", visible))


def unprintable(text: str) -> str:
    """The characters of a text that the fonts cannot show."""
    return "".join(dict.fromkeys(each for each in _clusters(text) if _character(each) is None))


@lru_cache(maxsize=4096)
def escape(text: str) -> NoEscape:
    """Characters that the fonts cannot show come out as '?': check `unprintable` first."""
    tex = "".join(_character(each) or "?" for each in _clusters(text))
    return NoEscape(re.sub(r"([,'])(?=\1)", r"\1{}", tex))  # two commas, or two apostrophes, are not a quote


@cache
def _character(cluster: str) -> str | None:
    if cluster in _GLYPHS and cluster != "Đ":  # which shares its glyph with the Icelandic Ð
        return "{" + _GLYPHS[cluster] + "}"
    if cluster.isascii():
        return str(escape_latex(cluster))
    if cluster in _T5_SLOTS and cluster > "\u00ff":
        return rf"{{\fontencoding{{T5}}\selectfont\symbol{{{_T5_SLOTS[cluster]}}}}}"
    tex = _composed(cluster)
    if tex is None and (parts := unicodedata.normalize("NFKC", cluster)) != cluster and not unprintable(parts):
        tex = escape(parts)
    if tex is None:
        return None
    # The PDF is told the real character, so that a search for the name finds it.
    return rf"\actualtext{{{cluster.encode('utf-16-be').hex()}}}{{{tex}}}" if cluster > "\u00ff" else f"{{{tex}}}"


def _composed(cluster: str) -> str | None:
    base, *marks = list(unicodedata.normalize("NFD", cluster))
    if not base.isalpha() or not all(each in _ACCENTS for each in marks):
        return None
    tex = base if base.isascii() else _GLYPHS.get(base) or _MADE.get(base)
    if tex is None:
        return None
    # Marks below go on last: they wrap their letter in a box, on which TeX cannot centre an accent.
    for accent in sorted((_ACCENTS[each] for each in marks), key=_BELOW.__contains__):
        if tex in ("i", "j") and accent not in _BELOW:
            tex = "\\" + tex
        stacked = "{" in tex and accent not in _BELOW
        tex = rf"\stacked{{\{accent}{{}}}}{{{tex}}}" if stacked else rf"\{accent}{{{tex}}}"
    return tex
