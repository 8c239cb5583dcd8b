import json
import shutil
import sqlite3
from contextlib import closing

import pytest

import examsmith
from examsmith import InputError
from examsmith.generator import reopen
from examsmith.generator.answer_store import Submission, add_submission
from examsmith.generator.store import transaction
from examsmith.model.numbers import plain_number

CLASS = {f"S{number}": f"Sample Student {number}" for number in range(1, 5)}
WITH_SKETCH = 'ask = ["T", "C", "motor", "sketch"]\npoints = 6\n'


@pytest.fixture
def marked(desk):
    desk.write(WITH_SKETCH).build(CLASS)
    desk.grade({"S1": {}, "S2": {"1a": lambda key: 1.04 * key}, "S3": {"1b": "=see overleaf "}})
    return desk


def scores(result):
    return {each.id: (each.score, each.max_score, each.pending) for each in result.students}


def changes(result):
    return [(each.student, each.label, each.old_score, each.score) for each in result.changes]


def decide(desk, *args, **options):
    return examsmith.decide(desk.run, *args, pdf=False, **options)


def regrade(desk, **options):
    return examsmith.regrade(desk.run, **{"pdf": False} | options)


def stored(desk):
    with closing(sqlite3.connect(desk.run / "run.sqlite")) as connection:
        return [(id, json.loads(typed)) for id, typed in connection.execute("SELECT student, typed FROM submissions")]


def test_answers_are_stored_as_typed_and_need_no_table_again(marked):
    assert dict(stored(marked))["S3"]["test-drum.C"] == "=see overleaf "
    (marked.folder / "typed.csv").unlink()
    result = examsmith.grade(marked.run, pdf=False)
    assert scores(result) == {"S1": (4, 6, 2), "S2": (3, 6, 2), "S3": (2, 6, 4)}
    assert (result.absent, result.changes) == (["S4"], [])


def test_a_table_read_twice_is_stored_once_and_a_corrected_one_keeps_the_history(marked):
    examsmith.grade(marked.run, marked.folder / "typed.csv", pdf=False)
    assert len(stored(marked)) == 3
    result = marked.grade({"S1": {}, "S2": {}})
    assert changes(result) == [("S2", "1a", 0, 1)]
    assert "S3 no longer count" in " ".join(result.warnings)
    assert (len(stored(marked)), result.absent) == (4, ["S3", "S4"])


def test_a_second_table_adds_to_the_first_unless_it_is_the_only_one(marked):
    other = marked.folder / "room 2.csv"
    other.write_text("student,1c\nS4,copes\n")
    result = examsmith.grade(marked.run, other, pdf=False)
    assert (len(result.students), "--only" in " ".join(result.warnings)) == (4, True)
    assert examsmith.grade(marked.run, other, pdf=False, only=True).absent == ["S1", "S2", "S3"]


def test_two_tables_may_each_hold_some_of_the_questions(marked):
    first, second = marked.folder / "first.csv", marked.folder / "second.csv"
    first.write_text("student,1a\nS4,1\n")
    second.write_text("student,1b\nS4,2\n")

    def typed(table, **options):
        answers = examsmith.grade(marked.run, table, pdf=False, **options).students[-1].answers
        return answers["test-drum.T"].typed, answers["test-drum.C"].typed

    assert [typed(first), typed(second)] == [("1", ""), ("1", "2")]
    first.write_text("student,1a\nS4,3\n")
    assert [typed(first), typed(first), typed(second)] == [("3", "2")] * 3
    assert typed(second, only=True) == ("", "2")


class Tables:
    """Grades tables of S4's answers to 1a and 1b, one after another."""

    def __init__(self, desk):
        self.desk = desk

    def __call__(self, name, text, **options):
        (self.desk.folder / name).write_text(text)
        result = examsmith.grade(self.desk.run, self.desk.folder / name, pdf=False, **options)
        self.told = " ".join(result.warnings)
        found = [each.answers for each in result.students if each.id == "S4"]
        return found and (found[0]["test-drum.T"].typed, found[0]["test-drum.C"].typed)


