"""The position and the velocities of a crank-rocker."""

from sympy import acos, atan2, cos, pi, sin, sqrt

from examsmith.model import Problem, between
from examsmith.solvers import ZERO, Coordinate, closure_rates, direction, point_velocity

problem = Problem("four-bar")
a = problem.given("a", "mm", between(40, 70, step=5), default=50)
b = problem.given("b", "mm", between(140, 200, step=5), default=160)
c = problem.given("c", "mm", between(100, 140, step=5), default=120)
d = problem.given("d", "mm", between(150, 200, step=10), default=180)
theta = problem.given("theta", "deg", between(60, 150, step=5), default=100, sign="any")
n = problem.given("n", "rpm", between(60, 300, step=10), default=120)

beta = problem.ask("beta", "deg")
psi = problem.ask("psi", "deg")
beta_dot = problem.ask("beta_dot", "rad/s", weight=1.5)
psi_dot = problem.ask("psi_dot", "rad/s", weight=1.5)

triangles = problem.method("triangles")
e = triangles.step("e", sqrt(a**2 + d**2 - 2 * a * d * cos(theta)), "mm")
delta = triangles.step("delta", atan2(a * sin(theta), d - a * cos(theta)), "deg")
at_A = triangles.step("gamma_A", acos((b**2 + e**2 - c**2) / (2 * b * e)), "deg")
at_Q = triangles.step("gamma_Q", acos((c**2 + e**2 - b**2) / (2 * c * e)), "deg")
triangles.step(beta, at_A - delta)
triangles.step(psi, pi - at_Q - delta)
v_A = point_velocity(ZERO, n, direction(theta) * a)
v_B = point_velocity(ZERO, psi_dot, direction(psi) * c)
triangles.solve(*point_velocity(v_A, beta_dot, direction(beta) * b).equals(v_B))

loop = problem.method("loop")
U = loop.step("U", d - a * cos(theta))
V = loop.step("V", -a * sin(theta))
W = loop.step("W", (b**2 - c**2 - U**2 - V**2) / (2 * c))
loop.step(psi, atan2(V, U) + acos(W / sqrt(U**2 + V**2)))
loop.step(beta, atan2(V + c * sin(psi), U + c * cos(psi)))
crank, coupler, rocker = Coordinate(theta, n), Coordinate(beta, beta_dot), Coordinate(psi, psi_dot)
sides = direction(theta) * a + direction(beta) * b - direction(psi) * c
velocities, _ = closure_rates(sides, crank, coupler, rocker)
loop.solve(*velocities)

problem.assume("crank-inside", a < d)
problem.assume("closes", (e < b + c) & (e > abs(b - c)))
problem.limit((a + d < b + c) & (a + b < c + d))  # Grashof: the crank turns all the way round
problem.limit((beta >= 0.15) & (abs(beta_dot) >= n / 20))

problem.mistake("other-assembly", {at_A: -at_A, at_Q: -at_Q}, on=[beta, psi])
problem.mistake("diagonal-level", {delta: 0}, on=[beta, psi])
