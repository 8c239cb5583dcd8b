import re

import pytest

from examsmith.generator.practice import draw_exercises
from examsmith.generator.reopen import reopen
from examsmith.generator.store import require_run

HEAD = 'title = "Sample"\nseed = "practice"\n[[problem]]\n'
# The tension does not depend on the radius, so every variant has the same key for it.
ONE_TENSION = HEAD + 'use = "drum"\ngivens = { M = "500 kg", a = "2 m/s^2" }\n'


def exercises(exam, problem="test-drum", *, released=False):
    run = require_run(exam.run)
    return run, draw_exercises(run, reopen(exam.run, run)[0], problem, released=released)


def attempt(client, **typed):
    page = client.get("/practice/test-drum").text
    name = re.search(r'name="exercise" value="(\w+)"', page)[1]
    return page, client.post("/practice/test-drum", data={"exercise": name} | typed).text


def test_practice_marks_at_once_and_stores_nothing(exam):
    assert "worked methods" in exam.serving.warnings[0] and "worked methods" in exam.teacher.read("/teacher/class")
    client = exam.client()
    page = client.get("/practice/test-drum").text
    name, text = re.search(r'name="exercise" value="(\w+)"', page)[1], re.sub(r"<[^>]*>|\s", "", page)
    mass, acceleration = (float(re.search(rf"{x}=([\d.]+)", text)[1]) for x in "Ma")
    assert "Worked solution" not in page
    typed = {"exercise": name, "test-drum.T": f"{mass * (9.81 + acceleration)} N", "test-drum.C": "123456789"}
    marked = client.post("/practice/test-drum", data=typed).text
    assert re.findall(r'class="badge ([\w-]+)', marked) == ["correct", "wrong", "blank", "blank"]
    assert "Worked solution" in marked and not exam.stored()
    assert name not in client.get(re.search(r'href="\.\.([^"]+after=\w+)', marked)[1]).text
    assert client.post("/practice/test-drum", data={"exercise": exam.paper("S1")}).status_code == 410


def test_no_exercise_has_the_data_or_a_key_of_a_paper(unserved):
    ranges = 'use = "drum"\ngivens = { M = [300, 400, 500], a = [1, 1.5, 2], C_max = 1500 }\n'
    run, found = exercises(unserved.build(text=HEAD + ranges, replace=True))
    issued = run.draws("test-drum")
    assert len(found) > 20 and not any(each.withheld for each in found)
    for draw in (each.variant.draws[0] for each in found):
        assert all(draw.keys[name] != pytest.approx(paper.keys[name]) for paper in issued for name in "TC")
    after = exercises(unserved, released=True)[1]
    assert not any(each.variant.draws[0].data == paper.data for each in after for paper in issued)


def test_a_key_that_other_data_cannot_change_is_withheld_until_release(unserved):
    exam = unserved.build(text=ONE_TENSION, replace=True).serve(practice=True)
    assert exam.right("S1")["test-drum.T"] == "5.905"
    form, marked = attempt(exam.client(), **{"test-drum.T": "1", "test-drum.C": "123456789"})
    assert "test-drum.T" not in form and "the key is" in marked
    assert not re.search(r"\b5\.?905", marked) and "Worked solution" not in marked
    exam.move("release")
    assert "5.905" in attempt(exam.client())[1]


def test_a_problem_with_few_variants_waits_for_the_release(unserved):
    exam = unserved.build(text=HEAD + 'use = "mobility"\n', replace=True)
    assert not exercises(exam, "mobility")[1] and exercises(exam, "mobility", released=True)[1]
