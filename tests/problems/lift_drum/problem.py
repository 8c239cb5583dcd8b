"""A small problem for the tests. Their pinned data depend on its ranges, so leave those as they are."""

from sympy import Eq

from examsmith.model import Problem, between, g

problem = Problem("test-drum")
M = problem.given("M", "kg", between(200, 900, step=10), default=300)
r = problem.given("r", "mm", between(150, 400, step=10), default=200)
a = problem.given("a", "m/s^2", between(0.5, 2.5, step=0.1), default=2, sign="any")
C_max = problem.given("C_max", "N*m", between(1000, 2000, step=250), default=1500)

T = problem.ask("T", "kN")
C = problem.ask("C", "N*m", weight=2)
spare = problem.ask("spare", "N*m", usual=False)
motor = problem.ask_verdict("motor", ("copes", "stalls"))
problem.ask_open("sketch")

bodies = problem.method("dalembert")
bodies.solve(Eq(T - M * g, M * a))
bodies.step(C, T * r)
bodies.step(spare, C_max - C)
bodies.decide(motor, {"copes": C_max >= C, "stalls": C_max < C})

energy = problem.method("energy")
I_r = energy.step("I_r", M * r**2)
energy.step(C, I_r * a / r + M * g * r)
energy.step(T, C / r)
energy.solve(Eq(C + spare, C_max))
energy.decide(motor, {"copes": C_max >= C, "stalls": C_max < C})

problem.assume("taut", T > 0)
problem.limit(M <= 900)
