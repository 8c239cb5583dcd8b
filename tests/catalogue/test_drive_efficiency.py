import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import examsmith

STAGES = ("eta_0", "eta_1", "eta_2", "eta_3")


def keys(**givens):
    return {name: each.value for name, each in examsmith.solve("drive-efficiency", givens).answers.items()}


@pytest.mark.parametrize(
    ("name", "value"), {"eta_series": 0.72, "eta_parallel": 0.85333, "P_motor": 9868.4, "eta": 0.81067}.items()
)
def test_reference_answers(name, value):
    methods = examsmith.solve("drive-efficiency").answers[name].methods
    assert methods == pytest.approx({"rules": value, "losses": value}, rel=1e-4)


@settings(max_examples=40)
@given(st.tuples(*[st.floats(0.05, 1)] * 4), st.floats(0.01, 500), st.floats(0.01, 500))
def test_a_series_is_below_its_stages_and_a_parallel_between_its_branches(stages, P_1, P_2):
    found = keys(**dict(zip(STAGES, stages, strict=True)), P_1=P_1, P_2=P_2)
    worse, better = sorted([found["eta_series"], stages[3]])
    assert found["eta_series"] <= min(stages[1:3])
    assert worse - 1e-12 <= found["eta_parallel"] <= better + 1e-12
    assert found["P_motor"] * found["eta"] == pytest.approx(1000 * (P_1 + P_2))


def test_a_lossless_drive_needs_only_the_useful_power():
    assert keys(**dict.fromkeys(STAGES, 1)) == {"eta_series": 1, "eta_parallel": 1, "eta": 1, "P_motor": 8000}


@pytest.mark.parametrize("stage", STAGES)
def test_no_stage_makes_power(stage):
    with pytest.raises(examsmith.InputError, match="efficiency is at most 1"):
        keys(**{stage: 1.05})
