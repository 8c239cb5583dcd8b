"""A problem's content, spelt in LaTeX. The macros are in layouts/preamble.tex."""

from collections.abc import Sequence

from markdown_it.token import Token
from pylatex import NoEscape

from examsmith.errors import ProblemError
from examsmith.model.drawing.canvas import Drawing
from examsmith.render.latex.figures import picture
from examsmith.render.latex.text import escape, unprintable

_TAGS = {
    "paragraph_close": "\\par\n",
    "softbreak": "\n",
    "hardbreak": "\\newline\n",
    "em_open": r"\emph{",
    "em_close": "}",
    "strong_open": r"\textbf{",
    "strong_close": "}",
    "bullet_list_open": "\\begin{itemize}\n",
    "bullet_list_close": "\\end{itemize}\n",
    "ordered_list_open": "\\begin{enumerate}\n",
    "ordered_list_close": "\\end{enumerate}\n",
    "list_item_open": r"\item ",
}


class Latex:
    gap, quad, soft_break = r"\gap", r"\quad", r"\allowbreak"

    def safe(self, markup: str) -> str:
        marked: str = NoEscape(markup)
        return marked

    def text(self, text: str) -> str:
        return str(escape(text))

    def maths(self, tex: str) -> str:
        return f"${tex}$"

    formula = maths

    def words(self, text: str) -> str:
        return rf"\text{{{escape(text)}}}"

    def system(self, rows: Sequence[str]) -> str:
        return r"\system{" + r"\\ ".join(rows) + "}"

    def tag(self, label: str) -> str:
        return rf"\answertag{{{label}}}"

    def supposition(self, text: str) -> str:
        return rf"{escape(text)}\par\nobreak"

    def worked(self, line: str) -> str:
        return rf"\worked{{{line}}}"

    def markdown(self, tokens: Sequence[Token]) -> str:
        return _tokens(tokens).strip().removesuffix(r"\par")

    def figure(self, drawing: Drawing) -> str:
        return str(picture(drawing))


LATEX = Latex()


def _tokens(tokens: Sequence[Token]) -> str:
    pieces = []
    for token in tokens:
        if token.type == "inline":
            pieces.append(_tokens(token.children or []))
        elif token.type == "image":
            pieces.append(f"\0{token.attrs['src']}\0")
        elif token.type == "math_inline":
            pieces.append(f"${token.content}$")
        elif token.type == "math_block":
            pieces.append(f"\\[{token.content.strip()}\\]\n")
        elif token.type == "text":
            if missing := unprintable(token.content):
                raise ProblemError(f"the fonts cannot show '{missing}'. Write it as maths, like $\\omega$.")
            pieces.append(escape(token.content))
        else:
            pieces.append(_TAGS.get(token.type, ""))
    return "".join(pieces)
