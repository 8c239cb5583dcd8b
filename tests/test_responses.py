import datetime
import hashlib
from dataclasses import replace

import openpyxl
import pytest

from examsmith.answer_keys.codes import make_code
from examsmith.answer_keys.responses import Candidate, read_responses
from examsmith.errors import InputError

LABELS = {"hoist.m": "1a", "hoist.M": "1b"}
ONE = Candidate("00123400", "N75Y28", "Sample Student 01", "one@example.org")
TWO = Candidate("00567800", "NK2T5P", "Sample Student 02", "two@example.org")
TWINS = [Candidate("7", ONE.code, "", ""), Candidate("007", TWO.code, "", "")]
ANSWERS = {"hoist.m": "3", "hoist.M": "4"}


@pytest.fixture
def read(tmp_path):
    def read(content, candidates=(ONE, TWO), labels=LABELS, **options):
        path = tmp_path / "answers"
        if isinstance(content, str):
            path.write_text(content, encoding="utf-8")
        else:
            book = openpyxl.Workbook()
            for row in content:
                book.active.append(row)
            book.save(path)
        papers = [each if each.labels else replace(each, labels=labels) for each in candidates]
        return read_responses(path, papers, **options)

    return read


@pytest.mark.parametrize(
    "who", ["00123400", "123400", "123400.0", "'00123400", " ONE@example.org", "N75Y28", "n75-y28"]
)
def test_the_student_is_an_id_an_email_or_a_code(read, who):
    found = read(f"student,1a,1b\n{who},3,4")
    assert (found.typed, found.notes) == ({ONE.id: ANSWERS}, [])


@pytest.mark.parametrize(
    "header",
    [
        "1b,student,1a",
        "hoist.M,Matricola,hoist.m",
        "1B [m/s],id,1a) Speed; of the load",
        "Question 1b: mass,Your student number,hoist.m (kg)",
    ],
)
def test_columns_are_found_by_name(read, header):
    found = read(f"{header}\n4,00123400,3")
    assert (found.typed, found.notes) == ({ONE.id: ANSWERS}, [])


def test_a_label_is_not_the_start_of_another(read):
    labels = {"p.v": "1", "p.v_down": "11"}
    found = read("student,1.5,1a,p.v_up,11\n123400,a,b,c,d", labels=labels)
    assert found.typed == {ONE.id: {"p.v_down": "d"}}
    assert "columns not used: '1.5', '1a', 'p.v_up'" in found.notes[0]
    assert "no column for 1 (p.v)" in found.notes[1]


def test_a_key_in_the_wrong_case_is_noted(read):
    found = read("student,HOIST.M\n123400,3", labels={"hoist.m": "1a"})
    assert found.typed == {ONE.id: {"hoist.m": "3"}}
    assert "was taken for 1a" in found.notes[0]


def test_the_empty_sheet_partly_filled(read):
    found = read(
        "student;name;code;1a;1b\n'-1;'=A;N75Y28; 3,5 N ;0\n00567800;;NK2T5P;;\n'-1;;;; \n",
        [Candidate("-1", ONE.code, "=A", ""), TWO],
    )
    assert (found.typed, found.notes) == ({"-1": {"hoist.m": " 3,5 N ", "hoist.M": "0"}}, [])


def test_the_last_submission_counts(read):
    found = read("student,1a,1b\n123400,30-Jan,2\nN75Y28,3,\n")
    assert (found.typed, found.doubtful) == ({ONE.id: {"hoist.m": "3", "hoist.M": ""}}, set())
    assert found.notes[0].endswith(
        f"row 3: repeated submission by {ONE}; this row, the last in the file, replaces row 2 and leaves 1b blank."
    )


@pytest.mark.parametrize(
    ("row", "note"),
    [
        ("00123409,,,3,4", f"unknown student '00123409'. Did you mean {ONE}?"),
        ("one@exampel.org,,,3,4", f"Did you mean {ONE}?"),
        ("99,student 02 sample,,3,4", f"Did you mean {TWO}?"),
        ("N57Y28,,,3,4", f"fails its check character). Did you mean {ONE}?"),
        (",,MK7P28,3,4", "not of a paper in this run"),
        ("99,,N75Y28,3,4", f"unknown student '99', on the paper of {ONE}"),
        (",,,3,4", "no student is given"),
        ("123400;;;3;4", "no known student and no answers"),
    ],
)
def test_a_row_with_no_sure_owner_is_noted_and_not_marked(read, row, note):
    found = read(f"student,name,code,1a,1b\n{row}")
    assert found.typed == {}
    assert "answers, row 2: " in found.notes[0]
    assert note in found.notes[0]


