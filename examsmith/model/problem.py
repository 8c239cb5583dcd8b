"""A problem: its givens, its questions, the methods that answer them and the limits on its data."""

import re
from collections import ChainMap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import sympy

from examsmith.errors import ProblemError
from examsmith.model.arithmetic import EXACT, Arithmetic, Array, Mask, Values
from examsmith.model.dimensions import plain
from examsmith.model.method import EXACT_AGREEMENT, Method, Swaps, as_condition, as_expression
from examsmith.model.parts import Constraint, Given, Mistake, OpenPart, Question, Sign, Table
from examsmith.model.values import magnitude, printed
from examsmith.model.variables import STANDARD_GRAVITY, Variable, Verdict, g


class Problem:
    """Problems of one exam with the same `mechanism` share one draw of their like-named givens.
    `few_variants` lets students have the same data, for a problem that has only a handful."""

    def __init__(self, id: str, *, mechanism: str | None = None, few_variants: bool = False) -> None:
        if not re.fullmatch(r"[a-z][a-z0-9]*(-[a-z0-9]+)*", id):
            raise ProblemError(f"'{id}' cannot be a problem's id. Write it like 'lift-drum'.")
        self.id, self.mechanism, self.few_variants = id, mechanism, few_variants
        self.tables: list[Table] = []
        self.open_parts: dict[str, OpenPart] = {}
        self.mistakes: dict[str, Mistake] = {}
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

    def choice(self, name: str, options: tuple[str, ...], *, default: str, listed: bool = True) -> Verdict:
        """A datum that is one of some words. Formulas use it through `.cases`.
        `listed=False` leaves it out of the list of data, when the statement or the figure shows it."""
        variable = Verdict(self._new_name(name), options)
        if default not in options:
            raise ProblemError(f"The default of '{name}' must be one of: {', '.join(options)}.")
        self.givens[name] = Given(variable, variable.unit, variable.outcomes, default, listed=listed)
        self.definitions.known[name] = variable
        return variable

    def table(
        self,
        name: str,
        unit: str,
        values: Sequence[tuple[str, ...]],
        *,
        defaults: Sequence[float | str],
        over: tuple[str, str, Sequence[float | str]],
        sign: Sign = "any",
    ) -> list[Variable]:
        """A row of data, name_0, name_1 and so on, each drawn from its own values.
        `over` is the name, the unit and the fixed values of the row above it."""
        heads = tuple(map(printed, over[2]))
        if not len(values) == len(defaults) == len(heads):
            raise ProblemError(f"The table '{name}' needs values, a default and a head for each column.")
        cells = [
            self.given(f"{name}_{k}", unit, each, default=default, sign=sign)
            for k, (each, default) in enumerate(zip(values, defaults, strict=True))
        ]
        self.givens |= {cell.name: replace(self.givens[cell.name], listed=False) for cell in cells}
        self.tables.append(Table(Variable(name, unit), tuple(cells), Variable(over[0], over[1]), heads))
        return cells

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
        self.questions[name] = Question(variable, "number", weight, usual, floor * variable.unit.factor)
        return variable

    def ask_verdict(self, name: str, outcomes: tuple[str, ...], *, weight: float = 1, usual: bool = True) -> Verdict:
        verdict = Verdict(self._new_name(name), outcomes)
        self.questions[name] = Question(verdict, "verdict", weight, usual)
        return verdict

    def ask_integer(self, name: str, *, weight: float = 1, usual: bool = True, tex: str | None = None) -> Variable:
        """A count, which must be exact."""
        variable = Variable(self._new_name(name), "", tex)
        self.questions[name] = Question(variable, "integer", weight, usual)
        return variable

    def ask_open(self, name: str, *, weight: float = 2, usual: bool = False, space: int = 45) -> None:
        """A part that the teacher marks, with `space` mm of room on the paper."""
        self.open_parts[self._new_name(name)] = OpenPart(weight, usual, space)

    def method(self, name: str, *, agreement: float = EXACT_AGREEMENT) -> Method:
        """A new, independent way to the answers. The first one gives the key.
        A numerical method states its `agreement`: the relative error that it stays within."""
        if not 0 < agreement <= 0.002:
            raise ProblemError("A method must agree within 0.002 to be a check. Refine it.")
        if name in self.methods:
            raise ProblemError(f"There is already a method '{name}'. Give this one another name.")
        self.methods[name] = Method(name, ChainMap({}, self.definitions.known), agreement)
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

    def mistake(
        self, name: str, changes: Mapping[Variable, Any], *, on: Sequence[Variable], share: float = 0.5
    ) -> None:
        """A slip that students make: they use these expressions in place of these givens or results.
        Data are drawn so that it shows in the answers `on`. It earns `share` of a question's points."""
        swapped = {variable: as_expression(expr) for variable, expr in changes.items()}
        used = {*swapped, *on, *(symbol for expr in swapped.values() for symbol in expr.free_symbols)}
        owners = [m for m in self.methods.values() if m.by_hand and all(m.known.get(x.name) == x for x in used)]
        if not owners:
            raise ProblemError(f"The mistake '{name}' must keep to the quantities of one method, and follow it.")
        if not on or any(x.name not in self.questions or isinstance(x, Verdict) for x in on):
            raise ProblemError(f"The mistake '{name}' needs one or more numeric answers in 'on'.")
        order = {x: k for k, step in enumerate([*self.definitions.steps, *owners[0].steps]) for x in step.targets}
        for variable, expr in swapped.items():
            if any(order.get(symbol, -1) > order.get(variable, -1) for symbol in expr.free_symbols):
                raise ProblemError(f"The mistake '{name}' gives '{variable.name}' from a result that comes later.")
        self.mistakes[name] = Mistake(name, owners[0].name, swapped, tuple(x.name for x in on), share)

    @property
    def first_method(self) -> Method:
        return next(iter(self.methods.values()))

    @cached_property
    def uses_gravity(self) -> bool:
        steps = (step for method in (self.definitions, *self.methods.values()) for step in method.steps)
        return any(g in expr.free_symbols for step in steps for expr in step.inputs)

    def validate(self, source: object = "problem.py") -> None:
        """Refuse a problem that is not complete."""
        if not (self.givens and self.questions and self.methods):
            raise ProblemError(f"{source}: a problem needs at least one given, one question and one method.")
        known = self.first_method.known
        for name, question in self.questions.items():
            if known.get(name) != question.variable:
                raise ProblemError(f"{question.place}: the first method never finds the answer '{name}'. Add its step.")
            if question.weight <= 0:
                raise ProblemError(f"{question.place}: the question '{name}' needs a positive weight.")
        for constraint in self.constraints:
            if any(known.get(symbol.name) != symbol for symbol in constraint.condition.free_symbols):
                raise ProblemError(
                    f"{constraint.place}: the constraint '{constraint.name}' may only use givens and the first "
                    "method's results."
                )

    def run(
        self,
        data: Values,
        arithmetic: Arithmetic = EXACT,
        gravity: float = STANDARD_GRAVITY,
        methods: Iterable[str] | None = None,
        swaps: Swaps | None = None,
    ) -> dict[str, dict[str, Array]]:
        """The results of the methods, all by default, for arrays of data in SI."""
        values = {**data, g.name: np.asarray(gravity)}
        with np.errstate(all="ignore"):
            values |= {
                x: np.broadcast_arrays(swap(values), values[x])[0] for x, swap in (swaps or {}).items() if x in values
            }
        shared = self.definitions.run(values, arithmetic, swaps)
        names = self.methods if methods is None else methods
        return {name: self.methods[name].run(shared, arithmetic, swaps) for name in names}

    def satisfied(self, results: Mapping[str, Values]) -> list[tuple[Constraint, Mask]]:
        """Each constraint, and the variants for which it holds."""
        values = results[self.first_method.name]
        shape = values[next(iter(self.givens))].shape
        with np.errstate(all="ignore"):
            return [(each, np.broadcast_to(EXACT.holds(each.condition, values), shape)) for each in self.constraints]

    def givens_behind(self, expr: sympy.Basic) -> set[str]:
        """The givens that an expression in the first method's results rests on."""
        names = {symbol.name for symbol in expr.free_symbols}
        for step in reversed([*self.definitions.steps, *self.first_method.steps]):
            if names & {target.name for target in step.targets}:
                names |= {symbol.name for expr in step.inputs for symbol in expr.free_symbols}
        return names & self.givens.keys()

    def _new_name(self, name: str) -> str:
        if name in self.questions or name in self.open_parts or name in self.definitions.known:
            raise ProblemError(f"'{name}' is already in use in this problem. Choose another name.")
        return name
