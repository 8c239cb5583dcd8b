"""LaTeX maths for a browser: between delimiters for a page that runs MathJax, or as MathML, which needs no script."""

import html
import re
from functools import lru_cache
from itertools import pairwise
from typing import Literal
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

# "formula" stands in the line, with the full-size fractions of a display.
Style = Literal["inline", "formula", "display"]

_ATTRIBUTES = {
    "accent", "accentunder", "columnspan", "depth", "display", "displaystyle", "fence", "form", "height", "largeop",
    "linethickness", "lspace", "mathcolor", "mathsize", "mathvariant", "maxsize", "minsize", "movablelimits",
    "rspace", "scriptlevel", "stretchy", "symmetric", "voffset", "width",
}  # fmt: skip
_FUNCTION = re.compile(r"(arc)?(sin|cos|tan|cot)h?|ln|log|exp|max|min|sgn|atan2|lcm|mcm")
_SIGNS = "⟹⇒±∓≈∝→"
_DOTS = {"˙": ".", "¨": ".."}
_RESPELT = {
    r"{}^\circ": "°",
    r"\displaystyle ": "",
    r"\mathrm{": r"\mathrm {",  # without the space, a single letter stays italic
    r"\implies ": r"\implies\;",
}
_NESTING = re.compile(r"\\(?:left|begin|right|end)(?![a-z])|\\.|[{}]| [+-] ")
_LONG = 120  # characters of LaTeX, beyond which a formula may not fit a narrow screen


def portable(tex: str) -> str:
    """Without the commands that only TeX itself knows."""
    return tex.replace(r"\mbox{\textmu}", r"\text{µ}")


def words(text: str) -> str:
    r"""Text inside maths. Neither MathJax nor the MathML converter reads escapes within \text.

    >>> print(words("50% più"))
    \text{50}\%\text{ più}
    """
    signs = {"\\": r"\backslash "} | {sign: "\\" + sign for sign in "{}$%&#_"}
    return "".join(signs.get(piece, rf"\text{{{piece}}}") for piece in re.split(r"([\\{}$%&#_])", text) if piece)


def terms(tex: str) -> list[str]:
    """A long formula, cut before its outermost plus and minus signs: browsers never break a line within maths."""
    cuts, depth = [0], 0
    for token in _NESTING.finditer(tex) if len(tex) > _LONG else ():
        depth += (token[0] in ("{", r"\left", r"\begin")) - (token[0] in ("}", r"\right", r"\end"))
        if token[0][0] == " " and not depth:
            cuts.append(token.start())
    return ["{}" * bool(start) + tex[start:end] for start, end in pairwise([*cuts, len(tex)])]


def delimited(tex: str, style: Style) -> str:
    escaped = html.escape(" ".join(portable(tex).split()), quote=False)
    if style == "display":
        return rf"\[{escaped}\]"
    return rf"\(\displaystyle {escaped}\)" if style == "formula" and r"\frac" in tex else rf"\({escaped}\)"


@lru_cache(maxsize=4096)
def mathml(tex: str, style: Style) -> str:
    source = portable(tex)
    for written, understood in _RESPELT.items():
        source = source.replace(written, understood)
    try:
        math = convert_to_element(source, display="block" if style == "display" else "inline")
    except Exception:  # the converter's errors have no common base; a reader can still make out the source
        return f"<code>{html.escape(tex)}</code>"
    _mend(math)
    if style == "formula":
        math.set("displaystyle", "true")
    return tostring(math, encoding="unicode", method="html")


def _mend(element: Element) -> None:
    """Bring the converter's output within MathML Core, which is all that Chromium knows, and to TeX's spacing."""
    boxed = element.tag == "menclose"
    element.attrib = {name: value for name, value in element.attrib.items() if name in _ATTRIBUTES}
    element.text = text = html.unescape(element.text or "")
    for child in element:
        _mend(child)
    if boxed:
        element.tag = "mrow"
        element.set("class", "es-boxed")
    elif element.tag == "mtable":
        element.set("displaystyle", "true")
    elif element.tag == "mi" and len(text) == 1 and text in _SIGNS:
        element.tag = "mo"
    elif element.tag in ("mi", "mo") and (text in ("°", "/") or re.fullmatch("[Α-Ω]", text)):
        element.tag = "mi"
        element.attrib = {"mathvariant": "normal"}
    elif element.tag in ("mi", "mo") and _FUNCTION.fullmatch(text):
        element.tag = "mo"
        element.attrib = {"lspace": "0", "rspace": "0.1em"}
    elif element.tag == "mrow" and len(element) == 1 and element[0].tag == "mo":
        element[0].attrib |= {"lspace": "0", "rspace": "0"}  # braces take an operator's space away: 0{,}5
    elif element.tag == "mover" and len(element) == 2 and element[1].text in _DOTS:
        # As an accent the dot runs into its letter, and an acceleration reads as a speed.
        element[1].tag, element[1].text = "mtext", _DOTS[element[1].text or ""]
        element[1].attrib = {"mathsize": "150%"}
    elif element.tag == "mover" and len(element) == 2 and element[0].tag != "mrow":
        element[1].set("stretchy", "false")
    elif element.tag == "msup" and len(element) == 2 and element[1].text in ("′", "″"):
        element.tag = "mrow"  # the font's primes are raised already
    for before, each in zip([None, *element], element, strict=False):
        opens = before is not None and before.tag == "mo" and before.text not in (")", "]", "|", "⌋", "⌉")
        if each.tag == "mo" and each.text in ("−", "+") and opens:
            each.set("form", "prefix")  # a sign, not a subtraction
