"""Filling the page layouts, and wrapping them into whole documents."""

from collections.abc import Iterable, Sequence
from functools import cache

import jinja2
from pylatex import Command, Document, NoEscape

from examsmith.model.drawing.metrics import label_size
from examsmith.model.numbers import plain_number
from examsmith.render.latex.text import escape
from examsmith.render.phrases import phrases

_LINE, _GUTTER = 174, 4.3  # mm


def _as_text(value: object) -> object:
    """Whatever is not marked as LaTeX is text."""
    return value if isinstance(value, NoEscape) else escape(str(value))


def data_columns(entries: Sequence[str]) -> int:
    """As many columns, up to five, as fit across the page."""
    # The estimate is for a figure's smaller type, but it also counts the spaces that TeX drops.
    widths = [label_size(entry.strip("$"), True).real + _GUTTER for entry in entries]
    counts = range(min(5, len(widths)), 1, -1)
    return next((n for n in counts if sum(max(widths[k::n]) for k in range(n)) <= _LINE), 1)


@cache
def _environment(language: str) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "layouts"),
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=_as_text,
        undefined=jinja2.StrictUndefined,
        auto_reload=False,
    )
    environment.globals.update(say=phrases(language), language=language, data_columns=data_columns)
    environment.filters["number"] = lambda value: plain_number(value, language, 6)
    return environment


def fill(layout: str, language: str, **context: object) -> str:
    return _environment(language).get_template(f"{layout}.tex").render(context)


def document(bodies: Iterable[str], language: str) -> str:
    """A complete LaTeX file. Each body starts on a new page, with its own page numbers."""
    source = Document(
        documentclass=Command("documentclass", "article", ["10pt", "a4paper"]),
        fontenc="T1",
        inputenc=None,
        textcomp=False,
        page_numbers=None,
    )
    source.preamble.append(NoEscape(fill("preamble", language)))
    source.extend(NoEscape(body + "\n\\finishdocument\n") for body in bodies)
    return str(source.dumps())
