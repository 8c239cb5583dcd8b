"""A problem's content, spelt in HTML."""

import html
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from markdown_it.token import Token
from markupsafe import Markup

from examsmith.model.drawing.canvas import Drawing
from examsmith.render.html.maths import Style, mathml, terms, words
from examsmith.render.html.styles import RULES
from examsmith.render.html.svg import svg

# A browser would break the line between MathML and the bracket or the full stop beside it.
_PUNCTUATED = re.compile(r"(\(?)<math .*?</math>([.,;:)?]*)")


@dataclass(frozen=True)
class Html:
    """Where it is shown decides how maths, figures and styles are written."""

    typeset: Callable[[str, Style], str]
    draw: Callable[[Drawing], str]
    inline_styles: bool = False

    gap, quad, soft_break = "\u2003", "\u2003", "\u200b"

    def style(self, name: str) -> str:
        """The attribute that gives an element its look."""
        return Markup(f'style="{RULES[name]}"' if self.inline_styles else f'class="es-{name}"')

    def safe(self, markup: str) -> str:
        return Markup(markup)

    def text(self, text: str) -> str:
        # A word joiner, which does not show, keeps MathJax from taking the text for maths.
        return re.sub(r"\\(?=[(\[]|begin)|\$(?=\$)", "\\g<0>\u2060", html.escape(text, quote=False))

    def maths(self, tex: str) -> str:
        return "" if tex == r"\mathrm{}" else self.typeset(tex, "inline")  # a pure number has no unit

    def formula(self, tex: str) -> str:
        return self.soft_break.join(self.typeset(term, "formula") for term in terms(tex))

    def words(self, text: str) -> str:
        return words(text)

    def system(self, rows: Sequence[str]) -> str:
        return r"\left\{\begin{array}{l}" + r" \\ ".join(rf"\displaystyle {x}" for x in rows) + r"\end{array}\right."

    def tag(self, label: str) -> str:
        return f"\u00a0<strong>({label})</strong>"

    def supposition(self, text: str) -> str:
        return self.text(text)

    def worked(self, line: str) -> str:
        return f"<div {self.style('worked')}>{line}</div>"

    def markdown(self, tokens: Sequence[Token]) -> str:
        """One paragraph alone is not wrapped, so that it can follow a label on its line."""
        return "".join(map(self._token, tokens[1:2] if len(tokens) == 3 and tokens[0].tag == "p" else tokens))

    def figure(self, drawing: Drawing) -> str:
        return f"<span {self.style('figure')}>{self.draw(drawing)}</span>"

    def _unbroken(self, match: re.Match[str]) -> str:
        return f"<span {self.style('unbroken')}>{match[0]}</span>" if any(match.groups()) else match[0]

    def _token(self, token: Token) -> str:
        if token.type == "inline":
            return _PUNCTUATED.sub(self._unbroken, "".join(map(self._token, token.children or [])))
        if token.type == "image":
            return f"\0{token.attrs['src']}\0"
        if token.type in ("math_inline", "math_block"):
            return self.typeset(token.content, "inline" if token.type == "math_inline" else "display")
        if token.type in ("softbreak", "hardbreak"):
            return " " if token.type == "softbreak" else "<br>"
        if token.nesting and not token.hidden:
            return f"<{token.tag}>" if token.nesting > 0 else f"</{token.tag}>"
        return self.text(token.content)


WEB = Html(mathml, svg)
