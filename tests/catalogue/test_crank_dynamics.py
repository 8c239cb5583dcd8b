import math

import pytest

import examsmith

MASSES = {"m_A": 0.2, "m_B": 0.2, "J_0": 0.006}
TORQUE = {"M": 0.027713}
FORCES = {"R_guide": 0.08, "R_Ox": -0.17321, "R_Oy": -0.06}


def keys(**givens):
    return {name: each.value for name, each in examsmith.solve("crank-dynamics", givens).answers.items()}


@pytest.mark.parametrize(
    ("method", "expected"),
    [("dalembert", MASSES | TORQUE | FORCES), ("energy", MASSES | TORQUE), ("newton-euler", TORQUE | FORCES)],
)
def test_reference_answers(method, expected):
    answers = examsmith.solve("crank-dynamics").answers
    found = {name: each.methods[method] for name, each in answers.items() if method in each.methods}
    assert found == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("degrees", [0, 25, 70, 140, -50])
def test_the_frame_feels_the_inertia_of_the_moving_masses(degrees):
    r, omega, m_1, m_2, theta = 0.3, 7, 1.2, 0.9, math.radians(degrees)
    found = keys(r=300, omega=omega, m_1=m_1, m_2=m_2, theta=degrees)
    # B and G move harmonically about O, so each inertia force is m ω² times the position.
    B, G = -2 * r * math.cos(theta), r * complex(-1.5 * math.cos(theta), 0.5 * math.sin(theta))
    shaking = complex(found["R_Ox"], found["R_Oy"] + found["R_guide"])
    assert shaking == pytest.approx(omega**2 * (m_1 * B + m_2 * G))
    # None of them has a moment about O, so the guide alone balances the torque.
    assert found["M"] == pytest.approx(-found["R_guide"] * B)


def test_the_rods_inertia_changes_only_the_correction():
    assert keys(J_2=0.002) == pytest.approx(keys() | {"J_0": -0.002})


def test_the_folded_position_is_refused():
    with pytest.raises(examsmith.InputError, match="the slider is not at O"):
        keys(theta=90)
