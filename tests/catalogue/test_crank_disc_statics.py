import math

import pytest

import examsmith

REFERENCE = {"M_1": 3, "N": 7.6604, "T": 1.3507, "R_slide": 2.7015, "R_guide": 0.46791, "M_2": 0.1891, "M": 3.1891}


def keys(problem="crank-disc-statics", **givens):
    return {name: each.value for name, each in examsmith.solve(problem, givens).answers.items()}


def test_reference_answers():
    answers = examsmith.solve("crank-disc-statics").answers
    for method in ("free-bodies", "virtual-work"):
        assert {name: each.methods[method] for name, each in answers.items()} == pytest.approx(REFERENCE, rel=1e-4)


@pytest.mark.parametrize(("theta", "sense"), [(20, 1), (38, 1), (46, -1), (75, -1), (120, -1)])
def test_friction_opposes_the_sliding_and_takes_all_the_power(theta, sense):
    found, v_C = keys(theta=theta), keys("crank-disc-kinematics", theta=theta, omega=1)["v_C"]
    assert found["T"] == pytest.approx(sense * found["N"] * math.tan(math.radians(10)))
    assert found["M_2"] == pytest.approx(-found["T"] * v_C)
    assert found["M_2"] > 0


def test_without_friction_the_track_takes_the_whole_load():
    assert keys(phi=0) == pytest.approx({"M_1": 3, "N": 10, "T": 0, "R_slide": 0, "R_guide": 0, "M_2": 0, "M": 3})


def test_each_force_alone_needs_its_own_torque():
    assert (keys(F_2=0)["M"], keys(F_1=0)["M"]) == pytest.approx((REFERENCE["M_1"], REFERENCE["M_2"]), rel=1e-4)


@pytest.mark.parametrize(
    ("givens", "reason"),
    [
        ({"theta": 50, "phi": 55}, "wedge the disc"),
        ({"theta": 50, "phi": 50}, "wedge the disc"),
        ({"r": 300, "AC": 300 / math.sqrt(3)}, "friction has a direction"),
        ({"phi": 90}, "below 90"),
        ({"theta": 0}, "not parallel to the track"),
        ({"theta": 90}, "the slider is not at O"),
    ],
)
def test_refusals(givens, reason):
    with pytest.raises(examsmith.InputError, match=reason):
        keys(**givens)
