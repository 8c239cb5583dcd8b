"""Kinematics by differentiating positions in time."""

from typing import Any, NamedTuple

from sympy import Add, Eq, Expr, S

from examsmith.model import Method
from examsmith.solvers.planar import ZERO, Vector


class Coordinate(NamedTuple):
    """A length or an angle that varies, with its first and second time derivatives."""

    position: Any
    speed: Any
    acceleration: Any = 0


def coordinate(method: Method, name: str, unit: str) -> Coordinate:
    return Coordinate(
        method.unknown(name, unit),
        method.unknown(f"{name}_dot", f"{unit}/s"),
        method.unknown(f"{name}_ddot", f"{unit}/s^2"),
    )


def time_derivative(expr: Any, *coordinates: Coordinate) -> Expr:
    """The chain rule. Whatever is not a coordinate or its speed is constant."""
    expr = S.One * expr
    return Add(*(expr.diff(q.position) * q.speed + expr.diff(q.speed) * q.acceleration for q in coordinates)).expand()


def rate(vector: Vector, *coordinates: Coordinate) -> Vector:
    return Vector(time_derivative(vector.x, *coordinates), time_derivative(vector.y, *coordinates))


def closure_rates(loop: Vector, *coordinates: Coordinate) -> tuple[tuple[Eq, Eq], tuple[Eq, Eq]]:
    """The velocity and the acceleration equations of a loop whose sides add up to a constant."""
    velocity = rate(loop, *coordinates)
    return velocity.equals(ZERO), rate(velocity, *coordinates).equals(ZERO)
