import json

import pytest

import examsmith

REFERENCE = {"R": 0.4905, "E_0": 17.5, "distance": 35.678, "deceleration": 0.014014, "time": 71.356}
EXAM = 'title = "T"\nseed = "s"\n[[problem]]\nuse = "rolling-disc"\n'


def values(**givens):
    return {name: answer.value for name, answer in examsmith.solve("rolling-disc", givens).answers.items()}


def test_reference_answers_by_both_methods():
    answers = examsmith.solve("rolling-disc").answers
    assert list(answers) == list(REFERENCE)
    for name, value in REFERENCE.items():
        assert answers[name].methods == pytest.approx(dict.fromkeys(("energy", "dalembert"), value), rel=5e-5), name


def test_a_hand_solution_that_rounds_the_resistance_passes(tmp_path):
    exam, responses = tmp_path / "exam.toml", tmp_path / "responses.csv"
    exam.write_text(EXAM + "givens = { m = 10, r = 0.2, I_G = 1, f_v = 0.005, v_0 = 1 }\n")
    [code] = examsmith.build(exam, tmp_path / "run", variants=1, pdf=False).codes
    responses.write_text(f"student,1a,1b,1c,1d,1e\n{code},0.5 N,17.5 J,35 m,1/70,70 s\n")
    [student] = examsmith.grade(tmp_path / "run", responses, pdf=False).students
    assert [mark.status for mark in student.answers.values()] == ["correct"] * 5


def test_drawn_wheels_have_their_mass_within_the_rim(tmp_path):
    (tmp_path / "exam.toml").write_text(EXAM)
    examsmith.build(tmp_path / "exam.toml", tmp_path / "run", variants=100, pdf=False)
    variants = json.loads((tmp_path / "run/keys.json").read_text())["variants"]
    wheels = [variant["problems"][0]["givens"] for variant in variants]
    assert max(each["I_G"] / (each["m"] * each["r"] ** 2) for each in wheels) <= 1


@pytest.mark.parametrize(("shape", "share"), [(0, 1), (1 / 2, 2 / 3), (1, 1 / 2)], ids=["point", "disc", "ring"])
@pytest.mark.parametrize(("m", "r"), [(3, 0.1), (500, 0.6)])
def test_the_deceleration_depends_on_the_shape_and_not_the_size(shape, share, m, r):
    assert values(m=m, r=r, I_G=shape * m * r**2)["deceleration"] == pytest.approx(share * 0.005 * 9.81)


def test_a_wheel_with_no_resistance_is_refused():
    with pytest.raises(examsmith.InputError, match="f_v"):
        values(f_v=0)
