"""One variant's values, as they are printed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from examsmith.model import Variable, Verdict
from examsmith.model.arithmetic import Values
from examsmith.model.numbers import FIGURES, tex_number
from examsmith.model.parts import Given
from examsmith.model.texts import Texts
from examsmith.model.units import Unit
from examsmith.model.values import parts
from examsmith.render.content.formulas import Place
from examsmith.render.content.markup import Markup


def with_unit(number: str, unit: Unit) -> str:
    if not unit.text:
        return number
    return number + unit.tex if unit.text == "deg" else rf"{number}\ {unit.tex}"


def tex_value(text: str, language: str, *, stacked: bool = False) -> str:
    """A given's value, digit for digit."""
    sign, digits, radicand, pi, denominator = parts(text)
    digits = digits.replace(".", "{,}") if language == "it" else digits
    top = digits + (radicand and rf"\sqrt{{{radicand}}}") + (pi and r"{\pi}")
    if not denominator:
        return sign + top
    return sign + (rf"\tfrac{{{top}}}{{{denominator}}}" if stacked else f"{top}/{denominator}")


@dataclass(frozen=True)
class Quantities:
    """The data of one variant and the results of one method."""

    language: str
    texts: Texts
    givens: Mapping[str, Given]
    data: Mapping[str, str]  # as printed
    values: Mapping[str, float]  # in SI
    markup: Markup
    _filled: dict[tuple[str, Place], str] = field(default_factory=dict, init=False, compare=False)

    @cached_property
    def arrays(self) -> Values:
        return {name: np.asarray(value) for name, value in self.values.items()}

    def datum(self, name: str) -> str:
        """A given, digit for digit as it was drawn."""
        given = self.givens[name]
        if isinstance(given.variable, Verdict):
            return self.markup.words(self.word(given.variable))
        return with_unit(tex_value(self.data[name], self.language), given.unit)

    def number(self, variable: Variable, unit: Unit) -> str:
        # A decimal datum keeps every digit; a fraction or a surd that has to be converted is rounded, and so
        # are degrees that become radians.
        figures = FIGURES
        if variable.name in self.data and not any(parts(self.data[variable.name])[2:]):
            shift = math.log10(self.givens[variable.name].unit.factor / unit.factor)
            figures = 10 if abs(shift - round(shift)) < 1e-9 else FIGURES
        return tex_number(self.values[variable.name] / unit.factor, self.language, figures)

    def result(self, variable: Variable) -> str:
        """A value in its own unit."""
        return with_unit(self.number(variable, variable.unit), variable.unit)

    def converted(self, variable: Variable, unit: Unit) -> str:
        """A value as it enters formulas."""
        return with_unit(self.number(variable, unit.coherent), unit.coherent)

    def outcome(self, verdict: Verdict) -> str:
        return verdict.outcomes[int(self.values[verdict.name])]

    def word(self, verdict: Verdict) -> str:
        return self.texts.verdict_words(self.outcome(verdict))[0]

    def answer(self, variable: Variable) -> str:
        if isinstance(variable, Verdict):
            return self.markup.safe(self.markup.text(self.word(variable)))
        return self.markup.safe(self.markup.maths(self.result(variable)))

    def fill(self, variable: Variable, place: Place) -> str:
        """The number that takes a symbol's place in a formula."""
        key = variable.name, place
        return self._filled.get(key) or self._filled.setdefault(key, self._fill(variable, place))

    def _fill(self, variable: Variable, place: Place) -> str:
        given = self.givens.get(variable.name)
        unit = given.unit if given else variable.unit
        if place.startswith("angle") and unit.text == "deg":
            tex = with_unit(self.number(variable, unit), unit)
        elif given and unit.factor == 1 and any(parts(self.data[variable.name])[2:]):
            tex = tex_value(self.data[variable.name], self.language, stacked=True)
        else:
            tex = self.number(variable, unit.coherent)
        negative = tex.startswith("-") and place not in ("alone", "angle")
        return f"({tex})" if negative or (place == "base" and "\\" in tex) else tex
