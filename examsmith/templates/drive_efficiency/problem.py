"""A drive whose stages are in series and in parallel: its efficiency, and the power that it needs."""

from sympy import Abs

from examsmith.model import Problem, between

problem = Problem("drive-efficiency")
eta_0 = problem.given("eta_0", "", between(0.85, 0.98, step=0.01), default=0.95)
eta_1 = problem.given("eta_1", "", between(0.82, 0.98, step=0.01), default=0.9)
eta_2 = problem.given("eta_2", "", between(0.45, 0.85, step=0.01), default=0.8)  # as low as a worm gear's
eta_3 = problem.given("eta_3", "", between(0.85, 0.98, step=0.01), default=0.96)
P_1 = problem.given("P_1", "kW", between(1, 12, step=0.5), default=3)
P_2 = problem.given("P_2", "kW", between(1, 15, step=0.5), default=5)

eta_series = problem.ask("eta_series", "", tex=r"\eta_s")
eta_parallel = problem.ask("eta_parallel", "", weight=2, tex=r"\eta_p")
eta = problem.ask("eta", "")
P_motor = problem.ask("P_motor", "kW", tex="P_m")
problem.ask_open("derivation")

P_u = problem.define("P_u", P_1 + P_2, "kW")

rules = problem.method("rules")
rules.step(eta_series, eta_1 * eta_2)
P_a = rules.step("P_a", P_1 / eta_series, "kW")
P_b = rules.step("P_b", P_2 / eta_3, "kW")
rules.step(eta_parallel, (eta_series * P_a + eta_3 * P_b) / (P_a + P_b))
rules.step(eta, eta_0 * eta_parallel)
rules.step(P_motor, P_u / eta)

losses = problem.method("losses")
L_2 = losses.step("L_2", P_1 * (1 - eta_2) / eta_2, "kW")
L_1 = losses.step("L_1", (P_1 + L_2) * (1 - eta_1) / eta_1, "kW")
losses.step(eta_series, P_1 / (P_1 + L_1 + L_2))
L_3 = losses.step("L_3", P_2 * (1 - eta_3) / eta_3, "kW")
P_0 = losses.step("P_0", P_u + L_1 + L_2 + L_3, "kW")
losses.step(eta_parallel, P_u / P_0)
L_0 = losses.step("L_0", P_0 * (1 - eta_0) / eta_0, "kW")
losses.step(P_motor, P_0 + L_0)
losses.step(eta, P_u / P_motor)

problem.assume("efficiency", (eta_0 <= 1) & (eta_1 <= 1) & (eta_2 <= 1) & (eta_3 <= 1))
problem.limit(Abs(P_1 - P_2) >= 0.25 * P_u)  # equal outputs would make the two wrong means below alike

problem.mistake("parallel-multiplied", {eta_parallel: eta_series * eta_3}, on=[eta_parallel, eta, P_motor])
problem.mistake("plain-mean", {eta_parallel: (eta_series + eta_3) / 2}, on=[eta_parallel, eta, P_motor])
problem.mistake("weighted-by-outputs", {P_a: P_1, P_b: P_2}, on=[eta_parallel, eta, P_motor])
problem.mistake("efficiency-wrong-side", {P_motor: P_u * eta}, on=[P_motor])
