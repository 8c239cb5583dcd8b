"""Pools, named columns, repeated submissions and Moodle's export."""

from dataclasses import replace

import pytest

from examsmith.answer_keys.responses import Candidate, read_responses
from examsmith.errors import InputError

ONE = Candidate("1", "N75Y28", "Sample One", "one@example.org", {"p.x": "1a", "p.y": "1b", "q.u": "2a", "q.v": "2b"})
TWO = Candidate("2", "NK2T5P", "Sample Two", "two@example.org", {"p.x": "1a", "p.y": "1b", "r.w": "2a"})
OPEN = replace(ONE, labels={"p.x": "1a", "p.why": "1b", "p.y": "1c"}, open_parts=frozenset({"p.why"}))
MOODLE = "Last name,First name,Email address,Status,Started,Completed,Response 1,Response 2"


@pytest.fixture
def read(tmp_path):
    def read(*lines, candidates=(ONE, TWO), **options):
        (tmp_path / "r.csv").write_text("\n".join(lines), encoding="utf-8")
        return read_responses(tmp_path / "r.csv", candidates, **options)

    return read


def said(found, text):
    return any(text in note for note in found.notes)


def test_a_label_means_the_question_on_each_paper(read):
    found = read("student,2a,2b", "1,3,4", "2,5,6")
    assert found.typed == {"1": {"q.u": "3", "q.v": "4"}, "2": {"r.w": "5"}}
    assert said(found, "row 3: '6' under 2b was not marked: the paper of 2 (Sample Two) has no such question")


def test_a_key_applies_to_those_who_have_it(read):
    found = read("student,1a,1b,q.u,q.v,r.w", "1,,,3,4,", "2,,,7,,5")
    assert (found.typed["1"]["q.u"], found.typed["2"]) == ("3", {"p.x": "", "p.y": "", "r.w": "5"})
    assert len(found.notes) == 1
    assert said(found, "'7' under q.u was not marked")


def test_an_open_part_needs_no_column_and_keeps_its_text(read):
    assert read("student,1a,1c", "1,3,4", candidates=[OPEN]).notes == []
    assert read("student,1b", "1,Because", candidates=[OPEN]).typed == {"1": {"p.why": "Because"}}


def test_named_columns_beat_known_headings(read):
    columns = {"student": "wer", "1A": "Speed", "p.y": "1a", "time": "Wann"}
    rows = ["2,1,3,4,2025-03-02 10:00,9", "2,1,5,6,2025-03-01 10:00,9"]
    found = read("Sample form", "student,Wer,Speed,1a,Wann,1b", *rows, columns=columns)
    assert found.typed == {"1": {"p.x": "3", "p.y": "4"}}
    assert said(found, "columns not used: 'student', '1b'")


@pytest.mark.parametrize(
    ("header", "columns", "message"),
    [
        ("student,Speed", {"1a": "Sped"}, "no column 'Sped' for 1a .* Did you mean 'Speed'"),
        ("student,Speed", {"3a": "Speed"}, "'3a' is not a role"),
        ("student,Speed", {"1a": "Speed", "1b": "Speed"}, "given for 1a and 1b"),
        ("student,2a,r.w", {}, "two columns for 2a"),
        ("student,Response 1,1b", {}, "two columns for 1b"),
        ("Email address,Q. 1 /5.00", {}, "Responses report, not Grades"),
    ],
)
def test_refusals(read, header, columns, message):
    with pytest.raises(InputError, match=message):
        read(header, "1,3", columns=columns)


def test_keep_is_last_or_first(read):
    with pytest.raises(InputError, match="'last' or 'first'"):
        read("student,1a", "1,3", keep="best")


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        ("2023/03/18 1:28:24 PM CET", "2023/03/18 12:59:00 PM CET"),
        ("2023/03/18 12:05:00 p. m. GMT+1", "2023/03/18 12:30:00 a. m. GMT+1"),
        ("2023/10/29 2:10:00 AM CET", "2023/10/29 2:50:00 AM CEST"),
        ("18/03/2023 10.00.00", "18/03/2023 9.00.00"),
        ("4/1/23 8:00:00", "3/31/23 9:00:00"),
        ("45734.4375", "45730.375"),
        ("3/4/23 10:00", "3/4/23 9:00"),
        ("2023-03-18T10:00:00.500000", "2023-03-18T09:00:00"),
        ("1 November 2017  12:51 PM", "31 October 2017  1:00 PM"),
        ("1 giugno 2017 08:00", "31 maggio 2017 09:00"),
        ('"June 1, 2017, 8:00 AM"', "May 31 2017 9:00 AM"),
    ],
)
def test_the_time_decides_among_repeats(read, later, earlier):
    rows = ["Timestamp,student,1a", f"{later},1,later", f"{earlier},1,earlier"]
    found = read(*rows)
    assert found.typed["1"]["p.x"] == "later"
    assert said(
        found, "row 2: repeated submission by 1 (Sample One); this row, the last by 'Timestamp', replaces row 3"
    )
    assert read(*rows, keep="first").typed["1"]["p.x"] == "earlier"


