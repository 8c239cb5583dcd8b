import re

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import examsmith
from examsmith.errors import InputError
from examsmith.templates import load

NUMBERS = {"omega_low": 21.922, "omega_high": 228.08, "P_high": 30571}


def test_reference_answers_by_both_methods():
    answers = examsmith.solve("operating-point").answers
    for method in ("slopes", "bracketing"):
        assert {name: answers[name].methods[method] for name in NUMBERS} == pytest.approx(NUMBERS, rel=5e-5)
        assert (answers["low"].methods[method], answers["high"].methods[method]) == ("unstable", "stable")


def test_the_group_leaves_the_lower_speed_and_settles_at_the_higher():
    answers = examsmith.solve("operating-point").answers
    low, high = answers["omega_low"].value, answers["omega_high"].value
    starts = [0.99 * low, 1.01 * low, 1.2 * high]
    run = solve_ivp(lambda t, w: np.where(w > 0, 20 + 0.5 * w - 30 - 0.002 * w**2, 0), (0, 80), starts, rtol=1e-8)
    assert run.y[:, -1] == pytest.approx([0, high, high], abs=1e-3)


@pytest.mark.parametrize("givens", [{"M_r": 51.24999}, {"M_r": 20.001}, {"k": 40, "c": 1e-5}, {"k": 900, "c": 5000}])
def test_bracketing_finds_roots_that_are_close_tiny_or_huge(givens):
    solution = examsmith.solve("operating-point", givens)
    data = solution.givens
    low, high = (solution.answers[name].methods["bracketing"] for name in ("omega_low", "omega_high"))
    assert low + high == pytest.approx(data["k"] / data["c"])
    assert low * high == pytest.approx((data["M_r"] - data["M_0"]) / data["c"])


def test_the_figure_on_the_paper_has_no_scale():
    values = {"M_0": 20, "k": 0.5, "M_r": 30, "c": 0.002, **NUMBERS}
    labels = load("operating-point").sketch("characteristics", values, "en").finish().labels
    assert len(labels) == 4
    assert not any(re.search(r"(?<![_^])\d", each.label.text) for each in labels)


@pytest.mark.parametrize(
    ("givens", "assumption"),
    [({"M_r": 60}, "cross twice"), ({"M_r": 51.25}, "cross twice"), ({"M_0": 35}, "both steady speeds are positive")],
)
def test_refusals(givens, assumption):
    with pytest.raises(InputError, match=assumption):
        examsmith.solve("operating-point", givens)
