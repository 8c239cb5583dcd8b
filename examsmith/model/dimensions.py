"""Dimensional analysis of a step, so that a slip in a formula is caught where it is written."""

from fractions import Fraction

import sympy

from examsmith.errors import ProblemError
from examsmith.model.units import DIMENSIONLESS, Dimension, usual_unit
from examsmith.model.variables import Cases, Variable


def dimension_of(expr: sympy.Basic) -> Dimension:
    if isinstance(expr, Variable):
        return expr.unit.dimension
    if expr.is_Symbol:
        raise ProblemError(f"'{expr}' is a bare SymPy symbol. Declare it as a given, a step or an unknown.")
    if expr.is_Atom:
        return DIMENSIONLESS
    if isinstance(expr, sympy.Mul):
        return tuple(sum(powers, Fraction(0)) for powers in zip(*map(dimension_of, expr.args), strict=True))
    if isinstance(expr, sympy.Pow) and expr.exp.is_Number:
        return tuple(power * Fraction(str(expr.exp)) for power in dimension_of(expr.base))
    if isinstance(expr, Cases):
        return common_dimension(*expr.args[1:])
    if isinstance(expr, sympy.Add | sympy.Abs | sympy.Max | sympy.Min):
        return common_dimension(*expr.args)
    if isinstance(expr, sympy.sign | sympy.atan2 | sympy.Rel):
        common_dimension(*expr.args)
    else:
        common_dimension(sympy.S.One, *expr.args)
    return DIMENSIONLESS


def common_dimension(*terms: sympy.Basic) -> Dimension:
    """The dimension that all the terms share. Zero goes with any."""
    found = {dimension_of(term): term for term in terms if term != 0}
    if len(found) > 1:
        parts = (
            f"{plain(term)} ({usual_unit(dimension).text or 'a pure number'})" for dimension, term in found.items()
        )
        raise ProblemError(f"These must have one dimension: {' and '.join(parts)}.")
    return next(iter(found), DIMENSIONLESS)


def plain(expr: sympy.Basic) -> str:
    """An expression as its author wrote it, for messages."""
    return str(expr.xreplace({symbol: sympy.Symbol(symbol.name) for symbol in expr.free_symbols}))
