import pytest

import examsmith
from benchmarks.fairness import measure


@pytest.fixture(scope="module")
def hall(new_desk):
    desk = new_desk().write(use="hoist")
    desk.build({f"S{number}": f"Sample Student {number}" for number in range(40)})
    return desk


def copy_of(desk, source, labels=None):
    keys = desk.variants()[source]["problems"][0]["answers"].values()
    numbers = [key for key in keys if not isinstance(key["value"], str) and (not labels or key["label"] in labels)]
    return {key["label"]: f"{desk.printed(key):.3g}" for key in numbers}


@pytest.mark.parametrize("source", [11, 33])
def test_a_copied_problem_is_flagged_with_its_paper(hall, source):
    result = hall.grade({f"S{k}": {} for k in range(40)} | {"S10": copy_of(hall, source)})
    [flag] = result.flags
    assert (flag.student, flag.problem, flag.source) == ("S10", "hoist", f"S{source}")
    assert flag.source_code == hall.result.codes[f"S{source}"]
    assert 0 < flag.chance < 0.001
    assert flag.source_code in (hall.run / "review.csv").read_text("utf-8")


def test_one_matching_answer_is_no_flag(hall):
    assert not hall.grade({"S10": copy_of(hall, 11, ["1g"])}, only=True).flags


def test_follow_through_on_copied_answers_waits_and_the_student_is_not_told_why(desk):
    desk.write(use="discs-and-springs").build({f"S{number}": "Sample" for number in range(12)})

    def frequency(result):
        return result.students[0].answers["discs-and-springs.omega_0"]

    result = desk.grade({"S5": copy_of(desk, 6)})
    assert (frequency(result).status, frequency(result).score) == ("review", 0)
    assert result.students[0].pending >= frequency(result).max_score
    told = " ".join(each.reason for each in result.students[0].answers.values())
    assert not any(word in told for word in ("S6", "cop", desk.result.codes["S6"]))

    def decide(word):
        return examsmith.decide(desk.run, "discs-and-springs", word, student="S5", comment="private", pdf=False)

    assert (frequency(decide("dismiss")).status, frequency(decide("dismiss")).score) == ("follow-through", 0.75)
    upheld = decide("uphold")
    assert (frequency(upheld).status, upheld.students[0].pending) == ("wrong", 0)
    assert "private" not in (desk.run / "answers.csv").read_text("utf-8")
    assert frequency(decide("undo")).status == "review"


def test_a_simulated_class_is_marked_fairly():
    counts, misses = measure("machines", size=60, classes=1)
    assert counts["careful ok"] == 60
    # Chance may flag one in a thousand, so one of these 180 is no alarm and two are.
    assert counts["honest, not flagged ok"] >= counts["honest, not flagged"] - 1 > 170
    for kind in ("diagnosed", "charged once", "copied from neighbour", "copied from anyone"):
        assert counts[f"{kind} ok"] >= 0.9 * counts[kind] > 0, misses
