import math

import numpy as np
import pytest
import sympy
from sympy import Eq, cos, sqrt

from examsmith import DisagreementError, ProblemError
from examsmith.answer_keys.cross_check import cross_check
from examsmith.model import Problem, Verdict, between, g, one_of
from examsmith.model.arithmetic import Arithmetic, round_figures
from examsmith.model.numbers import plain_number, tex_number
from examsmith.model.units import parse_unit
from examsmith.model.values import magnitude


class Lift:
    def __init__(self):
        self.problem = Problem("lift")
        self.M = self.problem.given("M", "kg", one_of(1, 2), default=1)
        self.a = self.problem.given("a", "m/s^2", one_of(1, 2), default=1, sign="any")
        self.T = self.problem.ask("T", "N")
        self.one, self.two = self.problem.method("one"), self.problem.method("two")

    def run(self, M, a, **options):
        return self.problem.run({"M": np.array(M, float), "a": np.array(a, float)}, **options)


@pytest.fixture
def p():
    return Lift()


REFUSALS = {
    "cannot be a problem's id": lambda p: Problem("Lift Drum"),
    "cannot name a quantity": lambda p: p.problem.ask("2b", "N"),
    "'M' is already in use": lambda p: p.problem.ask("M", "N"),
    "'g' is already in use": lambda p: p.problem.given("g", "", one_of(1), default=1),
    "needs values that are positive": lambda p: p.problem.given("r", "m", one_of(0, 1), default=1),
    "not a known unit": lambda p: p.problem.ask("x", "furlongz"),
    "is not a unit": lambda p: p.problem.ask("x", "3 m"),
    "does not start from zero": lambda p: p.problem.ask("x", "degC"),
    "is not a value": lambda p: one_of("1+1"),
    "lower end first": lambda p: between(2, 1, step=1),
    "over the limit": lambda p: between(0, 1, step=1e-9),
    r"one dimension: T \(N\) and M \(kg\)": lambda p: p.one.step(p.T, p.M),
    "must have one dimension": lambda p: p.one.step("x", p.M + p.a),
    r"a pure number\) and M": lambda p: p.one.step("x", cos(p.M)),
    "bare SymPy symbol": lambda p: p.one.step("x", sympy.Symbol("y")),
    "is not a formula": lambda p: p.one.step("x", "M * a"),
    "is not an equation": lambda p: p.one.solve(p.T - p.M * p.a),
    "is not a condition": lambda p: p.problem.assume("x", True),
    "uses 'W', which this method has not found": lambda p: p.two.step(p.T, p.one.step("W", p.M * g)),
    "already has 'T'": lambda p: [p.one.step(p.T, p.M * g) for _ in range(2)],
    r"1 equation\(s\) for 2 unknown": lambda p: p.one.solve(Eq(p.T, p.one.unknown("S", "N"))),
    "not linear in T": lambda p: p.one.solve(Eq(p.T**2, (p.M * g) ** 2)),
    "already a method 'one'": lambda p: p.problem.method("one"),
    "must agree within": lambda p: p.problem.method("rough", agreement=0.05),
    "two or more different outcomes": lambda p: Verdict("v", ("yes", "yes")),
    "one case for each of: up, down": lambda p: p.one.decide(Verdict("v", ("up", "down")), {"up": p.a > 0}),
    "never finds the answer 'T'": lambda p: p.problem.validate(),
    "cannot use erf": lambda p: (p.one.step("x", sympy.erf(p.a / g)), p.run([1], [1])),
}


@pytest.mark.parametrize("message", REFUSALS)
def test_nonsense_is_refused_in_a_sentence(p, message):
    with pytest.raises(ProblemError, match=message):
        REFUSALS[message](p)


def test_a_constraint_cannot_rest_on_the_second_method(p):
    p.one.step(p.T, p.M * g)
    p.problem.assume("pulls", p.two.step("W", p.M * g) > 0)
    with pytest.raises(ProblemError, match="'pulls' may only use givens and the first method's results"):
        p.problem.validate()


def test_a_new_step_takes_the_usual_unit(p):
    assert [p.one.step(f"x{k}", e).unit.text for k, e in enumerate([p.M * g, p.a / g])] == ["N", ""]


