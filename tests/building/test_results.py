"""The gradebook, the import files and the report, of a problem with 1a (1 point), 1b (2) and 1c (1)."""

import csv
import io
import re
import shutil
from xml.etree import ElementTree

import openpyxl
import pytest

import examsmith
from examsmith.generator.answer_store import last_marks
from examsmith.generator.grading import mark_run
from examsmith.generator.store import load_run
from examsmith.render.report import report_html
from examsmith.render.run_folder import RESULTS

PROBLEM = 'points = 4\nask = ["T", "C", "motor"]\n'
THIRTY = PROBLEM + "[marking]\nscale = 30\nhonours = 32\npass_mark = 18\n"
CLASS = {"007": "Top", "S2": "=Pass", "S3": "Fail", "S4": "Unsure", "S5": "Absent"}
TYPED = {"007": {}, "S2": {"1a": ""}, "S3": {"1b": "", "1c": ""}, "S4": {"1b": "=cmd|' /C calc'!A0"}}


def rows(desk, name, delimiter=","):
    return list(csv.reader(io.StringIO((desk.run / name).read_text("utf-8-sig")), delimiter=delimiter))


def by_student(desk, delimiter=","):
    head, *body = rows(desk, "marks.csv", delimiter)
    return {row[0]: dict(zip(head, row, strict=True)) for row in body}


@pytest.fixture(scope="module")
def marked(new_desk):
    desk = new_desk().write(THIRTY)
    desk.build(CLASS)
    desk.graded = desk.grade(TYPED)
    return desk


def test_the_gradebook(marked):
    names = ("score", "max_score", "pending", "grade", "passed", "honours", "esse3", "1a", "1b")
    assert {id: [row[name] for name in names] for id, row in by_student(marked).items()} == {
        "007": ["4", "4", "0", "30", "yes", "30L", "31", "1", "2"],
        "S2": ["3", "4", "0", "24", "yes", "", "24", "0", "2"],
        "S3": ["1", "4", "0", "8", "no", "", "0", "1", "0"],
        "S4": ["2", "4", "2", "16", "pending", "", "", "1", "0"],
        "S5": ["", "4", "", "", "", "", "ASS", "", ""],
    }


def test_the_workbook_has_numbers_and_text_but_no_formula(marked):
    marks, answers = openpyxl.load_workbook(marked.run / "marks.xlsx").worksheets
    head, top, *_, absent = marks.values
    assert list(head) == rows(marked, "marks.csv")[0]
    assert (top[0], top[3:10]) == ("007", (4, 4, 0, 30, "yes", "30L", 31))
    assert absent[3] is absent[6] is None
    assert TYPED["S4"]["1b"] in [row[3] for row in answers.values]
    assert {cell.data_type for sheet in (marks, answers) for row in sheet for cell in row} == {"s", "n"}


@pytest.mark.parametrize("name", [name for name in RESULTS if name.endswith(".csv")])
def test_no_cell_of_a_csv_is_a_formula(marked, name):
    assert not [cell for row in rows(marked, name) for cell in row if cell.startswith("=")]


def test_only_settled_grades_go_to_an_lms(marked):
    assert rows(marked, "moodle.csv") == [
        ["ID number", "Sample exam", "Honours"],
        ["007", "30", "30L"],
        ["S2", "24", ""],
        ["S3", "8", ""],
    ]
    assert rows(marked, "canvas.csv") == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Sample exam"],
        ["    Points Possible", "", "", "", "", "30"],
        ["Top", "", "007", "", "", "30"],
        ["'=Pass", "", "S2", "", "", "24"],
        ["Fail", "", "S3", "", "", "8"],
    ]
    assert any("leave out 1 student(s) until you decide" in each and "S4" in each for each in marked.graded.warnings)


def build_from(desk, roster):
    (desk.folder / "class.csv").write_text(roster, encoding="utf-8")
    examsmith.build(desk.exam, desk.run, roster=desk.folder / "class.csv", pdf=False, jobs=1)


