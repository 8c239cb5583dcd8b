"""Discs, a bar and a movable pulley on springs and dampers: forced vibration of one coordinate."""

from sympy import Eq, cos

from examsmith.model import Problem, between
from examsmith.solvers.free_body import FreeBody, eliminate
from examsmith.solvers.lagrange import lagrange_equation, quadratic_form
from examsmith.solvers.loop_closure import coordinate, time_derivative
from examsmith.solvers.oscillator import Oscillator, by_order
from examsmith.solvers.planar import ZERO, X, Y, point_velocity

problem = Problem("discs-and-springs")
m_1 = problem.given("m_1", "kg", between(8, 40, step=2), default=20, sign="non-negative")
m_2 = problem.given("m_2", "kg", between(10, 50, step=5), default=30, sign="non-negative")
m_3 = problem.given("m_3", "kg", between(5, 30, step=1), default=15, sign="non-negative")
J = problem.given("J", "kg*m^2", between(1, 10, step=0.25), default=10, sign="non-negative")
# The reference radius is never drawn: at 1 m a wrong power of R would still give the key.
R = problem.given("R", "m", between(0.25, 0.6, step=0.05), default=1)
k_1 = problem.given("k_1", "N/m", between(400, 4000, step=100), default=700, sign="non-negative")
k_2 = problem.given("k_2", "N/m", between(500, 5000, step=100), default=1500, sign="non-negative")
k_3 = problem.given("k_3", "N/m", between(500, 5000, step=100), default=1100, sign="non-negative")
r_1 = problem.given("r_1", "N*s/m", between(10, 120, step=10), default=10, sign="non-negative")
r_2 = problem.given("r_2", "N*s/m", between(10, 150, step=10), default=20, sign="non-negative")
r_3 = problem.given("r_3", "N*s/m", between(10, 150, step=10), default=30, sign="non-negative")
C_0 = problem.given("C_0", "N*m", between(10, 100, step=5), default=100)
Omega = problem.given("Omega", "rad/s", between(2, 20, step=0.5), default=3, sign="non-negative")

system = Oscillator(
    mass=problem.ask("m_eq", "kg", weight=2),
    damping=problem.ask("r_eq", "N*s/m"),
    stiffness=problem.ask("k_eq", "N/m"),
    omega_0=problem.ask("omega_0", "rad/s"),
    zeta=problem.ask("zeta", ""),
    omega_d=problem.ask("omega_d", "rad/s", usual=False),
    f_d=problem.ask("f_d", "Hz", usual=False),
    ratio=problem.ask("ratio", "", usual=False, tex="a"),
    amplitude=problem.ask("X", "mm", weight=2),
    lag=problem.ask("lag", "deg", weight=1.5, tex=r"\varphi"),
)
zone = problem.ask_verdict("zone", ("quasi-static", "resonance", "seismographic"), weight=0.5)
a = system.ratio
zones = {"quasi-static": a < 0.8, "resonance": (a >= 0.8) & (a <= 1.2), "seismographic": a > 1.2}

J_1 = problem.define("J_1", m_1 * R**2 / 2)
J_3 = problem.define("J_3", m_3 * R**2 / 2)

# Speeds read off the instant centres, then energies.
energy = problem.method("lagrange")
q = coordinate(energy, "x", "m")
x, v = q.position, q.speed
ratios = {"omega": v / R, "v_1": v / 2, "omega_1": v / (2 * R), "v_3": v, "omega_3": v / R}
speeds = {energy.unknown(name, "m/s" if name[0] == "v" else "rad/s"): each for name, each in ratios.items()}
omega, v_1, omega_1, v_3, omega_3 = speeds
energy.show("speeds", *(Eq(speed, value) for speed, value in speeds.items()))
kinetic = quadratic_form((m_2, v), (J, omega), (m_1, v_1), (J_1, omega_1), (m_3, v_3), (J_3, omega_3))
dissipation = quadratic_form((r_1, v_1), (r_2, v), (r_3, v_3))
potential = quadratic_form((k_1, x / 2), (k_2, x), (k_3, x))
E_c, V, D = energy.unknown("E_c", "J"), energy.unknown("V", "J"), energy.unknown("D", "W")
energy.show("energies", Eq(E_c, kinetic), Eq(V, potential), Eq(D, dissipation))
drive = cos(Omega * energy.unknown("t", "s"))
motion = lagrange_equation(
    q,
    kinetic=kinetic.subs(speeds),
    potential=potential,
    dissipation=dissipation.subs(speeds),
    work=C_0 * x / R,
)
energy.show("motion", Eq(by_order(motion.lhs, q), motion.rhs * drive))
system.by_frequency_response(energy, system.read_equation(energy, motion, q), Omega)
energy.decide(zone, zones)

