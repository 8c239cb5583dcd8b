import openpyxl
import pytest

from examsmith.errors import InputError
from examsmith.generator.rebuild import enrol
from examsmith.generator.record import Variant
from examsmith.generator.roster import Student, read_roster


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "r.csv").write_text(text, encoding="utf-8")
        return read_roster(tmp_path / "r.csv", **options)

    return read


def test_the_plainest_form_keeps_order_and_ids(read):
    assert read("id,name\n00123400,Sample B\n7,Sample A\n") == (
        [Student("00123400", "Sample B"), Student("7", "Sample A")],
        [],
    )


@pytest.mark.parametrize(
    "text",
    [
        "First name,Last name,ID number,Email address\nSample,One,007,one@example.org",
        "Nome;Cognome;Codice identificativo;Indirizzo email\nSample;One;007;one@example.org",
        "E-mail,Surname,Name,Student ID\none@example.org,One,Sample,007",
        "student,name,username,email\n'007,Sample One,sone,one@example.org",
        "registration;name;id;email\n007;Sample One;sone;one@example.org",
    ],
)
def test_layouts(read, text):
    assert [(each.id, each.name, each.email) for each in read(text)[0]] == [("007", "Sample One", "one@example.org")]


@pytest.mark.parametrize(("column", "cell"), [("", ""), (",ID number", ",")])
def test_moodle_without_id_numbers_uses_emails(read, column, cell):
    students, notes = read(f"First name,Surname,Email address{column}\nSample,One,one@example.org{cell}")
    lms = {"Email address": "one@example.org"} | ({"ID number": ""} if column else {})
    assert students == [Student("one@example.org", "Sample One", "one@example.org", lms)]
    assert "'Email address'" in notes[0]


def test_canvas(read):
    students, notes = read(
        "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (1)\n,,,,,Manual Posting\n"
        '    Points Possible,,,,,10\n"One, Sample",51,007,sone,A,9\n"Student, Test",99,,3f2a,A,\n'
    )
    lms = {"ID": "51", "SIS User ID": "007", "SIS Login ID": "sone", "Section": "A"}
    assert students == [Student("007", "One, Sample", "", lms)]
    assert [note.split("row ")[1][0] for note in notes if "skipped" in note] == ["2", "3", "5"]


def test_esse3_carries_nothing_private(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Sample course", "title"]] * 20 + [
        ["#", "Matricola", "Cognome", "Nome", "Misure Compensative", "Esito", "Email"],
        [1, 123400, "ONE", "SAMPLE", "private", None, "one@example.org"],
    ]:
        book.active.append(row)
    book.save(tmp_path / "r.xlsx")
    students, notes = read_roster(tmp_path / "r.xlsx")
    assert students == [Student("123400", "SAMPLE ONE", "one@example.org")]
    assert "private" not in "".join(notes)


def test_any_name_is_tidied_and_kept(read):
    students, _ = read('id,name\n1," Sample\u00a0 e\u0300\n_&"\n2,样本\n3,نمونه\u200cها\n')
    assert [student.name for student in students] == ["Sample è _&", "样本", "نمونه\u200cها"]


@pytest.mark.parametrize(
    ("text", "count", "note"),
    [
        ("id,name\n1,", 1, "row 2: student '1' has no name"),
        ("id\n1", 1, "no names"),
        ("id,name\n7,A\n007,B", 2, "row 3: the id '007' is easily confused with '7'"),
        ("id,name,email\n1,A,none", 1, "not an email address"),
        ("id,name\n1,A\nTotal,1", 1, "row 3: skipped"),
        ("id,name\n1,A\n---", 1, "row 3: skipped"),
    ],
)
def test_notes(read, text, count, note):
    students, notes = read(text)
    assert len(students) == count
    assert note in notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\n1,A\n\n1,B", "row 4: the id '1' is a duplicate of row 2"),
        ("id,name\n1,A\n,B", "row 3: the id is missing"),
        ("id,name\n", "row 1: no students"),
        ("1,A\n2,B", "row 1: no id column"),
        ("id,name,ID\n1,A,2", "row 1: two 'id' columns"),
        ("id,name\n1.23457E+11,A", "row 2: a spreadsheet has turned"),
        ("id,name\n1;A", "row 2: '1;A' is one cell"),
        ("id,name\n1,One, Sample", "row 2: more cells"),
    ],
)
def test_refusals(read, text, message):
    with pytest.raises(InputError, match=rf"r\.csv, {message}"):
        read(text)


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("Nr,Vorname,Nachname,Post", {"id": "nr", "first_name": "Vorname", "last_name": "Nachname", "email": "Post"}),
        ("Nr,First name,Name,Email", {"student": "Nr", "last_name": "Name"}),
        ("Matricola,Nome,Famiglia,Email", {"last_name": "Famiglia"}),
    ],
)
def test_any_column_can_be_named(read, header, columns):
    students, _ = read(f"Sample course\n{header}\n007,Sample,One,one@example.org", columns=columns)
    assert students == [Student("007", "Sample One", "one@example.org")]


def test_a_named_column_beats_a_known_heading(read):
    students, _ = read("id,name,Badge,Known as\n1,A,007,Sample", columns={"id": "Badge", "name": "Known as"})
    assert students == [Student("007", "Sample")]


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"id": "Bagde"}, "row 1: no column 'Bagde' for id among 'Badge', 'name'. Did you mean 'Badge'"),
        ({"emial": "Badge"}, "'emial' is not a role. Did you mean 'email'"),
        ({"id": ""}, "give id one heading"),
        ({"id": "Badge", "student": "name"}, "not both"),
        ({"name": "Misure Compensative"}, "private"),
    ],
)
def test_a_bad_column_option(read, columns, message):
    with pytest.raises(InputError, match=message):
        read("Badge,name,Misure Compensative\n1,A,x", columns=columns)


def test_a_later_roster_updates_the_lms_ids_and_loses_none():
    issued = Variant(student="7", name="A", email="", code="N75Y28", draws=(), lms={"ID": "51", "Section": "A"})
    [kept] = enrol([issued], [Student("7", "A", lms={"Section": "B"})]).issued
    assert kept.lms == {"ID": "51", "Section": "B"}