def test_a_row_under_the_wrong_id_is_withdrawn_even_when_another_table_followed(marked):
    grade = Tables(marked)
    grade("a.csv", "student,1a\nS4,1\n")
    assert grade("b.csv", "student,1b\nS4,2\n") == ("1", "2")
    assert grade("a.csv", "student,1a\nS3,1\n") == ("", "2")
    assert "rows of S4 have gone" in grade.told


def test_one_file_may_be_used_again_for_other_questions(marked):
    grade = Tables(marked)
    grade("a.csv", "student,1a\nS4,1\n")
    assert grade("a.csv", "student,1b\nS4,2\n") == ("1", "2")
    assert "no column here" in grade.told
    assert grade("a.csv", "student,1b\nS4,2\n", only=True) == ("", "2")


def test_an_unchanged_cell_does_not_undo_a_correction_from_another_table(marked):
    grade = Tables(marked)
    grade("a.csv", "student,1a,1b\nS4,1,2\n")
    assert grade("b.csv", "student,1a\nS4,5\n") == ("5", "2")
    assert "replace answers" in grade.told
    assert grade("a.csv", "student,1a,1b\nS4,1,3\n") == ("5", "3")
    assert "newer ones from elsewhere" in grade.told and "replace answers" not in grade.told
    assert grade("a.csv", "student,1a,1b\nS4,1,3\n", only=True) == ("1", "3")


def test_the_only_table_owns_an_answer_that_another_table_gave_too(marked):
    grade = Tables(marked)
    grade("a.csv", "student,1a,1b\nS4,1,2\n")
    grade("b.csv", "student,1a\nS4,5\n")
    grade("a.csv", "student,1a,1b\nS4,1,3\n")
    grade("a.csv", "student,1a,1b\nS4,5,3\n", only=True)
    count = len(stored(marked))
    grade("a.csv", "student,1a,1b\nS4,5,3\n", only=True)
    assert len(stored(marked)) == count
    assert grade("b.csv", "student,1a\nS3,5\n") == ("5", "3")


def test_a_row_of_dashes_is_no_submission(marked):
    grade = Tables(marked)
    assert grade("a.csv", "student,1a,1b\nS3,1,2\nS4,-,–\n") == []
    assert grade("a.csv", "student,1a,1b\nS4,1,2\nS4,-,-\n") == ("1", "2")


def test_a_review_row_on_an_answer_that_has_been_retyped_is_refused(marked):
    sheet = marked.run / "review.csv"
    sheet.write_text(sheet.read_text("utf-8").replace("S3,1b,,", "S3,1b,0,"), "utf-8")
    marked.grade({"S3": {}})
    with pytest.raises(InputError, match="decides on '=see overleaf', but the answer is now"):
        decide(marked, table=sheet)
    sheet.write_text(sheet.read_text("utf-8").replace("'=see overleaf ", ""), "utf-8")
    assert [each[:2] for each in changes(decide(marked, table=sheet))] == [("S3", "1b")]


def test_two_rows_that_decide_one_question_differently_are_refused(marked):
    sheet = marked.folder / "mine.csv"
    sheet.write_text("student,question,decision\nS1,1d,2\nS1,test-drum.sketch,0\n")
    with pytest.raises(InputError, match=r"row 3: row 2 decides"):
        decide(marked, table=sheet)


def test_a_decision_that_does_nothing_is_pointed_out(marked):
    assert "no decision to undo" in " ".join(decide(marked, "1a", "undo").warnings)
    decide(marked, "1a", "full-marks")
    assert "count only once" in " ".join(decide(marked, "1a", 0, student="S1").warnings)
    result = decide(marked, "1a", "undo")
    assert ("undo" in " ".join(result.warnings), ("S1", "1a", 1, 0) in changes(result)) == (False, True)


def test_a_decision_on_a_flag_that_is_not_there_is_pointed_out(marked):
    assert "no copying flag" in " ".join(decide(marked, "test-drum", "dismiss", student="S1").warnings)


def test_an_old_row_does_not_undo_a_newer_answer_from_the_browser(marked):
    with transaction(marked.run, write=True) as connection:
        add_submission(connection, Submission("S1", "browser", {"test-drum.T": "7"}))
    result = examsmith.grade(marked.run, marked.folder / "typed.csv", pdf=False)
    assert result.students[0].answers["test-drum.T"].typed == "7"


