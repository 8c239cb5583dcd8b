"""A link and a rod driven by a disc that rolls on a slope."""

from sympy import Abs, Eq, Ne, cos, sign, sin

from examsmith.model import Problem, between, g, one_of
from examsmith.solvers.free_body import FreeBody
from examsmith.solvers.loop_closure import Coordinate, closure_rates, coordinate, rate, time_derivative
from examsmith.solvers.planar import (
    ZERO,
    Vector,
    X,
    Y,
    direction,
    point_acceleration,
    point_velocity,
    vector_step,
)
from examsmith.solvers.power import Body, virtual_power

problem = Problem("rod-and-disc")
a = problem.given("a", "m", between(0.3, 0.6, step=0.05), default=0.4)
theta = problem.given("theta", "deg", between(70, 150, step=5), default=120, sign="any")
l = problem.given("l", "m", between(0.8, 1.4, step=0.1), default=1)
gamma = problem.given("gamma", "deg", between(195, 235, step=5), default=215, sign="any")
alpha = problem.given("alpha", "deg", between(10, 25, step=5), default=15, sign="any")
r = problem.given("r", "m", one_of(0.12, 0.14, 0.15, 0.16, 0.18, 0.2), default=0.15)
speeds = between(-4, -1, step=0.5) + between(1, 4, step=0.5)
Omega = problem.given("Omega", "rad/s", speeds, default=2, sign="any")
rates = between(-8, -1, step=1) + between(1, 8, step=1)
Omega_dot = problem.given("Omega_dot", "rad/s^2", rates, default=1, sign="any")
M = problem.given("M", "kg", between(2, 8, step=0.5), default=4, sign="non-negative")
m = problem.given("m", "kg", between(3, 12, step=0.5), default=6, sign="non-negative")
f_s = problem.given("f_s", "", between(0.2, 0.8, step=0.05), default=0.6, sign="non-negative")
f_v = problem.given("f_v", "", between(0.01, 0.04, step=0.005), default=0.02, sign="non-negative")

v_G = Vector(problem.ask("vG_x", "m/s", tex="v_{Gx}"), problem.ask("vG_y", "m/s", tex="v_{Gy}"))
a_G = Vector(
    problem.ask("aG_x", "m/s^2", usual=False, tex="a_{Gx}"),
    problem.ask("aG_y", "m/s^2", usual=False, tex="a_{Gy}"),
)
omega_disc = problem.ask("omega_disc", "rad/s", tex=r"\omega_D")
alpha_disc = problem.ask("alpha_disc", "rad/s^2", weight=1.5, tex=r"\dot{\omega}_D")
C_m = problem.ask("C_m", "N*m", weight=2)
R_O = Vector(problem.ask("R_Ox", "N", usual=False), problem.ask("R_Oy", "N", usual=False))
N = problem.ask("N", "N", weight=1.5)
T = problem.ask("T", "N", weight=1.5)
grip = problem.ask_verdict("grip", ("holds", "slips"), weight=0.5)

J_G = problem.define("J_G", M * l**2 / 12)
J_C = problem.define("J_C", m * r**2 / 2)
tangent = direction(alpha)
normal = tangent.turned()
friction = {"holds": Abs(T) <= f_s * N, "slips": Abs(T) > f_s * N}

# Rigid-body relations from point to point, then one free body at a time.
bodies = problem.method("dalembert")
OA = Vector(bodies.step("x_A", a * cos(theta)), bodies.step("y_A", a * sin(theta)))
AC = vector_step(bodies, "l_", direction(gamma) * l)
v_A = vector_step(bodies, "v_A", point_velocity(ZERO, Omega, OA))
omega_rod = bodies.unknown("omega_AC", "rad/s")
bodies.solve(*point_velocity(v_A, omega_rod, AC).equals(point_velocity(ZERO, omega_disc, normal * r)))
vector_step(bodies, v_G, point_velocity(v_A, omega_rod, AC / 2))
a_A = vector_step(bodies, "a_A", point_acceleration(ZERO, Omega, Omega_dot, OA))
alpha_rod = bodies.unknown("omega_AC_dot", "rad/s^2")
a_C = (normal * r).turned() * alpha_disc
bodies.solve(*point_acceleration(a_A, omega_rod, alpha_rod, AC).equals(a_C))
vector_step(bodies, a_G, point_acceleration(a_A, omega_rod, alpha_rod, AC / 2))

