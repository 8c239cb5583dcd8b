"""A problem's Markdown, with its placeholders and figures, as LaTeX."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

import jinja2
from jinja2.sandbox import SandboxedEnvironment
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pylatex import NoEscape

from examsmith.errors import ProblemError
from examsmith.model.texts import Passage
from examsmith.render.latex.text import escape, unprintable

_MARKDOWN = MarkdownIt("zero").enable(["emphasis", "escape", "image", "list", "newline"]).use(dollarmath_plugin)
_JINJA = SandboxedEnvironment(undefined=jinja2.StrictUndefined)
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


@dataclass(frozen=True)
class Placeholder:
    """{{ M }} prints a value with its unit; {{ M.value }} is the number in SI, for conditions."""

    tex: str
    value: float

    def __str__(self) -> str:
        return f"${self.tex}$"


def prose(passage: Passage, context: Callable[[], Mapping[str, object]], figure: Callable[[str], str]) -> NoEscape:
    markdown = passage.markdown
    try:
        if "{{" in markdown or "{%" in markdown:
            markdown = _template(markdown).render(context())
        tex = re.sub("\0(.*?)\0", lambda match: figure(match[1]), _latex(markdown))
    except (jinja2.TemplateError, ProblemError) as error:
        raise ProblemError(f"{passage.place}: {error}") from error
    return NoEscape(tex)


@cache
def _template(markdown: str) -> jinja2.Template:
    return _JINJA.from_string(markdown)


@lru_cache(maxsize=4096)
def _latex(markdown: str) -> str:
    """A figure's name is left between two NULs, since the figure differs with every variant."""
    return _tokens(_MARKDOWN.parse(markdown)).strip().removesuffix(r"\par")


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
