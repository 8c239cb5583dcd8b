"""What users stored must open, whole, for ever. Never edit `stored/`: add a folder for each new format."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import examsmith


@pytest.fixture
def format_1(tmp_path):
    folder = shutil.copytree(Path(__file__).parent / "stored" / "format-1", tmp_path / "exam")
    with closing(sqlite3.connect(folder / "run" / "run.sqlite")) as connection:
        connection.executescript((folder / "run" / "run.sql").read_text("utf-8"))
    return folder


@pytest.mark.parametrize("command", [examsmith.grade, examsmith.regrade])
def test_a_run_of_format_1_keeps_its_answers_decisions_and_marks(format_1, command):
    result = command(format_1 / "run", pdf=False)
    assert [(each.id, each.code, each.score, each.max_score, each.pending) for each in result.students] == [
        ("001", "TF8J7V", 12.5, 13.5, 0),
        ("002", "K27WV9", 5.9375, 13.5, 4),
    ]
    assert (result.absent, result.changes) == (["003"], [])
    assert "Manca il peso." in result.students[0].answers["test-drum.sketch"].reason
    assert result.students[1].answers["test-drum.C"].typed == "boh"


def test_an_exam_file_and_a_problem_of_format_1_still_build(format_1):
    result = examsmith.build(format_1 / "exam.toml", format_1 / "again", roster=format_1 / "roster.csv", pdf=False)
    assert list(result.codes) == ["001", "002", "003"]
