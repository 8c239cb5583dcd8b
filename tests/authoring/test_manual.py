"""The tutorial is followed as it is written, and the examples keep to what the manual promises."""

import ast
import re
import shlex
from pathlib import Path

import pytest

import examsmith
from examsmith import model, solvers

ROOT = Path(__file__).parents[2]
EXAMPLES = sorted(path.parent for path in (ROOT / "examples").glob("*/problem.py"))
PUBLIC = {"examsmith.model": model.__all__, "examsmith.solvers": solvers.__all__}
REFERENCE = (ROOT / "docs" / "authoring.md").read_text("utf-8")


def test_the_tutorial_from_first_to_last(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r'(?sm)^```(\w+)(?: title="(.*?)")?\n(.*?)^```', (ROOT / "docs/tutorial.md").read_text("utf-8"))
    for kind, title, text in blocks:
        if title:
            path = Path(title.removeprefix("the end of "))
            path.write_text(path.read_text() + "\n" + text if title.startswith("the end") else text)
        elif kind == "sh":
            for line in text.splitlines():
                status, said = command(*shlex.split(line)[1:])
                assert status == 0, said
        else:
            assert set(text.splitlines()) <= set(said.splitlines())
    assert Path("run/print.pdf").exists() and "Simply supported beam" in Path("beam.xml").read_text("utf-8")

    code = Path("beam/problem.py").read_text()
    for slip, told in (
        ("R_A * a * L", "problem.py, line 17: These must have one"),
        ("R_B * a", "examsmith solve beam"),
    ):
        Path("beam/problem.py").write_text(code.replace("R_A * a", slip))
        status, said = command("check", "beam", "--no-pdf")
        assert status == 1 and told in said


@pytest.mark.parametrize("folder", EXAMPLES, ids=lambda path: path.name)
def test_an_example_passes_every_check(folder):
    findings = {each.check: each for each in examsmith.check(folder).findings}
    assert [each for each in findings.values() if each.status != "ok"] == []
    assert findings["mistakes"].summary.startswith("2 known") and findings["labels"].summary.startswith("placed")


@pytest.mark.parametrize("folder", [*EXAMPLES, ROOT / "examsmith/authoring/starter"], ids=lambda path: path.name)
def test_an_example_uses_only_public_names(folder):
    for node in (node for path in folder.glob("*.py") for node in ast.walk(ast.parse(path.read_text("utf-8")))):
        if isinstance(node, ast.Import):
            assert not any(each.name.startswith("examsmith") for each in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module.startswith("examsmith"):
            assert {each.name for each in node.names} <= set(PUBLIC[node.module])
        elif isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute):
            library = isinstance(node.func.value, ast.Name) and node.func.value.id == "np"
            assert library or re.search(rf"[`.]{node.func.attr}\(", REFERENCE), node.func.attr


def test_the_reference_has_every_public_name():
    assert [name for names in PUBLIC.values() for name in names if not re.search(rf"`{name}\b", REFERENCE)] == []


@pytest.mark.parametrize(
    ("example", "givens", "expected"),
    [
        # Equal pulleys and no mass: half a turn of wrap, and the tensions in the ratio exp(0.3 π) = 2.5663.
        (
            "belt_drive",
            {"d_2": "200 mm", "q": 0, "n": "100 rad/s"},
            {"v": 10, "theta": 3.14159, "T_2": 750 / 1.5663, "T_1": 750 + 750 / 1.5663},
        ),
        # A parallelogram: the coupler stays level and the rocker follows the crank.
        ("four_bar", {"b": 180, "c": 50}, {"beta": 0, "psi": 1.74533, "beta_dot": 0, "psi_dot": 12.5664}),
        # After one time constant, 63.2% of the way.
        (
            "rc_circuit",
            {"R_1": 2, "R_2": 2, "t": 10},
            {"V_f": 6, "tau": 0.01, "v_C": 3.7927, "i_C": 2.2073e-3, "W": 7.1924e-5},
        ),
    ],
)
def test_an_example_gives_the_known_answers_of_a_special_case(example, givens, expected):
    answers = examsmith.solve(ROOT / "examples" / example, givens).answers
    assert {name: answer.value for name, answer in answers.items()} == pytest.approx(expected, rel=1e-4, abs=1e-9)
