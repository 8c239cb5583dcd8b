"""A long hydrostatic pad, fed on its centre line through a capillary pipe."""

from sympy import Eq, pi, sqrt

from examsmith.model import Problem, between, one_of
from examsmith.solvers import reynolds

problem = Problem("hydrostatic-pad")
mu = problem.given("mu", "Pa*s", between(0.04, 0.2, step=0.01), default=0.1)
a = problem.given("a", "mm", between(30, 120, step=5), default=100)
l = problem.given("l", "m", between(0.2, 1.2, step=0.05), default="π/10")
d = problem.given("d", "mm", one_of(0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.5, 2), default=2)
h = problem.given("h", "µm", between(5, 12, step=1) + one_of(14, 16, 18, 20, 25, 30, 35), default=30)
p_s = problem.given("p_s", "MPa", between(0.8, 2.5, step=0.1), default=1)
p_a = problem.given("p_a", "MPa", one_of(0.1), default=0.1, sign="non-negative")
Q = problem.given("Q", "cm^3/s", one_of(0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.2, 0.3, 0.5, 1), default=1)
Rq_1 = problem.given("Rq_1", "µm", between(1, 8, step=0.5), default=3, sign="non-negative", tex="R_{q1}")
Rq_2 = problem.given("Rq_2", "µm", between(2, 10, step=0.5), default=4, sign="non-negative", tex="R_{q2}")

p_0 = problem.ask("p_0", "MPa", weight=2)
load = problem.ask("load", "kN/m", weight=2, tex="N")
u_max = problem.ask("u_max", "mm/s", weight=2, tex=r"u_{\max}")
tau = problem.ask("tau", "Pa", weight=1.5, tex=r"\tau_w")
friction = problem.ask("friction", "N/m", floor=0.01, tex="T")
film_ratio = problem.ask("film_ratio", "", tex=r"\Lambda")
regime = problem.ask_verdict("regime", ("boundary", "mixed", "full-film"), weight=0.5)
problem.ask_open("profiles", weight=3, space=60)
regimes = {"boundary": film_ratio < 1, "mixed": (film_ratio >= 1) & (film_ratio <= 3), "full-film": film_ratio > 3}

closed = problem.method("reynolds")
drop = closed.step("drop", 128 * mu * l * Q / (pi * d**4), "MPa", tex=r"\Delta p")
closed.step(p_0, p_s - drop)
x, y, p, u = (closed.unknown(*each) for each in (("x", "m"), ("y", "m"), ("p", "Pa"), ("u", "m/s")))
closed.show("pressure", Eq(p, p_0 - (p_0 - p_a) * x / a))
closed.step(load, (p_0 - p_a) * a)
G = closed.step("G", (p_0 - p_a) / a, "Pa/m")
closed.show("velocity", Eq(u, G * y * (h - y) / (2 * mu)))
closed.step(u_max, G * h**2 / (8 * mu))
closed.step(tau, G * h / 2)
T_right = closed.step("T_right", tau * a, tex="T_{+}")
T_left = closed.step("T_left", -tau * a, tex="T_{-}")
closed.step(friction, T_right + T_left)
roughness = closed.step("roughness", sqrt(Rq_1**2 + Rq_2**2), "µm", tex="R_q")
closed.step(film_ratio, h / roughness)
closed.decide(regime, regimes)

grid = problem.method("finite-differences", agreement=reynolds.AGREEMENT)
pipe, gap = grid.unknown("drop", "MPa", tex=r"\Delta p"), grid.unknown("roughness", "µm", tex="R_q")
grid.numerical([pipe], reynolds.pipe_pressure_drop, mu, l, d, Q)
grid.step(p_0, p_s - pipe)
grid.numerical([load, u_max, tau, friction], reynolds.centre_fed_pad, mu, h, a, p_0 - p_a)
grid.numerical([gap], reynolds.gap_roughness, Rq_1, Rq_2)
grid.step(film_ratio, h / gap)
grid.decide(regime, regimes)

problem.assume("supply", p_0 > p_a)
problem.assume("rough", roughness > 0)
length = Q / (2 * (2 * u_max / 3) * h)  # of the pad whose two edges let out just this flow
problem.limit((length >= 5 * (2 * a)) & (length <= 4))
problem.limit((drop >= 0.06 * p_s) & (drop <= 0.6 * p_s))
problem.limit(film_ratio >= 0.5)

problem.mistake("diameter-for-radius", {drop: 8 * mu * l * Q / (pi * d**4)}, on=[p_0])
problem.mistake("absolute-pressure", {p_a: 0}, on=[load, u_max, tau])
problem.mistake("uniform-pressure", {load: 2 * a * (p_0 - p_a)}, on=[load])
problem.mistake("mean-speed", {u_max: G * h**2 / (12 * mu)}, on=[u_max])
problem.mistake("halves-added", {T_left: tau * a}, on=[friction], share=0.25)
problem.mistake("roughness-added", {roughness: Rq_1 + Rq_2}, on=[film_ratio])
