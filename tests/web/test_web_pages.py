"""What the pages do, with no script."""

import io
import os
import re
import shutil
import zipfile
from importlib.resources import files

import pytest

import examsmith
from examsmith.errors import InputError
from examsmith.generator.store import locked
from examsmith.web import inbox, worker
from examsmith.web.words import words

T, C, SKETCH = "test-drum.T", "test-drum.C", "test-drum.sketch"


def marks(exam):
    return {each.id: each for each in examsmith.grade(exam.run, pdf=False).students}


def test_answers_come_in_only_while_the_exam_is_open(unserved):
    exam = unserved.serve()
    student = exam.student("S1")
    assert "once the teacher opens" in student.read("/paper") and "drum" not in student.read("/problems")
    assert student.submit("/paper", {T: "1"}).status_code == 409
    exam.move("open")
    assert "light drum" in student.read("/problems")
    assert exam.teacher.submit("/teacher/phase", {"move": "release"}).status_code == 409
    for text in ("2", "3", "3"):
        assert "Your answers are in" in student.submit("/paper", {T: text, "student": "S2", "x.y": "1"}).text
    assert 'value="3"' in student.get("/paper").text
    exam.move("close")
    late = student.submit("/paper", {T: "4"})
    assert late.status_code == 409 and "NOT received" in late.text and 'value="4"' in late.text
    assert [(each.student, each.typed[T], len(each.typed)) for each in exam.stored()] == [
        ("S1", "2", 4),
        ("S1", "3", 4),
    ]
    assert "Version 2" in student.read("/paper")
    assert student.get("/practice").status_code == 404


def test_a_failed_write_gives_no_receipt_and_keeps_the_answers_on_the_page(exam, monkeypatch):
    def full(*arguments):
        raise InputError("the disk is full")

    student = exam.student("S1")
    with monkeypatch.context() as patch:
        patch.setattr(inbox, "add_submission", full)
        page = student.submit("/paper", {T: "7.25"})
    assert page.status_code == 503 and "NOT received" in page.text and 'value="7.25"' in page.text
    assert "Your answers are in" in student.submit("/paper", {T: "7.25"}).text


@pytest.mark.parametrize(
    ("text", "shown", "trouble"),
    [
        ("3,19 Nm", "Read as 3.19 N·m", False),
        ("-0.73 kNm", "Read as -730 N·m", False),
        ("1,234", "This could mean 1234 N·m or 1.234 N·m.", True),
        ("3 kg", "cannot be converted to N·m", True),
        ("about {three}", "cannot be read", True),
    ],
)
def test_the_reading_is_the_same_live_and_on_the_receipt(exam, text, shown, trouble):
    live = exam.client().post("/read", data={"unit": "N*m", "text": text}).json()
    assert shown in live["text"] and live["trouble"] is trouble
    receipt = exam.student("S1").submit("/paper", {C: text}).text
    assert live["text"] in receipt and ("Look again at 1b" in receipt) is trouble


def test_right_and_wrong_answers_get_the_same_pages(exam):
    student, pages = exam.student("S1"), []
    for owner in ("S1", "S2"):
        student.submit("/paper", exam.right(owner) | {"test-drum.motor": "copes"})
        page = student.get("/receipt").text + student.get("/paper").text
        pages.append(re.sub(r'id="receipt">[\w-]+|-?\d[\d.]*', "", page))
    assert pages[0] == pages[1]


