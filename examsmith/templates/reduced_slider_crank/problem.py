"""A slider-crank reduced to its crank axis, in the first-order approximation of a very long rod."""

from typing import Any

from sympy import Eq, cos, pi, sin

from examsmith.model import Problem, between
from examsmith.solvers.free_body import FreeBody, eliminate
from examsmith.solvers.planar import ZERO, X, direction, point_acceleration
from examsmith.solvers.power import reduced_inertia

problem = Problem("reduced-slider-crank")
r = problem.given("r", "mm", between(60, 160, step=5), default=100)
angles = between(25, 155, step=5) + between(205, 335, step=5)
theta = problem.given("theta", "deg", angles, default=60, sign="any")
I_m = problem.given("I_m", "kg*m^2", between(0.01, 0.08, step=0.005), default=0.05, sign="non-negative")
m_B = problem.given("m_B", "kg", between(0.4, 2, step=0.1), default=0.5, sign="non-negative")
m_C = problem.given("m_C", "kg", between(0.2, 1, step=0.05), default=0.3, sign="non-negative")
m_P = problem.given("m_P", "kg", between(0.4, 3, step=0.1), default=0.5, sign="non-negative")
F = problem.given("F", "N", between(500, 8000, step=100), default=1000, sign="any")

I_r = problem.ask("I_r", "kg*m^2", weight=4, floor=1e-6)
I_mean = problem.ask("I_mean", "kg*m^2", weight=3, floor=1e-6, tex=r"\bar{I}_r")
M_r = problem.ask("M_r", "N*m", weight=3)
problem.ask_open("motion", weight=4, space=55)

energy = problem.method("energy")
I_rot = energy.step("I_rot", reduced_inertia((I_m, 1), (m_B, r)))
I_alt = energy.step("I_alt", reduced_inertia((m_C + m_P, r)))
energy.step(I_r, I_rot + I_alt * sin(theta) ** 2)
energy.step(I_mean, I_rot + I_alt / 2)
energy.step(M_r, F * r * sin(theta))

# The rod stays parallel to the stroke and pushes with S. An outside torque M starts the crank from rest.
bodies = problem.method("dalembert")
S, M, alpha = bodies.unknown("S", "N"), bodies.unknown("M", "N*m"), bodies.unknown("omega_dot", "rad/s^2")
m_alt = bodies.step("m_alt", m_C + m_P)
arm = direction(theta) * r
pin = point_acceleration(ZERO, 0, alpha, arm)
piston = FreeBody(m_alt, 0, X * pin.x).force(X * -F).force(X * S).along(X)
crank = FreeBody(0, I_m, ZERO, alpha).torque(M).force(X * -S, arm).torque(-m_B * r**2 * alpha).about()
bodies.show("equilibrium", piston, crank)
torque = eliminate([piston, crank], [S, M])[M]


def inertia(angle: Any) -> Any:
    return torque.coeff(alpha).subs(theta, angle)


bodies.show("starting", Eq(M, inertia(theta) * alpha + torque.coeff(alpha, 0)))
bodies.step(I_r, inertia(theta))
least, most = bodies.step("I_min", inertia(0)), bodies.step("I_max", inertia(pi / 2))
bodies.step(I_mean, (least + most) / 2)
bodies.step(M_r, -torque.coeff(alpha, 0))

# A rod's big end is the heavier, and a piston outweighs the small end.
problem.limit((m_B >= 1.5 * m_C) & (m_B <= 3.5 * m_C) & (m_P >= 1.5 * m_C) & (m_P <= 5 * m_C))
problem.limit(m_B * r**2 <= I_m)

problem.mistake("ratio-not-squared", {I_r: I_rot + I_alt * abs(sin(theta))}, on=[I_r])
problem.mistake("cosine-for-sine", {I_r: I_rot + I_alt * cos(theta) ** 2, M_r: F * r * cos(theta)}, on=[I_r, M_r])
problem.mistake("peak-for-mean", {I_mean: I_rot + I_alt}, on=[I_mean])
problem.mistake("big-end-left-out", {m_B: 0}, on=[I_r, I_mean])
