"""A hoist with a counterweight, a gearbox and a movable pulley: lowering, starting and braking."""

from typing import Any

from sympy import Abs, Eq

from examsmith.model import Problem, Variable, Verdict, between, g, one_of
from examsmith.solvers.free_body import FreeBody
from examsmith.solvers.planar import ZERO, X, Y
from examsmith.solvers.power import POWER_FLOWS, reduced_inertia, transmission

problem = Problem("hoist")
M_P = problem.given("M_P", "kg", between(3000, 8000, step=100), default=5000)
M_C = problem.given("M_C", "kg", between(20, 60, step=5), default=50, sign="non-negative")
J_1 = problem.given("J_1", "kg*m^2", between(1.5, 5, step=0.1), default=1.5, sign="non-negative")
R_1 = problem.given("R_1", "m", one_of(0.16, 0.18, 0.2, 0.22, 0.25, 0.28, 0.3), default=0.25)
J_2 = problem.given("J_2", "kg*m^2", between(1, 5, step=0.5), default=2, sign="non-negative")
R_2 = problem.given("R_2", "m", one_of(0.24, 0.26, 0.28, 0.3, 0.32, 0.36, 0.4), default=0.3)
M_3 = problem.given("M_3", "kg", between(8, 20, step=2), default=10, sign="non-negative")
J_3 = problem.given("J_3", "kg*m^2", between(0.1, 0.3, step=0.02), default=0.1, sign="non-negative")
C_0 = problem.given("C_0", "N*m", between(200, 450, step=10), default=300)
omega_s = problem.given("omega_s", "rad/s", between(10, 40, step=1), default=15)
tau = problem.given("tau", "", one_of("1/20", "1/24", "1/25", "1/30", "1/32", "1/36", "1/40"), default="1/30")
eta = problem.given("eta", "", between(0.75, 0.95, step=0.01), default=0.9)
f_d = problem.given("f_d", "", between(0.3, 0.6, step=0.05), default=0.5)
a_down = problem.given("a_down", "m/s^2", between(0.02, 0.1, step=0.01), default=0.05, sign="any", tex="a_d")

C_steady = problem.ask("C_steady", "N*m", weight=2, tex="C_m")
omega_steady = problem.ask("omega_steady", "rad/s", tex=r"\omega_m")
v_down = problem.ask("v_down", "m/s", tex="v_d")
flow_down = problem.ask_verdict("flow_down", POWER_FLOWS, weight=0.5)
a_start = problem.ask("a_start", "m/s^2", weight=2.5, tex="a_0")
flow_start = problem.ask_verdict("flow_start", POWER_FLOWS, weight=0.5)
F_brake = problem.ask("F_brake", "N", weight=2.5, tex="F")
flow_brake = Verdict("flow_brake", POWER_FLOWS)

M = problem.define("M", M_P + M_3)

# Everything reduced to the motor shaft: each torque is a power for a unit speed of the motor.
energy = problem.method("energy")
rho = energy.step("rho", tau * R_2 / 2)
C_P = energy.step("C_P", M * g * rho)
C_C = energy.step("C_C", M_C * g * R_1)
J_m = energy.step("J_m", reduced_inertia((J_1, 1), (M_C, R_1)))
J_u = energy.step("J_u", reduced_inertia((J_2, tau), (J_3, tau), (M, rho)))

energy.decide(flow_down, {"reverse": C_P > 0, "direct": C_P <= 0})
energy.solve(transmission(flow_down, eta, C_steady - C_C, -C_P))
energy.step(omega_steady, omega_s * (1 - C_steady / C_0))
energy.step(v_down, rho * omega_steady)

motor_alone, load_alone = (C_0 + C_C) / J_m, -C_P / J_u
energy.decide(flow_start, {"direct": motor_alone > load_alone, "reverse": motor_alone <= load_alone})
rate_0 = energy.unknown("omega_0_dot", "rad/s^2")
energy.solve(transmission(flow_start, eta, C_0 + C_C - J_m * rate_0, C_P + J_u * rate_0))
energy.step(a_start, rho * rate_0)

rate_d = energy.step("omega_d_dot", a_down / rho)
C_u = energy.step("C_u", C_P - J_u * rate_d)
energy.decide(flow_brake, {"reverse": C_u > 0, "direct": C_u <= 0})
energy.solve(transmission(flow_brake, eta, -C_C - J_m * rate_d - f_d * F_brake * R_1, -C_u))

# One body at a time, as drawn: raising the load turns the motor and the drum counter-clockwise.
bodies = problem.method("dalembert")
r_3 = bodies.step("r_3", R_2 / 2)


def unknowns(case: str, unit: str, *names: str) -> list[Variable]:
    return [bodies.unknown(f"{name}_{case}", unit, tex=name) for name in names]