def test_canvas_gets_its_own_ids_and_a_heading_that_it_keeps(desk):
    desk.write(PROBLEM, title="Final Grade (2025)")
    build_from(desk, 'Student,ID,SIS User ID,SIS Login ID,Section\n"Sample, One",81,0042,one,Group A\n')
    desk.grade({"0042": {}})
    head, points, student = rows(desk, "canvas.csv")
    assert (head[-1], points[-1]) == ("Final grade 2025", "4")
    assert student == ["Sample, One", "81", "0042", "one", "Group A", "4"]


@pytest.mark.parametrize(
    ("roster", "ids", "columns"),
    [
        ("id,name,email\nA,a,a@example.org\nB,b,b@example.org", "A B", ["ID number", "Email address"]),
        ("id,name,email\nA,a,a@example.org\nB,b,", "A B", ["ID number"]),
        ("First name,Last name,ID number,Email address\na,a,,a@example.org", "a@example.org", ["Email address"]),
    ],
)
def test_moodle_gets_no_column_of_ids_with_a_gap(desk, roster, ids, columns):
    build_from(desk.write(PROBLEM), roster)
    desk.grade({id: {} for id in ids.split()})
    assert rows(desk, "moodle.csv")[0] == [*columns, "Sample exam"]


def test_an_id_with_a_sign_goes_out_unchanged_unless_it_is_a_formula(desk):
    desk.write(PROBLEM).build({"-12": "a", "+39x": "b", "=SUM(A1)": "c"})
    result = desk.grade({code: {} for code in desk.result.codes})
    assert [row[0] for row in rows(desk, "moodle.csv")[1:]] == ["-12", "+39x"]
    assert [row[2] for row in rows(desk, "canvas.csv")[2:]] == ["-12", "+39x"]
    assert any("by hand: =SUM(A1)" in each for each in result.warnings)


def test_an_italian_gradebook_has_commas_and_its_import_files_have_points(desk):
    desk.write(PROBLEM + "[marking]\nscale = 10", top='language = "it"').build({"S1": "a"})
    desk.grade({"S1": {"1a": ""}})
    assert by_student(desk, ";")["S1"]["grade"] == "7,5"
    assert "esse3" not in by_student(desk, ";")["S1"]
    assert rows(desk, "moodle.csv")[1][-1] == rows(desk, "canvas.csv")[2][-1] == "7.5"
    assert "Distribuzione dei voti" in (desk.run / "report.html").read_text("utf-8")


def test_nameless_papers_have_no_import_files(desk):
    desk.write(THIRTY).build(2)
    result = desk.grade({next(iter(desk.result.codes)): {}})
    assert {"moodle.csv", "canvas.csv"}.isdisjoint(path.name for path in [*result.files, *desk.run.iterdir()])
    assert [row["esse3"] for row in by_student(desk).values()] == ["", ""]


def test_an_import_file_goes_when_it_has_no_grade_left(desk):
    desk.write(PROBLEM).build({"S1": "a"})
    assert desk.run / "moodle.csv" in desk.grade({"S1": {}}).files
    desk.grade({"S1": {"1a": "no idea"}})
    assert not (desk.run / "moodle.csv").exists()


def test_a_void_question_in_a_pool(desk):
    desk.write('[[problem]]\npool = ["drum", "lift-drum"]\npoints = 4', use="")
    desk.build({f"S{k}": "a" for k in range(6)})
    desk.grade({id: {} for id in desk.result.codes})
    result = examsmith.decide(desk.run, "test-drum.T", "void", pdf=False)
    found = {row["problems"]: row for row in by_student(desk).values()}
    assert [found["test-drum"][name] for name in ("score", "max_score", "1a", "1b")] == ["3", "3", "", "2"]
    assert found["lift-drum"]["score"] == found["lift-drum"]["max_score"] == "4"
    assert found["lift-drum"]["1a"]
    assert any("no longer out of the same total" in each for each in result.warnings)
    assert (desk.run / "report.html").read_text("utf-8").count("Withdrawn") == 1


@pytest.mark.parametrize("name", [*RESULTS, "feedback/answers.csv"])
def test_a_result_is_not_taken_for_responses(marked, name):
    with pytest.raises(examsmith.InputError, match="results are written to this file"):
        examsmith.grade(marked.run, marked.run / name, pdf=False)


