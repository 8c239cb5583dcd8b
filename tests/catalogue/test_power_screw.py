import math

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import examsmith

REFERENCE = {"helix": 0.072217, "M_up": 17.074, "eta": 0.37285, "reverse": "self-locking"}


def keys(**givens):
    return {name: each.value for name, each in examsmith.solve("power-screw", givens).answers.items()}


@pytest.mark.parametrize(("name", "value"), REFERENCE.items())
def test_reference_answers(name, value):
    methods = examsmith.solve("power-screw").answers[name].methods
    expected = value if isinstance(value, str) else pytest.approx(value, rel=1e-4)
    assert methods == {"friction-angle": expected, "unrolled-thread": expected}


@settings(max_examples=60)
@given(st.floats(0.1, 60), st.floats(1, 8))
@example(0.1, 1)
def test_self_locking_implies_an_efficiency_below_one_half(lead, excess):
    found = keys(lead=lead, d_m=22, f=min(excess * lead / (math.pi * 22), 1))
    assert found["reverse"] == "self-locking"
    assert found["eta"] < 0.5


def test_an_efficiency_below_one_half_does_not_imply_self_locking():
    found = keys(lead=14, d_m=22, f=0.2)
    assert found["reverse"] == "reversible"
    assert found["eta"] < 0.5


def test_with_no_friction_the_work_of_a_turn_all_goes_to_the_load():
    found = keys(f=0)
    assert (found["M_up"], found["eta"]) == pytest.approx((8000 * 0.005 / math.tau, 1))


def test_a_screw_that_jams_is_refused():
    with pytest.raises(examsmith.InputError, match="a torque can raise the load"):
        keys(lead=300, f=0.3)
