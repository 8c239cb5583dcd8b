"""A flywheel for a geared arm that works over only a part of each turn."""

import numpy as np
from sympy import pi

from examsmith.model import Problem, between, one_of
from examsmith.model.arithmetic import Array
from examsmith.solvers import torque_diagram
from examsmith.solvers.power import reduced_inertia

problem = Problem("flywheel")
F = problem.given("F", "N", between(400, 2000, step=50), default=1000)
l = problem.given("l", "m", between(0.5, 1.2, step=0.05), default=1)
arc = problem.given("arc", "deg", between(45, 150, step=15), default=90, tex=r"\alpha")
ratio = problem.given("ratio", "", one_of(6, 8, 10, 12, 14, 15, 16, 18, 20), default=10, tex="i")
I_m = problem.given("I_m", "kg*m^2", between(0.08, 0.4, step=0.02), default=0.2, sign="non-negative")
I_u = problem.given("I_u", "kg*m^2", between(2, 12, step=0.5), default=5, sign="non-negative")
omega_m = problem.given("omega_m", "rad/s", between(90, 200, step=5), default=150, tex=r"\bar{\omega}")
delta = problem.given("delta", "", one_of("1/20", "1/25", "1/30", "1/40", "1/45", "1/50"), default="1/30")
eta = problem.given("eta", "", between(0.8, 0.96, step=0.01), default=0.9)

I_r = problem.ask("I_r", "kg*m^2")
M_mean = problem.ask("M_mean", "N*m", tex=r"\bar{M}")
delta_E = problem.ask("delta_E", "J", weight=2.5, tex=r"\Delta E")
delta_0 = problem.ask("delta_0", "", weight=1.5)
I_v = problem.ask("I_v", "kg*m^2", weight=2)
M_motor = problem.ask("M_motor", "N*m", tex="M_m")
P_motor = problem.ask("P_motor", "kW", tex="P_m")
problem.ask_open("placement", space=35)

areas = problem.method("areas")
areas.step(I_r, reduced_inertia((I_m, 1), (I_u, 1 / ratio)))
M_u = areas.step("M_u", F * l)
areas.step(M_mean, M_u * arc / (2 * pi))
areas.step(delta_E, (M_u - M_mean) * arc)
areas.step(delta_0, delta_E / (I_r * omega_m**2))
I_tot = areas.step("I_tot", delta_E / (delta * omega_m**2))
areas.step(I_v, I_tot - I_r)
areas.step(M_motor, M_mean / (eta * ratio))
areas.step(P_motor, M_motor * omega_m)


def load_diagram(force: Array, arm: Array, stroke: Array) -> tuple[Array, Array]:
    breaks = np.array(np.broadcast_arrays(0, stroke, 2 * np.pi))
    return torque_diagram.mean_and_swing(lambda angle: np.where(angle < stroke, force * arm, 0), breaks)


sums = problem.method("quadrature", agreement=torque_diagram.AGREEMENT)
omega_u = sums.step("omega_u", omega_m / ratio)
E = sums.step("E", I_m * omega_m**2 / 2 + I_u * omega_u**2 / 2, "J")
sums.step(I_r, 2 * E / omega_m**2)
sums.numerical([M_mean, delta_E], load_diagram, F, l, arc)
sums.numerical([delta_0], torque_diagram.irregularity, delta_E, I_r, omega_m)
slowest = sums.step("omega_min", omega_m * (1 - delta / 2))
fastest = sums.step("omega_max", omega_m * (1 + delta / 2))
sums.step(I_v, torque_diagram.inertia_to_hold(delta_E, slowest, fastest) - I_r)
sums.step(P_motor, M_mean * omega_u / eta)
sums.step(M_motor, P_motor / omega_m)

problem.assume("efficiency", eta <= 1)
problem.assume("part-of-a-turn", arc < 2 * pi)
problem.assume("keeps-turning", delta_0 < 2)
problem.assume("flywheel-needed", I_v >= 0)
problem.limit((delta_0 >= 2 * delta) & (delta_0 <= 0.35))
problem.limit((I_u >= 4 * l**2) & (I_u <= 20 * l**2))  # a uniform arm of 12 to 60 kg

problem.mistake("ratio-not-squared", {I_r: I_m + I_u / ratio}, on=[I_r, delta_0])
problem.mistake("whole-work", {delta_E: M_u * arc}, on=[delta_E, delta_0, I_v])
problem.mistake("own-inertia-forgotten", {I_v: I_tot}, on=[I_v])
problem.mistake("efficiency-wrong-side", {eta: 1 / eta}, on=[M_motor, P_motor])
