"""Filling the page layouts. Whatever is not marked as HTML is text."""

from datetime import datetime
from functools import cache

import jinja2
from markupsafe import Markup

from examsmith.answer_keys.reading.answer import MAX_LENGTH
from examsmith.generator.access import grouped
from examsmith.generator.deciding import MAX_COMMENT
from examsmith.model.numbers import plain_number
from examsmith.render.html import WEB, problem_html, solution_html, statement_html
from examsmith.web.assets import asset_url
from examsmith.web.boxes import doubtful, echo
from examsmith.web.words import words


def fill(layout: str, language: str, **context: object) -> str:
    return _environment(language).get_template(f"{layout}.html").render(context)


@cache
def _environment(language: str) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "layouts"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
        auto_reload=False,
    )
    say = words(language)

    def named(html: Markup) -> Markup:
        return html.replace(Markup('role="img" w'), Markup('role="img" aria-label="{}" w').format(say["figure"]))

    environment.globals.update(
        say=say,
        language=language,
        asset_url=asset_url,
        echo=lambda text, unit: echo(text, unit, language),
        longest_answer=MAX_LENGTH,
        longest_comment=MAX_COMMENT,
    )
    environment.filters.update(
        number=lambda value: plain_number(value, language, 6),
        time=lambda text: f"{datetime.fromisoformat(text).astimezone():{say['time_format']}}",
        grouped=grouped,
        doubtful=lambda boxes, typed: doubtful(boxes, typed, language),
        odds=lambda chance: f"{float(f'{1 / max(chance, 1e-9):.1g}'):,.0f}".replace(",", "\u202f"),
        statement=lambda view: named(statement_html(view, WEB)),
        problem=lambda view: named(problem_html(view, WEB)),
        solution=lambda view: named(solution_html(view, WEB)),
    )
    return environment
