"""Dynamic equilibrium of one body at a time (d'Alembert)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sympy import Add, Eq, Expr, cos, linsolve, sin

from examsmith.errors import ProblemError
from examsmith.model import g
from examsmith.solvers.planar import ZERO, Vector


@dataclass(frozen=True)
class FreeBody:
    """A body cut free, with the loads on it. Positions count from its centre of mass."""

    mass: Any = 0
    inertia: Any = 0
    acceleration: Vector = ZERO
    angular_acceleration: Any = 0
    forces: tuple[tuple[Vector, Vector], ...] = ()
    torques: tuple[Any, ...] = ()

    def force(self, force: Vector, at: Vector = ZERO) -> "FreeBody":
        return replace(self, forces=(*self.forces, (force, at)))

    def torque(self, torque: Any) -> "FreeBody":
        return replace(self, torques=(*self.torques, torque))

    def weight(self) -> "FreeBody":
        return self.force(Vector(0, -self.mass * g))

    def along(self, direction: Vector) -> Eq:
        """The forces along a unit vector, the inertia force among them, add up to zero."""
        return _balance(force.dot(direction) for force, _ in self._with_inertia())

    def about(self, pole: Vector = ZERO) -> Eq:
        """The moments about any point, those of inertia among them, add up to zero."""
        moments = [(at - pole).cross(force) for force, at in self._with_inertia()]
        return _balance([*moments, *self.torques, -self.inertia * self.angular_acceleration])

    def _with_inertia(self) -> tuple[tuple[Vector, Vector], ...]:
        return (*self.forces, (self.acceleration * -self.mass, ZERO))


def _balance(terms: Iterable[Any]) -> Eq:
    total = Add(*terms)
    # Projecting on a slope leaves sin² + cos², which no one would write.
    for sine in total.atoms(sin):
        if total.expand().has(sine**2):
            total = total.expand().subs(sine**2, 1 - cos(*sine.args) ** 2).expand()
    return Eq(total, 0, evaluate=False)


def eliminate(equations: Sequence[Eq], unknowns: Sequence[Any]) -> dict[Any, Expr]:
    """Express the unknowns (internal forces, dependent coordinates) through all else, in symbols."""
    solutions = linsolve([equation.lhs - equation.rhs for equation in equations], list(unknowns))
    if not solutions or solutions.free_symbols & set(unknowns):
        raise ProblemError("These equations do not fix their unknowns. Add or correct an equation.")
    return {unknown: value.expand() for unknown, value in zip(unknowns, *solutions, strict=True)}
