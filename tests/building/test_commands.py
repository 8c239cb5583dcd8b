import json
import math
import os
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from examsmith.cli import main
from examsmith.templates import catalogue

ROOT = Path(__file__).parents[2]


@pytest.fixture
def run(desk, monkeypatch, capsys):
    monkeypatch.chdir(desk.folder)

    def run(line):
        monkeypatch.setattr(sys, "argv", ["examsmith", *shlex.split(line)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, *capsys.readouterr()

    return run


def test_init_gives_a_fresh_seed_and_a_command_that_works(run):
    _, out, _ = run("init 'my exam'")
    run("init other")
    seeds = {tomllib.loads(Path(name, "exam.toml").read_text("utf-8"))["seed"] for name in ("my exam", "other")}
    assert len(seeds) == 2
    status, out, err = run(out.splitlines()[-1].strip().removeprefix("examsmith") + " --no-pdf")
    assert (status, "30 papers" in out, "30/30" in err) == (0, True, True)


def test_list_shows_the_catalogue(run):
    status, out, _ = run("list")
    assert (status, "M_C [kg]" in out) == (0, True)
    assert [id for id in catalogue() if f"{id}: " not in out] == []


def test_solve_prints_each_method_in_the_printed_unit(run):
    status, out, _ = run("solve discs-and-springs")
    assert status == 0
    assert ["X", "46.495", "46.495", "mm"] in [line.split() for line in out.splitlines()]


def test_solve_json_is_json_alone_in_si(run):
    status, out, err = run("solve rod-and-disc --set a='400 mm' --set f_s=0.1 --json")
    result = json.loads(out)
    assert (status, err) == (0, "")
    assert (result["givens"]["a"], result["givens"]["theta"]) == pytest.approx((0.4, 2 * math.pi / 3))
    assert result["answers"]["N"]["value"] == pytest.approx(77.776, rel=1e-5)
    assert result["answers"]["grip"]["methods"] == {"dalembert": "slips", "energy": "slips"}


def test_solve_takes_a_folder_and_values_outside_the_ranges(run):
    _, out, _ = run("solve drum --set M='2 t' --json")
    assert json.loads(out)["answers"]["T"]["value"] == pytest.approx(2000 * 11.81)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve hoits --json", "Did you mean 'hoist'?"),
        ("solve hoist --json --set M_c=1", "Did you mean 'M_C'?"),
        ("solve hoist --json --set M_C", "write it like"),
        ("solve hoist --json --set M_C='5 m'", "cannot be converted to kg"),
        ("solve hoist --json --set M_P=-5", "must be positive"),
        ("solve hoist --json --set C_0=10", "the motor can lift"),
        ("init .", "already exists"),
        ("init new --example nothing", "machines"),
        ("init exam.toml", "cannot write"),
        ("build exam.toml --out run", "either --roster FILE or --variants N"),
        ("build exam.toml --out run --variants 2 --roster r.csv", "either --roster FILE or --variants N"),
        ("build exam.toml --out run --variants 0", "--variants is 0"),
        ("build exam.toml --out run --variants 2 --jobs 0", "--jobs is 0"),
        ("build exam.toml --out run --roster none.csv", "none.csv: no such file"),
        ("build none.toml --out run --variants 2", "none.toml: no such file"),
        ("build drum --out run --variants 2", "this is a folder"),
        ("build exam.toml --out exam.toml --variants 2", "cannot use this folder"),
        ("build exam.toml --variants 2", "--out"),
    ],
)
def test_bad_input_exits_with_2_and_prints_only_to_stderr(run, line, message):
    status, out, err = run(line)
    assert (status, out) == (2, "")
    assert message in err


def test_a_fault_in_a_problem_is_told_at_its_line(run, desk):
    desk.edit("problem.py", "T * r)", "T * radius)")
    status, _, err = run("solve drum")
    assert (status, "problem.py, line 21: " in err, "radius" in err) == (2, True, True)


def test_doctor_passes_here_and_fails_without_tex(run, monkeypatch, tmp_path):
    status, out, _ = run("doctor")
    assert (status, "FAILED" in out) == (0, False)
    monkeypatch.setenv("PATH", str(tmp_path))
    status, out, _ = run("doctor")
    assert (status, "pdflatex is not installed" in out, "Install" in out) == (1, True, True)


def test_help_does_not_wait_for_the_heavy_libraries():
    code = "import sys, examsmith.cli; print(*{'sympy', 'numpy', 'pint'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""


def test_a_wheel_installed_elsewhere_does_the_main_job_even_in_an_ascii_locale(tmp_path):
    site = tmp_path / "site"
    env = os.environ | {"PYTHONPATH": str(site), "LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}

    def python(*arguments, cwd=tmp_path):
        done = subprocess.run([sys.executable, *arguments], cwd=cwd, env=env, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    python("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
    python("-m", "pip", "install", "--no-deps", "--no-index", "--no-compile", "-t", site, *tmp_path.glob("*.whl"))
    assert Path(python("-c", "import examsmith; print(examsmith.__file__)").strip()).is_relative_to(site)
    command = site / "bin" / "examsmith"
    python(command, "init", ".")
    (tmp_path / "roster.csv").write_text("id,name\n1,Zoë Sample\n2,样本\n", encoding="utf-8")
    python(command, "build", "exam.toml", "--roster", "roster.csv", "--out", "run", "--jobs", "1")
    assert [len(list((tmp_path / "run" / kind).glob("*.pdf"))) for kind in ("papers", "solutions")] == [2, 2]