# No slip at each contact, then each body alone. Displacements are positive to the right.
bodies = problem.method("dalembert")
q = coordinate(bodies, "x", "m")
turn, turn_1, turn_3 = (coordinate(bodies, name, "rad") for name in ("theta", "theta_1", "theta_3"))
x_1, x_3 = coordinate(bodies, "x_1", "m"), coordinate(bodies, "x_3", "m")
followers = (turn, x_1, turn_1, x_3, turn_3)
# For small displacements, points move as the velocity relation says.
contacts = [
    Eq(point_velocity(ZERO, turn.position, Y * R).x, q.position),
    Eq(point_velocity(X * x_1.position, turn_1.position, Y * R).x, q.position),
    Eq(point_velocity(X * x_1.position, turn_1.position, Y * -R).x, 0),
    Eq(point_velocity(X * x_3.position, turn_3.position, Y * R).x, 2 * R * turn.position),
    Eq(point_velocity(X * x_3.position, turn_3.position, Y * -R).x, 0),
]
bodies.show("contacts", *contacts)
links = eliminate(contacts, [each.position for each in followers])
bodies.show("links", *(Eq(*pair) for pair in links.items()))
for each in followers:
    links[each.speed] = time_derivative(links[each.position], q)
    links[each.acceleration] = time_derivative(links[each.speed], q)

F_1, F_2, T_1, T_2 = internal = [bodies.unknown(name, "N") for name in ("F_1", "F_2", "T_1", "T_2")]
C = bodies.unknown("C", "N*m")
wheel = FreeBody(m_1, J_1, X * x_1.acceleration, turn_1.acceleration).force(X * F_1, Y * R)
wheel = wheel.force(X * -k_1 * x_1.position).force(X * -r_1 * x_1.speed)
pulley = FreeBody(m_3, J_3, X * x_3.acceleration, turn_3.acceleration)
pulley = pulley.force(X * T_1, Y * R).force(X * T_2, Y * -R).force(X * (-k_3 * x_3.position - r_3 * x_3.speed))
discs = FreeBody(0, J, ZERO, turn.acceleration).torque(-C).force(X * F_2, Y * R).force(X * -T_1, Y * -2 * R)
bar = FreeBody(m_2, 0, X * q.acceleration).force(X * (-F_1 - F_2 - k_2 * q.position - r_2 * q.speed))
balances = [wheel.about(Y * -R), pulley.along(X), pulley.about(), discs.about()]
bodies.show("balances", *balances, bar.along(X))
forces = eliminate([each.subs(links) for each in balances], internal)
bodies.show("forces", *(Eq(force, by_order(forces[force], q)) for force in (F_1, T_1, F_2)))
motion = bar.along(X).subs(forces).subs(C, C_0)
system.by_trial_solutions(bodies, system.read_equation(bodies, motion, q), Omega)
bodies.decide(zone, zones)

problem.assume("subcritical", system.zeta < 1)
problem.limit((J >= 8 * R**2) & (J <= 60 * R**2))
problem.limit((system.zeta >= 0.04) & (system.zeta <= 0.4))
problem.limit((a >= 0.25) & (a <= 2.5))
problem.limit((system.amplitude >= 0.002) & (system.amplitude <= R / 5))

problem.mistake("rotation-left-out", {J_1: 0, J_3: 0}, on=[system.mass])
problem.mistake("ratio-not-squared", {k_1: 2 * k_1, r_1: 2 * r_1}, on=[system.stiffness, system.damping])
problem.mistake("critical-damping-half", {system.zeta: 2 * system.zeta}, on=[system.zeta])
