"""A method: one chain of steps from the givens to the answers."""

from collections.abc import Callable, Iterable, Mapping, MutableMapping, Sequence
from typing import Any

import numpy as np
import sympy

from examsmith.errors import ProblemError
from examsmith.model.arithmetic import EXACT, Arithmetic, Array, Values, check_computable
from examsmith.model.dimensions import common_dimension, dimension_of
from examsmith.model.steps import Decision, Derivation, Formula, Numerical, Step, System
from examsmith.model.units import usual_unit
from examsmith.model.variables import Variable, Verdict

EXACT_AGREEMENT = 1e-8  # relative; exact methods differ by rounding alone, near 1e-15

# What to put in a result's place, once it has been found: a student's own value, or a mistaken formula.
Swaps = Mapping[str, Callable[[Values], Array]]


class Method:
    """A step may use the givens, the problem's definitions and this method's earlier results, and
    nothing else: a method cannot lean on another."""

    def __init__(self, name: str, known: MutableMapping[str, Variable], agreement: float = EXACT_AGREEMENT) -> None:
        self.name = name
        self.agreement = agreement
        self.known = known
        self.steps: list[Step] = []

    def step(self, target: str | Variable, expr: Any, unit: str | None = None, *, tex: str | None = None) -> Variable:
        """Add `target = expr`. A new name takes its unit from the expression, unless one is given."""
        expr = as_expression(expr)
        check_computable(expr)
        if isinstance(target, str):
            target = Variable(target, usual_unit(dimension_of(expr)) if unit is None else unit, tex)
        common_dimension(target, expr)
        self._add(Formula(target, expr))
        return target

    def unknown(self, name: str, unit: str, *, tex: str | None = None) -> Variable:
        """A new quantity, for `solve` to find or for `show` to print."""
        return Variable(name, unit, tex)

    def solve(self, *equations: sympy.Eq, trial: tuple[Verdict, dict[str, Any]] | None = None) -> None:
        """Solve linear equations for the quantities in them that are not yet known.

        `trial=(verdict, conditions)` tries each outcome of a verdict that the equations depend on.
        """
        _check_equations(equations)
        decision = _decision(*trial) if trial else None
        pending = {x for each in equations for x in each.free_symbols if self.known.get(x.name) != x}
        unknowns = sorted((x for x in pending if not isinstance(x, Verdict)), key=lambda x: x.dummy_index)
        if len(unknowns) != len(equations):
            names = ", ".join(unknown.name for unknown in unknowns) or "none"
            raise ProblemError(
                f"Method '{self.name}' has {len(equations)} equation(s) for {len(unknowns)} unknown(s) "
                f"({names}). Give as many equations as unknowns."
            )
        system = System(tuple(unknowns), equations, decision)
        matrix, right = system.linear_form
        if decision or len(unknowns) > 1:
            self._add(system)
        else:
            sign = -1 if matrix[0].could_extract_minus_sign() else 1
            solved = (sign * right[0]) / (sign * matrix[0])
            self._add(Formula(unknowns[0], solved, equations[0]))

    def decide(self, verdict: Verdict, conditions: dict[str, Any]) -> Verdict:
        """Reach a verdict: the first outcome whose condition holds."""
        self._add(_decision(verdict, conditions))
        return verdict

    def show(self, name: str, *equations: sympy.Eq) -> None:
        """Print equations in the solution, without solving them."""
        _check_equations(equations)
        self._add(Derivation(name, equations))

    def numerical(self, targets: Sequence[Variable], routine: Callable[..., Any], *inputs: Any) -> None:
        """Find the targets with `routine(*inputs)`, on NumPy arrays in SI that have one entry a variant."""
        self._add(Numerical(tuple(targets), tuple(map(as_expression, inputs)), routine))

    @property
    def by_hand(self) -> bool:
        """Whether a student could follow it with a calculator."""
        return not any(isinstance(step, Numerical) for step in self.steps)

    def run(self, values: Values, arithmetic: Arithmetic = EXACT, swaps: Swaps | None = None) -> dict[str, Array]:
        """Every result of this method, beside `values`. Data that have no solution give NaN."""
        results = dict(values)
        shape = np.broadcast_shapes(*(value.shape for value in values.values()))
        with np.errstate(all="ignore"):
            for step in self.steps:
                found = step.run(results, arithmetic)
                results |= {name: np.broadcast_to(value, shape) for name, value in found.items()}
                if swaps:
                    results |= {x: np.broadcast_to(swaps[x](results), shape) for x in found if x in swaps}
        return results

    def _add(self, step: Step) -> None:
        targets = step.targets
        for expr in step.inputs:
            check_computable(expr)
        for symbol in (symbol for expr in step.inputs for symbol in expr.free_symbols):
            if self.known.get(symbol.name) != symbol and not (isinstance(step, System) and symbol in targets):
                raise ProblemError(
                    f"Step '{step.name}' of method '{self.name}' uses '{symbol.name}', which this method "
                    "has not found. Add a step for it first."
                )
        taken = {*self.known, *(earlier.name for earlier in self.steps)}
        for name in taken.intersection([step.name, *(target.name for target in targets)]):
            raise ProblemError(f"Method '{self.name}' already has '{name}'. Give this step another name.")
        self.known.update({target.name: target for target in targets})
        self.steps.append(step)


def as_condition(condition: Any, *, check_units: bool = True) -> sympy.Basic:
    if not isinstance(condition, sympy.Rel | sympy.And | sympy.Or):
        raise ProblemError(f"{condition!r} is not a condition on the data. Write one like 'N > 0'.")
    check_computable(condition)
    if check_units:
        dimension_of(condition)
    return condition


def as_expression(expr: Any) -> sympy.Expr:
    if isinstance(expr, int | float):
        return sympy.Number(expr)
    if not isinstance(expr, sympy.Expr):
        raise ProblemError(f"{expr!r} is not a formula. Build it from the problem's quantities.")
    return expr


def _decision(verdict: Verdict, conditions: dict[str, Any]) -> Decision:
    verdict.check_outcomes(conditions)
    return Decision(verdict, tuple((outcome, as_condition(each)) for outcome, each in conditions.items()))


def _check_equations(equations: Iterable[Any]) -> None:
    for equation in equations:
        if not isinstance(equation, sympy.Eq):
            raise ProblemError(f"{equation!r} is not an equation. Write it as Eq(left, right).")
        dimension_of(equation)
