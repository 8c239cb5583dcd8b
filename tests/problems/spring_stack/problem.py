"""Every kind of answer that a question bank must hold, with words that are special in some markup."""

from sympy import ceiling

from examsmith.model import Problem, between

problem = Problem("spring-stack", mechanism="stack")
F = problem.given("F", "N", between(110, 990, step=20), default=350)
k = problem.given("k", "kN/m", between(200, 900, step=10), default=400)
F_1, F_2 = problem.table(
    "P", "N", [between(100, 100, step=1), between(500, 500, step=1)], defaults=[100, 500], over=("i", "", [1, 2])
)
l = problem.given("l", "m", between(2, 2, step=1), default=2)

x = problem.ask("x", "m", weight=2)
epsilon = problem.ask("epsilon", "")
R = problem.ask("R", "N")
H = problem.ask("H", "kN", floor=0.002)
n = problem.ask_integer("n")
load = problem.ask_verdict("load", ("light", "heavy"))
problem.ask_open("why", weight=3)

statics = problem.method("statics")
statics.step(x, F / k)
statics.step(epsilon, x / l)
statics.step(R, -F)
statics.step(H, F + R)
statics.step(n, ceiling(F / F_1))
statics.decide(load, {"light": F_2 > F, "heavy": F_2 <= F})

problem.mistake("two-springs", {k: 2 * k}, on=[x], share=0.25)
