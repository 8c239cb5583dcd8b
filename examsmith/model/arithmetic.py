"""Evaluating expressions for many variants at once: one NumPy array for each variable, in SI.

Round data make exact ties common (cos 60° against 0.5), and the last bit of a sine differs between
machines. So whatever is within `NOISE` of a tie counts as the tie, here and on every machine.
"""

import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, reduce
from typing import Any

import numpy as np
import sympy
from numpy.typing import NDArray

from examsmith.errors import ProblemError
from examsmith.model.variables import Cases, Variable, lcm

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Values = Mapping[str, Array]

NOISE = 1e-11

_FUNCTIONS: dict[type, Callable[..., Any]] = {
    sympy.sin: np.sin,
    sympy.cos: np.cos,
    sympy.tan: np.tan,
    sympy.asin: np.arcsin,
    sympy.acos: np.arccos,
    sympy.atan: np.arctan,
    sympy.atan2: np.arctan2,
    sympy.sinh: np.sinh,
    sympy.cosh: np.cosh,
    sympy.tanh: np.tanh,
    sympy.exp: np.exp,
    sympy.log: np.log,
    sympy.Abs: np.abs,
    sympy.sign: np.sign,
    sympy.floor: lambda value: np.floor(value + NOISE * np.abs(value)),
    sympy.ceiling: lambda value: np.ceil(value - NOISE * np.abs(value)),
    lcm: lambda *args: np.lcm(*(np.rint(np.nan_to_num(arg)).astype(int) for arg in args)).astype(float),
    sympy.Max: lambda *args: reduce(np.maximum, args),
    sympy.Min: lambda *args: reduce(np.minimum, args),
}
_RELATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": lambda difference, zero: np.abs(difference) > zero,  # unlike !=, false for NaN
}


def check_computable(expr: sympy.Basic) -> None:
    """Refuse, where it is written, a formula that could never be evaluated."""
    parts = sympy.Add | sympy.Mul | sympy.Pow | sympy.Rel | sympy.And | sympy.Or | Cases
    for part in sympy.preorder_traversal(expr):
        if part in (sympy.I, sympy.zoo, sympy.nan):
            raise ProblemError("This formula is complex or undefined. Work with real and imaginary parts apart.")
        if not (part.is_Atom or isinstance(part, parts) or part.func in _FUNCTIONS):
            raise _unknown_function(part.func.__name__)


def _unknown_function(name: str) -> ProblemError:
    return ProblemError(f"A step cannot use {name}. It can use: {', '.join(each.__name__ for each in _FUNCTIONS)}.")


def without_noise(value: Array, scale: Array | float) -> Array:
    """Zero where `value` is only what floating point left of terms of size `scale`."""
    return np.where(np.isfinite(value) & (np.abs(value) <= NOISE * scale), 0.0, value)


def round_figures(value: Array, figures: int) -> Array:
    """Round to significant figures, halves away from zero, as done by hand."""
    size = np.abs(value) * (1 + NOISE)
    quantum = 10.0 ** (np.floor(np.log10(np.where(size > 0, size, 1.0))) + 1 - figures)
    rounded: Array = np.sign(value) * np.floor(size / quantum + 0.5) * quantum
    return rounded


@cache
def _as_float(number: sympy.Expr) -> float:
    """SymPy goes through arbitrary precision each time."""
    return float(number)


@dataclass(frozen=True)
class Arithmetic:
    """Full precision by default. With `figures`, the arithmetic of someone who writes results down."""

    figures: int | None = None
    every_term: bool = False  # also writes down each term of a sum, and each sine or cosine

    def result(self, variable: Variable, value: Array) -> Array:
        if self.figures is None:
            return value
        return round_figures(value / variable.unit.factor, self.figures) * variable.unit.factor

    def value(self, expr: sympy.Expr, values: Values) -> Array:
        if isinstance(expr, Variable):
            return values[expr.name]
        if expr.is_Atom:
            return np.asarray(_as_float(expr))
        args = [self.value(arg, values) for arg in expr.args]
        if expr.is_Add:
            terms = [self._term(arg) for arg in args]
            return without_noise(reduce(np.add, terms), reduce(np.add, map(np.abs, terms)))
        if expr.is_Mul:
            return reduce(np.multiply, args)
        if expr.is_Pow:
            return np.asarray(np.power(args[0], args[1]))
        if isinstance(expr, Cases):
            return np.select([args[0] == index for index in range(len(args) - 1)], args[1:], np.nan)
        if expr.func not in _FUNCTIONS:
            raise _unknown_function(expr.func.__name__)
        result = _FUNCTIONS[expr.func](*args)
        if isinstance(expr, sympy.sin | sympy.cos | sympy.tan):
            result = without_noise(result, np.abs(args[0]))
        return self._term(result)

    def holds(self, condition: sympy.Basic, values: Values) -> Mask:
        """Where a condition is true. A comparison with an undefined value is false."""
        if isinstance(condition, sympy.And | sympy.Or):
            join = np.logical_and if isinstance(condition, sympy.And) else np.logical_or
            return reduce(join, (self.holds(arg, values) for arg in condition.args))
        if not isinstance(condition, sympy.Rel):
            return np.asarray(bool(condition))
        left, right = (self.value(side, values) for side in condition.args)
        difference = without_noise(left - right, np.abs(left) + np.abs(right))
        return np.asarray(_RELATIONS[condition.rel_op](difference, 0))

    def margin(self, condition: sympy.Basic, values: Values) -> Array:
        """How far the nearest comparison is from turning, as a share of its largest term."""
        nearest: Array = np.asarray(np.inf)
        for relation in condition.atoms(sympy.Rel):
            terms = [term for side in relation.args for term in sympy.Add.make_args(side)]
            scale = reduce(np.maximum, (np.abs(self.value(term, values)) for term in terms))
            gap = np.abs(self.value(relation.lhs, values) - self.value(relation.rhs, values))
            nearest = np.minimum(nearest, gap / np.where(scale > 0, scale, 1.0))
        return nearest

    def _term(self, value: Array) -> Array:
        return round_figures(value, self.figures) if self.figures and self.every_term else value


EXACT = Arithmetic()
