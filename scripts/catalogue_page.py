"""Write docs/catalogue.md and its figures. Run it through scripts/catalogue."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import jinja2
import numpy as np

from examsmith.model import Verdict
from examsmith.model.drawing.shapes import WHITE, Pen, Polyline
from examsmith.model.parts import Given, Question
from examsmith.model.passages import Passage
from examsmith.model.template import Template
from examsmith.model.values import printed
from examsmith.render.content.prose import Placeholder
from examsmith.render.html.svg import svg
from examsmith.templates import catalogue, load

DOCS = Path(__file__).resolve().parents[1] / "docs"
IMAGES = "images/catalogue"
FIGURE = re.compile(r"!\[\]\((\w+)\)")
MARGIN = 3 + 3j  # mm

INTRODUCTION = """\
<!-- Written by scripts/catalogue. Change the problems, then run it again. -->
# The catalogue

Each problem comes in English and Italian. Name it by its id in an [exam file](exam-file.md), where `givens` changes
its data and `ask` chooses its questions. `examsmith preview ID` typesets a paper and its worked solution.

- *Reference* data are those of the figures here, and of `examsmith solve ID`.
- *Drawn from* lists a given's values. Only combinations that make physical sense reach a paper.
- *Usual* questions are asked unless the exam file says otherwise. The asked ones share the points by *weight*.
- *Open parts* are marked by the teacher, with a model answer.
- The first *method* gives the key, and the others check it.
- A *known mistake* is recognised in marking, and has its own feedback."""


class Datum(Placeholder):
    """A given in a text, printed plainly."""

    def __str__(self) -> str:
        return self.tex


def page() -> str:
    templates = [load(id) for id in catalogue()]
    index = table(("id", "problem"), ((f"[`{x.problem.id}`](#{x.problem.id})", x.texts("en").title) for x in templates))
    return "\n\n".join([INTRODUCTION, index, *map(entry, templates)]) + "\n"


def entry(template: Template) -> str:
    problem, texts = template.problem, template.texts("en")

    def asked(name: str, weight: float, usual: bool) -> tuple[str, ...]:
        return f"{weight:g}", "yes" if usual else "", prose(texts.section("Questions").items[name], template)

    statement = FIGURE.sub(
        lambda figure: f"![{texts.title}]({image_name(template, figure[1])})",
        prose(texts.section("Statement").intro, template),
    )
    givens = [
        (f"`{name}`", symbol(each), code(each.unit.text), each.default, ranges(each.values))
        for name, each in problem.givens.items()
    ]
    questions = [
        (f"`{name}`", symbol(each), answer(each), *asked(name, each.weight, each.usual))
        for name, each in problem.questions.items()
    ]
    open_parts = [(f"`{name}`", *asked(name, each.weight, each.usual)) for name, each in problem.open_parts.items()]
    methods = "; ".join(f"{texts.method(name).title} (`{name}`)" for name in problem.methods)
    mistakes = ", ".join(f"`{name}`" for name in problem.mistakes)
    blocks = (
        f"## {problem.id}",
        f"**{texts.title}**",
        statement,
        table(("given", "symbol", "unit", "reference", "drawn from"), givens),
        table(("question", "symbol", "answer", "weight", "usual", "text"), questions),
        open_parts and table(("open part", "weight", "usual", "text"), open_parts),
        f"Methods: {methods}.",
        mistakes and f"Known mistakes: {mistakes}.",
    )
    return "\n\n".join(block for block in blocks if block)


def prose(passage: Passage, template: Template) -> str:
    """A text for the reference data, with its maths in the form that GitHub leaves Markdown out of."""
    data = {
        name: each.default
        if isinstance(each.variable, Verdict)
        else Datum(f"{each.default} {each.unit.text}".strip(), each.si(each.default))
        for name, each in template.problem.givens.items()
    }
    text = jinja2.Template(passage.markdown, undefined=jinja2.StrictUndefined).render(data).strip()
    return re.sub(r"\$([^$]+)\$", lambda maths: "$`" + " ".join(maths[1].replace("|", r"\vert ").split()) + "`$", text)


def code(text: str) -> str:
    return text and f"`{text}`"


def symbol(part: Given | Question) -> str:
    return "" if isinstance(part.variable, Verdict) else f"$`{part.variable.tex}`$"


def answer(question: Question) -> str:
    if isinstance(question.variable, Verdict):
        return ", ".join(f"`{outcome}`" for outcome in question.variable.outcomes)
    return code(question.variable.unit.text) or question.kind


def ranges(values: Sequence[str]) -> str:
    """The values, with each run of five or more at equal steps written as a range."""
    if not all(re.fullmatch(r"-?[\d.]+", value) for value in values):
        return ", ".join(values)
    numbers, pieces, first = [Fraction(value) for value in values], [], 0
    while first < len(values):
        last = first + 1
        while last + 1 < len(values) and numbers[last + 1] - numbers[last] == numbers[first + 1] - numbers[first]:
            last += 1
        if last - first < 4:
            pieces.append(values[first])
            first += 1
        else:
            pieces.append(f"{values[first]} to {values[last]} by {printed(float(numbers[first + 1] - numbers[first]))}")
            first = last + 1
    return ", ".join(pieces)


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def cell(text: str) -> str:
        return " ".join(text.split()).replace("|", r"\|")

    return "\n".join(f"| {' | '.join(map(cell, row))} |" for row in (heads, ["---"] * len(heads), *rows))


def image_name(template: Template, figure: str) -> str:
    return f"{IMAGES}/{template.problem.id}-{figure}.svg"


def images(template: Template) -> dict[str, str]:
    """The paper's figures for the reference data, each on a white card so that it shows on a dark page."""
    problem, found = template.problem, {}
    results = problem.run({name: np.array([each.si(each.default)]) for name, each in problem.givens.items()})
    values = {name: float(np.ravel(value)[0]) for name, value in results[problem.first_method.name].items()}
    for figure in FIGURE.findall(template.texts("en").section("Statement").intro.markdown):
        drawing = template.drawing(figure, "", values, "en")
        low, size = drawing.corner - MARGIN, drawing.size + 2 * MARGIN
        card = Polyline((low, low + size.real, low + size, low + 1j * size.imag), Pen(colour=WHITE), WHITE)
        found[image_name(template, figure)] = svg(
            replace(drawing, shapes=[card, *drawing.shapes], corner=low, size=size)
        )
    return found


def main() -> None:
    files = {"catalogue.md": page()}
    for id in catalogue():
        files |= images(load(id))
    (DOCS / IMAGES).mkdir(parents=True, exist_ok=True)
    for old in (DOCS / IMAGES).glob("*.svg"):
        old.unlink()
    for name, text in files.items():
        (DOCS / name).write_text(text, encoding="utf-8")
    print(f"Wrote docs/catalogue.md and {len(files) - 1} figures.")


if __name__ == "__main__":
    main()
