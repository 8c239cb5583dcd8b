"""A drum that lifts a cabin: reduction of masses and forces to one axis."""

from typing import Any

from sympy import Eq

from examsmith.model import Problem, between, g
from examsmith.solvers.free_body import FreeBody, eliminate
from examsmith.solvers.planar import ZERO, X, Y
from examsmith.solvers.power import reduced_inertia

problem = Problem("lift-drum")
I_0 = problem.given("I_0", "kg*m^2", between(1, 12, step=0.1), default=1, sign="non-negative")
r = problem.given("r", "m", between(0.15, 0.4, step=0.01), default=0.2)
M = problem.given("M", "kg", between(200, 900, step=10), default=300)
a = problem.given("a", "m/s^2", between(0.5, 2.5, step=0.1), default=2, sign="any")

I_r = problem.ask("I_r", "kg*m^2", weight=3)
M_weight = problem.ask("M_weight", "N*m", weight=3, tex="C_r")
M_motor = problem.ask("M_motor", "N*m", weight=4, tex="C_m")
problem.ask_open("derivation", weight=4)

energy = problem.method("energy")
energy.step(I_r, reduced_inertia((I_0, 1), (M, r)))
energy.step(M_weight, M * g * r)
rate = energy.step("omega_dot", a / r, "rad/s^2")
energy.step(M_motor, M_weight + I_r * rate)


def equilibrium(alpha: Any, tension: Any, torque: Any) -> tuple[Eq, Eq]:
    """Of the cabin, then of the drum, which raises it by turning counter-clockwise."""
    cabin = FreeBody(M, 0, Y * (alpha * r)).weight().force(Y * tension)
    drum = FreeBody(0, I_0, ZERO, alpha).force(Y * -tension, X * r).torque(torque)
    return cabin.along(Y), drum.about()


bodies = problem.method("dalembert")
T_0, T = bodies.unknown("T_0", "N"), bodies.unknown("T", "N")
alpha = bodies.step("omega_dot", a / r, "rad/s^2")
for equation in (*equilibrium(0, T_0, M_weight), *equilibrium(alpha, T, M_motor)):
    bodies.solve(equation)
torque = eliminate(equilibrium(alpha, T, M_motor), [T, M_motor])[M_motor]
bodies.show("motion", Eq(M_motor, torque.collect(alpha)))
bodies.step(I_r, torque.coeff(alpha))

problem.assume("taut-rope", a > -g)
problem.limit(I_0 / (M * r**2) <= 0.3)

problem.mistake("drum-left-out", {I_0: 0}, on=[I_r])
problem.mistake("cabin-left-out", {I_r: I_0}, on=[I_r, M_motor])
problem.mistake("weight-left-out", {M_motor: I_r * rate}, on=[M_motor])
problem.mistake("linear-for-angular", {rate: a}, on=[M_motor])
