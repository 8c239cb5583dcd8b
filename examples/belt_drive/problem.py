"""A flat belt that is about to slip on its small pulley."""

import numpy as np
from sympy import Eq, asin, atan2, exp, pi, sqrt

from examsmith.model import Problem, between, one_of

problem = Problem("belt-drive")
d_1 = problem.given("d_1", "mm", between(140, 250, step=10), default=200)
d_2 = problem.given("d_2", "mm", between(400, 800, step=20), default=600)
c = problem.given("c", "mm", between(700, 1400, step=50), default=1000)
n = problem.given("n", "rpm", one_of(960, 1450, 1750, 2900), default=1450)
P = problem.given("P", "kW", between(3, 15, step=0.5), default=7.5)
mu = problem.given("mu", "", between(0.25, 0.45, step=0.01), default=0.3)
q = problem.given("q", "kg/m", between(0.2, 0.6, step=0.05), default=0.4, sign="non-negative")

v = problem.ask("v", "m/s")
theta = problem.ask("theta", "deg")
T_1 = problem.ask("T_1", "N", weight=2)
T_2 = problem.ask("T_2", "N", weight=2)

euler = problem.method("euler")
euler.step(v, n * d_1 / 2)  # every formula is in SI: n is in rad/s here
euler.step(theta, pi - 2 * asin((d_2 - d_1) / (2 * c)))
T_c = euler.step("T_c", q * v**2)
k = euler.step("k", exp(mu * theta))
euler.solve(Eq(T_1 - T_2, P / v), Eq(T_1 - T_c, k * (T_2 - T_c)))


def friction_of_arc(mu, theta, pieces=4000):
    """The friction on the whole arc for a unit of grip at the slack end, added up over short straight pieces."""
    half = theta / pieces / 2
    grip = np.ones_like(theta)
    # Each piece is pressed on the pulley by the pull at its two ends, and friction takes their difference.
    gain = (np.cos(half) + mu * np.sin(half)) / (np.cos(half) - mu * np.sin(half))
    for _ in range(pieces):
        grip = grip * gain
    return grip - 1


pieces = problem.method("pieces", agreement=1e-6)
t = pieces.step("t", 2 * pi / n)
pieces.step(v, pi * d_1 / t)
span = pieces.step("l", sqrt(c**2 - (d_2 - d_1) ** 2 / 4))
pieces.step(theta, 2 * atan2(span, (d_2 - d_1) / 2))
phi = pieces.unknown("phi", "")
pieces.numerical([phi], friction_of_arc, mu, theta)
S = pieces.unknown("S", "N")
pieces.solve(Eq(phi * S * d_1 / 2, P / n))
pieces.step(T_2, S + q * n**2 * d_1**2 / 4)
pieces.step(T_1, T_2 + phi * S)

problem.assume("smaller", d_1 <= d_2)
problem.assume("apart", 2 * c > d_1 + d_2)
problem.limit(v <= 30)

problem.mistake("centrifugal-left-out", {T_c: 0}, on=[T_1, T_2])
problem.mistake("large-pulley", {theta: pi + 2 * asin((d_2 - d_1) / (2 * c))}, on=[theta, T_2])
