import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import examsmith

REFERENCE = {
    "m_eq": 70, "r_eq": 52.5, "k_eq": 2775, "omega_0": 6.2963, "zeta": 0.059559, "omega_d": 6.2851, "f_d": 1.0003,
    "ratio": 0.47647, "X": 0.046495, "lag": 0.073295, "zone": "quasi-static",
}  # fmt: skip


def values(**givens):
    return {name: answer.value for name, answer in examsmith.solve("discs-and-springs", givens).answers.items()}


def test_reference_answers_by_both_methods():
    answers = examsmith.solve("discs-and-springs").answers
    for method in ("lagrange", "dalembert"):
        for name, value in REFERENCE.items():
            expected = value if isinstance(value, str) else pytest.approx(value, rel=5e-5)
            assert answers[name].methods[method] == expected, (name, method)


def test_a_change_of_units_changes_nothing():
    other = values(R="1000 mm", k_1="0.7 kN/m", k_2="1.5 N/mm", m_2="30000 g", C_0="0.1 kN*m")
    assert other == {x: v if isinstance(v, str) else pytest.approx(v, rel=1e-9) for x, v in values().items()}


def test_supercritical_damping_is_refused_by_name():
    with pytest.raises(examsmith.InputError, match="the damping is subcritical"):
        values(r_2="5000 N*s/m")


def test_undamped_resonance_has_no_amplitude():
    with pytest.raises(examsmith.InputError, match="X has no finite value"):
        values(r_1=0, r_2=0, r_3=0, k_2=5700, k_3=1125, Omega=10)


@pytest.mark.parametrize(
    ("Omega", "zone"), [(7.99, "quasi-static"), (8, "resonance"), (12, "resonance"), (12.01, "seismographic")]
)
def test_the_zones_meet_where_the_statement_says(Omega, zone):
    assert values(k_2=5700, k_3=1125, Omega=Omega)["zone"] == zone  # omega_0 is 10 rad/s


@pytest.mark.parametrize("Omega", [1, 6.3, 30])
def test_the_torque_supplies_just_what_the_dampers_lose(Omega):
    found = values(Omega=Omega)
    speed = Omega * found["X"]
    supplied = 100 * speed * math.sin(found["lag"]) / 2
    assert supplied > 0
    assert supplied == pytest.approx((10 * (speed / 2) ** 2 + 20 * speed**2 + 30 * speed**2) / 2)


@pytest.mark.parametrize("Omega", [3, 6, 11])
def test_against_integration_in_time(Omega):
    """Each body keeps its own coordinates, tied by the no-slip conditions: no equivalent mass is worked out."""
    R = 0.5
    # The bar; the joined discs; the rolling disc's centre and turn; the pulley's centre and turn.
    mass = np.diag([30, 10, 20, 20 * R**2 / 2, 15, 15 * R**2 / 2])
    stiffness, damping = np.array([1500, 0, 700, 0, 1100, 0]), np.array([150, 0, 100, 0, 120, 0])
    ties = np.array(
        [[1, -R, 0, 0, 0, 0], [1, 0, -1, -R, 0, 0], [0, 0, 1, -R, 0, 0], [0, 2 * R, 0, 0, -1, -R], [0, 0, 0, 0, 1, -R]]
    )
    mobility = np.linalg.inv(np.block([[mass, ties.T], [ties, np.zeros((5, 5))]]))[:6, :6]

    def rates(t, state):
        forces = -stiffness * state[:6] - damping * state[6:]
        forces[1] += 100 * math.cos(Omega * t)
        return np.concatenate([state[6:], mobility @ forces])

    times = 12 + np.arange(32) / 32 * 2 * math.pi / Omega  # one period, once the start has died away
    x = solve_ivp(rates, (0, times[-1]), np.zeros(12), "DOP853", times, rtol=1e-8, atol=1e-10).y[0]
    response = 2 * np.mean(x * np.exp(1j * Omega * times))
    found = values(R=R, r_1=100, r_2=150, r_3=120, Omega=Omega)
    assert (found["X"], found["lag"]) == pytest.approx((abs(response), np.angle(response)), rel=1e-4)