def test_decisions_survive_new_tolerances_and_points(marked):
    decide(marked, "1d", 1.5, student="S1", comment="A clear sketch, but no weight.")
    decide(marked, "test-drum.C", "100%", student=marked.result.codes["S3"])
    assert scores(decide(marked, "1c", "void")) == {"S1": (4.5, 5, 0), "S2": (2, 5, 2), "S3": (3, 5, 2)}
    data = [givens for givens, _ in marked.draws()]

    marked.write(WITH_SKETCH + 'tolerance = "5%"')
    result = regrade(marked)
    assert changes(result) == [("S2", "1a", 0, 1)]
    assert "the tolerance of test-drum" in " ".join(result.warnings)

    marked.write(WITH_SKETCH.replace("6", "12") + 'tolerance = "5%"')
    result = examsmith.grade(marked.run, pdf=False)
    assert scores(result) == {"S1": (9, 10, 0), "S2": (6, 10, 4), "S3": (6, 10, 4)}
    assert "no weight" in result.students[0].answers["test-drum.sketch"].reason
    assert [givens for givens, _ in marked.draws()] == data
    assert scores(decide(marked, "1c", "undo"))["S1"] == (11, 12, 0)


def test_full_marks_for_all_and_an_absentee_stays_absent(marked):
    result = decide(marked, "1a", "full-marks", comment="The figure was misprinted.")
    assert (changes(result), result.absent) == ([("S2", "1a", 0, 1)], ["S4"])


def test_a_void_question_does_not_raise_the_pass_mark(marked):
    marked.write(WITH_SKETCH + "[marking]\npass_mark = 5")
    [first, *_] = decide(marked, "1d", "void").students
    assert (first.score, first.pending, first.grade.value, first.grade.passed) == (4, 0, 6, True)


def test_the_review_sheet_goes_round_and_is_never_overwritten_unread(marked):
    sheet = marked.run / "review.csv"
    sheet.write_text(sheet.read_text("utf-8").replace("S3,1b,,", 'S3,1b,"1,5",Found overleaf'), "utf-8")
    assert "decide" in " ".join(examsmith.grade(marked.run, pdf=False).warnings)
    assert changes(decide(marked, table=sheet)) == [("S3", "1b", 0, 1.5)]
    assert "S3,1b" not in sheet.read_text("utf-8")


def test_one_bad_row_stores_no_decision(marked):
    sheet = marked.folder / "mine.csv"
    sheet.write_text("student,question,decision\nS1,1d,2\nS2,1d,9\n")
    with pytest.raises(InputError, match=r"row 3.*from 0 to 2"):
        decide(marked, table=sheet)
    assert examsmith.grade(marked.run, pdf=False).changes == []


@pytest.mark.parametrize(
    ("question", "decision", "student", "message"),
    [
        ("1a", 1, "", "say which student"),
        ("1a", "void", "S1", "whole class"),
        ("9z", 1, "S1", "no question '9z'"),
        ("9z", "void", "", "no question '9z'"),
        ("1a", -1, "S1", "from 0 to 1"),
        ("1a", "nan", "S1", "from 0 to 1"),
        ("1a", 1, "nobody", "not one student"),
        ("1a", "dismiss", "S1", "about a problem"),
        (None, None, "S1", "Give a question"),
    ],
)
def test_a_bad_decision_is_explained(marked, question, decision, student, message):
    with pytest.raises(InputError, match=message):
        decide(marked, question, decision, student=student)


def test_an_answer_retyped_after_its_override_is_pointed_out(marked):
    decide(marked, "1a", 0.5, student="S2")
    assert "S2 1a" in " ".join(marked.grade({"S2": {}}).warnings)


