"""Point masses that stand in for a rigid body in plane motion. They lie on a line through its centre of mass."""

from typing import Any

from sympy import Add, Eq, Expr


def static_masses(mass: Any, to_first: Any, to_second: Any, span: Any = None) -> tuple[Expr, Expr]:
    """Two masses at these distances on either side of the centre, with the body's mass and centre.

    `span` is the sum of the distances, where it has a symbol of its own.
    """
    span = to_first + to_second if span is None else span
    return mass * to_second / span, mass * to_first / span


def correction_inertia(inertia: Any, *points: tuple[Any, Any]) -> Expr:
    """The massless moment of inertia that the points lack: each a mass and its distance from the centre."""
    return inertia - Add(*(mass * distance**2 for mass, distance in points))


def conjugate_distance(mass: Any, inertia: Any, distance: Any) -> Expr:
    """How far beyond the centre the second of two masses must lie for them to need no correction."""
    return inertia / (mass * distance)


def equivalence(mass: Any, inertia: Any, centre: Any, *points: tuple[Any, Any], correction: Any = 0) -> list[Eq]:
    """The points have the body's mass, static moment and moment of inertia about a pole on their line.

    `inertia` is the central one. `centre`, and the position that goes with each mass, count from the pole.
    """
    sums = [Add(*(each * position**power for each, position in points)) for power in range(3)]
    sums[2] += correction
    body = mass, mass * centre, inertia + mass * centre**2
    return [Eq(left, right, evaluate=False) for left, right in zip(sums, body, strict=True)]
