from math import pi

import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import examsmith
from examsmith.errors import InputError

REFERENCE = {
    "I_r": 0.25,
    "M_mean": 250,
    "delta_E": 1178.1,
    "delta_0": 0.20944,
    "I_v": 1.3208,
    "M_motor": 27.778,
    "P_motor": 4166.7,
}


def test_reference_answers_by_both_methods():
    answers = examsmith.solve("flywheel").answers
    for method in ("areas", "quadrature"):
        assert {name: each.methods[method] for name, each in answers.items()} == pytest.approx(REFERENCE, rel=5e-5)


def one_turn(data, torque, flywheel, start):
    """The motor's speeds over one turn of the arm, from the equation of motion in time, with a lossless gearbox."""
    ratio = data["ratio"]
    inertia = (data["I_m"] + flywheel) * ratio**2 + data["I_u"]
    state, speeds = [0, start / ratio], []
    for end, load in ((data["arc"], data["F"] * data["l"]), (2 * pi, 0)):

        def arrives(time, state, end=end):
            return state[0] - end

        def motion(time, state, load=load):
            return state[1], (torque - load) / inertia

        arrives.terminal = True
        run = solve_ivp(motion, (0, 10), state, events=arrives, rtol=1e-10, max_step=0.05)
        state = run.y[:, -1]
        speeds += list(run.y[1] * ratio)
    return speeds


@pytest.mark.parametrize("givens", [{}, {"arc": "250 deg", "ratio": 16, "delta": "1/50", "F": "1700 N"}])
@pytest.mark.parametrize("fitted", [False, True])
def test_the_equation_of_motion_gives_these_irregularities(givens, fitted):
    solution = examsmith.solve("flywheel", givens)
    data, found = solution.givens, {name: each.value for name, each in solution.answers.items()}

    def speeds(start):
        return one_turn(data, found["M_mean"], found["I_v"] if fitted else 0, start)

    def off_centre(start):
        run = speeds(start)
        return (max(run) + min(run)) / 2 - data["omega_m"]

    run = speeds(brentq(off_centre, data["omega_m"], 1.3 * data["omega_m"], xtol=1e-8))
    assert run[-1] == pytest.approx(run[0])
    assert (max(run) - min(run)) / data["omega_m"] == pytest.approx(data["delta"] if fitted else found["delta_0"])


def test_the_efficiency_changes_only_the_motor():
    lossy, ideal = (examsmith.solve("flywheel", {"eta": eta}).answers for eta in (0.8, 1))
    for name in REFERENCE:
        assert lossy[name].value == pytest.approx(ideal[name].value * (1.25 if name.endswith("motor") else 1))


@pytest.mark.parametrize(
    ("givens", "assumption"),
    [
        ({"eta": 1.1}, "efficiency"),
        ({"arc": "400 deg"}, "less than a whole turn"),
        ({"omega_m": "40 rad/s"}, "keeps turning"),
        ({"I_m": 0, "I_u": 0}, "keeps turning"),
        ({"I_m": "2 kg*m^2"}, "flywheel is needed"),
    ],
)
def test_refusals(givens, assumption):
    with pytest.raises(InputError, match=assumption):
        examsmith.solve("flywheel", givens)
