"""Filling the page layouts, and wrapping them into whole documents."""

from collections.abc import Iterable
from functools import cache

import jinja2
from pylatex import Command, Document, NoEscape

from examsmith.model.numbers import plain_number
from examsmith.render.latex.text import escape
from examsmith.render.phrases import phrases


def _as_text(value: object) -> object:
    """Whatever is not marked as LaTeX is text."""
    return value if isinstance(value, NoEscape) else escape(str(value))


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
    environment.globals.update(say=phrases(language), language=language)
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
