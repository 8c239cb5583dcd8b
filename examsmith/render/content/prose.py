"""A problem's Markdown, with its placeholders and figures, in any markup."""

import re
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from urllib.parse import unquote

import jinja2
from jinja2.sandbox import SandboxedEnvironment
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from examsmith.errors import ProblemError
from examsmith.model.texts import Passage
from examsmith.render.content.markup import Markup

_MARKDOWN = MarkdownIt("zero").enable(["emphasis", "escape", "image", "list", "newline"]).use(dollarmath_plugin)
_JINJA = SandboxedEnvironment(undefined=jinja2.StrictUndefined)


@dataclass(frozen=True)
class Placeholder:
    """{{ M }} prints a value with its unit; {{ M.value }} is the number in SI, for conditions."""

    tex: str
    value: float

    def __str__(self) -> str:
        return f"\ue000{self.tex}\ue001"  # see _in_maths


def prose(
    passage: Passage, context: Callable[[], Mapping[str, object]], figure: Callable[[str, str], str], markup: Markup
) -> str:
    markdown = passage.markdown
    try:
        if passage.has_placeholders:
            markdown = _in_maths(_template(markdown).render(context()))
    except Exception as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == "<template>"]
        raise ProblemError(
            f"{passage.at(lines[-1] or 1) if lines else passage.place}: this placeholder cannot be filled in "
            f"({error}). {{{{ M }}}} prints a quantity, and M.value is its number in SI."
        ) from error

    def shown(match: re.Match[str]) -> str:
        name, width = match[1].split("\t", 1)
        try:
            return figure(name, width)
        except ProblemError as error:
            line = passage.markdown.count("\n", 0, max(passage.markdown.find(f"]({name}"), 0))
            raise ProblemError(f"{passage.at(line + 1)}: {error}") from error

    try:
        spelt = _spelt(markdown, markup)
    except ProblemError as error:
        raise ProblemError(f"{passage.place}: {error}") from error
    return markup.safe(re.sub("\0(.*?)\0", shown, spelt) if "\0" in spelt else spelt)


def _in_maths(markdown: str) -> str:
    """Put each printed quantity between dollars, unless it is in maths already, as in $m = {{ m }}$."""
    inside = False

    def spell(match: re.Match[str]) -> str:
        nonlocal inside
        if match[1] is not None:
            return match[1] if inside else f"${match[1]}$"
        inside ^= match[0][0] == "$"
        return match[0]

    return re.sub("\ue000(.*?)\ue001|" + r"\\[\\$]|\$\$?", spell, markdown)


@cache
def _template(markdown: str) -> jinja2.Template:
    return _JINJA.from_string(markdown)


@lru_cache(maxsize=4096)
def _spelt(markdown: str, markup: Markup) -> str:
    tokens = _MARKDOWN.parse(markdown)
    for image in (child for token in tokens for child in token.children or [] if child.type == "image"):
        # An image's title is its width, and travels with its name.
        image.attrs["src"] = unquote(str(image.attrs["src"])) + "\t" + str(image.attrs.get("title", ""))
    return markup.markdown(tokens)
