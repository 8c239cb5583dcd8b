"""One problem of one paper, in the pieces that the page layouts arrange."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from pylatex import NoEscape

from examsmith.answer_keys.cross_check import methods_for
from examsmith.answer_keys.keys import Key
from examsmith.generator.exam import Part
from examsmith.model import Method, Verdict, g
from examsmith.model.texts import Passage, Section
from examsmith.render.latex.figures import picture
from examsmith.render.latex.prose import Placeholder, prose
from examsmith.render.latex.quantities import Quantities
from examsmith.render.latex.working import Working


@dataclass(frozen=True)
class Row:
    """An asked question."""

    label: str
    text: NoEscape
    points: float
    symbol: NoEscape
    unit: NoEscape
    choices: list[str]


@dataclass(frozen=True)
class Reasoning:
    text: NoEscape
    lines: list[NoEscape]


@dataclass(frozen=True)
class WorkedMethod:
    title: str
    steps: list[Reasoning]


class ProblemView:
    def __init__(
        self,
        part: Part,
        language: str,
        data: Mapping[str, str],
        results: Mapping[str, Mapping[str, float]],
        keys: Sequence[Key],
    ) -> None:
        self._part, self._problem, self._language = part, part.template.problem, language
        self._texts = part.template.texts(language)
        self._keys = [key for key in keys if key.problem == part.id]
        self._quantities = {
            name: Quantities(language, self._texts, part.givens, data, values)
            for name, values in results.items()
        }
        self._first = self._quantities[self._problem.first_method.name]
        self.id = part.id
        self.title = self._texts.title
        self.points = sum(key.points for key in self._keys)

    @cached_property
    def statement(self) -> NoEscape:
        return self._prose(self._texts.section("Statement").intro)

    def data(self, *, converted: bool = False) -> list[NoEscape]:
        """Each given as 'symbol = value'. `converted` adds the value in SI, where that differs."""
        entries = []
        for name, given in self._part.givens.items():
            entries.append(f"{given.variable.tex} = {self._first.datum(name)}")
            if converted and given.unit.factor != 1 and given.unit.text != "deg":
                entries[-1] += " = " + self._first.converted(given.variable, given.unit)
        if self._problem.uses_gravity:
            entries.append(f"g = {self._first.result(g)}")
        return [NoEscape(f"${entry}$") for entry in entries]

    @cached_property
    def questions(self) -> list[Row]:
        return [
            Row(
                key.label,
                self._prose(self._texts.section("Questions").items[key.answer]),
                key.points,
                NoEscape("" if key.words else f"${self._problem.questions[key.answer].variable.tex} =$"),
                NoEscape(f"${key.unit.tex}$"),
                [words[0] for words in key.words.values()],
            )
            for key in self._keys
        ]

    def answers(self) -> list[list[NoEscape]]:
        """For each question, what each method finds."""
        return [
            [
                quantities.answer(self._problem.questions[key.answer].variable)
                if method in methods_for(self._problem, key.answer)
                else NoEscape("--")
                for method, quantities in self._quantities.items()
            ]
            for key in self._keys
        ]

    def methods(self) -> list[WorkedMethod]:
        definitions = self._worked(self._problem.definitions, self._texts.section("Definitions"), self._first)
        methods = []
        for name, method in self._problem.methods.items():
            section = self._texts.method(name)
            steps = self._worked(method, section, self._quantities[name])
            methods.append(WorkedMethod(section.title, steps if methods else definitions + steps))
        return methods

    def _worked(self, method: Method, section: Section, quantities: Quantities) -> list[Reasoning]:
        labels = {key.answer: key.label for key in self._keys}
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

    def _prose(
        self, passage: Passage, method: Method | None = None, found: Quantities | None = None
    ) -> NoEscape:
        """Without a method the text sees only the givens, so a paper cannot print a result."""

        def context() -> dict[str, object]:
            names: dict[str, object] = {}
            if method and found:
                for name, each in method.known.items():
                    verdict = isinstance(each, Verdict)
                    names[name] = (
                        found.outcome(each)
                        if verdict
                        else Placeholder(found.result(each), found.values[name])
                    )
            return names | {
                x: Placeholder(self._first.datum(x), self._first.values[x]) for x in self._part.givens
            }

        def figure(name: str) -> str:
            values = {**self._first.values, **(found.values if found else {})}
            return picture(self._part.template.sketch(name, values, self._language).finish())

        return prose(passage, context, figure)
