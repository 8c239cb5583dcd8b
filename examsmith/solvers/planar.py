"""Vectors in the plane, and the velocities and accelerations of a rigid body's points."""

from dataclasses import dataclass
from typing import Any

from sympy import Eq, Expr, cos, sin

from examsmith.model import Method


@dataclass(frozen=True)
class Vector:
    x: Any
    y: Any

    def __add__(self, other: "Vector") -> "Vector":
        return Vector(self.x + other.x, self.y + other.y)

    def __sub__(self, other: "Vector") -> "Vector":
        return Vector(self.x - other.x, self.y - other.y)

    def __neg__(self) -> "Vector":
        return Vector(-self.x, -self.y)

    def __mul__(self, scale: Any) -> "Vector":
        return Vector(scale * self.x, scale * self.y)

    def __truediv__(self, scale: Any) -> "Vector":
        return Vector(self.x / scale, self.y / scale)

    def dot(self, other: "Vector") -> Expr:
        return self.x * other.x + self.y * other.y

    def cross(self, other: "Vector") -> Expr:
        return self.x * other.y - self.y * other.x

    def turned(self) -> "Vector":
        """A quarter turn counter-clockwise."""
        return Vector(-self.y, self.x)

    def equals(self, other: "Vector") -> tuple[Eq, Eq]:
        return Eq(self.x, other.x, evaluate=False), Eq(self.y, other.y, evaluate=False)


ZERO, X, Y = Vector(0, 0), Vector(1, 0), Vector(0, 1)


def direction(angle: Any) -> Vector:
    return Vector(cos(angle), sin(angle))


def point_velocity(known: Vector, omega: Any, arm: Vector) -> Vector:
    """The velocity of the point at `arm` from a point of the same body whose velocity is known."""
    turning: Vector = arm.turned() * omega
    return known + turning


def point_acceleration(known: Vector, omega: Any, alpha: Any, arm: Vector) -> Vector:
    """As `point_velocity`, with the tangential and the centripetal term."""
    turning: Vector = arm.turned() * alpha - arm * omega**2
    return known + turning


def vector_step(method: Method, target: str | Vector, value: Vector) -> Vector:
    """Add a step for each component. The name "v_A" gives v_Ax and v_Ay."""
    x, y = (target + "x", target + "y") if isinstance(target, str) else (target.x, target.y)
    return Vector(method.step(x, value.x), method.step(y, value.y))
