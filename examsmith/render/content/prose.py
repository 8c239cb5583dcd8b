"""A problem's Markdown, with its placeholders and figures, in any markup."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache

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
        return f"${self.tex}$"


def prose(
    passage: Passage, context: Callable[[], Mapping[str, object]], figure: Callable[[str], str], markup: Markup
) -> str:
    markdown = passage.markdown
    try:
        if "{{" in markdown or "{%" in markdown:
            markdown = _template(markdown).render(context())
        spelt = re.sub("\0(.*?)\0", lambda match: figure(match[1]), _spelt(markdown, markup))
    except (jinja2.TemplateError, ProblemError) as error:
        raise ProblemError(f"{passage.place}: {error}") from error
    return markup.safe(spelt)


@cache
def _template(markdown: str) -> jinja2.Template:
    return _JINJA.from_string(markdown)


@lru_cache(maxsize=4096)
def _spelt(markdown: str, markup: Markup) -> str:
    return markup.markdown(_MARKDOWN.parse(markdown))
