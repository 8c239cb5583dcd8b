"""The torque and the frame's loads that the inertia of a slider-crank causes, at a constant crank speed."""

from sympy import Eq

from examsmith.model import between
from examsmith.solvers.free_body import FreeBody
from examsmith.solvers.planar import Vector, X, Y, point_acceleration, vector_step
from examsmith.solvers.power import reduced_inertia
from examsmith.solvers.substitution import correction_inertia, static_masses
from examsmith.templates.crank_mechanism.givens import crank_problem, crank_speed

problem, crank = crank_problem("crank-dynamics")
r, theta = crank.r, crank.theta
omega = crank_speed(problem)
m_1 = problem.given("m_1", "kg", between(0.2, 1.5, step=0.05), default=0.2, sign="non-negative")
m_2 = problem.given("m_2", "kg", between(0.4, 2, step=0.05), default=0.4, sign="non-negative")
J_2 = problem.given("J_2", "kg*m^2", between(0.001, 0.02, step=0.0005), default=0.01, sign="non-negative")

m_A = problem.ask("m_A", "kg", weight=0.5, usual=False)
m_B = problem.ask("m_B", "kg", weight=0.5)
J_0 = problem.ask("J_0", "kg*m^2", weight=1.5, floor=0.00001)
M = problem.ask("M", "N*m", weight=3)
R_guide = problem.ask("R_guide", "N", weight=2, tex="S_B")
R_O = Vector(*(problem.ask(f"R_O{k}", "N", weight=1.5, tex=f"S_{{O{k}}}") for k in "xy"))
problem.ask_open("correction", space=35)

# With its mass moved to the pins, the rod is a link that carries one force along itself.
dalembert = problem.method("dalembert")
for answer, share in zip((m_A, m_B), static_masses(m_2, r / 2, r / 2), strict=True):
    dalembert.step(answer, share)
dalembert.step(J_0, correction_inertia(J_2, (m_A, r / 2), (m_B, r / 2)))
a_B = dalembert.step("a_B", crank.rates(crank.B, omega)[1].x)
F_A = dalembert.step("F_A", m_A * omega**2 * r)
F_B = dalembert.step("F_B", (m_1 + m_B) * a_B)
P = dalembert.unknown("P", "N")
slider = FreeBody().force(X * -F_B).force(crank.along * P).force(Y * -R_guide)
for way in (X, Y):
    dalembert.solve(slider.along(way))
arm = FreeBody().force(crank.A * (F_A / r), at=crank.A).force(crank.along * -P, at=crank.A).force(-R_O).torque(-M)
for equation in (arm.about(), arm.along(X), arm.along(Y)):
    dalembert.solve(equation)

# Kinetic energy alone: the same for the rod and its substitute, and growing by the work of the torque.
energy = problem.method("energy")
J_end = energy.step("J_end", J_2 + m_2 * (r / 2) ** 2, tex="J_e")
energy.solve(Eq(m_A + m_B, m_2), Eq(J_0 + m_B * r**2, J_end), Eq(J_0 + m_A * r**2, J_end))
u_B, u_G = (crank.rates(point, omega)[0] / omega for point in (crank.B, crank.A + crank.AB / 2))
J_r = reduced_inertia((m_1, u_B.x), (m_2, u_G.x), (m_2, u_G.y), (J_2, 1))
energy.step("J_r", J_r)
slope = energy.step("J_slope", J_r.diff(theta).factor(), tex="J_r'")
energy.step(M, slope * omega**2 / 2)

# The real rod, with accelerations from the rigid-body relations.
newton = problem.method("newton-euler")
omega_2, alpha_2 = newton.unknown("omega_2", "rad/s"), newton.unknown("omega_2_dot", "rad/s^2")
crank.find_velocities(newton, -omega, omega_2, newton.unknown("v_B", "m/s"))
a_slider = newton.unknown("a_B", "m/s^2")
a_A = crank.find_accelerations(newton, -omega, omega_2, alpha_2, a_slider)
a_G = vector_step(newton, "a_G", point_acceleration(a_A, omega_2, alpha_2, crank.AB / 2))
K = newton.step("K", m_1 * a_slider)
rod = FreeBody(m_2, J_2, a_G, alpha_2).force(-Vector(K, R_guide), at=crank.AB / 2).force(-R_O, at=crank.AB / -2)
for equation in (rod.about(crank.AB / -2), rod.along(X), rod.along(Y)):
    newton.solve(equation)
newton.solve(FreeBody().force(R_O, at=crank.A).torque(-M).about())

# A real rod lies between a uniform bar (1/12) and two masses at its pins (1/4).
problem.limit(m_2 * r**2 / 12 <= J_2)
problem.limit(m_2 * r**2 / 5 >= J_2)

problem.mistake("slider-alone", {F_B: m_1 * a_B}, on=[M, R_guide])
problem.mistake("whole-rod-at-B", {F_B: (m_1 + m_2) * a_B}, on=[M, R_guide])
problem.mistake("no-centrifugal", {F_A: 0}, on=[R_O.x, R_O.y])
problem.mistake("whole-length", {J_0: J_2 - m_2 * r**2}, on=[J_0])
