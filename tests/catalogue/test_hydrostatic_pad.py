import numpy as np
import pytest

import examsmith
from examsmith.errors import InputError
from examsmith.solvers import reynolds

REFERENCE = {
    "p_0": 9.2e5,
    "load": 82000,
    "u_max": 0.009225,
    "tau": 123,
    "friction": 0,
    "film_ratio": 6,
    "regime": "full-film",
}


def solve(**givens):
    return {name: answer.value for name, answer in examsmith.solve("hydrostatic-pad", givens).answers.items()}


def test_reference_answers_by_both_methods():
    answers = examsmith.solve("hydrostatic-pad").answers
    for method in ("reynolds", "finite-differences"):
        assert {name: each.methods[method] for name, each in answers.items()} == pytest.approx(REFERENCE)


def test_friction_is_exactly_zero_by_both_methods():
    answers = examsmith.solve("hydrostatic-pad", {"h": "17.3 µm", "a": "41 mm", "p_s": "73 bar"}).answers
    assert list(answers["friction"].methods.values()) == [0, 0]


def test_the_walls_hold_the_oil_against_the_pressure():
    found = solve(h="22 µm", a="65 mm", p_s="2 MPa")
    assert 2 * found["tau"] * 0.065 == pytest.approx((found["p_0"] - 1e5) * 22e-6)


@pytest.mark.parametrize(
    ("h", "regime"), [(4.9, "boundary"), (5, "mixed"), (15, "mixed"), (15.1, "full-film")], ids=str
)
def test_regimes_at_their_thresholds(h, regime):
    assert solve(h=f"{h} µm")["regime"] == regime


@pytest.mark.parametrize(
    ("givens", "assumption"), [({"Q": "12 cm^3/s"}, "supply can drive"), ({"Rq_1": 0, "Rq_2": 0}, "some roughness")]
)
def test_refusals(givens, assumption):
    with pytest.raises(InputError, match=assumption):
        solve(**givens)


def test_the_profiles_are_a_straight_line_and_a_parabola():
    viscosity, height = np.array([0.1, 0.03]), np.array([3e-5, 1e-4])
    pressure = reynolds.film_pressure(viscosity, height, np.array([0.1, 2]), np.array([5.0, 1]), np.array([1.0, 3]))
    assert pressure == pytest.approx(np.linspace([5, 1], [1, 3], len(pressure)))
    speed = reynolds.film_velocity(viscosity, height, np.array([-1e6, 2e6]))
    y = np.linspace(0, height, len(speed))
    assert speed == pytest.approx([1e6, -2e6] * y * (height - y) / (2 * viscosity))