def test_the_browser_and_the_command_line_share_one_store(exam):
    student, paper = exam.student("S1"), exam.paper("S1")
    student.submit("/paper", exam.right("S1"))
    assert marks(exam)["S1"].score == 10 and "10 / 14" in exam.teacher.read("/teacher/marks")
    examsmith.decide(exam.run, "1e", 3, student="S1", comment="A neat sketch", pdf=False)
    assert "13 / 14" in exam.teacher.read("/teacher/marks")
    exam.teacher.decide(f"/teacher/paper/{paper}", {f"{paper}:{T}": "50%"})
    assert marks(exam)["S1"].score == 12
    exam.file.write_text(exam.file.read_text().replace("14", "28"))
    assert marks(exam)["S1"].score == 24
    with locked(exam.run):  # a long command
        assert "Your answers are in" in exam.student("S2").submit("/paper", {T: "1"}).text
        assert "another command" in exam.teacher.submit("/teacher/files").text
    exam.move("close", "release")
    assert "24 / 28" in student.read("/paper") and "A neat sketch" in student.read("/results")
    absentee = exam.student("S3").read("/results")
    assert "No answers have come in" in absentee and "solution" not in absentee
    assert exam.student("S3").get("/solution/1").status_code == 403
    examsmith.decide(exam.run, "1e", 3, student="S3", pdf=False)
    assert [exam.student("S3").get(f"/solution/{k}").status_code for k in range(3)] == [404, 200, 404]


def test_a_large_class_is_marked_in_a_process_of_its_own(unserved, monkeypatch):
    monkeypatch.setattr(worker, "SMALL_CLASS", 1)
    exam = unserved.serve()
    exam.teacher.submit(f"/teacher/type/{exam.paper('S1')}", exam.right("S1"))
    assert "10 / 14" in exam.teacher.read("/teacher/marks") and "Test drum" in exam.teacher.read("/teacher/report")
    assert "marks.xlsx" in exam.teacher.submit("/teacher/files").text
    with locked(exam.run):
        assert "another command" in exam.teacher.submit("/teacher/files").text


def test_a_marking_process_that_dies_is_replaced():
    own = worker.Worker(lambda: 1000)
    try:
        first = own.call(os.getpid)
        assert own.call(print, "noise") is None and own.call(os.getpid) == first != os.getpid()
        with pytest.raises(examsmith.ExamsmithError, match="try again"):
            own.call(os._exit, 1)
        assert own.call(os.getpid) != first
    finally:
        own.stop()


def test_the_server_follows_a_rebuild(exam):
    student, code = exam.student("S1"), exam.access("S1")
    exam.build({"S1": "Sample Renamed", "S5": "Sample Late"})
    assert "Sample Renamed" in student.submit("/paper", {T: "1"}).text and exam.access("S1") == code
    assert "Your answers are in" in exam.student("S5").submit("/paper", {T: "1"}).text
    exam.move("close", "release")
    exam.build(text=exam.file.read_text().replace('"browser"', '"another"'), replace=True)
    assert student.get("/results").status_code == exam.client().get(f"/a/{code}").status_code == 403
    exam.meet(exam.teacher_link)
    assert "Not open yet" in exam.teacher.read("/teacher/class") and not exam.stored()
    code = exam.teacher.get("/teacher/files/access-codes.csv").text.splitlines()[1].split(",")[4]
    assert "once the teacher opens" in exam.client().read(f"/a/{code}")


def test_answers_still_come_in_when_a_problems_code_is_lost(unserved):
    shutil.rmtree(unserved.run / "problems")
    exam = unserved.serve(practice=True)
    assert "cannot load it" in exam.serving.warnings[0]
    exam.move("open")
    student = exam.student("S1")
    assert "1b N·m" in student.read("/paper") and "No problem can be" in student.read("/practice")
    student.submit("/paper", exam.right("S1"))
    exam.move("close", "release")
    assert "10 / 14" in student.read("/results")


def test_a_renewed_code_ends_the_old_one(exam):
    student, old = exam.student("S1"), exam.access("S1")
    student.submit("/paper", {T: "7.25"})
    exam.teacher.submit(f"/teacher/renew/{exam.paper('S1')}")
    assert student.get("/paper").status_code == exam.client().get(f"/a/{old}").status_code == 403
    assert "7.25" in exam.student("S1").read("/receipt")


