"""A capacitor that charges from a voltage divider."""

import numpy as np
from sympy import Eq, exp

from examsmith.model import Problem, between, one_of

problem = Problem("rc-circuit")
E = problem.given("E", "V", between(5, 24, step=1), default=12)
R_1 = problem.given("R_1", "kohm", one_of(1, 1.5, 2.2, 3.3, 4.7, 6.8, 10), default=2.2)
R_2 = problem.given("R_2", "kohm", one_of(2.2, 3.3, 4.7, 6.8, 10, 15), default=4.7)
C = problem.given("C", "µF", one_of(4.7, 10, 22, 33, 47), default=10)
t = problem.given("t", "ms", between(5, 150, step=5), default=20)

V_f = problem.ask("V_f", "V")
tau = problem.ask("tau", "ms")
v_C = problem.ask("v_C", "V", weight=2)
i_C = problem.ask("i_C", "mA", weight=2)
W = problem.ask("W", "µJ", usual=False)

thevenin = problem.method("thevenin")
thevenin.step(V_f, E * R_2 / (R_1 + R_2))
R = thevenin.step("R", R_1 * R_2 / (R_1 + R_2), "kohm")
thevenin.step(tau, R * C)
thevenin.step(v_C, V_f * (1 - exp(-t / tau)))
thevenin.step(i_C, (V_f - v_C) / R)
thevenin.step(W, C * v_C**2 / 2)


def charge(E, R_1, R_2, C, t, steps=400):
    """The capacitor's voltage and the energy that has gone into it, by the Runge-Kutta method."""

    def rates(state):
        current = (E - state[0]) / R_1 - state[0] / R_2
        return np.array([current / C, state[0] * current])

    state, h = np.zeros((2, len(t))), t / steps
    for _ in range(steps):
        k_1 = rates(state)
        k_2 = rates(state + h * k_1 / 2)
        k_3 = rates(state + h * k_2 / 2)
        state = state + h * (k_1 + 2 * k_2 + 2 * k_3 + rates(state + h * k_3)) / 6
    return state


node = problem.method("node", agreement=1e-6)
node.solve(Eq((E - V_f) / R_1, V_f / R_2))
node.solve(Eq(tau * E / R_1, C * V_f))
node.numerical([v_C, W], charge, E, R_1, R_2, C, t)
node.step(i_C, (E - v_C) / R_1 - v_C / R_2)

problem.limit((t >= 0.4 * tau) & (t <= 2 * tau))

problem.mistake("series", {R: R_1 + R_2}, on=[tau, v_C])
problem.mistake("divider-left-out", {V_f: E}, on=[V_f, v_C, i_C])