def load(a: Any, T_1: Variable, T_2: Variable) -> FreeBody:
    return FreeBody(M, J_3, Y * a, -a / r_3).weight().force(Y * T_1, X * -r_3).force(Y * T_2, X * r_3)


def drum(alpha: Any, T_1: Variable, C_2: Variable) -> Eq:
    return FreeBody(0, J_2, ZERO, alpha).force(Y * -T_1, X * R_2).torque(C_2).about()


def pulley(alpha: Any, T_C: Variable, C_1: Variable, motor: Any) -> Eq:
    return FreeBody(0, J_1, ZERO, alpha).force(Y * -T_C, X * -R_1).torque(motor).torque(-C_1).about()


def counterweight(alpha: Any, pull: Any) -> Eq:
    return FreeBody(M_C, 0, Y * (-alpha * R_1)).weight().force(Y * pull).along(Y)


def lowering_gearbox(flow: Verdict, C_1: Variable, C_2: Variable) -> None:
    bodies.decide(flow, {"reverse": C_2 > 0, "direct": C_2 <= 0})
    bodies.step(C_1, flow.cases({"reverse": eta * tau * C_2, "direct": tau * C_2 / eta}))


T_1, T_C = unknowns("steady", "N", "T_1", "T_C")
C_1, C_2 = unknowns("steady", "N*m", "C_1", "C_2")
bodies.solve(load(0, T_1, T_1).along(Y))
bodies.solve(drum(0, T_1, C_2))
lowering_gearbox(flow_down, C_1, C_2)
bodies.solve(counterweight(0, T_C))
bodies.solve(pulley(0, T_C, C_1, -C_steady))
bodies.solve(Eq(C_steady, C_0 - C_0 * omega_steady / omega_s))
v_rope = bodies.step("v_1", tau * omega_steady * R_2)
bodies.step(v_down, v_rope * r_3 / R_2)

T_1, T_2, T_C = unknowns("start", "N", "T_1", "T_2", "T_C")
C_1, C_2 = unknowns("start", "N*m", "C_1", "C_2")
alpha_1, alpha_2 = (bodies.unknown(f"omega_{shaft}_dot", "rad/s^2") for shaft in "12")
bodies.solve(
    load(a_start, T_1, T_2).along(Y),
    load(a_start, T_1, T_2).about(),
    drum(alpha_2, T_1, C_2),
    Eq(C_2, flow_start.cases({"direct": eta * C_1 / tau, "reverse": C_1 / (eta * tau)})),
    pulley(alpha_1, T_C, C_1, C_0),
    counterweight(alpha_1, T_C),
    Eq(alpha_2 * R_2, 2 * a_start),
    Eq(alpha_2, tau * alpha_1),
    trial=(flow_start, {"direct": C_1 > 0, "reverse": C_1 <= 0}),
)

T_1, T_2, T_C = unknowns("brake", "N", "T_1", "T_2", "T_C")
C_1, C_2 = unknowns("brake", "N*m", "C_1", "C_2")
alpha_2 = bodies.step("alpha_2_brake", -2 * a_down / R_2, tex=r"\dot{\omega}_2")
alpha_1 = bodies.step("alpha_1_brake", alpha_2 / tau, tex=r"\dot{\omega}_1")
bodies.solve(load(-a_down, T_1, T_2).along(Y), load(-a_down, T_1, T_2).about())
bodies.solve(drum(alpha_2, T_1, C_2))
lowering_gearbox(flow_brake, C_1, C_2)
bodies.solve(pulley(alpha_1, T_C, C_1, 0))
bodies.solve(counterweight(alpha_1, T_C - f_d * F_brake))

sheave = J_3 / (R_2 / 2) ** 2
problem.assume("efficiency", eta <= 1)
problem.assume("lifts", a_start > 0)
problem.assume("counterweight-rope", M_C * rate_0 * R_1 <= M_C * g)
problem.assume("load-rope", (M * (g + a_start) > sheave * a_start) & (M * (g - a_down) > sheave * Abs(a_down)))
problem.assume("brake-needed", F_brake >= 0)
problem.assume("counterweight-rope", M_C * (g + rate_d * R_1) + f_d * F_brake >= 0)
problem.limit((sheave <= 0.9 * M_3) & (sheave >= 0.3 * M_3))
problem.limit((rate_0 * R_1 <= 0.9 * g) & (a_start >= 0.04))
problem.limit(F_brake >= 50)
problem.limit(omega_steady <= 1.6 * omega_s)

problem.mistake("efficiency-wrong-side", {eta: 1 / eta}, on=[C_steady, a_start, F_brake])
problem.mistake("pulley-half", {rho: tau * R_2}, on=[C_steady, v_down, a_start, F_brake])
problem.mistake("rotation-left-out", {J_1: 0, J_2: 0, J_3: 0}, on=[a_start])
