import json
from math import cos, pi, sin

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import newton

import examsmith
from examsmith.errors import InputError
from examsmith.templates import load

# The table 600, 360, 30, -20, -50, -200 has the mean 120, so the load is 170, 170, 70, 70. The running sums of
# their difference are 430, 620, 580, 490, 270, -100, 430, 720, 580, 390, 270, 0 N*m, each to be taken over 60°.
# The piston holds 3/4 of 3 * 9^2 / 2 = 121.5 J at the highest, and nothing at the lowest.
SWING = (720 + 100) * pi / 3 - 91.125
REFERENCE = {
    "period": 4 * pi,
    "M_mean": 120,
    "P_mean": 18000,
    "delta_E": SWING,  # 767.58
    "delta_0": SWING / 6750,
    "I_v": SWING / 900 - 0.3,
}
# Here the sums are 530, 550, 480, 400, 210, -80, 530, 630, 480, 320, 210, 0, over 120°; the piston's peak is 54 J.
FOUR_STROKE = {"engine": "four-stroke", "machine": "alternator", "delta": "1/300", "m": 3, "omega_m": 100, "M_a": 40}
FOUR_STROKE |= {f"M_{k}": torque for k, torque in enumerate((680, 170, 0, -10, -40, -140))} | {"I_0": 1}


def solve(givens):
    solution = examsmith.solve("flywheel-tredgold", givens)
    return solution.givens, {name: each.value for name, each in solution.answers.items()}


def test_reference_answers_by_both_methods():
    answers = examsmith.solve("flywheel-tredgold").answers
    for method in ("areas", "quadrature"):
        assert {name: each.methods[method] for name, each in answers.items()} == pytest.approx(REFERENCE)


def test_a_four_stroke_engine():
    _, found = solve(FOUR_STROKE)
    swing = (630 + 80) * 2 * pi / 3 - 40.5
    assert (found["period"], found["M_mean"], found["delta_E"]) == pytest.approx((8 * pi, 110, swing))
    assert found["I_v"] == pytest.approx(0.03 * swing - 1)


def exact_irregularity(data, found, flywheel):
    """From Lagrange's equation with the varying inertia, at the true mean speed: the period's angle over its time."""
    width, piston = found["period"] / 12, data["m"] * data["r"] ** 2

    def motion(angle, state, torque):
        inertia = data["I_0"] + flywheel + piston * sin(angle) ** 2
        return (torque - piston * sin(angle) * cos(angle) * state[0] ** 2) / (inertia * state[0]), 1 / state[0]

    def run(start):
        state, speeds = (start, 0), []
        for k in range(12):
            torque = data[f"M_{k % 6}"] - found["M_mean"] - data["M_a"] * (1 if k % 4 < 2 else -1)
            angles = np.linspace(k * width, (k + 1) * width, 30)
            part = solve_ivp(motion, angles[[0, -1]], state, "DOP853", angles, args=(torque,), rtol=1e-10, atol=1e-12)
            state = part.y[:, -1]
            speeds += list(part.y[0])
        return speeds, found["period"] / state[1]

    speeds, mean = run(newton(lambda start: run(start)[1] - data["omega_m"], data["omega_m"], tol=1e-3))
    assert speeds[-1] == pytest.approx(speeds[0])
    return np.ptp(speeds) / mean


@pytest.mark.parametrize("givens", [{}, FOUR_STROKE], ids=["pump", "alternator"])
def test_the_exact_motion_stays_within_the_error_of_the_two_approximations(givens):
    data, found = solve(givens)
    delta = data["delta"]
    # A speed is within delta of the mean, so the piston's energy is out by at most 2 delta of itself; and the mean
    # is within delta/2 of the middle of the range.
    piston = data["m"] * (data["r"] * data["omega_m"]) ** 2 / 2
    bound = delta * (2 * piston / found["delta_E"] + 1 / 2)
    assert exact_irregularity(data, found, found["I_v"]) == pytest.approx(delta, rel=bound)
    # The bound is tight enough to tell that flywheel from one sized with no piston.
    careless = solve(givens | {"m": 0})[1]["I_v"]
    assert exact_irregularity(data, found, careless) != pytest.approx(delta, rel=bound)


def test_whatever_is_accepted_has_its_extremes_at_ends_of_intervals():
    """Over data far wider than the ranges, against a grid of one degree or finer."""
    problem, random, count = load("flywheel-tredgold").problem, np.random.default_rng(1), 600
    data = {name: np.full(count, given.si(given.default)) for name, given in problem.givens.items()}
    data |= {f"M_{k}": random.uniform(-200, 700, count) for k in range(6)}
    data |= {"m": random.uniform(0, 10, count), "engine": random.integers(0, 2, count).astype(float)}
    results = problem.run(data, methods=["areas"])
    found = results["areas"]
    [accepted] = [holds for each, holds in problem.satisfied(results) if each.name == "extremes-at-ends"]
    excess = [data[f"M_{k % 6}"] - found["M_mean"] - (50 if k % 4 < 2 else -50) for k in range(12)]
    step = found["interval"] / 120
    angles = np.arange(1, 1441)[:, None] * step
    energy = np.cumsum(np.repeat(excess, 120, axis=0) * step, axis=0) - found["K"] * np.sin(angles) ** 2
    right = np.isclose(np.ptp(energy, axis=0), found["delta_E"], rtol=1e-9)
    assert accepted.sum() > 100 and (~right).sum() > 100
    assert right[accepted].all()


@pytest.mark.parametrize(
    ("givens", "assumption"),
    [
        ({"M_a": 130}, "always resists"),
        ({"m": "12 kg"}, "ends of intervals"),
        ({"I_0": 0.01}, "keeps turning"),
        ({"I_0": 2}, "flywheel is needed"),
    ],
)
def test_refusals(givens, assumption):
    with pytest.raises(InputError, match=assumption):
        solve(givens)


def test_a_class_gets_both_periods_with_no_warning_and_each_machine_its_irregularity(tmp_path):
    exam = tmp_path / "exam.toml"
    exam.write_text('title = "Sample"\nlanguage = "en"\nseed = "sample"\n[[problem]]\nuse = "flywheel-tredgold"\n')
    assert not examsmith.build(exam, tmp_path / "run", variants=30, pdf=False).warnings
    papers = [each["problems"][0] for each in json.loads((tmp_path / "run/keys.json").read_text())["variants"]]
    assert {round(each["answers"]["period"]["value"] / pi) for each in papers} == {4, 8}
    allowed = {"loom": (40, 45), "paper-machine": (40, 45), "spinning-machine": (80, 90, 100)}
    allowed |= {"dynamo": (150,), "alternator": (300,)}
    for givens in (each["givens"] for each in papers):
        assert round(1 / givens["delta"]) in allowed.get(givens["machine"], (20, 25, 30))
        # The third interval ends a two-stroke engine's expansion, and is in a four-stroke engine's exhaust.
        assert np.sign(givens["M_2"]) == (1 if givens["engine"] == "two-stroke" else -1)