S = bodies.unknown("S", "N")
H = Vector(bodies.unknown("H_x", "N"), bodies.unknown("H_y", "N"))
rod = FreeBody(M, J_G, a_G, alpha_rod).weight().force(-H, at=AC / 2)
bodies.solve(rod.force(direction(theta) * S, at=-AC / 2).about(AC / 2))
vector_step(bodies, R_O, direction(theta) * S)
bodies.solve(rod.force(R_O).along(X))
bodies.solve(rod.force(R_O).along(Y))
disc = FreeBody(m, J_C, a_C, alpha_disc).weight().force(H).force(normal * N + tangent * T, at=normal * -r)
bodies.solve(disc.along(normal))
bodies.solve(disc.along(tangent))
C_v = bodies.step("C_v", -sign(omega_disc) * N * f_v * r)
bodies.solve(disc.torque(C_m).torque(C_v).about())
bodies.decide(grip, friction)

# The closed loop differentiated in time, then the powers of the whole system: no internal force appears.
energy = problem.method("energy")
link = Coordinate(theta, Omega, Omega_dot)
swing = coordinate(energy, "gamma", "rad")._replace(position=gamma)
s = coordinate(energy, "s", "m")
loop = direction(theta) * a + direction(gamma) * l - tangent * s.position
for equations in closure_rates(loop, link, swing, s):
    energy.solve(*equations)
rolled = -s.position / r
energy.step(omega_disc, time_derivative(rolled, s))
energy.step(alpha_disc, time_derivative(time_derivative(rolled, s), s))
G_rate = rate(direction(theta) * a + direction(gamma) * l / 2, link, swing)
vector_step(energy, v_G, G_rate)
vector_step(energy, a_G, rate(G_rate, link, swing))

v_C = vector_step(energy, "v_C", tangent * s.speed)
a_C = vector_step(energy, "a_C", tangent * s.acceleration)
rod_mass, disc_mass = Body(M, J_G, a_G, swing.acceleration), Body(m, J_C, a_C, alpha_disc)
F_G = vector_step(energy, "F_G", rod_mass.lost_force)
C_G = energy.step("C_G", rod_mass.inertia_torque)
F_C = vector_step(energy, "F_C", disc_mass.lost_force)
energy.solve(virtual_power((T, s.speed), (F_G, v_G), (C_G, swing.speed), (F_C, v_C)))
u = vector_step(energy, "u_", direction(gamma).turned() * l)
energy.solve(virtual_power((N, u.dot(normal)), (T, u.dot(tangent)), (F_G, u / 2), (C_G, 1), (F_C, u)))

W_g = energy.step("W_g", rod_mass.weight_power(v_G) + disc_mass.weight_power(v_C))
W_v = energy.step("W_v", N * f_v * Abs(s.speed))
E_rod = energy.step("E_AC_dot", rod_mass.kinetic_power(v_G, swing.speed))
E_disc = energy.step("E_D_dot", disc_mass.kinetic_power(v_C, omega_disc))
energy.solve(Eq(C_m * omega_disc + W_g - W_v, E_rod + E_disc))
for way in (X, Y):
    energy.solve(virtual_power(*((force, way) for force in (R_O, normal * N, tangent * T, F_G, F_C))))
energy.decide(grip, friction)

problem.assume("rod-not-square", Ne(cos(gamma - alpha), 0))
problem.assume("link-not-aligned", Ne(sin(gamma - theta), 0))
problem.assume("moving", Ne(Omega, 0))
problem.assume("contact", N > 0)
problem.limit(Abs(cos(gamma - alpha)) >= 0.5)
problem.limit(Abs(sin(gamma - theta)) >= 0.5)
# With the link square to the guide the rod would not turn, and half the problem would vanish.
problem.limit(Abs(cos(theta - alpha)) >= 0.15)
# The guide passes well below the pivot O, and the disc stays clear of the link.
problem.limit(r - (OA + AC).dot(normal) >= l / 10)
problem.limit(Abs((OA + AC).dot(tangent)) >= 4 * r)
problem.limit(m * g / 2 <= N)

no_centripetal = point_acceleration(ZERO, 0, Omega_dot, OA)
problem.mistake("no-centripetal", {a_A.x: no_centripetal.x, a_A.y: no_centripetal.y}, on=[alpha_disc])
problem.mistake("rotation-left-out", {J_G: 0, J_C: 0}, on=[C_m])
problem.mistake("resistance-helps", {C_v: -C_v}, on=[C_m])
