"""The inclined plane as a machine: the force that raises a load, its efficiency, and self-locking."""

from sympy import atan, cos, pi, sin, tan

from examsmith.model import Problem, between
from examsmith.solvers.free_body import FreeBody
from examsmith.solvers.planar import X, Y, direction
from examsmith.solvers.power import virtual_power

problem = Problem("inclined-plane")
P = problem.given("P", "N", between(200, 5000, step=50), default=1000)
alpha = problem.given("alpha", "deg", between(6, 35, step=1), default=10)
f = problem.given("f", "", between(0.1, 0.6, step=0.01), default=0.25, sign="non-negative")

F_up = problem.ask("F_up", "N", weight=2, tex="F")
eta = problem.ask("eta", "", weight=2)
reverse = problem.ask_verdict("reverse", ("self-locking", "reversible"))
problem.ask_open("efficiency_limit")

# x runs up the slope, and y along its normal.
forces = problem.method("equilibrium")
N, T = forces.unknown("N", "N"), forces.unknown("T", "N")
block = FreeBody().force(X * F_up).force(Y * N).force(X * -T).force(direction(-pi / 2 - alpha) * P)
forces.solve(block.along(Y))
forces.step(T, f * N)
forces.solve(block.along(X))
F_0 = forces.step("F_0", P * sin(alpha))
forces.step(eta, F_0 / F_up)
forces.decide(reverse, {"self-locking": tan(alpha) <= f, "reversible": tan(alpha) > f})

# A displacement square to the plane's whole reaction leaves that reaction out of the balance.
work = problem.method("work")
phi = work.step("phi", atan(f), "deg", tex=r"\varphi")
work.solve(virtual_power((F_up, cos(phi)), (-P, sin(alpha + phi))))
W_u = work.step("W_u", P * sin(alpha), "J/m", tex="w_u")
W_f = work.step("W_f", f * P * cos(alpha), "J/m", tex="w_f")
work.step(eta, W_u / (W_u + W_f))
work.decide(reverse, {"self-locking": W_u <= W_f, "reversible": W_u > W_f})

problem.assume("slope", alpha < pi / 2)

problem.mistake("components-swapped", {alpha: pi / 2 - alpha}, on=[F_up, eta])
problem.mistake("friction-reversed", {T: -f * N}, on=[F_up])
problem.mistake("horizontal-force", {F_up: P * tan(alpha + atan(f)), F_0: P * tan(alpha)}, on=[F_up])