@pytest.mark.parametrize("name", ["marks.csv", "marks.xlsx"])
def test_nor_is_a_copy_of_the_gradebook(marked, name, tmp_path):
    with pytest.raises(examsmith.InputError, match="table of marks"):
        examsmith.grade(marked.run, shutil.copy(marked.run / name, tmp_path), pdf=False)


@pytest.mark.parametrize("name", ["marks.csv", "marks.xlsx", "marks.pdf", "report.html"])
def test_a_file_that_cannot_be_replaced_stops_no_other(desk, name):
    desk.write(PROBLEM).build({"S1": "a"})
    desk.grade({"S1": {}})
    before = last_marks(desk.run)
    (desk.run / name).unlink(missing_ok=True)
    (desk.run / name).mkdir()
    with pytest.raises(examsmith.InputError, match=f"(?s){name}: cannot .*examsmith grade"):
        examsmith.decide(desk.run, "1a", 0, student="S1", pdf=False)
    assert rows(desk, "moodle.csv")[1] == ["S1", "3"]
    assert last_marks(desk.run) == before
    (desk.run / name).rmdir()
    assert [change.score for change in examsmith.grade(desk.run, pdf=False).changes] == [0]


def test_an_unknown_student_is_reported_even_when_a_file_fails(desk):
    desk.write(PROBLEM).build({"S1": "a"})
    (desk.run / "marks.xlsx").mkdir()
    (desk.folder / "typed.csv").write_text("student,1a\nS1,1\nstranger,2\n")
    with pytest.raises(examsmith.InputError, match=r"(?s)marks\.xlsx.*stranger"):
        examsmith.grade(desk.run, desk.folder / "typed.csv", pdf=False)


def table_rows(html, id):
    [table] = re.findall(f'<table id="{id}">.*?</table>', html, re.DOTALL)
    table = re.sub("<svg.*?</svg>", "", table, flags=re.DOTALL)
    return [[" ".join("".join(cell.itertext()).split()) for cell in row] for row in ElementTree.XML(table).iter("tr")]


def test_the_report_counts_neither_absentees_nor_pending_answers(marked):
    html = (marked.run / "report.html").read_text("utf-8")
    run = load_run(marked.run)
    assert html == report_html(marked.run, run, mark_run(marked.run, run))
    assert [(row[0], row[2], row[4]) for row in table_rows(html, "questions")[2:]] == [
        ("1a", "4", "75%"),
        ("1b", "4", "67%"),
        ("1c", "4", "75%"),
    ]
    assert re.findall(r"<g><title>(.*?)<", html) == ["8–10: 1", "16–18: 1", "24–26: 1", "28–30: 1"]
    assert "<dt>Mean</dt><dd>19.5 " in html
    assert not re.search(r"<script|\bsrc=|href=|url\(|@import", html)


def test_a_run_with_no_answers_has_a_report(desk):
    desk.write(THIRTY).build(2)
    examsmith.grade(desk.run, pdf=False)
    assert "No one has answered" in (desk.run / "report.html").read_text("utf-8")


def test_agreement_and_mistakes_reach_the_teacher(desk):
    desk.write(PROBLEM, title="<script>").build({f"S{k}": "a" for k in range(10)})
    typed = {f"S{k}": {"1b": lambda key: 1.37 * key} for k in range(6)}
    result = desk.grade(typed | {f"S{k}": {"1a": lambda key: -key} for k in (6, 7)})
    warning = "1b (test-drum.C): 6 of 8 answers agree on about 1.37 times the key. Check the key and the wording."
    html = (desk.run / "report.html").read_text("utf-8")
    assert warning in result.warnings and warning in html and "<script" not in html
    [[text, *counts]] = table_rows(html, "mistakes")[1:]
    assert text.endswith(" sign") and counts == ["1a (2)", "2 / 8", ""]
    settled = examsmith.decide(desk.run, "1b", "full-marks", pdf=False)
    assert not any("agree" in each for each in settled.warnings)
