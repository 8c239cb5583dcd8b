"""A problem: its givens, its questions, the methods that answer them and the limits on its data."""

import re
from collections import ChainMap
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np
import sympy

from examsmith.errors import ProblemError
from examsmith.model.arithmetic import EXACT, Arithmetic, Array, Mask, Values
from examsmith.model.dimensions import plain
from examsmith.model.method import Method, as_condition
from examsmith.model.units import Unit
from examsmith.model.values import magnitude, printed
from examsmith.model.variables import STANDARD_GRAVITY, Variable, Verdict, g

Sign = Literal["positive", "non-negative", "any"]


@dataclass(frozen=True)
class Given:
    variable: Variable
    unit: Unit  # as printed: an exam may choose another than the variable's
    values: tuple[str, ...]
    default: str
    sign: Sign

    def si(self, text: str) -> float:
        return magnitude(text) * self.unit.factor

    def allows(self, value: float) -> bool:
        return self.sign == "any" or value > 0 or (value == 0 and self.sign == "non-negative")


@dataclass(frozen=True)
class Question:
    variable: Variable
    weight: float
    usual: bool
    floor: float  # in SI: how far from a key of zero an answer may be


@dataclass(frozen=True)
class Constraint:
    name: str
    condition: sympy.Basic
    physical: bool  # the solution is wrong without it; otherwise it only keeps drawn data sensible


class Problem:
    def __init__(self, id: str) -> None:
        if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", id):
            raise ProblemError(f"'{id}' cannot be a problem's id. Write it like 'lift-drum'.")
        self.id = id
        self.givens: dict[str, Given] = {}
        self.questions: dict[str, Question] = {}
        self.methods: dict[str, Method] = {}
        self.constraints: list[Constraint] = []
        self.definitions = Method("definitions", {g.name: g})

    def given(
        self,
        name: str,
        unit: str,
        values: tuple[str, ...],
        *,
        default: float | str,
        sign: Sign = "positive",
        tex: str | None = None,
    ) -> Variable:
        """A datum, drawn from `values`. `default` is its reference value."""
        variable = Variable(self._new_name(name), unit, tex)
        distinct = {magnitude(text): text for text in map(printed, values)}
        given = Given(variable, variable.unit, tuple(distinct.values()), printed(default), sign)
        if not distinct or not all(map(given.allows, [*distinct, magnitude(given.default)])):
            raise ProblemError(f"The given '{name}' needs values that are {sign}. Change them, or its sign.")
        self.givens[name] = given
        self.definitions.known[name] = variable
        return variable

    def define(self, name: str, expr: Any, unit: str | None = None, *, tex: str | None = None) -> Variable:
        """A quantity that every method may use. No other method checks it, so keep to definitions."""
        return self.definitions.step(self._new_name(name), expr, unit, tex=tex)

    def ask(
        self,
        name: str,
        unit: str,
        *,
        weight: float = 1,
        usual: bool = True,
        floor: float = 0.001,
        tex: str | None = None,
    ) -> Variable:
        """A numeric answer. `floor`, in `unit`, is the tolerance when the key is zero."""
        variable = Variable(self._new_name(name), unit, tex)
        self.questions[name] = Question(variable, weight, usual, floor * variable.unit.factor)
        return variable

    def ask_verdict(
        self, name: str, outcomes: tuple[str, ...], *, weight: float = 1, usual: bool = True
    ) -> Verdict:
        verdict = Verdict(self._new_name(name), outcomes)
        self.questions[name] = Question(verdict, weight, usual, 0.0)
        return verdict

    def method(self, name: str) -> Method:
        """A new, independent way to the answers. The first one gives the key."""
        if name in self.methods:
            raise ProblemError(f"There is already a method '{name}'. Give this one another name.")
        self.methods[name] = Method(name, ChainMap({}, self.definitions.known))
        return self.methods[name]

    def assume(self, name: str, condition: Any) -> None:
        """A physical assumption on the givens or the first method's results. Data that break it are
        never drawn, and `solve` refuses them with the text of this name."""
        self.constraints.append(Constraint(name, as_condition(condition), physical=True))

    def limit(self, condition: Any) -> None:
        """A limit that only keeps the problem's own draws sensible and its figure legible.
        Bare numbers in it are in SI."""
        condition = as_condition(condition, check_units=False)
        self.constraints.append(Constraint(plain(condition), condition, physical=False))

    @property
    def first_method(self) -> Method:
        return next(iter(self.methods.values()))

    @cached_property
    def uses_gravity(self) -> bool:
        steps = (step for method in (self.definitions, *self.methods.values()) for step in method.steps)
        return any(g in expr.free_symbols for step in steps for expr in step.inputs)

    def validate(self) -> None:
        """Refuse a problem that is not complete."""
        if not (self.givens and self.questions and self.methods):
            raise ProblemError("A problem needs at least one given, one question and one method.")
        known = self.first_method.known
        for name, question in self.questions.items():
            if known.get(name) != question.variable:
                raise ProblemError(f"The first method never finds the answer '{name}'. Add a step for it.")
            if question.weight <= 0:
                raise ProblemError(f"The question '{name}' needs a positive weight.")
        for constraint in self.constraints:
            if any(known.get(symbol.name) != symbol for symbol in constraint.condition.free_symbols):
                raise ProblemError(
                    f"The constraint '{constraint.name}' may only use givens and the first method's results."
                )

    def run(
        self, data: Values, arithmetic: Arithmetic = EXACT, gravity: float = STANDARD_GRAVITY
    ) -> dict[str, dict[str, Array]]:
        """The results of every method, for arrays of data in SI."""
        shared = self.definitions.run({**data, g.name: np.asarray(gravity)}, arithmetic)
        return {name: method.run(shared, arithmetic) for name, method in self.methods.items()}

    def satisfied(self, results: Mapping[str, Values]) -> list[tuple[Constraint, Mask]]:
        """Each constraint, and the variants for which it holds."""
        values = results[self.first_method.name]
        shape = values[next(iter(self.givens))].shape
        with np.errstate(all="ignore"):
            return [
                (each, np.broadcast_to(EXACT.holds(each.condition, values), shape))
                for each in self.constraints
            ]

    def givens_behind(self, expr: sympy.Basic) -> set[str]:
        """The givens that an expression in the first method's results rests on."""
        names = {symbol.name for symbol in expr.free_symbols}
        for step in reversed([*self.definitions.steps, *self.first_method.steps]):
            if names & {target.name for target in step.targets}:
                names |= {symbol.name for expr in step.inputs for symbol in expr.free_symbols}
        return names & self.givens.keys()

    def _new_name(self, name: str) -> str:
        if name in self.questions or name in self.definitions.known:
            raise ProblemError(f"'{name}' is already in use in this problem. Choose another name.")
        return name
