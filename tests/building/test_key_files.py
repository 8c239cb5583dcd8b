import csv
import json

import openpyxl
import pytest

from examsmith.answer_keys.codes import is_valid_code

CLASS = {"007": "Sample One", "B2": "=1+1", "A1": "Sämple Three"}


@pytest.fixture(scope="module")
def built(new_desk):
    desk = new_desk().write('ask = ["T", "sketch", "motor"]\n[[problem]]\nuse = "discs-and-springs"\nask = "lag"')
    desk.build(CLASS)
    return desk


def test_keys_json_follows_the_contract(built):
    keys = json.loads((built.run / "keys.json").read_text("utf-8"))
    assert keys["format"] == 1
    assert [(each["student"], each["code"]) for each in keys["variants"]] == [(x, built.result.codes[x]) for x in CLASS]
    for variant in keys["variants"]:
        drum, discs = variant["problems"]
        data, T, lag = drum["givens"], drum["answers"]["T"], discs["answers"]["lag"]
        assert is_valid_code(variant["code"])
        assert (drum["use"], discs["use"]) == ("drum", "discs-and-springs")
        assert 0.15 <= data["r"] <= 0.4, "in metres, though printed in mm"
        assert (T["value"], T["unit"], T["label"]) == (pytest.approx(data["M"] * (9.81 + data["a"])), "kN", "1a")
        assert T["tolerance"] == pytest.approx(0.02 * T["value"])
        assert (drum["open"]["sketch"]["label"], drum["answers"]["motor"]["label"]) == ("1b", "1c")
        assert drum["answers"]["motor"]["value"] in ("copes", "stalls")
        assert (0 < lag["value"] < 3.1416, lag["unit"], lag["label"]) == (True, "deg", "2a")


def test_a_nameless_papers_student_is_its_code(desk):
    desk.build(3)
    assert [each["student"] for each in desk.variants()] == [each["code"] for each in desk.variants()]


def test_the_spreadsheet_has_the_key_in_printed_units_and_names_as_text(built):
    book = openpyxl.load_workbook(built.run / "key.xlsx")
    header, *rows = book["Answer key"].iter_rows()
    column = [cell.value for cell in header].index("1a test-drum.T [kN]")
    assert [(row[0].value, row[1].value, row[1].data_type) for row in rows] == [(*each, "s") for each in CLASS.items()]
    assert [row[column].value for row in rows] == pytest.approx([keys["T"] / 1000 for _, keys in built.draws()])


def test_the_responses_sheet_is_empty_with_a_row_for_each_student(built):
    rows = list(csv.DictReader((built.run / "responses.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["student"], row["1a"], row["1c"], row["2a"]) for row in rows] == [(id, "", "", "") for id in CLASS]
    assert not rows[1]["name"].startswith("="), "a spreadsheet would run it"
