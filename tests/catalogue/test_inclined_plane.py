import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import examsmith


def keys(**givens):
    return {name: each.value for name, each in examsmith.solve("inclined-plane", givens).answers.items()}


@pytest.mark.parametrize(("name", "value"), {"F_up": 419.85, "eta": 0.4136, "reverse": "self-locking"}.items())
def test_reference_answers(name, value):
    methods = examsmith.solve("inclined-plane").answers[name].methods
    expected = value if isinstance(value, str) else pytest.approx(value, rel=1e-4)
    assert methods == {"equilibrium": expected, "work": expected}


@settings(max_examples=60)
@given(st.integers(1, 89), st.integers(0, 99))
@example(14, 25)
@example(15, 25)
def test_a_plane_is_self_locking_just_when_its_efficiency_is_below_one_half(alpha, percent):
    found = keys(alpha=alpha, f=percent / 100)
    assert (found["reverse"] == "self-locking") == (found["eta"] < 0.5)


def test_on_the_verge_of_sliding_the_block_stays_and_half_the_work_is_lost():
    assert keys(alpha=45, f=1) == pytest.approx({"F_up": 1000 * 2**0.5, "eta": 0.5, "reverse": "self-locking"})


def test_a_smooth_plane_loses_nothing():
    assert keys(alpha=30, f=0) == pytest.approx({"F_up": 500, "eta": 1, "reverse": "reversible"})


@pytest.mark.parametrize(
    ("givens", "message"),
    [({"alpha": 95}, "less than 90 degrees"), ({"alpha": 0}, "positive"), ({"f": -1}, "negative")],
)
def test_refusals(givens, message):
    with pytest.raises(examsmith.InputError, match=message):
        keys(**givens)
