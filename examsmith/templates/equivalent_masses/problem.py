"""A uniform block replaced by point masses: two in plane motion, six in space."""

from itertools import product

import numpy as np
from sympy import Eq, sqrt

from examsmith.model import Problem, between, one_of
from examsmith.model.arithmetic import Array

problem = Problem("equivalent-masses")
a = problem.given("a", "m", between(0.3, 0.9, step=0.02), default=0.5)
b = problem.given("b", "m", between(0.16, 0.6, step=0.02), default=0.3)
c = problem.given("c", "m", between(0.1, 0.4, step=0.02), default=0.2)
rho = problem.given("rho", "kg/m^3", one_of(2400, 2700, 4500, 7200, 7800, 8500, 8900), default=7800)
m_1 = problem.given("m_1", "kg", between(10, 400, step=5), default=90)

mass = problem.ask("mass", "kg", weight=0.5, tex="m")
I = problem.ask("I", "kg*m^2")
m_2 = problem.ask("m_2", "kg", weight=0.5)
x_1 = problem.ask("x_1", "m", weight=2)
x_2 = problem.ask("x_2", "m")
d_x = problem.ask("d_x", "m", weight=2)
d_equal = problem.ask("d_equal", "m", weight=1.5, tex="d")
m_x = problem.ask("m_x", "kg", weight=1.5)
problem.ask_open("conditions", weight=3)

formulas = problem.method("closed-form")
formulas.step(mass, rho * a * b * c)
formulas.step(I, mass * (a**2 + b**2) / 12)
formulas.step(m_2, mass - m_1)
formulas.step(x_1, sqrt(I * m_2 / (mass * m_1)))
formulas.step(x_2, m_1 * x_1 / m_2)
J_x = formulas.step("J_x", mass * a**2 / 12)
formulas.step(d_x, sqrt(3 * J_x / mass))
J_G = formulas.step("J_G", mass * (a**2 + b**2 + c**2) / 12)
formulas.step(d_equal, sqrt(J_G / mass))
formulas.step(m_x, J_x / (2 * d_equal**2))


def integrate(rho: Array, *sides: Array) -> Array:
    """The mass, and the moments of inertia about x, y and z. Two Gauss points a side are exact for them."""
    total = np.zeros((4, len(rho)))
    for point in product(zip(*np.polynomial.legendre.leggauss(2), strict=True), repeat=3):
        x, y, z = (node * side / 2 for (node, _), side in zip(point, sides, strict=True))
        dm = rho * np.prod([weight * side / 2 for (_, weight), side in zip(point, sides, strict=True)], axis=0)
        total += [dm, dm * (y**2 + z**2), dm * (x**2 + z**2), dm * (x**2 + y**2)]
    return total


# The conditions are linear in the squares of the distances. A thin plate loses figures in their differences.
conditions = problem.method("conditions", agreement=1e-6)
I_x, I_y = (conditions.unknown(name, "kg*m^2") for name in ("I_x", "I_y"))
conditions.numerical([mass, I_x, I_y, I], integrate, rho, a, b, c)
conditions.solve(Eq(m_1 + m_2, mass))
q_1, q_2, q_x, q_y, q_z = (conditions.unknown(f"q_{k}", "m^2") for k in "12xyz")
conditions.solve(Eq(m_1**2 * q_1, m_2**2 * q_2), Eq(m_1 * q_1 + m_2 * q_2, I))
conditions.step(x_1, sqrt(q_1))
conditions.step(x_2, sqrt(q_2))
conditions.solve(Eq(mass / 3 * (q_y + q_z), I_x), Eq(mass / 3 * (q_x + q_z), I_y), Eq(mass / 3 * (q_x + q_y), I))
conditions.step(d_x, sqrt(q_x))
P_x, P_y, P_z = (conditions.unknown(f"P_{k}", "kg*m^2") for k in "xyz")
conditions.solve(Eq(P_y + P_z, I_x), Eq(P_x + P_z, I_y), Eq(P_x + P_y, I))
conditions.step(d_equal, sqrt((P_x + P_y + P_z) / mass))
conditions.solve(Eq(2 * m_x * d_equal**2, P_x))

problem.assume("mass-left", m_1 < mass)
problem.limit((m_1 >= 0.25 * mass) & (m_1 <= 0.75 * mass))
problem.limit((b <= 0.85 * a) & (b >= 0.4 * a) & (c < b) & (c >= 0.2 * a))

problem.mistake("slender-bar", {I: mass * a**2 / 12}, on=[I, x_1, x_2])
swapped = {x_1: sqrt(I * m_1 / (mass * m_2)), x_2: sqrt(I * m_2 / (mass * m_1))}
problem.mistake("levers-swapped", swapped, on=[x_1, x_2])
problem.mistake("one-mass-an-axis", {d_x: sqrt(6 * J_x / mass), m_x: J_x / d_equal**2}, on=[d_x, m_x])
problem.mistake("moment-about-the-axis", {J_x: mass * (b**2 + c**2) / 12}, on=[d_x, m_x])
