"""A slider-crank whose rod carries, on a prismatic pair, a disc that stands on a fixed track."""

from sympy import Abs, Add, Eq, Ne, cos, pi, sin

from examsmith.model import between
from examsmith.solvers.isosceles_crank import keep_level
from examsmith.solvers.loop_closure import Coordinate, time_derivative
from examsmith.solvers.planar import Vector, X, Y, point_acceleration, point_velocity, vector_step
from examsmith.templates.crank_mechanism.givens import contact_distance, crank_problem, crank_speed

problem, crank = crank_problem("crank-disc-kinematics")
r, theta = crank.r, crank.theta
omega = crank_speed(problem)
AC = contact_distance(problem, crank)
r_disc = problem.given("r_disc", "mm", between(20, 50, step=5), default=30, tex="r_5")

x_B = problem.ask("x_B", "mm", weight=0.5, usual=False, floor=0.1, tex="s_B")
v_B = problem.ask("v_B", "m/s")
a_B = problem.ask("a_B", "m/s^2", usual=False)
omega_2 = problem.ask("omega_2", "rad/s", weight=0.5, usual=False)
omega_5 = problem.ask("omega_5", "rad/s", weight=0.5, usual=False)
omega_53 = problem.ask("omega_53", "rad/s", weight=0.5)
v_slide = problem.ask("v_slide", "m/s", weight=1.5, tex=r"v_{\mathrm{rel}}")
v_C = problem.ask("v_C", "m/s", weight=1.5)
v_C1 = problem.ask("v_C1", "m/s", weight=0.5, usual=False)
I_2, I_5 = (
    Vector(*(problem.ask(f"icr{n}_{k}", "mm", weight=0.5, usual=n == 2, floor=1, tex=f"{k}_{{I_{n}}}") for k in "xy"))
    for n in (2, 5)
)
a_slide = problem.ask("a_slide", "m/s^2", weight=2, tex=r"a_{\mathrm{rel}}")
a_disc = problem.ask("a_disc", "m/s^2", weight=1.5, tex="a_D")
contact = problem.ask_verdict("contact", ("pure", "sliding"), weight=0.5, usual=False)
problem.ask_open("mobility", space=35)
problem.ask_open("triangles", space=55)

# From point to point on each body, and the disc's motion composed with the rod's.
vectors = problem.method("vectors")
bodies, pairs = vectors.step("n", 4), vectors.step("c_1", 5)
rolling = vectors.step("F_pure", Add(3 * bodies, -2 * pairs, -2, evaluate=False), tex="F'")
vectors.step("F_sliding", Add(3 * bodies, -2 * pairs, -1, evaluate=False), tex="F''")
vectors.decide(contact, {"pure": rolling >= 1, "sliding": rolling < 1})
OB = vectors.step("OB", r * sin(2 * theta) / sin(theta), tex=r"\overline{OB}")
vectors.step(x_B, 2 * r - OB)
omega_3 = vectors.step("omega_3", -omega)
v_A = crank.find_velocities(vectors, omega_3, omega_2, v_B)
vectors.step(omega_5, omega_2)
vectors.step(omega_53, omega_5 - omega_3)
v_carried = vector_step(vectors, "v_t", point_velocity(v_A, omega_2, X * -AC))
keep_level(vectors, v_C, v_carried + crank.along * v_slide)
vectors.step(v_C1, v_C - v_B)
crank.find_rod_centre(vectors, I_2, x_B - 2 * r)
crank.find_sleeve_centre(vectors, I_5, I_2, crank.A.x - AC)
alpha_2 = vectors.unknown("omega_2_dot", "rad/s^2")
a_A = crank.find_accelerations(vectors, omega_3, omega_2, alpha_2, a_B)
a_carried = vector_step(vectors, "a_t", point_acceleration(a_A, omega_2, alpha_2, Vector(-AC, r_disc)))
coriolis = vectors.step("a_Cor", 2 * omega_2 * v_slide)
keep_level(vectors, a_disc, a_carried + crank.along * a_slide + crank.across * coriolis)

# Positions as functions of the angle, differentiated in time: the Coriolis term comes by itself.
positions = problem.method("positions")
positions.step(x_B, crank.B.x + 2 * r)
slider_velocity, slider_acceleration = crank.rates(crank.B, omega)
positions.step(v_B, slider_velocity.x)
positions.step(a_B, slider_acceleration.x)
turning = Coordinate(theta, omega, 0)
for answer, angle in {omega_2: theta, omega_5: theta, omega_53: theta - (pi - theta)}.items():
    positions.step(answer, time_derivative(angle, turning))
s = positions.step("s", r + Vector(-AC, r_disc).dot(crank.along))
h = positions.step("h", Vector(-AC, r_disc).dot(crank.across))
D = crank.B + crank.along * s + crank.across * h
velocity, acceleration = crank.rates(D, omega, Coordinate(s, v_slide, a_slide))
positions.show("D", Eq(positions.unknown("x_D", "m"), D.x), Eq(positions.unknown("y_D", "m"), D.y))
v_D = positions.unknown("v_D", "m/s")
keep_level(positions, v_D, velocity)
positions.step(v_C, v_D + omega_5 * r_disc)
positions.step(v_C1, (velocity - slider_velocity).x + omega_5 * r_disc)
keep_level(positions, a_disc, acceleration)
vector_step(positions, I_2, crank.B + Y * v_B / omega_2)
vector_step(positions, I_5, Vector(D.x, crank.A.y + v_C / omega_5))
positions.decide(contact, {"pure": Eq(v_C, 0) & Eq(a_disc, 0), "sliding": Ne(v_C, 0) | Ne(a_disc, 0)})

problem.limit(AC + r_disc <= 0.75 * r * cos(theta))
# The disc stays clear of the rod, and it slides fast enough for the triangle of its velocities to be drawn.
problem.limit(AC * sin(theta) + r_disc * cos(theta) >= 1.2 * r_disc)
problem.limit(Abs(v_C) >= 0.1 * omega * r)

problem.mistake("no-coriolis", {coriolis: 0}, on=[a_slide, a_disc])
problem.mistake("half-coriolis", {coriolis: omega_2 * v_slide}, on=[a_slide, a_disc])
problem.mistake("carried-like-A", {v_carried.y: v_A.y}, on=[v_slide, v_C])
problem.mistake("same-sense", {omega_53: omega_5 - omega}, on=[omega_53], share=0)
