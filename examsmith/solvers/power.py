"""Power balance and virtual power, for systems of bodies."""

from dataclasses import dataclass
from typing import Any

from sympy import Add, Eq, Expr

from examsmith.model import Verdict, g
from examsmith.solvers.planar import Vector, Y


@dataclass(frozen=True)
class Body:
    """A body with its real accelerations."""

    mass: Any
    inertia: Any
    acceleration: Vector
    angular_acceleration: Any

    def kinetic_power(self, velocity: Vector, omega: Any) -> Expr:
        """The rate of change of its kinetic energy."""
        return self.mass * self.acceleration.dot(velocity) + self.inertia * self.angular_acceleration * omega

    def weight_power(self, velocity: Vector) -> Expr:
        return -self.mass * g * velocity.y

    @property
    def lost_force(self) -> Vector:
        """Weight and inertia force together, at the centre of mass."""
        force: Vector = (self.acceleration + Y * g) * -self.mass
        return force

    @property
    def inertia_torque(self) -> Expr:
        return -self.inertia * self.angular_acceleration


def virtual_power(*loads: tuple[Any, Any]) -> Eq:
    """In a motion that the joints allow, real or not, the loads (those of inertia too) have no net power.

    Each load is a force and the velocity of its point, or a torque and the angular velocity of its body.
    """
    powers = (load.dot(speed) if isinstance(load, Vector) else load * speed for load, speed in loads)
    return Eq(Add(*powers), 0, evaluate=False)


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
