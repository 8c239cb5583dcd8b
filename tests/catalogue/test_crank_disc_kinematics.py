import cmath
import math

import pytest

import examsmith

REFERENCE = {
    "x_B": 0.05359,
    "v_B": 0.2,
    "a_B": 0.34641,
    "omega_2": 1,
    "omega_5": 1,
    "omega_53": 2,
    "v_slide": -0.27713,
    "v_C": -0.14,
    "v_C1": -0.34,
    "icr2_x": -0.34641,
    "icr2_y": 0.2,
    "icr5_x": -0.20785,
    "icr5_y": -0.04,
    "a_slide": 1.22,
    "a_disc": 1.5415,
}


def keys(**givens):
    return {name: each.value for name, each in examsmith.solve("crank-disc-kinematics", givens).answers.items()}


def test_reference_answers():
    answers = examsmith.solve("crank-disc-kinematics").answers
    for method in ("vectors", "positions"):
        found = {name: each.methods[method] for name, each in answers.items()}
        assert found.pop("contact") == "sliding"
        assert found == pytest.approx(REFERENCE, rel=1e-4)


@pytest.mark.parametrize("degrees", [12, 30, 56, 80, 125, -40])
def test_against_the_mechanism_assembled_at_nearby_instants(degrees):
    r, AC, r_disc, omega, theta, dt = 0.25, 0.06, 0.04, 3, math.radians(degrees), 1e-5
    start = complex(-r * math.cos(theta) - AC, r * math.sin(theta) + r_disc)
    offset = ((start + 2 * r * math.cos(theta)) / cmath.rect(1, theta)).imag

    def assembled(time):
        """The disc's centre is where its level meets the line that runs beside the rod."""
        along = cmath.rect(1, theta + omega * time)
        B = -2 * r * along.real
        slid = (start.imag - offset * along.real) / along.imag
        return B, slid, (B + along * complex(slid, offset)).real

    found = keys(r=250, AC=60, r_disc=40, omega=omega, theta=degrees)
    speeds = found["v_B"], found["v_slide"], found["v_C"] - omega * r_disc
    accelerations = found["a_B"], found["a_slide"], found["a_disc"]
    paths = list(zip(*map(assembled, (-dt, 0, dt)), strict=True))
    assert speeds == pytest.approx([(c - a) / (2 * dt) for a, _, c in paths], rel=1e-6)
    assert accelerations == pytest.approx([(a - 2 * b + c) / dt**2 for a, b, c in paths], rel=1e-4)


def test_an_instant_without_slip_is_not_pure_rolling():
    found = keys(r="300 mm", AC=300 / math.sqrt(3))
    assert (found["v_C"], found["contact"]) == (0, "sliding")
    assert found["icr5_y"] == pytest.approx(0.15)  # the contact point itself


@pytest.mark.parametrize(("theta", "reason"), [(0, "not parallel to the track"), (90, "the slider is not at O")])
def test_singular_positions_are_refused(theta, reason):
    with pytest.raises(examsmith.InputError, match=reason):
        keys(theta=theta)
