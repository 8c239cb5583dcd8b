"""Lagrange's equation for one coordinate."""

from typing import Any

from sympy import Add, Eq, Expr

from examsmith.solvers.loop_closure import Coordinate, time_derivative


def quadratic_form(*terms: tuple[Any, Any]) -> Expr:
    """Half the sum of coefficient × quantity²: kinetic energy, elastic energy or dissipation."""
    return Add(*(coefficient * quantity**2 / 2 for coefficient, quantity in terms))


def lagrange_equation(q: Coordinate, *, kinetic: Expr, potential: Expr, dissipation: Expr, work: Expr) -> Eq:
    """`work` is that of the applied loads, held constant, for the displacement `q.position`."""
    inertial = time_derivative(kinetic.diff(q.speed), q) - kinetic.diff(q.position)
    left = inertial + dissipation.diff(q.speed) + potential.diff(q.position)
    return Eq(left.expand(), work.diff(q.position), evaluate=False)
