"""The room that a label takes, without running TeX: an upper bound, in mm, from Latin Modern at the figures' 9 pt."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple


class _Box(NamedTuple):
    width: float = 0.0
    height: float = 0.0
    depth: float = 0.0


def _table(widths: dict[float, str]) -> dict[str, float]:
    return {token: width for width, tokens in widths.items() for token in tokens.split()}


_ITALIC = _table(
    {
        0.95: r", . [ ] | ! : ; \prime \cdot",
        1.3: "i l t ( )",
        1.75: r"a b c d e g j o p q r s v y z I 0 1 2 3 4 5 6 7 8 9 / * \circ \ell \{ \} "
        r"\delta \epsilon \varepsilon \zeta \eta \theta \xi \rho",
        2.0: r"f h k n u x \beta \gamma \vartheta \kappa \lambda \mu \nu \pi \sigma \tau \phi",
        2.25: r"J L S \alpha \varphi \chi \psi \omega \Gamma",
        2.45: r"w A T Z \Lambda \Pi \Sigma \Phi \Omega",
        2.65: r"B C E F G O P Q R U V Y \Theta \Psi + - = < > \pm \times \approx \le \ge \equiv \perp",
        3.0: r"m D H K N X \Delta \%",
        3.55: r"M W \infty \to",
        4.9: r"\sin \cos \tan \log \ln \exp",
        6.2: r"\max \min",
    }
)
_UPRIGHT = _table({1.0: "i j l ' , .", 1.3: "f r s t I", 1.85: "b d g h k n p q u v x y", 2.75: "m", 2.55: "H K N X"})
_UNKNOWN, _UNKNOWN_COMMAND = 3.6, 5.0
_SPACES = {"\\ ": 1.1, "~": 1.1, r"\,": 0.55, r"\:": 0.75, r"\;": 0.95, r"\!": 0.0, r"\quad": 3.3, r"\qquad": 6.6}
# The space that TeX puts around a sign, except in a subscript.
_AROUND = _table(
    {
        0.55: ", ;",
        1.1: r"\sin \cos \tan \log \ln \exp \max \min",
        1.45: r"+ - * \pm \times \cdot \circ",
        1.85: r"= < > : \approx \le \ge \equiv \perp \to",
    }
)
_DESCENDS = re.compile(r"[fgjpqyQ,;+-]|\\(beta|gamma|zeta|eta|mu|xi|rho|phi|varphi|chi|psi|log|exp|pm|times|le|ge)")
_SHORT = re.compile(r"[acegmnopqrsuvwxyz,.=]|\\(alpha|gamma|eta|mu|nu|pi|rho|sigma|tau|varphi|omega|cos|circ)")
_FENCES = {*"()[]/|", r"\{", r"\}", r"\%"}
_ACCENTS = _table({0.7: r"\dot \ddot \bar \overline", 0.95: r"\vec \hat \tilde"})
_FONTS = {r"\mathrm": 1.0, r"\text": 1.0, r"\operatorname": 1.2, r"\mathbf": 1.2}  # all upright, and this much wider
_TOKEN = re.compile(r"\\[A-Za-z]+|\\?.")
_LEAST_HEIGHT = 2.7  # a short label still needs air


@cache
def label_size(text: str, maths: bool) -> complex:
    """Width and height."""
    if not maths:
        letters = [unicodedata.normalize("NFD", each)[0] for each in text]
        width = sum(1.1 if each == " " else _glyph(each, upright=True).width for each in letters)
        accented_capital = any(each.isupper() and not each.isascii() for each in text)
        return complex(width, (3.2 if _FENCES.intersection(text) else 3.0) + 0.7 * accented_capital)
    box = _Maths(text).row(upright=False, script=False)
    return complex(box.width, max(box.height + box.depth, _LEAST_HEIGHT))


def _glyph(token: str, upright: bool) -> _Box:
    width = (upright and _UPRIGHT.get(token)) or _ITALIC.get(token)
    if width is None or token in _FENCES:
        return _Box(width or (_UNKNOWN_COMMAND if len(token) > 1 else _UNKNOWN), 2.4, 0.8)
    return _Box(width, 1.45 if _SHORT.fullmatch(token) else 2.27, 0.63 if _DESCENDS.fullmatch(token) else 0.0)


def _small(box: _Box) -> _Box:
    """Small type is not only scaled down: it is also wider."""
    return _Box(0.85 * box.width + 0.2, 0.7 * box.height, 0.7 * box.depth)


class _Maths:
    """Reads as much of TeX's maths as labels use."""

    def __init__(self, tex: str) -> None:
        self._tokens = _TOKEN.findall(tex.replace("'", r"^\prime "))[::-1]

    def row(self, upright: bool, script: bool) -> _Box:
        boxes = [_Box()]
        while self._tokens and self._tokens[-1] != "}":
            if self._tokens[-1] == " ":
                self._tokens.pop()
                boxes.append(_Box(1.1 * upright))  # it counts in \text
                continue
            token = self._tokens[-1]
            # A sign that opens the row, like that of -5, is set close.
            spaced = not script and (len(boxes) > 1 or token not in "+-")
            boxes += [self._scripted(upright, script), _Box(_AROUND.get(token, 0) * spaced)]
        del self._tokens[-1:]
        widths, heights, depths = zip(*boxes, strict=True)
        return _Box(sum(widths), max(heights), max(depths))

    def _scripted(self, upright: bool, script: bool) -> _Box:
        simple = self._tokens[-1] in _ITALIC
        base = _Box() if self._tokens[-1] in "_^" else self._atom(upright, script)
        scripts = {"_": _Box(), "^": _Box()}
        while self._tokens and self._tokens[-1] in scripts:
            place = self._tokens.pop()
            scripts[place] = _small(self._atom(upright, script=True))
        below, above = scripts.values()
        drop = max(0.9 if above.width else 0.4, below.height - 1.05, 0 if simple else base.depth + 0.2)
        rise = max(1.3, 0 if simple else base.height - 0.7)
        return _Box(
            base.width + max(below.width, above.width),
            max(base.height, rise + above.height if above.width else 0),
            max(base.depth, drop + below.depth if below.width else 0),
        )

    def _atom(self, upright: bool, script: bool) -> _Box:
        token = self._tokens.pop() if self._tokens else "~"
        if token in (" ", r"\left", r"\right"):
            return self._atom(upright, script)
        if token == "{":
            if self._tokens[-2:] == ["}", ","]:  # a decimal comma, with no space after it
                script = True
            return self.row(upright, script)
        if token in _SPACES:
            return _Box(_SPACES[token])
        if token in _FONTS:
            box = self._atom(upright=True, script=script)
            return box._replace(width=_FONTS[token] * box.width)
        if token in _ACCENTS:
            box = self._atom(upright, script)
            return box._replace(height=box.height + _ACCENTS[token])
        if token == r"\sqrt":
            box = self._atom(upright, script)
            return _Box(box.width + 3.2, box.height + 1.2, box.depth + 0.8)
        if token in (r"\frac", r"\tfrac"):
            top, bottom = _small(self._atom(upright, script=True)), _small(self._atom(upright, script=True))
            return _Box(max(top.width, bottom.width) + 0.9, 1.4 + top.height + top.depth, 1.2 + bottom.depth)
        return _glyph(token, upright)
