"""Filling the page layouts, and wrapping them into whole documents."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from traceback import extract_tb

import jinja2
from jinja2.sandbox import SandboxedEnvironment
from pylatex import Command, Document, NoEscape

from examsmith.errors import InputError
from examsmith.generator.attachments import Attachment
from examsmith.generator.exam import Heading
from examsmith.model.drawing.metrics import label_size
from examsmith.model.numbers import plain_number
from examsmith.render.latex.images import graphic
from examsmith.render.latex.text import escape
from examsmith.render.phrases import phrases

_LINE, _GUTTER = 174, 4.3  # mm
_LARGER = 1.085  # how much wider the text's type is than a figure's
_LOGO = 40 + 18j  # mm
# Lines are as long as on A4, so what fits on one fits on the other.
_LETTER = "\\geometry{letterpaper,hmargin=20.95mm}\n"
_BEGIN = re.compile(r"^ *\\begin\{document\}", re.MULTILINE)


def _as_text(value: object) -> object:
    """Whatever is not marked as LaTeX is text."""
    return value if isinstance(value, NoEscape) else escape(str(value))


def data_columns(entries: Sequence[str]) -> int:
    """As many columns, up to five, as fit across the page."""
    widths = [_LARGER * label_size(entry.strip("$"), True).real + _GUTTER for entry in entries]
    counts = range(min(5, len(widths)), 1, -1)
    return next((n for n in counts if sum(max(widths[k::n]) for k in range(n)) <= _LINE), 1)


@cache
def _environment(language: str, *, sandboxed: bool = False) -> jinja2.Environment:
    environment = (SandboxedEnvironment if sandboxed else jinja2.Environment)(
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


def fill(layout: str, language: str, *, heading: Heading | None = None, **context: object) -> str:
    """A document's body. Whatever it needs in the preamble comes first, up to a \\begin{document}."""
    logo = heading and heading.logo and heading.logo.image
    context |= {"heading": heading, "logo": graphic(logo, logo.fitted(_LOGO)) if logo else ""}
    if layout == "paper" and heading and heading.template:
        body = _fill_own(heading.template, language, context)
    else:
        body = _environment(language).get_template(f"{layout}.tex").render(context)
    if heading and heading.paper == "letter":
        return _LETTER + (body if _BEGIN.search(body) else "\\begin{document}\n" + body)
    return body


def _fill_own(template: Attachment, language: str, context: dict[str, object]) -> str:
    """An exam's own page template."""
    for number, line in enumerate(template.text.splitlines(), start=1):
        if found := re.match(r"[^%]*(\\documentclass|\\end\{document\})", line):
            raise InputError(f"{template.source}, line {number}: Examsmith writes {found[1]} itself. Remove it.")
    try:
        body = _compiled(template.text, language).render(context)
    except Exception as error:
        lines = [each.lineno for each in extract_tb(error.__traceback__) if each.filename == "<template>"]
        line_number = getattr(error, "lineno", None) or (lines[-1] if lines else 1)
        cause = f"there is no layout {error}" if isinstance(error, jinja2.TemplateNotFound) else str(error).rstrip(".")
        raise InputError(
            f"{template.source}, line {line_number}: {cause}. A template can use: {', '.join(context)}, say."
        ) from error
    # Marking needs the paper's code, so it is at the foot of every page whatever the template leaves out.
    *preamble, page = _BEGIN.split(body, maxsplit=1)
    footer = _environment(language).get_template("footer.tex").render(context)
    return "\n".join([*preamble, r"\begin{document}\at{the page template}", footer, page])


@cache
def _compiled(text: str, language: str) -> jinja2.Template:
    return _environment(language, sandboxed=True).from_string(text)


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
    # Few bodies have a preamble, and the pattern is slow to search a long one.
    parts = [_BEGIN.split(body, maxsplit=1) if r"\begin{document}" in body else [body] for body in bodies]
    # Documents that share a file share its preamble: that of the first.
    source.preamble.extend(map(NoEscape, parts[0][:-1] if parts else []))
    source.extend(NoEscape(each[-1] + "\n\\finishdocument\n") for each in parts)
    return str(source.dumps())
