"""Whatever someone typed, as LaTeX that shows it faithfully and fits the page."""

import re
import unicodedata
from functools import lru_cache

from pylatex import NoEscape

from examsmith.render.latex.text import escape, unprintable

LONGEST = 2000
_UNBROKEN = 12  # the characters of a word, after which a line may break in it

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho varsigma sigma tau "
    "upsilon varphi chi psi omega"
)
_MATHS = dict(zip("αβγδεζηθικλμνξοπρςστυφχψω", _GREEK.split(), strict=True)) | {
    "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda", "Π": "Pi", "Σ": "Sigma", "Φ": "Phi", "Ψ": "Psi",
    "Ω": "Omega", "√": "surd", "≈": "approx", "≃": "simeq", "≅": "cong", "∼": "sim", "≠": "neq", "≤": "leq",
    "≥": "geq", "∞": "infty", "⋅": "cdot", "∙": "cdot", "∗": "ast", "÷": "div", "→": "rightarrow", "←": "leftarrow",
    "↑": "uparrow", "↓": "downarrow", "·": "cdot",
}  # fmt: skip
_SHIFTS = {"<super>": "textsuperscript", "<sub>": "textsubscript"}
# TeX nests a box for each accent, so a pile of them is not taken as one letter.
_CLUSTER = re.compile(r".[\u0300-\u036f]{0,2}")


def as_typed(text: str) -> NoEscape:
    r"""A character that the fonts lack is shown by its code, so that none is lost or taken for another.

    >>> print(as_typed("2π 10⁴ 🙂 50%"))
    2\ensuremath{\pi} 10\textsuperscript{4} {[}U+1F642{]} 50\%
    """
    shown = unicodedata.normalize("NFC", text[:LONGEST] + "…" * (len(text) > LONGEST))
    words = []
    for word in shown.split():
        pieces = list(map(_character, _CLUSTER.findall(word)))
        wide = len(pieces) > _UNBROKEN or sum(map(len, pieces)) > 5 * _UNBROKEN
        words.append(("\\allowbreak%\n" if wide else "").join(pieces))
    # TeX's lines of input have a limit.
    return NoEscape((" " if len(shown) < 200 else "\n").join(filter(None, words)))


@lru_cache(maxsize=4096)
def _character(cluster: str) -> str:
    if cluster in _MATHS:
        return rf"\ensuremath{{\{_MATHS[cluster]}}}"
    if cluster in (",", "'"):  # two of them are not a quotation mark
        return cluster + "{}"
    form = unicodedata.decomposition(cluster[0]).partition(" ")[0]
    plain = unicodedata.normalize("NFKC", cluster).replace("⁄", "/")
    if form in _SHIFTS and not unprintable(plain):
        return rf"\{_SHIFTS[form]}{{{escape(plain)}}}"
    if form == "<fraction>":  # or 1½ would read 11/2
        return rf"\,{{\scriptsize {escape(plain)}}}"
    if unprintable(cluster):
        return str(escape("".join(f"[U+{ord(each):04X}]" for each in cluster)))
    return str(escape(cluster))