def test_a_singular_variant_does_not_spoil_the_others(p):
    S = p.one.unknown("S", "N")
    p.one.solve(Eq(p.T + S, p.M * g), Eq(p.T * p.a + S * g, 0))
    tension = p.run([2, 2, 2], [0, 9.81, -9.81])["one"]["T"]
    assert tension == pytest.approx([19.62, np.nan, 9.81], nan_ok=True)


def test_each_variant_takes_its_own_branch(p):
    way = p.one.decide(Verdict("way", ("up", "down")), {"up": p.a > 0, "down": p.a <= 0})
    p.one.step(p.T, way.cases({"up": p.M * p.a, "down": -2 * p.M * p.a}))
    found = p.run([1, 1, 1], [3, -3, np.nan])["one"]
    assert found["way"] == pytest.approx([0, 1, np.nan], nan_ok=True)
    assert found["T"] == pytest.approx([3, 6, np.nan], nan_ok=True)


def test_a_trial_keeps_the_outcome_that_its_solution_confirms(p):
    rope = Verdict("rope", ("pulls", "pushes"))
    equation = Eq(rope.cases({"pulls": p.T, "pushes": 2 * p.T}), p.M * p.a)
    p.one.solve(equation, trial=(rope, {"pulls": p.T > 0, "pushes": p.T <= 0}))
    found = p.run([1, 1], [4, -4])["one"]
    assert (found["rope"].tolist(), found["T"].tolist()) == ([0, 1], [4, -2])


def test_what_floating_point_leaves_of_a_zero_is_zero_but_a_small_result_is_kept(p):
    p.one.step(p.T, p.M * (p.a - 3 * g))
    p.one.step("c", cos(sympy.pi * p.a / (6 * g)))
    found = p.run([1, 1e-20], [0.1 + 0.2, 0.4], gravity=0.1 + 1e-17)["one"]
    assert (found["T"][0], found["c"][0]) == (0, 0)
    assert found["T"][1] * 1e21 == pytest.approx(1)


def test_rounding_is_as_done_by_hand():
    rounded = round_figures(np.array([1.005, -2.345, 999.5, 0, 0.00012349]), 3)
    assert rounded == pytest.approx([1.01, -2.35, 1000, 0, 0.000123], rel=1e-12)


def test_a_student_carries_rounded_results_in_the_printed_unit(p):
    p.one.step("turn", p.a / g, "deg")
    p.one.step(p.T, p.one.step("W", p.M * g) - p.M * p.a)
    found = p.run([13], [9], arithmetic=Arithmetic(figures=3))["one"]
    assert (found["T"][0], math.degrees(found["turn"][0])) == pytest.approx((128 - 117, 52.6))


@pytest.mark.parametrize(
    ("second", "shown"),
    [(lambda p: p.M * p.a * 1.000001, "two: 6.000006 N"), (lambda p: p.M * sqrt(p.a * (p.a - g)), "two: no result")],
)
def test_a_small_or_missing_second_result_is_a_disagreement(p, second, shown):
    p.one.step(p.T, p.M * p.a)
    p.two.step(p.T, second(p))
    with pytest.raises(DisagreementError) as error:
        cross_check(p.problem, p.run([2], [3]))
    assert all(text in str(error.value) for text in ("one: 6 N", shown, "M = 2 kg, a = 3 m/s^2"))


def test_ranges_hold_round_values_with_both_ends():
    assert between(-0.2, 0.3, step=0.1) == ("-0.2", "-0.1", "0", "0.1", "0.2", "0.3")
    assert between(1e-6, 2e-6, step=1e-6) == ("0.000001", "0.000002")


def test_printed_values_and_units_mean_what_they_say():
    texts = ("1/30", "20√3", "π/10", "-2.5")
    assert list(map(magnitude, texts)) == pytest.approx([1 / 30, 20 * math.sqrt(3), math.pi / 10, -2.5])
    factors = [parse_unit(text).factor for text in ("mm", "deg", "rpm", "kN*m", "%")]
    assert factors == pytest.approx([1e-3, math.pi / 180, math.pi / 30, 1e3, 0.01])


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.0, "0"), (-0.0, "0"), (9.9996, "10"), (-1.0005, "-1.001"), (123456.7, "123457"), (9.99996e-6, "1e-5")],
)
def test_numbers_are_printed_to_four_figures(value, text):
    assert plain_number(value) == text


def test_an_italian_comma_gets_no_space_after_it():
    assert tex_number(-2.5e7, "it") == r"-2{,}5 \times 10^{7}"
