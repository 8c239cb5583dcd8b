"""The two steady speeds of a motor and its load, and their stability."""

from typing import Any

import numpy as np
from sympy import Add, Eq, Mul, Rational, sqrt

from examsmith.model import Problem, between
from examsmith.model.arithmetic import Array
from examsmith.solvers import roots

problem = Problem("operating-point")
M_0 = problem.given("M_0", "N*m", between(10, 60, step=1), default=20, sign="non-negative")
k = problem.given("k", "N*m*s/rad", between(0.3, 1.2, step=0.05), default=0.5)
M_r = problem.given("M_r", "N*m", between(20, 100, step=2), default=30, sign="non-negative")
c = problem.given("c", "N*m*s^2/rad^2", between(0.001, 0.008, step=0.0005), default=0.002)

omega_low = problem.ask("omega_low", "rad/s", weight=2, tex=r"\omega_1")
omega_high = problem.ask("omega_high", "rad/s", weight=2, tex=r"\omega_2")
low = problem.ask_verdict("low", ("stable", "unstable"))
high = problem.ask_verdict("high", ("stable", "unstable"))
P_high = problem.ask("P_high", "kW", weight=2, tex="P_2")
problem.ask_open("starting", space=40)

slopes = problem.method("slopes")
omega = slopes.unknown("omega", "rad/s")
slopes.show("balance", Eq(Add(c * omega**2, -k * omega, M_r, -M_0, evaluate=False), 0, evaluate=False))
D = slopes.step("D", k**2 - 4 * c * (M_r - M_0), "N^2*m^2*s^2", tex=r"\Delta")
slopes.step(omega_low, (k - sqrt(D)) / (2 * c))
slopes.step(omega_high, (k + sqrt(D)) / (2 * c))
for n, verdict, speed in ((1, low, omega_low), (2, high, omega_high)):
    slope = slopes.step(f"s_{n}", 2 * c * speed, "N*m*s/rad")
    slopes.decide(verdict, {"stable": k < slope, "unstable": k >= slope})
M_2 = slopes.step("M_2", M_0 + k * omega_high)
slopes.step(P_high, M_2 * omega_high)


def surplus(speed: Any, starting: Any, rise: Any, static: Any, drag: Any) -> Any:
    return (starting + rise * speed) - (static + drag * speed**2)


def steady_speeds(*data: Array) -> tuple[Array, Array]:
    return roots.roots_of_hump(lambda speed: surplus(speed, *data), np.zeros_like(data[0]))


search = problem.method("bracketing", agreement=roots.AGREEMENT)
search.numerical([omega_low, omega_high], steady_speeds, M_0, k, M_r, c)
nudge = search.step("epsilon", Mul(Rational(1, 10), omega_high - omega_low, evaluate=False), tex=r"\varepsilon")
for n, verdict, speed in ((1, low, omega_low), (2, high, omega_high)):
    net = search.unknown(f"net_{n}", "N*m", tex=rf"\Delta M_{n}")
    search.numerical([net], surplus, speed + nudge, M_0, k, M_r, c)
    search.decide(verdict, {"stable": net < 0, "unstable": net >= 0})
search.step(P_high, (M_r + c * omega_high**2) * omega_high)

problem.assume("two-crossings", D > 0)
problem.assume("both-forward", M_r > M_0)
problem.limit((omega_low >= 0.09 * omega_high) & (omega_low <= 0.45 * omega_high))
problem.limit((omega_high >= 60) & (omega_high <= 320))

problem.mistake("discriminant-sign", {D: k**2 + 4 * c * (M_r - M_0)}, on=[omega_low, omega_high, P_high])
problem.mistake(
    "two-left-out", {omega_low: (k - sqrt(D)) / c, omega_high: (k + sqrt(D)) / c}, on=[omega_low, omega_high, P_high]
)
problem.mistake("starting-torque", {M_2: M_0}, on=[P_high], share=0.25)
problem.mistake("constant-left-out", {M_2: k * omega_high}, on=[P_high])
