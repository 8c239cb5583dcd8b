import cmath
import math

import pytest

import examsmith

REFERENCE = {
    "vG_x": -0.75601, "vG_y": -0.30975, "aG_x": -0.024724, "aG_y": -0.86021, "omega_disc": 5.654,
    "alpha_disc": 3.4719, "C_m": -3.2742, "R_Ox": -7.0828, "R_Oy": 12.268, "N": 77.776, "T": 24.946, "grip": "holds",
}  # fmt: skip


def values(**givens):
    return {name: answer.value for name, answer in examsmith.solve("rod-and-disc", givens).answers.items()}


def test_reference_answers_by_both_methods():
    answers = examsmith.solve("rod-and-disc").answers
    for method in ("energy", "dalembert"):
        for name, value in REFERENCE.items():
            expected = value if isinstance(value, str) else pytest.approx(value, rel=5e-5)
            assert answers[name].methods[method] == expected, (name, method)


def test_a_change_of_units_changes_nothing():
    other = values(a="400 mm", theta="2*pi/3 rad", l="100 cm", M="4000 g", f_v="2%")
    assert other == {x: v if isinstance(v, str) else pytest.approx(v, rel=1e-9) for x, v in values().items()}


@pytest.mark.parametrize(
    ("givens", "assumption"),
    [
        ({"gamma": 285}, "the rod is not perpendicular to the guide"),
        ({"theta": 35}, "the link and the rod are not aligned"),
        ({"Omega": 0}, "the mechanism is moving"),
        ({"alpha": 170}, "the disc stays on its guide"),
    ],
)
def test_refusals_name_the_assumption(givens, assumption):
    with pytest.raises(examsmith.InputError, match=assumption):
        values(**givens)


def test_the_grip_turns_where_friction_runs_out():
    needed = REFERENCE["T"] / REFERENCE["N"]
    assert [values(f_s=needed * share)["grip"] for share in (0.999, 1.001)] == ["slips", "holds"]


@pytest.mark.parametrize("Omega", [2, -2])
def test_rolling_resistance_costs_power_in_either_direction(Omega):
    free, real = values(Omega=Omega, f_v=0), values(Omega=Omega, f_v=0.02)
    loss = (real["C_m"] - free["C_m"]) * real["omega_disc"]
    assert loss > 0
    assert loss == pytest.approx(real["N"] * 0.02 * 0.15 * abs(real["omega_disc"]))


def test_kinematics_against_differences_of_the_assembled_positions():
    guide = cmath.rect(1, math.radians(15))
    start = cmath.rect(0.4, math.radians(120)) + cmath.rect(1, math.radians(215))

    def assembled(t):
        A = cmath.rect(0.4, math.radians(120) + 2 * t + t**2 / 2)
        offset = (A - start) / guide
        travel = offset.real - math.sqrt(1 - offset.imag**2)
        G = (A + start + travel * guide) / 2
        return G.real, G.imag, -travel / 0.15

    h, found = 1e-4, values()
    names = [("vG_x", "aG_x"), ("vG_y", "aG_y"), ("omega_disc", "alpha_disc")]
    for (speed, rate), before, now, after in zip(names, assembled(-h), assembled(0), assembled(h), strict=True):
        assert found[speed] == pytest.approx((after - before) / (2 * h), abs=1e-5)
        assert found[rate] == pytest.approx((after - 2 * now + before) / h**2, abs=1e-5)