@pytest.mark.parametrize(
    ("upper", "lower"),
    [
        ("3/4/23 9:00", "4/3/23 9:00"),
        ("4/3/23 9:00", "3/4/23 9:00"),
        ("2023/03/18 9:00", ""),
        ("2023/03/18 9:00", "2023/03/18 9:00"),
        ("2023/03/18 9:00", "2023/02/30 9:00"),
        ("2023/03/18 9:00 IST", "2023/03/18 8:00 CST"),
    ],
)
def test_the_row_decides_when_the_times_do_not(read, upper, lower):
    rows = ["Timestamp,student,1a", f"{upper},1,upper", f"{lower},1,lower"]
    found = read(*rows)
    assert found.typed["1"]["p.x"] == "lower"
    assert said(found, "the last in the file, as the times do not settle it")
    assert read(*rows, keep="first").typed["1"]["p.x"] == "upper"


def test_another_row_shows_which_way_dates_are_written(read):
    found = read("Completion time,student,1a", "3/4/23 9:00,1,April", "4/3/23 9:00,1,March", "13/3/23 9:00,2,x")
    assert found.typed["1"]["p.x"] == "April"


@pytest.mark.parametrize(
    ("header", "part", "done", "average"),
    [
        (MOODLE, "part", "Finished", "Overall average"),
        (MOODLE.replace("Status,Started", "State,Started on"), "part", "Finished", "Overall average"),
        (
            "Cognome,Nome,Indirizzo email,Stato,Iniziato,Completato,Risposta data 1,Risposta data 2",
            "parte",
            "Completato",
            "Media generale",
        ),
    ],
)
def test_moodle(read, header, part, done, average):
    found = read(
        f"{header},Risposta giusta,Risposta giusta",
        f"One,Sample,one@example.org,{done},-,-,{part} 1: -9.81; {part} 2: 4; 5,{part} 1: ; {part} 2: 6,a,b",
        f"Two,Sample,two@example.org,{done},-,-,-,'-9.81,a,b",
        f"{average},,,,,,1.5,2.5,,",
    )
    assert found.typed == {
        "1": {"p.x": "-9.81", "p.y": "4; 5", "q.u": "", "q.v": "6"},
        "2": {"p.x": "", "p.y": "", "r.w": "'-9.81"},
    }
    assert [note.split(": ")[1] for note in found.notes] == [
        "columns not used",
        "skipped, as it holds Moodle's averages.",
    ]


def test_moodle_parts_pass_over_open_parts(read):
    found = read("Email address,Response 1", "one@example.org,part 1: 3; part 2:", candidates=[OPEN])
    assert (found.typed, found.notes) == ({"1": {"p.x": "3", "p.y": ""}}, [])


def test_a_finished_attempt_beats_one_in_progress(read):
    found = read(
        MOODLE,
        "One,Sample,one@example.org,Finished,1 May 2025 9:00 AM,1 May 2025 9:30 AM,part 1: 3; part 2: 4,-",
        "One,Sample,one@example.org,In progress,1 May 2025 9:40 AM,-,part 1: 5; part 2: ,-",
        "Two,Sample,two@example.org,Never submitted,1 May 2025 9:00 AM,-,-,7",
        "Two,Sample,two@example.org,Finished,1 May 2025 9:40 AM,1 May 2025 9:41 AM,part 1: ; part 2: ,-",
    )
    assert (found.typed["1"]["p.x"], found.typed["2"]["r.w"]) == ("3", "7")
    assert said(found, "the only finished attempt, replaces row 3")
    assert said(found, "row 4: the attempt by 2 (Sample Two) is 'Never submitted'")


def test_the_wrong_number_of_parts_is_left_to_the_teacher(read):
    found = read("Email address,Response 1,Response 2", "two@example.org,3,part 1: 5; part 2: 6")
    assert found.doubtful == {("2", "p.x"), ("2", "p.y"), ("2", "r.w")}
    assert said(found, "Response 2 has 2 part(s), but that problem has 1")


def test_a_moodle_quiz_of_one_question_an_answer(read):
    columns = {"1a": "Response 1", "1b": "Response 2"}
    found = read("Email address,Response 1,Response 2", "one@example.org,3,-", columns=columns)
    assert found.typed == {"1": {"p.x": "3", "p.y": ""}}


def test_moodle_in_another_language(read):
    found = read("E-Mail,Antwort 1", "one@example.org,Teil 1: 3; Teil 2: 4", columns={"Response 1": "Antwort 1"})
    assert found.typed == {"1": {"p.x": "3", "p.y": "4"}}


def test_the_private_column_of_esse3_is_never_mentioned(read):
    found = read("#,Matricola,Misure Compensative,1a", "1,1,extra time,3", "2,99,extra time,3")
    assert found.typed == {"1": {"p.x": "3"}}
    assert not said(found, "Misure")
    assert not said(found, "extra time")
