"""A crate pulled along a rough floor. Edit it into your own problem; its words are in the .md file beside it."""

from sympy import Eq, sqrt

from examsmith.model import Problem, between, g

problem = Problem("my-problem")

# The data. Each student gets one of the values; `examsmith solve` takes the default.
m = problem.given("m", "kg", between(20, 80, step=1), default=40)
F = problem.given("F", "N", between(200, 600, step=10), default=300)
mu = problem.given("mu", "", between(0.15, 0.45, step=0.01), default=0.3)
d = problem.given("d", "m", between(2, 8, step=0.5), default=5)

# The questions, with the units that the paper asks for.
a = problem.ask("a", "m/s^2")
v = problem.ask("v", "m/s")

# The first method gives the keys and the worked solution. Formulas are in SI, and their dimensions are checked.
newton = problem.method("newton")
T = newton.step("T", mu * m * g)
newton.solve(Eq(F - T, m * a))
newton.step(v, sqrt(2 * a * d))

# A second, independent method checks every key. You can start without one.
energy = problem.method("energy")
W = energy.step("W", (F - mu * m * g) * d, "J")
energy.step(v, sqrt(2 * W / m))
energy.step(a, v**2 / (2 * d))

# Data that break an assumption are never drawn.
problem.assume("slides", F > T)

# A slip that the grader recognises, and gives part marks and feedback for.
problem.mistake("friction-left-out", {T: 0}, on=[a, v])
