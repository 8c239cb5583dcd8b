import numpy as np
import pytest

import examsmith
from examsmith.templates import load

REFERENCE = {
    "C_steady": -98.541, "omega_steady": 19.927, "v_down": 0.099635, "flow_down": "reverse",
    "a_start": 0.1569, "flow_start": "direct", "F_brake": 409.15,
}  # fmt: skip
DIRECT, REVERSE = 0, 1


@pytest.fixture(scope="module")
def problem():
    return load("hoist").problem


@pytest.fixture(scope="module")
def wild(problem):
    """Data far outside the ranges and the assumptions, where the power flows either way."""
    random = np.random.default_rng(1)
    data = {x: given.si(given.default) * 10 ** random.uniform(-2, 2, 2000) for x, given in problem.givens.items()}
    # Only a motor that pulls the wrong way lets the load drive the gearbox from rest.
    data["C_0"] *= random.choice([-1, 1], 2000)
    return problem.run(data | {"eta": random.uniform(0.5, 1, 2000)})


def values(**givens):
    return {name: answer.value for name, answer in examsmith.solve("hoist", givens).answers.items()}


def test_reference_answers_by_both_methods():
    answers = examsmith.solve("hoist").answers
    for method in ("energy", "dalembert"):
        for name, value in REFERENCE.items():
            expected = value if isinstance(value, str) else pytest.approx(value, rel=5e-5)
            assert answers[name].methods[method] == expected, (name, method)


def test_a_change_of_units_changes_nothing():
    other = values(M_P="5 t", R_1="250 mm", R_2="30 cm", C_0="0.3 kN*m", eta="90%", a_down="5 cm/s^2")
    assert other == {x: v if isinstance(v, str) else pytest.approx(v, rel=1e-9) for x, v in values().items()}


@pytest.mark.parametrize(
    ("givens", "assumption"),
    [
        ({"C_0": "100 N*m"}, "the motor can lift the load"),
        ({"eta": 1.2}, "efficiency is at most 1"),
        ({"a_down": 0.5}, "without the brake the load would descend"),
        ({"C_0": "5000 N*m"}, "the counterweight's rope stays taut"),
        ({"J_3": 1e5}, "the load's rope stays taut"),
    ],
)
def test_refusals_name_the_assumption(givens, assumption):
    with pytest.raises(examsmith.InputError, match=assumption):
        values(**givens)


@pytest.mark.parametrize(("flow", "answer"), [("flow_start", "a_start"), ("flow_brake", "F_brake")])
def test_the_methods_deduce_the_same_flow_and_agree_on_either_branch(wild, flow, answer):
    energy, bodies = wild["energy"], wild["dalembert"]
    assert min((energy[flow] == DIRECT).sum(), (energy[flow] == REVERSE).sum()) > 20
    assert (energy[flow] == bodies[flow]).all()
    assert bodies[answer] == pytest.approx(energy[answer], rel=1e-7)


@pytest.mark.parametrize(("case", "sense"), [("steady", -1), ("start", 1), ("brake", -1)])
def test_the_gearbox_loses_its_share_of_what_enters_and_never_gains(wild, case, sense):
    found = wild["dalembert"]
    # Powers for a unit speed of the motor, in the sense in which the load moves.
    given, taken = sense * found[f"C_1_{case}"], sense * found["tau"] * found[f"C_2_{case}"]
    assert (given >= taken).all()
    assert given - taken == pytest.approx((1 - found["eta"]) * np.maximum(given, -taken), rel=1e-6)


def test_a_load_that_pushes_up_is_lowered_with_direct_flow(problem):
    data = {name: np.array([given.si(given.default)]) for name, given in problem.givens.items()}
    for found in problem.run(data | {"M_P": np.array([-1010.0])}).values():
        assert found["flow_down"] == DIRECT
        assert found["C_steady"] == pytest.approx(50 * 9.81 * 0.25 + 1000 * 9.81 * 0.005 / 0.9)


def test_losses_slow_both_the_start_and_the_descent():
    ideal, real = values(eta=1), values(eta=0.85)
    assert all(real[name] < ideal[name] for name in ("a_start", "v_down", "F_brake"))
