"""The mechanism's data. Problems of one exam get a single draw of them."""

from sympy import Ne, cos, sin

from examsmith.model import Problem, Variable, between, one_of
from examsmith.solvers.isosceles_crank import IsoscelesCrank


def crank_problem(id: str) -> tuple[Problem, IsoscelesCrank]:
    problem = Problem(id, mechanism="isosceles-crank")
    r = problem.given("r", "mm", between(150, 300, step=10), default=200)
    theta = problem.given("theta", "deg", between(20, 60, step=2), default=30, sign="any")
    problem.assume("not-folded", Ne(cos(theta), 0))
    return problem, IsoscelesCrank(r, theta)


def crank_speed(problem: Problem) -> Variable:
    return problem.given("omega", "rad/s", between(1, 12, step=0.5), default=1)


def contact_distance(problem: Problem, crank: IsoscelesCrank) -> Variable:
    """How far to the left of A the disc touches its track."""
    values = between(30, 80, step=5) + one_of("20√3", "30√3", "40√3")
    AC = problem.given("AC", "mm", values, default="20√3", tex=r"\overline{AC}")
    problem.assume("rod-inclined", Ne(sin(crank.theta), 0))
    # The disc stands over the upper half of the rod, which leaves room for its sleeve.
    problem.limit(crank.r * cos(crank.theta) / 2 >= AC)
    return AC
