"""Papers in a run folder may have been handed out."""

import json

import pytest

from examsmith import InputError

CLASS = {f"00{number}": f"Sample {number}" for number in range(1, 7)}


def test_building_again_changes_nothing(desk):
    desk.build(CLASS)
    before = desk.variants()
    assert desk.build(CLASS).added == []
    assert desk.variants() == before


def test_a_late_student_changes_nobody_elses_paper(desk):
    desk.build(CLASS, pdf=True)
    before, documents = desk.variants(), desk.files("*/*.pdf")
    result = desk.build({"000": "Late Sample"} | CLASS, pdf=True)
    assert (result.added, desk.variants()[:-1]) == (["000"], before)
    assert documents.items() < desk.files("*/*.pdf").items()
    assert desk.draws()[-1] not in desk.draws()[:-1]
    assert "Late Sample" in desk.pages("print.pdf")[12]
    assert "Late Sample" in " ".join(desk.pages("key.pdf"))
    assert result.codes["000"] in (desk.run / "responses.csv").read_text("utf-8")


def test_a_class_that_grew_has_the_papers_of_one_built_whole(desk, new_desk):
    for size in (5, 6, 40):
        desk.build(size)
    whole = new_desk()
    whole.build(40)
    assert desk.variants() == whole.variants()


def test_a_paper_is_kept_when_its_student_leaves_or_the_roster_is_sorted(desk):
    desk.build(CLASS)
    before = desk.variants()
    [warning] = desk.build(dict(reversed(list(CLASS.items())[1:]))).warnings
    assert desk.variants() == before
    assert "001" in warning


def test_a_corrected_name_is_printed_with_the_same_data(desk):
    codes = desk.build({"1": "Smaple", "2": "Other"}, pdf=True).codes
    assert desk.build({"1": "Corrected", "2": "Other"}, pdf=True).codes == codes
    assert "Corrected" in desk.document("papers", "1")[0]
    assert "Corrected" in desk.pages("print.pdf")[0]


def test_dropped_leading_zeros_do_not_earn_a_second_paper(desk):
    desk.build(CLASS)
    with pytest.raises(InputError, match="has the id 1 where this run has 001"):
        desk.build({id.lstrip("0"): name for id, name in CLASS.items()})


CHANGES = {
    "the seed": (lambda desk: desk.write(seed="other"), False),
    "the givens": (lambda desk: desk.write("givens = { M = 333 }"), False),
    "the questions": (lambda desk: desk.write('ask = "all"'), False),
    "the tolerance": (lambda desk: desk.write('tolerance = "0.1%"'), False),
    "the list of problems": (lambda desk: desk.write(use="hoist"), False),
    "the title": (lambda desk: desk.write(title="Other"), True),
    "the points": (lambda desk: desk.write("points = 4"), True),
    "the code or texts": (lambda desk: desk.edit("en.md", "light", "massless"), True),
}


@pytest.mark.parametrize("what", CHANGES)
def test_a_changed_exam_is_refused_until_the_old_run_is_set_aside(desk, what):
    change, keeps_data = CHANGES[what]
    codes = desk.build(CLASS).codes
    files, draws = desk.files(), desk.draws()
    change(desk)
    with pytest.raises(InputError, match=f"{what}.*--replace"):
        desk.build(CLASS)
    assert desk.files() == files

    result = desk.build(CLASS, replace=True)
    assert (desk.draws() == draws) == keeps_data
    for id, before, after in zip(CLASS, draws, desk.draws(), strict=True):
        assert (result.codes[id] == codes[id]) == (before == after), "a code stands for one paper"
    old = json.loads((desk.run / "replaced" / "1" / "keys.json").read_text("utf-8"))
    assert {each["student"]: each["code"] for each in old["variants"]} == codes


def test_keys_that_a_changed_problem_no_longer_gives_are_not_kept(desk):
    desk.build(CLASS)
    desk.edit("problem.py", "T = problem.ask", "g = 2 * g\nT = problem.ask")
    with pytest.raises(InputError, match="the keys of test-drum"):
        desk.build(CLASS)
    desk.build(CLASS, replace=True)
    assert all(keys["T"] == pytest.approx(data["M"] * (19.62 + data["a"])) for data, keys in desk.draws())


def test_a_replacement_that_fails_leaves_the_run_as_it_was(desk):
    desk.build(CLASS)
    files = desk.files()
    with pytest.raises(InputError, match="only 1 usable"):
        desk.write("givens = { M = 300, r = 200, a = 2, C_max = 1500 }").build(CLASS, replace=True)
    assert desk.files() == files


@pytest.mark.parametrize("built_before", [True, False])
def test_answers_typed_into_the_sheet_are_never_overwritten(desk, built_before):
    desk.build(2) if built_before else desk.run.mkdir()
    (desk.run / "responses.csv").write_text("student,1a\nsomeone,3.2\n")
    [warning] = [each for each in desk.build(3).warnings if "responses" in each]
    assert "3.2" in (desk.run / "responses.csv").read_text()
    assert "responses-empty.csv" in warning
    assert len((desk.run / "responses-empty.csv").read_text("utf-8").splitlines()) == 4


def test_papers_whose_database_is_lost_are_not_overwritten(desk):
    desk.build(CLASS)
    (desk.run / "run.sqlite").unlink()
    with pytest.raises(InputError, match=r"Restore run\.sqlite"):
        desk.build(CLASS, replace=True)
