"""The parts that a problem is made of."""

from dataclasses import dataclass, field
from typing import Literal

import sympy

from examsmith.errors import author_line
from examsmith.model.units import Unit
from examsmith.model.values import magnitude
from examsmith.model.variables import Variable, Verdict

Sign = Literal["positive", "non-negative", "any"]
Kind = Literal["number", "integer", "verdict", "open"]


@dataclass(frozen=True)
class Given:
    variable: Variable  # a Verdict, for a choice among words
    unit: Unit  # as printed: an exam may choose another than the variable's
    values: tuple[str, ...]
    default: str
    sign: Sign = "any"
    listed: bool = True  # in the paper's list of data

    def si(self, text: str) -> float:
        if isinstance(self.variable, Verdict):
            return float(self.variable.outcomes.index(text))
        return magnitude(text) * self.unit.factor

    def allows(self, value: float) -> bool:
        return self.sign == "any" or value > 0 or (value == 0 and self.sign == "non-negative")


@dataclass(frozen=True)
class Table:
    """Givens that are printed as one row of a table, under fixed column heads."""

    row: Variable
    cells: tuple[Variable, ...]
    over: Variable
    heads: tuple[str, ...]


@dataclass(frozen=True)
class Question:
    variable: Variable
    kind: Kind
    weight: float
    usual: bool
    floor: float = 0.0  # in SI: how far from a key of zero an answer may be
    place: str = field(default_factory=author_line)


@dataclass(frozen=True)
class OpenPart:
    """A derivation, a sketch or a justification, which the teacher marks."""

    weight: float
    usual: bool
    space: int  # mm of room on the paper


@dataclass(frozen=True)
class Constraint:
    name: str
    condition: sympy.Basic
    physical: bool  # the solution is wrong without it; otherwise it only keeps drawn data sensible
    place: str = field(default_factory=author_line)


@dataclass(frozen=True)
class Mistake:
    name: str
    method: str
    changes: dict[Variable, sympy.Expr]
    answers: tuple[str, ...]  # where it must show, outside the tolerance
    share: float
    place: str = field(default_factory=author_line)