def test_the_review_queue(exam):
    teacher, one, two = exam.teacher, exam.paper("S1"), exam.paper("S2")
    student = exam.student("S1")
    student.submit("/paper", exam.right("S1") | {T: "seven or so"})
    exam.student("S2").submit("/paper", exam.right("S1"))
    queue = teacher.read("/teacher/review")
    assert all(each in queue for each in ("seven or so", f"match the key of paper {one}", "1e · Test drum (2)"))
    assert "seven or so" not in teacher.read(f"/teacher/review?question={SKETCH}")

    refused = teacher.decide("/teacher/review", {f"{one}:{T}": "1,5", f"{one}:{SKETCH}": "99"})
    assert "Give points from 0 to 4" in refused.text and 'value="1,5"' in refused.text
    assert marks(exam)["S1"].answers[T].pending
    seen = dict(re.findall(r'name="(seen:[^"]+)" value="(\w+)"', refused.text))
    student.submit("/paper", exam.right("S1") | {T: "eight or so"})
    assert "has changed since" in teacher.submit("/teacher/review", seen | {f"verdict:{one}:{T}": "2"}).text

    teacher.decide("/teacher/review", {f"{one}:{T}": "1,5", f"{two}:test-drum": "uphold"})
    teacher.decide("/teacher/review", {":": "void"}, question=SKETCH)
    result = examsmith.grade(exam.run, pdf=False)
    assert (result.students[0].score, result.students[0].max_score, result.flags[0].decision) == (9.5, 10, "uphold")
    assert "Nothing waits" in teacher.read("/teacher/review")
    exam.move("close", "release")
    assert not re.search(f"cop(y|ied)|{one}|Alpha", exam.student("S2").get("/results").text)
    teacher.decide(f"/teacher/paper/{one}", {f"{one}:{T}": ""}, **{f"undo:{one}:{T}": "on"})
    assert marks(exam)["S1"].answers[T].pending


def test_uploads_and_downloads(exam):
    def upload(text, name="../room.csv", **fields):
        return exam.teacher.submit("/teacher/upload", fields, files={"table": (name, text.encode())})

    refused = upload("nothing,useful\n1,2\n")
    assert refused.status_code == 400 and "room.csv" in refused.text and not list(exam.run.glob("uploads/*"))
    upload(f"student,1b\nS1,{exam.right('S1')[C]}\n")
    assert "answers: 2" in upload(f"who,1a\nS2,{exam.right('S2')[T]}\n", columns="student = who").text
    assert {id: each.score for id, each in marks(exam).items()} == {"S1": 4, "S2": 2}
    assert "Test drum" in exam.teacher.read("/teacher/report")

    assert exam.teacher.get("/teacher/files/marks.csv").status_code == 404
    names = re.findall(r'href="../(teacher/files/[^"]+)"', exam.teacher.submit("/teacher/files", {"pdf": "on"}).text)
    downloads = {name.rpartition("/")[2]: exam.teacher.get(name).raise_for_status().content for name in names}
    assert downloads.keys() >= {"marks.xlsx", "report.html", "marks.pdf", "access-codes.csv", "key.xlsx"}
    assert downloads["marks.csv"] == (exam.run / "marks.csv").read_bytes()
    assert len(zipfile.ZipFile(io.BytesIO(downloads["feedback.zip"])).namelist()) == 2
    exam.student("S3").submit("/paper", {T: "1"})
    assert exam.teacher.get("/teacher/files/marks.csv").status_code == 404
    assert "answers: 1" in upload("student,1a\nS4,1\n", only="on").text


def test_both_languages_have_the_same_words_and_placeholders():
    shapes = [{key: sorted(re.findall(r"\{\w*\}", text)) for key, text in words(x).items()} for x in ("en", "it")]
    assert shapes[0] == shapes[1]
    for layout in files("examsmith.web").joinpath("layouts").iterdir():
        assert set(re.findall(r"say\.(\w+)", layout.read_text("utf-8"))) - {"get"} <= shapes[0].keys(), layout.name