def test_a_corrected_solver_is_noticed_and_adopted_only_by_regrading(desk):
    faults = [("Eq(T - M * g, M * a)", "Eq(T - M * g, -M * a)"), ("I_r * a / r + M", "-I_r * a / r + M")]
    for right, wrong in faults:
        desk.edit("problem.py", right, wrong)
    desk.write('ask = ["T", "C"]\npoints = 3').build(CLASS, pdf=True)
    data, papers, solutions = desk.draws()[0][0], desk.files("papers/*"), desk.files("solutions/*")
    tension = data["M"] * (9.81 + data["a"])
    answers = {"S1": {"1a": tension / 1000, "1b": tension * data["r"]}, "S2": {}}
    desk.grade(answers)
    decide(desk, "1a", 0.5, student="S2")
    for right, wrong in faults:
        desk.edit("problem.py", wrong, right)

    result = desk.grade(answers)
    assert result.changes == []
    assert "test-drum have changed" in " ".join(result.warnings)
    result = regrade(desk, pdf=True)
    assert "T on 4 paper(s)" in " ".join(result.warnings)
    assert scores(result) == {"S1": (3, 3, 0), "S2": (2, 3, 0)}
    assert desk.draws()[0] == (data, pytest.approx({"T": tension, "C": tension * data["r"]}))
    assert desk.files("papers/*") == papers
    assert f"{plain_number(tension / 1000)} kN" in " ".join(desk.document("solutions", "S1"))
    assert desk.files("solutions/*").keys() == solutions.keys()
    assert not regrade(desk).changes


def test_wrong_answers_wait_when_an_installed_problem_gives_other_keys(desk, monkeypatch):
    desk.write(use="lift-drum").build(CLASS)
    monkeypatch.setattr(reopen, "keys_stand", lambda run, part: False)
    result = desk.grade({"S1": {"1a": "-3"}})
    assert [each.status for each in result.students[0].answers.values()] == ["review", "correct", "correct"]
    assert "lift-drum: its code has changed" in " ".join(result.warnings)


def test_a_run_is_marked_in_full_far_from_its_exam_and_its_problem(marked, tmp_path_factory):
    moved = shutil.move(marked.run, tmp_path_factory.mktemp("elsewhere"))
    shutil.rmtree(marked.folder / "drum")
    marked.exam.unlink()
    marked.run = type(marked.run)(moved)
    result = marked.grade({"S1": {"1a": lambda key: -key, "1b": lambda key: -key}})
    assert sorted(each.status for each in result.students[0].answers.values())[:3] == [
        "correct",
        "follow-through",
        "known-mistake",
    ]


def test_next_years_exam_file_leaves_this_years_marks_alone(marked):
    marked.write(WITH_SKETCH + 'tolerance = "5%"', seed="next year")
    result = regrade(marked)
    assert (result.changes, "differs in the seed" in " ".join(result.warnings)) == ([], True)
    with pytest.raises(InputError, match="the seed"):
        regrade(marked, exam=marked.exam)


def test_answers_outlive_new_wording_and_are_set_aside_with_replaced_papers(marked):
    marked.write(WITH_SKETCH, title="Corrected title").build(CLASS, replace=True)
    assert len(examsmith.grade(marked.run, pdf=False).students) == 3
    marked.write(WITH_SKETCH, seed="another").build(CLASS, replace=True)
    assert examsmith.grade(marked.run, pdf=False).students == []
    assert scores(examsmith.grade(marked.run / "replaced" / "2", pdf=False))["S2"] == (3, 6, 2)


def test_a_filled_sheet_outlives_new_wording_as_its_answers_do(desk):
    desk.build(CLASS)
    sheet = desk.run / "responses.csv"
    sheet.write_text("student,1a\nS1,3.2\n")
    examsmith.grade(desk.run, sheet, pdf=False)
    desk.write(title="Corrected title").build(CLASS, replace=True)
    assert [each.id for each in examsmith.grade(desk.run, sheet, pdf=False).students] == ["S1"]
    desk.write(seed="another").build(CLASS, replace=True)
    assert "3.2" not in sheet.read_text()


def test_closing_a_flag_does_not_give_an_absentee_a_grade(desk):
    desk.build(CLASS)
    desk.grade({"S1": {}})
    assert "S2" in examsmith.decide(desk.run, "test-drum", "dismiss", student="S2", pdf=False).absent
