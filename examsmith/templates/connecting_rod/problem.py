"""A connecting rod replaced by two point masses: dynamically, and statically with a correction inertia."""

from sympy import Eq, sqrt

from examsmith.model import Problem, between
from examsmith.solvers.substitution import conjugate_distance, correction_inertia, equivalence, static_masses

problem = Problem("connecting-rod")
m = problem.given("m", "kg", between(0.5, 3, step=0.05), default=0.8)
L = problem.given("L", "mm", between(150, 320, step=5), default=200)
a = problem.given("a", "mm", between(40, 130, step=5), default=75)
I = problem.given("I", "kg*m^2", between(0.002, 0.05, step=0.0005), default=0.006)

c = problem.ask("c", "mm", weight=2)
m_A = problem.ask("m_A", "kg", weight=1.5)
m_C = problem.ask("m_C", "kg", weight=1.5)
mA_static = problem.ask("mA_static", "kg", weight=1.25, tex="m'_A")
mB_static = problem.ask("mB_static", "kg", weight=1.25, tex="m'_B")
I_0 = problem.ask("I_0", "kg*m^2", weight=2.5, floor=1e-6)
problem.ask_open("conditions", weight=3)

formulas = problem.method("closed-form")
formulas.step(c, conjugate_distance(m, I, a))
for target, share in zip((m_A, m_C), static_masses(m, a, c), strict=True):
    formulas.step(target, share)
b = formulas.step("b", L - a)
for target, share in zip((mA_static, mB_static), static_masses(m, a, b, L), strict=True):
    formulas.step(target, share)
formulas.step(I_0, correction_inertia(I, (mA_static, a), (mB_static, b)))

# With A as the pole, the mass at A drops out of both moments.
conditions = problem.method("conditions")
l = conditions.unknown("l", "m")
same_mass, same_centre, same_inertia = equivalence(m, I, a, (m_A, 0), (m_C, l))
conditions.show("dynamic", same_mass, same_centre, same_inertia)
conditions.step(l, same_inertia.rhs / same_centre.rhs)
conditions.solve(Eq(l, a + c))
conditions.solve(same_centre)
conditions.solve(same_mass)
conditions.solve(*equivalence(m, I, a, (mA_static, 0), (mB_static, L), correction=I_0))

problem.assume("centre-between-pins", a < L)
# The big end draws the centre towards A. With all its mass at the two pins a rod would have I = m a b.
problem.limit((a >= 0.24 * L) & (a <= 0.42 * L))
spread = I / (m * a * b)
problem.limit((spread >= 0.6) & (spread <= 0.87))

swapped = {m_A: m * a / (a + c), m_C: m * c / (a + c), mA_static: m * a / L, mB_static: m * b / L}
problem.mistake("levers-swapped", swapped, on=list(swapped))
problem.mistake("radius-of-gyration", {c: sqrt(I / m)}, on=[c])
problem.mistake("counted-from-pin", {c: a + I / (m * a)}, on=[c])
problem.mistake("inertia-about-pin", {I_0: I - mB_static * L**2}, on=[I_0])
