"""One problem of one paper, in the pieces that the page layouts arrange. Texts are in the markup given."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property

from examsmith.answer_keys.cross_check import methods_for
from examsmith.answer_keys.keys import Key
from examsmith.generator.exam import Part
from examsmith.model import Method, Variable, Verdict, g
from examsmith.model.parts import Kind
from examsmith.model.texts import Passage, Section
from examsmith.model.units import Unit
from examsmith.render.content.markup import Markup
from examsmith.render.content.prose import Placeholder, prose
from examsmith.render.content.quantities import Quantities, tex_value
from examsmith.render.content.working import Working
from examsmith.render.phrases import phrases


@dataclass(frozen=True)
class Row:
    """An asked question."""

    label: str
    text: str
    points: float
    symbol: str
    unit: str
    choices: list[str]
    kind: Kind
    space: int  # mm, for an open part


@dataclass(frozen=True)
class DataTable:
    rows: list[list[str]]


@dataclass(frozen=True)
class Reasoning:
    text: str
    lines: list[str]


@dataclass(frozen=True)
class WorkedMethod:
    title: str
    agreement: float
    steps: list[Reasoning]


class ProblemView:
    def __init__(
        self,
        part: Part,
        language: str,
        data: Mapping[str, str],
        results: Mapping[str, Mapping[str, float]],
        keys: Sequence[Key],
        markup: Markup,
    ) -> None:
        self._markup = markup
        self._part, self._problem, self.language = part, part.template.problem, language
        self._texts = part.template.texts(language)
        self.keys = [key for key in keys if key.problem == part.id]
        self._quantities = {
            name: Quantities(language, self._texts, part.givens, data, values, markup)
            for name, values in results.items()
        }
        self._first = self._quantities[self._problem.first_method.name]
        self.id = part.id
        self.title = self._texts.title

    @property
    def points(self) -> float:
        return sum(key.points for key in self.keys)

    def asking(self, keys: Sequence[Key]) -> "ProblemView":
        """The same problem and data, with only these questions."""
        self.statement  # noqa: B018 - the copies then share it, and its figure is drawn once
        view = copy(self)
        view.keys = list(keys)
        vars(view).pop("questions", None)
        return view

    def remark(self, markdown: str) -> str:
        """A text from outside the solution, such as the advice for a mistake."""
        return self._prose(Passage(f"{self._texts.path}, '{markdown[:30]}'", markdown))

    @cached_property
    def statement(self) -> str:
        return self._prose(self._texts.section("Statement").intro)

    def data(self, *, converted: bool = False) -> list[str]:
        """Each given as 'symbol = value'. `converted` adds the value in SI, where that differs."""
        entries = []
        for name, given in self._part.givens.items():
            if not given.listed:
                continue
            choice = isinstance(given.variable, Verdict)
            entries.append(("" if choice else f"{given.variable.tex} = ") + self._first.datum(name))
            if converted and given.unit.factor != 1 and given.unit.text != "deg":
                entries[-1] += " = " + self._first.converted(given.variable, given.unit)
        if self._problem.uses_gravity:
            entries.append(f"g = {self._first.result(g)}")
        return [self._maths(entry) for entry in entries]

    def tables(self) -> list[DataTable]:
        def row(variable: Variable, values: Sequence[str]) -> list[str]:
            unit = f" [{self._maths(variable.unit.tex)}]" if variable.unit.text else ""
            return [self._markup.safe(f"{self._maths(variable.tex)}{unit}"), *map(self._maths, values)]

        tables = []
        for table in self._problem.tables:
            heads = [tex_value(head, self.language) for head in table.heads]
            cells = [
                tex_value(self._first.data[cell.name], self.language)
                if self._part.givens[cell.name].unit == cell.unit
                else self._first.datum(cell.name)
                for cell in table.cells
            ]
            tables.append(DataTable([row(table.over, heads), row(table.row, cells)]))
        return tables

    @cached_property
    def questions(self) -> list[Row]:
        rows = []
        for key in self.keys:
            text = self._prose(self._texts.section("Questions").items[key.answer])
            numeric = key.kind in ("number", "integer")
            symbol = self._maths(f"{self._problem.questions[key.answer].variable.tex} =") if numeric else ""
            unit = self.unit(key.unit)
            choices = [words[0] for words in key.words.values()]
            space = self._problem.open_parts[key.answer].space if key.kind == "open" else 0
            rows.append(Row(key.label, text, key.points, symbol, unit, choices, key.kind, space))
        return rows

    def unit(self, unit: Unit) -> str:
        """A unit as it stands beside an answer box."""
        return phrases(self.language)["degrees"] if unit.text == "deg" else self._maths(unit.tex)

    def answers(self) -> dict[str, list[str]]:
        """For each question with a key, by label, what each method finds."""
        return {
            key.label: [
                quantities.answer(self._problem.questions[key.answer].variable)
                if method in methods_for(self._problem, key.answer)
                else self._markup.safe(self._markup.text("–"))
                for method, quantities in self._quantities.items()
            ]
            for key in self.keys
            if key.kind != "open"
        }

    def model_answers(self) -> dict[str, str]:
        passages = self._texts.section("Model answers").items
        method = self._problem.first_method
        return {k.label: self._prose(passages[k.answer], method, self._first) for k in self.keys if k.kind == "open"}

    def methods(self, *, checks: bool = True) -> list[WorkedMethod]:
        """The method that gives the key, then those that check it."""
        definitions = self._worked(self._problem.definitions, self._texts.section("Definitions"), self._first)
        methods: list[WorkedMethod] = []
        for name, method in list(self._problem.methods.items())[: None if checks else 1]:
            section = self._texts.method(name)
            steps = self._worked(method, section, self._quantities[name])
            methods.append(WorkedMethod(section.title, method.agreement, steps if methods else definitions + steps))
        return methods

    def _worked(self, method: Method, section: Section, quantities: Quantities) -> list[Reasoning]:
        labels = {key.answer: key.label for key in self.keys}
        working = Working(quantities, labels)
        # The reasoning reads as one story, so it is cut after the last asked answer and nowhere else.
        asked = [k for k, step in enumerate(method.steps) if any(x.name in labels for x in step.targets)]
        steps = method.steps[: asked[-1] + 1] if asked else method.steps
        reasoning, last = [], None
        if section.intro.markdown.strip():
            reasoning.append(Reasoning(self._prose(section.intro, method, quantities), []))
        for step in steps:
            if (passage := section.items[step.name]) is not last:
                reasoning.append(Reasoning(self._prose(passage, method, quantities), []))
                last = passage
            reasoning[-1].lines.append(working.lines(step))
        return reasoning

    def _prose(self, passage: Passage, method: Method | None = None, found: Quantities | None = None) -> str:
        """Without a method the text sees only the givens, so a paper cannot print a result."""

        def context() -> dict[str, object]:
            names: dict[str, object] = {}
            if method and found:
                for name, each in method.known.items():
                    verdict = isinstance(each, Verdict)
                    names[name] = (
                        found.outcome(each) if verdict else Placeholder(found.result(each), found.values[name])
                    )
            for name, given in self._part.givens.items():
                choice = isinstance(given.variable, Verdict)
                datum = self._first.data[name]
                names[name] = datum if choice else Placeholder(self._first.datum(name), self._first.values[name])
            return names

        def figure(name: str, width: str) -> str:
            values = {**self._first.values, **(found.values if found else {})}
            return self._markup.figure(self._part.template.drawing(name, width, values, self.language))

        return prose(passage, context, figure, self._markup)

    def _maths(self, tex: str) -> str:
        return self._markup.safe(self._markup.maths(tex))
