"""A square-thread screw that raises a load: torque, efficiency and self-locking."""

from sympy import asin, atan, cos, pi, sin, sqrt, tan

from examsmith.model import Problem, between, one_of
from examsmith.solvers.free_body import FreeBody
from examsmith.solvers.planar import X, Y, direction

problem = Problem("power-screw")
P = problem.given("P", "kN", between(2, 60, step=0.5), default=8)
d_m = problem.given("d_m", "mm", between(16, 60, step=1), default=22)
# The long leads are those of screws with several starts.
lead = problem.given("lead", "mm", one_of(4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20, 24, 28, 32, 36), default=5, tex="L")
f = problem.given("f", "", between(0.06, 0.2, step=0.01), default=0.12, sign="non-negative")

helix = problem.ask("helix", "deg", tex=r"\alpha")
M_up = problem.ask("M_up", "N*m", weight=2, tex="M")
eta = problem.ask("eta", "", weight=1.5)
reverse = problem.ask_verdict("reverse", ("self-locking", "reversible"))
problem.ask_open("efficiency_limit")

angles = problem.method("friction-angle")
angles.step(helix, atan(lead / (pi * d_m)))
phi = angles.step("phi", atan(f), "deg", tex=r"\varphi")
r_m = angles.step("r_m", d_m / 2, "mm")
angles.step(M_up, P * r_m * tan(helix + phi))
angles.step(eta, tan(helix) / tan(helix + phi))
angles.decide(reverse, {"self-locking": helix <= phi, "reversible": helix > phi})

# One turn unrolled: x runs round the mean circle, and y along the axis.
thread = problem.method("unrolled-thread")
l = thread.step("l", sqrt((pi * d_m) ** 2 + lead**2), "mm")
thread.step(helix, asin(lead / l))
F, N = thread.unknown("F", "N"), thread.unknown("N", "N")
slope = direction(helix)
piece = FreeBody().force(X * F).force(Y * -P).force(slope.turned() * N).force(slope * (-f * N))
thread.solve(piece.along(X), piece.along(Y))
thread.step(M_up, F * d_m / 2)
thread.step(eta, P * lead / (2 * pi * M_up))
T_0, N_0 = thread.step("T_0", P * sin(helix)), thread.step("N_0", P * cos(helix))
thread.decide(reverse, {"self-locking": f * N_0 >= T_0, "reversible": f * N_0 < T_0})

problem.assume("turns", helix + phi < pi / 2)
problem.limit((lead >= 0.14 * d_m) & (lead <= d_m))
problem.limit(4 * P / (pi * d_m**2) <= 50e6)  # a mean stress that a steel screw bears with ease

problem.mistake("pi-left-out", {helix: atan(lead / d_m)}, on=[helix, M_up, eta])
problem.mistake("diameter-for-radius", {r_m: d_m}, on=[M_up])
problem.mistake("friction-reversed", {phi: -phi}, on=[M_up])
