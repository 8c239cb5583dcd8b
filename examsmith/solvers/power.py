"""Power balance and virtual power, for systems of bodies."""

from dataclasses import dataclass
from typing import Any

from sympy import Add, Eq, Expr

from examsmith.model import Verdict, g
from examsmith.solvers.planar import ZERO, Vector


@dataclass(frozen=True)
class Body:
    """A body in a vertical plane, with its actual accelerations."""

    mass: Any
    inertia: Any
    acceleration: Vector
    angular_acceleration: Any

    def moving(self, velocity: Vector = ZERO, omega: Any = 0) -> "Motion":
        """Its motion, real or virtual: the velocity of the centre of mass, and the angular velocity."""
        return Motion(self, velocity, omega)


@dataclass(frozen=True)
class Motion:
    body: Body
    velocity: Vector
    omega: Any


def power_balance(applied: Any, *motions: Motion) -> Eq:
    """The applied power and that of the weights equal the rate of change of kinetic energy."""
    weights = Add(*(-each.body.mass * g * each.velocity.y for each in motions))
    translation = Add(*(each.body.mass * each.body.acceleration.dot(each.velocity) for each in motions))
    rotation = Add(*(each.body.inertia * each.body.angular_acceleration * each.omega for each in motions))
    return Eq(applied + weights, translation + rotation, evaluate=False)


def reduced_inertia(*parts: tuple[Any, Any]) -> Expr:
    """The inertia with the same kinetic energy as the parts: each a mass or an inertia, and its speed
    for a unit speed of the chosen shaft."""
    return Add(*(inertia * ratio**2 for inertia, ratio in parts))


POWER_FLOWS = ("direct", "reverse")


def transmission(flow: Verdict, efficiency: Any, motor_side: Any, load_side: Any) -> Eq:
    """What leaves a transmission is `efficiency` times what enters, whichever way the power flows.

    `motor_side` is the power that the motor side gives, `load_side` the power that the load side takes.
    """
    return Eq(
        flow.cases({"direct": efficiency, "reverse": 1}) * motor_side,
        flow.cases({"direct": 1, "reverse": efficiency}) * load_side,
        evaluate=False,
    )
