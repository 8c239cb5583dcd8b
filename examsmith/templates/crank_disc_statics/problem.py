"""The crank torque that balances two loads on the slider-crank with a disc, with friction under the disc."""

from sympy import Abs, Ne, cos, pi, sign, sin, tan

from examsmith.model import between, one_of
from examsmith.solvers.free_body import FreeBody
from examsmith.solvers.planar import ZERO, Vector, X, Y, point_velocity, vector_step
from examsmith.solvers.power import virtual_power
from examsmith.templates.crank_mechanism.givens import contact_distance, crank_problem

problem, crank = crank_problem("crank-disc-statics")
r, theta = crank.r, crank.theta
AC = contact_distance(problem, crank)
loads = between(10, 40, step=2) + one_of("10√3", "20√3")
F_1 = problem.given("F_1", "N", loads, default="10√3", sign="non-negative")
F_2 = problem.given("F_2", "N", between(10, 80, step=2), default=10, sign="non-negative")
phi = problem.given("phi", "deg", between(6, 18, step=1), default=10, sign="non-negative", tex=r"\varphi")

M_1 = problem.ask("M_1", "N*m")
N = problem.ask("N", "N", weight=2)
T = problem.ask("T", "N", weight=1.5)
R_slide = problem.ask("R_slide", "N", weight=1.5, tex="R_{25}")
R_guide = problem.ask("R_guide", "N", weight=1.5, tex="R_B")
M_2 = problem.ask("M_2", "N*m", weight=2)
M = problem.ask("M", "N*m", weight=0.5)
problem.ask_open("subsystems", weight=3, space=70)

# One isostatic subsystem after another: the disc, the rod with the slider, the crank.
bodies = problem.method("free-bodies")
bodies.solve(FreeBody().force(Y * -F_1, at=crank.A).torque(-M_1).about())
carried = point_velocity(point_velocity(ZERO, -1, crank.A), 1, X * -AC)
u_slide = bodies.step("u_slide", -carried.y / sin(theta), tex=r"u_{\mathrm{rel}}")
u_C = bodies.step("u_C", carried.x + u_slide * cos(theta))
f = bodies.step("f", -sign(u_C) * tan(phi))
disc = FreeBody().force(Y * -F_2).force(Y * N)
bodies.solve(disc.force(X * f * N).along(crank.along))
bodies.step(T, f * N)
bodies.solve(disc.force(X * T).force(crank.across * R_slide).along(X))
rod = FreeBody().force(crank.across * -R_slide, at=X * -AC).force(Y * R_guide, at=crank.AB)
bodies.solve(rod.about())
H = Vector(bodies.unknown("H_x", "N"), bodies.unknown("H_y", "N"))
for way in (X, Y):
    bodies.solve(rod.force(H).along(way))
bodies.solve(FreeBody().force(-H, at=crank.A).torque(-M_2).about())
bodies.step(M, M_1 + M_2)

# Each unknown from a virtual motion in which no other unknown works, with velocities from the instant centres.
work = problem.method("virtual-work")
I_2, I_5 = (Vector(*(work.unknown(f"{k}_I{n}", "m", tex=f"{k}_{{I_{n}}}") for k in "xy")) for n in (2, 5))
crank.find_rod_centre(work, I_2, crank.B.x)
crank.find_sleeve_centre(work, I_5, I_2, crank.A.x - AC)
w_A = work.step("u_Ay", crank.A.x - I_2.x)
w_C = work.step("u_C", I_5.y - crank.A.y)
work.solve(virtual_power((M_1, 1), (-F_1, w_A)))
lean = work.step("psi", -sign(w_C) * phi, "deg")
Q = work.unknown("Q", "N")
work.solve(virtual_power((Q, sin(theta + lean)), (-F_2, sin(theta))))
vector_step(work, Vector(T, N), Vector(sin(lean), cos(lean)) * Q)
work.solve(virtual_power((R_slide, 1), (Q, cos(theta + lean)), (-F_2, cos(theta))))
work.solve(virtual_power((R_guide, r * cos(theta)), (N - F_2, AC)))
work.solve(virtual_power((M_2, 1), (T, w_C)))
work.step(M, F_1 * w_A + Abs(T * w_C))

problem.assume("friction-angle", phi < pi / 2)
problem.assume("slipping", Ne(u_C, 0))
problem.assume("no-jamming", 1 + f / tan(theta) > 0)
# The sense of sliding is beyond doubt, and friction has a share of the torque that the tolerance cannot hide.
problem.limit(Abs(u_C) >= 0.1 * r)
problem.limit(M_2 >= 0.05 * M)

problem.mistake("friction-reversed", {f: -f}, on=[N, T])
problem.mistake("track-takes-all", {N: F_2}, on=[N, T])
problem.mistake("wrong-arm", {M_1: F_1 * r * sin(theta)}, on=[M_1], share=0.25)
