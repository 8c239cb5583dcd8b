"""The kinds of step in a method. One step gives both the printed formula and the number."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar

import numpy as np
import sympy
from sympy.solvers.solveset import NonlinearError

from examsmith.errors import ProblemError, at_author_line, author_line
from examsmith.model.arithmetic import Arithmetic, Array, Values, without_noise
from examsmith.model.variables import Cases, Variable, Verdict


@dataclass(frozen=True)
class Formula:
    """target = expr, with the equation that it was solved from, if any."""

    target: Variable
    expr: sympy.Expr
    equation: sympy.Eq | None = None

    @property
    def name(self) -> str:
        return self.target.name

    @property
    def targets(self) -> tuple[Variable, ...]:
        return (self.target,)

    @property
    def inputs(self) -> tuple[sympy.Basic, ...]:
        return (self.expr,)

    def run(self, values: Values, arithmetic: Arithmetic) -> dict[str, Array]:
        return {self.name: arithmetic.result(self.target, arithmetic.value(self.expr, values))}


@dataclass(frozen=True)
class Decision:
    """A verdict: the first outcome whose condition holds."""

    verdict: Verdict
    conditions: tuple[tuple[str, sympy.Basic], ...]

    @property
    def name(self) -> str:
        return self.verdict.name

    @property
    def targets(self) -> tuple[Variable, ...]:
        return (self.verdict,)

    @property
    def inputs(self) -> tuple[sympy.Basic, ...]:
        return tuple(condition for _, condition in self.conditions)

    def run(self, values: Values, arithmetic: Arithmetic) -> dict[str, Array]:
        holds = [arithmetic.holds(condition, values) for _, condition in self.conditions]
        indices = [float(self.verdict.outcomes.index(outcome)) for outcome, _ in self.conditions]
        return {self.name: np.select(holds, indices, np.nan)}


@dataclass(frozen=True)
class System:
    """Equations that are linear in their unknowns.

    With `trial`, the equations depend on a verdict that only their solution can confirm: each outcome
    is supposed in turn, and the first whose condition then holds is kept.
    """

    unknowns: tuple[Variable, ...]
    equations: tuple[sympy.Eq, ...]
    trial: Decision | None = None

    @property
    def name(self) -> str:
        return self.unknowns[0].name

    @property
    def targets(self) -> tuple[Variable, ...]:
        return self.unknowns + (self.trial.targets if self.trial else ())

    @property
    def inputs(self) -> tuple[sympy.Basic, ...]:
        return self.equations + (self.trial.inputs if self.trial else ())

    @cached_property
    def linear_form(self) -> tuple[sympy.Matrix, sympy.Matrix]:
        residuals = [(each.lhs - each.rhs).replace(Cases, self._spread) for each in self.equations]
        try:
            matrix, right = sympy.linear_eq_to_matrix(residuals, self.unknowns)
        except NonlinearError as error:
            names = ", ".join(unknown.name for unknown in self.unknowns)
            raise ProblemError(f"The equations are not linear in {names}. Write a formula.") from error
        return matrix, right

    @cached_property
    def _entries(self) -> list[sympy.Expr]:
        return [entry for part in self.linear_form for entry in part]

    def _spread(self, verdict: Verdict, *options: sympy.Expr) -> sympy.Expr:
        """Cases as a sum of options times 0 or 1, which brings the unknowns out into the open."""
        if not any(option.has(*self.unknowns) for option in options):
            return Cases(verdict, *options)
        switches = sympy.eye(len(options)).tolist()
        return sympy.Add(*(option * Cases(verdict, *row) for option, row in zip(options, switches, strict=True)))

    def run(self, values: Values, arithmetic: Arithmetic) -> dict[str, Array]:
        if self.trial is None:
            return self._solve(values, arithmetic)
        verdict = self.trial.verdict
        holds, solutions = [], []
        for outcome, condition in self.trial.conditions:
            supposed = {verdict.name: np.asarray(float(verdict.outcomes.index(outcome)))}
            solutions.append(supposed | self._solve({**values, **supposed}, arithmetic))
            holds.append(arithmetic.holds(condition, {**values, **solutions[-1]}))
        return {name: np.select(holds, [each[name] for each in solutions], np.nan) for name in solutions[0]}

    def _solve(self, values: Values, arithmetic: Arithmetic) -> dict[str, Array]:
        size = len(self.unknowns)
        entries = [arithmetic.value(entry, values) for entry in self._entries]
        stacked = np.stack(np.broadcast_arrays(*entries), axis=-1).reshape(-1, len(entries))
        matrix, right = stacked[:, :-size].reshape(-1, size, size), stacked[:, -size:, None]
        # One singular variant must not stop the others: it is solved as an identity, then blanked.
        solvable = np.isfinite(stacked).all(axis=1) & (np.linalg.det(matrix) != 0)
        inverse = np.linalg.inv(np.where(solvable[:, None, None], matrix, np.eye(size)))
        solution = inverse @ right
        scale = np.abs(inverse) @ (np.abs(matrix) @ np.abs(solution) + np.abs(right))
        solution = np.where(solvable[:, None], without_noise(solution, scale)[..., 0], np.nan)
        return {x.name: arithmetic.result(x, solution[:, index]) for index, x in enumerate(self.unknowns)}


@dataclass(frozen=True)
class Derivation:
    """Equations that the solution shows on the way to a formula. They have no numbers of their own."""

    name: str
    equations: tuple[sympy.Eq, ...]
    targets: ClassVar[tuple[Variable, ...]] = ()
    inputs: ClassVar[tuple[sympy.Basic, ...]] = ()

    def run(self, values: Values, arithmetic: Arithmetic) -> dict[str, Array]:
        return {}


@dataclass(frozen=True)
class Numerical:
    """Results of a numerical routine: it takes one array for each input and returns one for each target."""

    targets: tuple[Variable, ...]
    inputs: tuple[sympy.Basic, ...]
    routine: Callable[..., Any]
    place: str = field(default_factory=author_line)

    @property
    def name(self) -> str:
        return self.targets[0].name

    def run(self, values: Values, arithmetic: Arithmetic) -> dict[str, Array]:
        arrays = np.broadcast_arrays(*(np.atleast_1d(arithmetic.value(each, values)) for each in self.inputs))
        # The routine only ever sees variants that have all their inputs.
        usable = np.isfinite(arrays).all(axis=0)
        results = np.full((len(self.targets), len(arrays[0])), np.nan)
        if usable.any():
            results[:, usable] = self._call([array[usable] for array in arrays])
        return {target.name: result for target, result in zip(self.targets, results, strict=True)}

    def _call(self, arrays: list[Array]) -> Array:
        try:
            found = self.routine(*arrays)
        except Exception as error:
            raise at_author_line(error, Path(self.place).parent, self.place) from error
        wanted = len(self.targets), len(arrays[0])
        with suppress(TypeError, ValueError):
            # Broadcasting would quietly give every variant, or every target, the same result.
            if np.isrealobj(found) and (results := np.atleast_2d(np.asarray(found, float))).shape == wanted:
                return results
        raise ProblemError(
            f"{self.place}: the routine must return one real array for each of "
            f"{', '.join(x.name for x in self.targets)}, with an entry for each entry of its inputs."
        )


Step = Formula | Decision | System | Derivation | Numerical
