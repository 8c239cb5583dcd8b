"""The pieces of a page. Each takes a view that was made with the same `Html`."""

from collections.abc import Callable
from functools import cache

import jinja2
from markupsafe import Markup

from examsmith.render.content.problems import ProblemView, Row
from examsmith.render.html.layout import html_environment
from examsmith.render.html.markup import Html


def statement_html(view: ProblemView, markup: Html) -> Markup:
    """The statement, with its figure and its data. It holds no result."""
    return _fill("statement", view, markup)


def problem_html(view: ProblemView, markup: Html, box: Callable[[Row], str] = lambda row: "") -> Markup:
    """The statement and the questions. `box` gives the HTML of the place for each answer."""
    return _fill("problem", view, markup, box=lambda row: Markup(box(row)))


def solution_html(view: ProblemView, markup: Html, *, answers: bool = True, checks: bool = True) -> Markup:
    """The answers, the first method, the others as checks, and the model answers of the open parts."""
    return _fill("solution", view, markup, with_answers=answers, with_checks=checks)


def _fill(layout: str, view: ProblemView, markup: Html, **context: object) -> Markup:
    template = _environment(view.language).get_template(f"{layout}.html")
    return Markup(template.render(context, problem=view, style=markup.style))


@cache
def _environment(language: str) -> jinja2.Environment:
    return html_environment(__package__, language)
