"""Tredgold's method: the flywheel of a piston engine that drives a load of another period."""

from typing import Any

import numpy as np
from sympy import Abs, Add, And, Max, Min, Mul, Rational, S, pi

from examsmith.model import Problem, between, lcm, one_of
from examsmith.model.arithmetic import Array
from examsmith.solvers import torque_diagram

# The usual irregularities of each machine, from one in so many to one in so many.
BANDS = {
    **dict.fromkeys(("hoist", "pump", "saw"), (20, 30)),
    **dict.fromkeys(("loom", "paper-machine"), (40, 45)),
    "spinning-machine": (80, 100),
    "dynamo": (150, 150),
    "alternator": (300, 300),
}
# Intervals in the engine's cycle, the load's and the group's: the same work by hand for either engine.
CYCLE, LOAD, GROUP = 6, 4, 12

problem = Problem("flywheel-tredgold")
engine = problem.choice("engine", ("two-stroke", "four-stroke"), default="two-stroke", listed=False)
machine = problem.choice("machine", tuple(BANDS), default="pump", listed=False)
columns = (450, 800, 10), (120, 450, 10), (-40, 50, 10), (-40, -10, 10), (-60, -20, 10), (-250, -120, 10)
M = problem.table(
    "M",
    "N*m",
    [between(low, high, step=step) for low, high, step in columns],
    defaults=(600, 360, 30, -20, -50, -200),
    over=("k", "", range(CYCLE)),
)
M_a = problem.given("M_a", "N*m", between(30, 80, step=5), default=50, sign="non-negative")
m = problem.given("m", "kg", between(2, 5, step=0.2), default=3, sign="non-negative")
r = problem.given("r", "mm", between(50, 75, step=5), default=60)
I_0 = problem.given("I_0", "kg*m^2", between(0.2, 1, step=0.05), default=0.3)
omega_m = problem.given("omega_m", "rad/s", between(100, 170, step=5), default=150)
delta = problem.given(
    "delta", "", one_of(*(f"1/{n}" for n in (20, 25, 30, 40, 45, 80, 90, 100, 150, 300))), default="1/25"
)

period = problem.ask("period", "deg", tex=r"\Theta")
M_mean = problem.ask("M_mean", "N*m", tex=r"\bar{M}")
P_mean = problem.ask("P_mean", "kW", usual=False, tex="P")
delta_E = problem.ask("delta_E", "J", weight=4, tex=r"\Delta E")
delta_0 = problem.ask("delta_0", "", weight=2)
I_v = problem.ask("I_v", "kg*m^2", weight=2)
problem.ask_open("approximations", space=40)

interval = problem.define(
    "interval", engine.cases({"two-stroke": pi / 3, "four-stroke": 2 * pi / 3}), "deg", tex=r"\Delta\theta"
)

areas = problem.method("areas")
areas.step(period, lcm(CYCLE, LOAD) * interval)
areas.step(M_mean, Mul(Rational(1, CYCLE), Add(*M), evaluate=False))
areas.step(P_mean, M_mean * omega_m)
heavy, light = areas.step("M_heavy", M_mean + M_a, tex="M_{+}"), areas.step("M_light", M_mean - M_a, tex="M_{-}")
K = areas.step("K", m * (r * omega_m) ** 2 / 2, "J")
K_1 = areas.step("K_1", 3 * K / 4, "J")
piston = [K_1 if k % 3 else S.Zero for k in range(GROUP + 1)]  # its kinetic energy at the end of k intervals
excess = [M[k % CYCLE] - (heavy if k % LOAD < LOAD / 2 else light) for k in range(GROUP)]
E: list[Any] = [S.Zero]
for k in range(GROUP):
    terms = (E[k], excess[k] * interval, piston[k] - piston[k + 1])
    total = Add(*(term for term in terms if term != 0), evaluate=False)
    E.append(areas.step(f"E_{k + 1:02}", total, "J", tex=f"E_{{{k + 1}}}"))
E_max = areas.step("E_max", Max(*E[1:], evaluate=False), "J")
E_min = areas.step("E_min", Min(*E[1:], evaluate=False), "J")
areas.step(delta_E, E_max - E_min)
areas.step(delta_0, delta_E / (I_0 * omega_m**2))
I_tot = areas.step("I_tot", delta_E / (delta * omega_m**2))
areas.step(I_v, I_tot - I_0)


def diagram(whole: Array, width: Array, ripple: Array, *data: Array) -> tuple[Array, Array]:
    """The engine's mean torque and the swing of energy. A constant part of the load does not change the swing."""
    gas = torque_diagram.stepped(data[:CYCLE], CYCLE * width)
    load = torque_diagram.stepped([ripple, -ripple], LOAD * width)
    inertia = torque_diagram.piston_torque(*data[CYCLE:])
    breaks = np.linspace(0, whole, GROUP + 1)
    return torque_diagram.mean_and_swing(lambda angle: gas(angle) + inertia(angle) - load(angle), breaks)


sums = problem.method("quadrature", agreement=torque_diagram.AGREEMENT)
sums.numerical([period], torque_diagram.common_period, CYCLE * interval, LOAD * interval)
sums.numerical([M_mean, delta_E], diagram, period, interval, M_a, *M, m, r, omega_m)
duration = sums.step("T", period / omega_m, "s")
sums.step(P_mean, sums.step("W", M_mean * period, "J") / duration)
sums.numerical([delta_0], torque_diagram.irregularity, delta_E, I_0, omega_m)
slowest = sums.step("omega_min", omega_m * (1 - delta / 2))
fastest = sums.step("omega_max", omega_m * (1 + delta / 2))
sums.step(I_v, torque_diagram.inertia_to_hold(delta_E, slowest, fastest) - I_0)

problem.assume("drives", (M_mean > 0) & (light >= 0))
# The piston's torque is at most K. Where it could turn the energy round, the interval must be clear of both extremes.
clear = [And(E[k] + piston[k] <= E_max, E[k] + piston[k] - K >= E_min) for k in range(GROUP + 1)]
problem.assume("extremes-at-ends", And(*((Abs(excess[k]) >= K) | (clear[k] & clear[k + 1]) for k in range(GROUP))))
problem.assume("keeps-turning", delta_0 < 2)
problem.assume("flywheel-needed", I_v >= 0)
loosest, strictest = (machine.cases({name: Rational(1, band[end]) for name, band in BANDS.items()}) for end in (0, 1))
problem.limit((delta <= loosest) & (delta >= strictest))
problem.limit((delta_0 >= 2 * delta) & (delta_0 <= 0.25))
# The second interval is still mid-expansion in a two-stroke engine, and runs into the exhaust in a four-stroke one.
problem.limit(engine.cases({"two-stroke": M[1] - 0.45 * M[0], "four-stroke": 0.35 * M[0] - M[1]}) >= 0)
problem.limit(M[1] <= 0.8 * M[0])
# The third ends the expansion of the one, and lies in the exhaust stroke of the other.
problem.limit(engine.cases({"two-stroke": M[2], "four-stroke": -M[2]}) > 0)

first_cycle = {E_max: Max(0, *E[1 : CYCLE + 1], evaluate=False), E_min: Min(0, *E[1 : CYCLE + 1], evaluate=False)}
problem.mistake("one-cycle", first_cycle, on=[delta_E, delta_0, I_v])
problem.mistake("piston-left-out", {m: 0}, on=[delta_E, delta_0, I_v])
problem.mistake("longer-period", {period: CYCLE * interval}, on=[period], share=0.25)
problem.mistake("own-inertia-forgotten", {I_v: I_tot}, on=[I_v])
