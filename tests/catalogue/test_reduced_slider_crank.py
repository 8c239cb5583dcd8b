import numpy as np
import pytest

import examsmith

REFERENCE = {"I_r": 0.061, "I_mean": 0.059, "M_r": 86.603}


def values(**givens):
    return {name: answer.value for name, answer in examsmith.solve("reduced-slider-crank", givens).answers.items()}


def test_reference_answers_by_both_methods():
    answers = examsmith.solve("reduced-slider-crank").answers
    assert list(answers) == list(REFERENCE)
    for name, value in REFERENCE.items():
        assert answers[name].methods == pytest.approx(dict.fromkeys(("energy", "dalembert"), value), rel=5e-5), name


@pytest.mark.parametrize("theta", [0, 180])
def test_at_a_dead_centre_the_piston_adds_nothing(theta):
    assert values(theta=theta) == pytest.approx({"I_r": 0.055, "I_mean": 0.059, "M_r": 0})


def test_the_mean_is_the_mean_over_a_turn():
    turn = [values(theta=theta) for theta in range(10, 370, 30)]
    assert np.mean([each["I_r"] for each in turn]) == pytest.approx(turn[0]["I_mean"])
    assert np.mean([each["M_r"] for each in turn]) == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("theta", [35, 120, 250, -20])
def test_it_is_the_limit_of_a_real_slider_crank_with_a_long_rod(theta):
    r, rod, step = 0.1, 1000, 1e-4
    angles = np.radians(theta) + np.array([-step, step])
    before, after = r * np.cos(angles) + np.sqrt(rod**2 - (r * np.sin(angles)) ** 2)
    inward = (before - after) / (2 * step)
    found = values(theta=theta)
    assert found["I_r"] == pytest.approx(0.05 + 0.5 * r**2 + 0.8 * inward**2, rel=1e-4)
    assert found["M_r"] == pytest.approx(1000 * inward, rel=2e-4)


def test_a_negative_mass_is_refused():
    with pytest.raises(examsmith.InputError, match="m_P"):
        values(m_P=-0.5)