@pytest.mark.parametrize(
    ("row", "note"),
    [
        ("123400,,N75Y29,3,4", "fails its check character"),
        ("123400,,NK2T5X,3,4", f"close to the code of {TWO}"),
        ("123400,Sample Student 02,,3,4", "but the name is 'Sample Student 02'"),
        (",Somebody Else,N75Y28,3,4", "but the name is 'Somebody Else'"),
        ("123400,,,3", "fewer cells"),
    ],
)
def test_a_doubt_about_a_marked_row_is_noted(read, row, note):
    found = read(f"student,name,code,1a,1b\n{row}")
    assert list(found.typed) == [ONE.id]
    assert note in found.notes[0]


def test_anonymous_papers_go_by_code(read):
    found = read("student,code,1a,1b\n99,n75y28,3,4", [Candidate(ONE.code, ONE.code, "", "")])
    assert (found.typed, found.notes) == ({ONE.code: ANSWERS}, [])


@pytest.mark.parametrize(
    ("who", "code", "owners", "notes"),
    [
        ("007", "", ["007"], 0),
        ("7", "", ["7"], 1),
        ("7.0", "", [], 1),
        (7, "", [], 1),
        (7, TWO.code, ["007"], 0),
    ],
)
def test_ids_that_differ_by_zeros_alone(read, who, code, owners, notes):
    found = read([["student", "code", "1a", "1b"], [who, code, 3, 4]], TWINS)
    assert (list(found.typed), len(found.notes)) == (owners, notes)


def test_an_id_with_its_zeros_is_not_its_twin(read):
    with pytest.raises(InputError, match="belongs to 007, but"):
        read(f"student,code,1a\n007,{ONE.code},3", TWINS)


def test_a_shared_email_is_no_ones(read):
    found = read("student,1a,1b\none@example.org,3,4", [ONE, Candidate("2", TWO.code, "", ONE.email)])
    assert found.typed == {}
    assert "could be" in found.notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("student,code,1a\n123400,NK2T5P,3", "row 2: '123400' under 'student' belongs to 00123400.*, but"),
        ("student,email,1a\n123400,two@example.org,3", "row 2: .*, but 'two@example.org'"),
        ("who,1a\n123400,3", "row 1: no student column among 'who', '1a'"),
        ("ID,Startzeit,1a\n123400,9:00,3", "row 1: no student column"),
        ("student,first\n123400,3", r"row 1: no answer column.*1a \(hoist.m\)"),
        ("student,1a,hoist.m\n123400,3,3", "row 1: two columns for 1a"),
        ("student,HOIST.M\n123400,3", "row 1: the column 'HOIST.M' could be any of"),
        ("student,1a,1b\n123400,3,5,4", "row 2: more cells"),
        ("student,1a,1b\n123400,3,5,", "row 2: more cells"),
        ("student,1a,1b\n123400,3,4\nstudent,1b,1a\n567800,4,3", "row 3: a second header"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=f"answers, {message}"):
        read(text)


def test_a_date_is_doubtful_and_a_number_is_plain(read):
    found = read([["student", "1a", "1b"], [123400, datetime.date(2025, 1, 30), 1234.5]])
    assert found.typed == {ONE.id: {"hoist.m": "2025-01-30", "hoist.M": "1234.5"}}
    assert found.doubtful == {(ONE.id, "hoist.m")}


@pytest.mark.parametrize("date", ["30-Jan", "gen-30", "1/30/2025", "2025-01-30", "03:05:00", "#NAME?"])
def test_a_date_saved_as_text_is_doubtful_and_a_fraction_is_not(read, date):
    assert read(f"student,1a,1b\n123400,{date},1/30").doubtful == {(ONE.id, "hoist.m")}


def test_google_forms(read):
    found = read(
        "Informazioni cronologiche,Nome utente,1a) Mass,1a) Mass [Score],1a) Mass [Feedback],1b) Load\n"
        "2023/03/18 3:28:24 PM CET,one@example.org,3,-- / 0,,4"
    )
    assert found.typed == {ONE.id: ANSWERS}


def test_the_id_of_microsoft_forms_is_not_the_student(read):
    found = read(
        "ID,Start time,Email,Name,Student,Points - Student,1a Mass,Points - 1a Mass,1b Load\n"
        "1,9:00,anonymous,,123400,,3,0,4\n2,9:01,two@example.org,,,,3,0,4",
        [ONE, TWO, Candidate("1", "MK7P28", "", ""), Candidate("2", "X55FW5", "", "")],
    )
    assert found.typed == {ONE.id: ANSWERS, TWO.id: ANSWERS}
    assert len(found.notes) == 1


def test_ten_thousand_students_and_as_many_strangers(read):
    ids = [f"{i:08}" for i in range(10_000)]
    candidates = [Candidate(i, make_code(hashlib.sha256(i.encode()).digest()), "", "") for i in ids]
    found = read("student,1a,1b\n" + "".join(f"{int(i)},{i},4\nx{i},3,4\n" for i in ids), candidates)
    assert {i: answers["hoist.m"] for i, answers in found.typed.items()} == {i: i for i in ids}
    assert len(found.notes) == 10_000
