"""One variant's values, as they are printed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from pylatex import NoEscape

from examsmith.model import Variable, Verdict
from examsmith.model.arithmetic import Values
from examsmith.model.numbers import FIGURES, tex_number
from examsmith.model.problem import Given
from examsmith.model.texts import Texts
from examsmith.model.units import Unit
from examsmith.render.latex.formulas import Place
from examsmith.render.latex.text import escape


def with_unit(number: str, unit: Unit) -> str:
    if not unit.text:
        return number
    return number + unit.tex if unit.text == "deg" else rf"{number}\ {unit.tex}"


@dataclass(frozen=True)
class Quantities:
    """The data of one variant and the results of one method."""

    language: str
    texts: Texts
    givens: Mapping[str, Given]
    data: Mapping[str, str]  # as printed
    values: Mapping[str, float]  # in SI

    @cached_property
    def arrays(self) -> Values:
        return {name: np.asarray(value) for name, value in self.values.items()}

    def datum(self, name: str) -> str:
        """A given, digit for digit as it was drawn."""
        digits = self.data[name].replace(".", "{,}" if self.language == "it" else ".")
        return with_unit(digits, self.givens[name].unit)

    def number(self, variable: Variable, unit: Unit) -> str:
        figures = 8 if variable.name in self.data else FIGURES
        return tex_number(self.values[variable.name] / unit.factor, self.language, figures)

    def result(self, variable: Variable) -> str:
        """A value in its own unit."""
        return with_unit(self.number(variable, variable.unit), variable.unit)

    def converted(self, variable: Variable, unit: Unit) -> str:
        """A value as it enters formulas."""
        return with_unit(self.number(variable, unit.coherent), unit.coherent)

    def outcome(self, verdict: Verdict) -> str:
        return verdict.outcomes[int(self.values[verdict.name])]

    def word(self, verdict: Verdict) -> NoEscape:
        return escape(self.texts.verdict_words(self.outcome(verdict))[0])

    def answer(self, variable: Variable) -> NoEscape:
        return (
            self.word(variable) if isinstance(variable, Verdict) else NoEscape(f"${self.result(variable)}$")
        )

    def fill(self, variable: Variable, place: Place) -> str:
        """The number that takes a symbol's place in a formula."""
        given = self.givens.get(variable.name)
        unit = given.unit if given else variable.unit
        if place.startswith("angle") and unit.text == "deg":
            tex = with_unit(self.number(variable, unit), unit)
        elif given and unit.factor == 1 and "/" in self.data[variable.name]:
            sign, top, bottom = re.split(r"(\d+)/", self.data[variable.name])
            tex = rf"{sign}\tfrac{{{top}}}{{{bottom}}}"
        else:
            tex = self.number(variable, unit.coherent)
        negative = tex.startswith("-") and place not in ("alone", "angle")
        return f"({tex})" if negative or (place == "base" and "\\" in tex) else tex
