import shutil

import pytest

import examsmith
from examsmith.model.numbers import plain_number
from examsmith.render.latex.pdflatex import missing_tex
from examsmith.render.run_folder import RESULTS

pytestmark = pytest.mark.skipif(bool(missing_tex()), reason="needs TeX")

EXAM = 'points = 6\nask = ["T", "C", "motor", "sketch"]\n[marking]\nscale = 30\npass_mark = 18\n'
CLASS = {"S1": "Sample One", "S2": "Sample Two", "S3": "Sample Three", "S4": "Sample Absent"}
SPECIALS = r"\input{x} $&%#_^~}{ -- <>|"
TYPED = {
    "S1": {"1a": lambda key: -key},
    "S2": {"1a": SPECIALS, "1b": "W" * 200, "1c": "🙂" * 3000},
    "S3": {"1a": "a" + "\u0301" * 300, "1b": "one\n\ntwo\t\x7f 中"},
}


@pytest.fixture(scope="module")
def marked(new_desk):
    desk = new_desk().write(EXAM)
    desk.build(CLASS)
    desk.steps = []
    desk.graded = desk.grade(TYPED, pdf=True, progress=lambda *step: desk.steps.append(step))
    return desk


@pytest.fixture
def again(marked, desk):
    """A copy of the marked run, to change."""
    shutil.copytree(marked.folder, desk.folder, dirs_exist_ok=True)
    desk.result = marked.result
    return desk


def text(desk, student):
    return " ".join(desk.document("feedback", student))


def have_feedback(desk):
    return sorted(path.name[:2] for path in (desk.run / "feedback").glob("*.pdf"))


def test_feedback_has_the_marks_the_reasons_and_the_solution(marked):
    marks, *solution = marked.document("feedback", "S1")
    tension = marked.draws()[0][1]["T"] / 1000
    for piece in ("Sample One", "Score: 3.5 / 6", "Grade so far: 18 / 30", "Passed", "by the teacher: 2.", "0.5 / 1"):
        assert piece.replace(" ", "") in marks.replace(" ", "")
    assert f"Your answer {-tension:.6g}" in marks and f"= {plain_number(tension)} kN" in marks
    assert "The size is right and the sign is not" in marks
    assert "Worked solution" in solution[0] and "Model answer" in " ".join(solution)
    assert have_feedback(marked) == ["S1", "S2", "S3"]
    assert marked.steps == [("feedback", 0, 3), ("feedback", 3, 3)]


def test_any_typed_text_prints_within_the_margins(marked):
    assert SPECIALS in text(marked, "S2")
    assert "W" * 200 in text(marked, "S2").replace(" ", "")
    assert "[U+1F642]" in text(marked, "S2") and "[U+4E2D]" in text(marked, "S3")
    assert not [each for each in marked.graded.warnings if "margin" in each or "missing" in each]


def test_the_printed_list_has_the_grades(marked):
    [page] = marked.pages("marks.pdf")
    assert "Sample One 3.5 3.5 6 2 18* Passed" in page and "Sample Absent absent" in page


def test_a_decision_compiles_one_file_again(again):
    steps = []
    examsmith.decide(again.run, "1d", 1, student="S1", comment="100% & neat", progress=lambda *s: steps.append(s))
    assert steps[-1] == ("feedback", 1, 1)
    assert "100% & neat" in text(again, "S1") and "Grade: 23" in text(again, "S1")


@pytest.mark.parametrize(
    ("change", "left"),
    [
        (lambda desk: examsmith.grade(desk.run, pdf=False), ["S1", "S2", "S3"]),
        (lambda desk: examsmith.decide(desk.run, "1d", 1, student="S2", pdf=False), ["S1", "S3"]),
        (lambda desk: desk.grade({"S1": TYPED["S1"]}, only=True), ["S1"]),
        (lambda desk: examsmith.decide(desk.run, "1a", "void", pdf=False), []),
        (lambda desk: examsmith.grade(desk.write(EXAM.replace("30", "100")).run, pdf=False), []),
        (lambda desk: desk.build(CLASS | {"S3": "Sample Renamed"}), ["S1", "S2"]),
        (lambda desk: (desk.edit("problem.py", "T * r)", "r * T)"), examsmith.regrade(desk.run, pdf=False)), []),
        (
            lambda desk: ((desk.run / "feedback/.contents.json").write_text("["), examsmith.grade(desk.run, pdf=False)),
            [],
        ),
    ],
    ids=["nothing", "decision", "withdrawn", "void", "scale", "renamed", "corrected", "damaged index"],
)
def test_outdated_feedback_goes_even_without_pdfs(again, change, left):
    change(again)
    assert have_feedback(again) == left


def test_feedback_that_would_not_go_is_never_trusted_again(again):
    [path] = (again.run / "feedback").glob("S1*")
    path.rename(again.folder / "old.pdf")
    path.mkdir()
    with pytest.raises(examsmith.InputError, match=f"{path.name}: cannot replace"):
        examsmith.decide(again.run, "1d", 1, student="S1", pdf=False)
    path.rmdir()
    (again.folder / "old.pdf").rename(path)
    examsmith.grade(again.run, pdf=False)
    assert have_feedback(again) == ["S2", "S3"]


def test_a_problem_that_cannot_be_loaded_costs_only_the_feedback(again):
    shutil.rmtree(again.run / "problems")
    result = examsmith.grade(again.run)
    assert any(each.startswith("The feedback of 1 student(s) was not made") for each in result.warnings)
    assert have_feedback(again) == ["S2", "S3"] and (again.run / "marks.pdf").exists()


def test_the_results_move_with_the_old_run(again):
    for student in TYPED:
        examsmith.decide(again.run, "1d", 1, student=student, pdf=False)
    (again.run / "marks.pdf").touch()
    again.write(EXAM, seed="another").build(CLASS, replace=True)
    assert [name for name in RESULTS if (again.run / name).exists()] == []
    assert [name for name in RESULTS if not (again.run / "replaced/1" / name).exists()] == []


def test_copying_is_in_the_report_and_never_in_the_feedback(desk):
    desk.write(use="hoist").build({f"S{k}": f"<b>Sample {k}" for k in range(4)})
    source = desk.variants()[1]
    copied = {key["label"]: desk.printed(key) for key in source["problems"][0]["answers"].values()}
    assert [flag.source for flag in desk.grade({"S0": copied}).flags] == ["S1"]
    examsmith.decide(desk.run, "hoist", "uphold", student="S0", comment="They sat together")
    report, feedback = (desk.run / "report.html").read_text("utf-8"), text(desk, "S0")
    assert source["code"] in report and "upheld" in report and "&lt;b&gt;Sample 1" in report
    assert not [word for word in (source["code"], "Sample 1", "opy", "opied", "They sat") if word in feedback]
