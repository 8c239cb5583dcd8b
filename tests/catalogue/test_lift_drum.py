import pytest

import examsmith

REFERENCE = {"I_r": 13, "M_weight": 588.6, "M_motor": 718.6}


def values(**givens):
    return {name: answer.value for name, answer in examsmith.solve("lift-drum", givens).answers.items()}


def test_reference_answers_by_both_methods():
    answers = examsmith.solve("lift-drum").answers
    assert list(answers) == list(REFERENCE)
    for name, value in REFERENCE.items():
        assert answers[name].methods == pytest.approx(dict.fromkeys(("energy", "dalembert"), value), rel=5e-5), name


def test_a_hand_solution_that_rounds_the_weight_passes(tmp_path):
    exam, responses = tmp_path / "exam.toml", tmp_path / "responses.csv"
    exam.write_text(
        'title = "T"\nseed = "s"\n[[problem]]\nuse = "lift-drum"\ngivens = { I_0 = 1, r = 0.2, M = 300, a = 2 }\n'
    )
    [code] = examsmith.build(exam, tmp_path / "run", variants=1, pdf=False).codes
    responses.write_text(f"student,1a,1b,1c\n{code},13,600 N m,730 N m\n")
    [student] = examsmith.grade(tmp_path / "run", responses, pdf=False).students
    assert [mark.status for mark in student.answers.values()] == ["correct"] * 3


def test_at_constant_speed_the_motor_only_carries_the_weight():
    assert values(a=0) == pytest.approx({"I_r": 13, "M_weight": 588.6, "M_motor": 588.6})


@pytest.mark.parametrize("a", [-5, 0.7, 12])
def test_the_work_of_the_motor_is_the_energy_gained(a):
    I_0, r, M, time = 7, 0.35, 640, 3
    rise, speed = a * time**2 / 2, a * time
    gained = M * 9.81 * rise + M * speed**2 / 2 + I_0 * (speed / r) ** 2 / 2
    assert values(I_0=I_0, r=r, M=M, a=a)["M_motor"] * rise / r == pytest.approx(gained)


def test_a_rope_cannot_push():
    with pytest.raises(examsmith.InputError, match="rope stays taut"):
        values(a=-10)
