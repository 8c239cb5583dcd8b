import math
import re
import unicodedata
from pathlib import Path

import pytest

from examsmith import InputError
from examsmith.generator.exam_file import read_exam

TOP = 'title = "T"\nseed = "s"\n'
USE = '[[problem]]\nuse = "drum"\n'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "'title' is missing"),
        ('title = "T"\n' + USE, "'seed' is missing"),
        ('title = "T"\nseed = " "\n' + USE, "'seed' is not valid"),
        (TOP, "'problem' is missing"),
        (TOP + 'language = "fr"\n' + USE, 'language = "en" or language = "it"'),
        (TOP + 'subtitel = "x"\n' + USE, "unknown key 'subtitel'. Did you mean 'subtitle'?"),
        (TOP + "points = 3\n" + USE, "below [[problem]]"),
        (TOP + USE + 'date = "today"', "problem 1: 'date' belongs to the whole exam"),
        (TOP + '[problem]\nuse = "drum"', "Write it like: [[problem]]"),
        (TOP + USE + "points = 2,5", "line 5"),
        ("title = “T”", 'straight quotes (") in place of the curly'),
        ("```toml\n" + TOP + USE + "```", "Remove this line"),
        (TOP + '[[problem]]\nuse = "C:\\problems\\drum"', "Write a path with /"),
        (TOP + '[[problem]]\nuse = "hoits"', "Did you mean 'hoist'?"),
        (TOP + '[[problem]]\nuse = "a\\u0000b"', "neither in the catalogue nor a folder"),
        (TOP + f'[[problem]]\nuse = "{"a" * 300}"', "neither in the catalogue nor a folder"),
        (TOP + "[[problem]]\npoints = 3", "name its problem"),
        (TOP + USE + USE, "problem 2 (drum): the exam already has this problem"),
        (TOP + '[[problem]]\npool = ["drum"]\npick = 2', "'pick' is 2"),
        (TOP + '[[problem]]\npool = ["drum"]\ngivens = { M = 3 }', "give each problem its own"),
    ],
    ids=lambda text: text[-24:],
)
def test_a_faulty_file_is_refused_with_the_place_and_the_mend(desk, text, message):
    desk.exam.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=f"(?s)exam.toml.*{re.escape(message)}"):
        desk.build()
    assert not desk.run.exists()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("points = 0", "'points' is not valid"),
        ("points = 0.001", "cannot be shared"),
        ("tolerance = 0.02", 'like tolerance = "2%"'),
        ('tolerance = "80%"', "not a percentage"),
        ('ask = ["t"]', "no answer 't' to ask. Did you mean 'T'?"),
        ('ask = ["usual", "T"]', "has 'T' twice"),
        ("ask = []", "not a list of answers"),
        ("givens = { m = 3 }", "no given 'm'. Did you mean 'M'?"),
        ('givens = { M = "3 m" }', "cannot be converted to kg"),
        ('givens = { M = "heavy" }', "not a number with a unit"),
        ('givens = { M = "1,234 kg" }', "could mean 1234 or 1.234 kg"),
        ("givens = { M = [300, -1] }", "M must be positive"),
        ("givens = { M = nan }", "is not a value"),
        ("givens = { M = true }", "is not a value"),
        ("givens = { M = [] }", "empty list"),
        ("givens = { M = { from = 1, to = 2 } }", "from, to and step"),
        ("givens = { M = { from = 2, to = 1, step = 1 } }", "lower end first"),
        ('givens = { M = { from = "1/3", to = 5, step = "1/3" } }', "not round"),
    ],
)
def test_a_faulty_problem_is_refused_by_its_number(desk, line, message):
    with pytest.raises(InputError, match=f"exam.toml, problem 1.*{re.escape(message)}"):
        desk.write(line).build()


SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "cp1252": lambda text: text.encode("cp1252"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "capitals": lambda text: text.replace('"it"', '"IT"').encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_the_way_a_file_was_saved_changes_no_paper(desk, way):
    desk.write('givens = { M = "300,5 kg" }', top='language = "it"', seed="però sì", title="Università")
    codes = desk.build().codes
    desk.exam.write_bytes(SAVED[way](desk.exam.read_text("utf-8")))
    again = desk.build()  # a changed title or seed would be refused
    assert again.codes == codes
    assert any("Windows-1252" in warning for warning in again.warnings) == (way == "cp1252")


@pytest.mark.parametrize(
    ("spec", "unit", "values", "first_in_si"),
    [
        ("250", "mm", ("250",), 0.25),
        ('"0.30 m"', "m", ("0.30",), 0.3),
        ('["1/4 m", "0.25 m", "π/10 m"]', "m", ("0.25", "π/10"), 0.25),
        ('"100√3 mm"', "mm", ("100√3",), 0.1 * math.sqrt(3)),
        ('["0.2 m", "30 cm"]', "mm", ("200", "300"), 0.2),
        ('{ from = "20 cm", to = "30 cm", step = "5 cm" }', "cm", ("20", "25", "30"), 0.2),
    ],
)
def test_givens_are_printed_as_the_teacher_wrote_them(desk, spec, unit, values, first_in_si):
    given = read_exam(desk.write(f"givens = {{ r = {spec} }}").exam).parts["test-drum"].givens["r"]
    assert (given.unit.text, given.values) == (unit, values)
    assert given.si(values[0]) == pytest.approx(first_in_si)


def test_a_limit_yields_to_the_teacher_but_an_assumption_does_not(desk):
    with pytest.raises(InputError, match="break the assumption that the rope stays taut"):
        desk.write("givens = { a = -20 }").build()
    desk.write("givens = { M = 950 }").build()
    assert {data["M"] for data, _ in desk.draws()} == {950}


def test_a_limit_that_the_teachers_values_rule_out_is_dropped_with_a_warning(desk):
    result = desk.write("givens = { r_1 = 0, r_2 = 0, r_3 = 0 }", use="discs-and-springs").build()
    [warning] = [each for each in result.warnings if "so it is dropped" in each]
    assert "zeta >= 0.04" in warning
    assert all(keys["zeta"] == 0 and keys["X"] <= data["R"] / 5 for data, keys in desk.draws())


@pytest.mark.parametrize(
    ("line", "points"),
    [
        ("", {"T": 2.5, "C": 5, "motor": 2.5}),
        ('ask = "all"', {"T": 2, "C": 4, "spare": 2, "motor": 2}),
        ('ask = ["C", "T"]\npoints = 7', {"C": 4.75, "T": 2.25}),
        ('ask = ["usual", "sketch"]\npoints = 6', {"T": 1, "C": 2, "motor": 1, "sketch": 2}),
    ],
)
def test_questions_come_in_the_order_asked_and_share_the_points(desk, line, points):
    assert list(read_exam(desk.write(line).exam).parts["test-drum"].points.items()) == list(points.items())


def test_unquoted_dates_and_seeds_are_text(desk):
    desk.exam.write_text('title = "T"\nseed = 17\ndate = 2027-01-15T09:00:00\n' + USE)
    exam = read_exam(desk.exam)
    assert (exam.seed, exam.heading.date) == ("17", "2027-01-15 09:00")


def test_the_whole_exams_in_the_manual_build(new_desk):
    page = (Path(__file__).parents[2] / "docs" / "exam-file.md").read_text("utf-8")
    exams = [text for text in re.findall(r"(?s)```toml\n(.*?)```", page) if "seed =" in text and "use =" in text]
    assert len(exams) >= 3
    for text in exams:
        desk = new_desk()
        desk.exam.write_text(text, encoding="utf-8")
        assert len(desk.build(4).codes) == 4
