"""Signals, a TeX that hangs, a disk that fills, a run or a file that is in use."""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

import examsmith
from examsmith import InputError, TexError, cli
from examsmith.files import replacing

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="forks, and looks in /proc")

CLASS = {"S1": "Sample One", "S2": "Sample Two"}


class Command:
    """The command line in a process of its own, forked so as not to import SymPy again."""

    def __init__(self, *arguments, before=lambda: None):
        read, write = os.pipe()
        self.pid = os.fork()
        if not self.pid:
            status = 1
            try:
                os.setpgid(0, 0)
                signal.signal(signal.SIGINT, signal.default_int_handler)
                sys.stdout = sys.stderr = os.fdopen(write, "w", buffering=1)
                sys.argv = ["examsmith", *map(str, arguments)]
                before()
                cli.main()
            except SystemExit as exit:
                status = exit.code
            finally:
                os._exit(status)
        os.close(write)
        self._output = read

    def wait(self):
        with os.fdopen(self._output) as output:
            self.said = output.read()
        return os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])


def build(desk, **options):
    return Command("build", desk.exam, "--out", desk.run, "--variants", 2, "--jobs", 2, **options)


def soon(condition):
    deadline = time.monotonic() + 60
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


def alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


@pytest.fixture(autouse=True)
def temporary(tmp_path, monkeypatch):
    (tmp_path / "tmp").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "tmp"))
    return tmp_path / "tmp"


class HungTex:
    """A pdflatex that starts a child, and then waits for ever."""

    def __init__(self, folder, monkeypatch):
        self._program, self._pids = folder / "bin" / "pdflatex", folder / "pids"
        self._program.parent.mkdir()
        self._program.write_text(f"#!/bin/sh\ntrap '' INT TERM\nsleep 600 &\necho $$ $! >> '{self._pids}'\nwait\n")
        self._program.chmod(0o755)
        self._pids.touch()
        monkeypatch.setenv("PATH", f"{self._program.parent}{os.pathsep}{os.environ['PATH']}")

    def pids(self):
        return self._pids.read_text().split()

    def gone(self):
        return self.pids() and soon(lambda: not any(map(alive, self.pids())))

    def mend(self):
        self._program.unlink()


@pytest.fixture
def hung(tmp_path, monkeypatch):
    return HungTex(tmp_path, monkeypatch)


@pytest.mark.parametrize(
    ("sent", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143), (signal.SIGKILL, -signal.SIGKILL)]
)
def test_a_signal_leaves_no_tex_and_the_build_can_be_finished(desk, hung, temporary, sent, status):
    command = build(desk)
    assert soon(lambda: len(hung.pids()) == 4)
    issued = desk.variants()
    os.kill(command.pid, sent)
    assert command.wait() == status
    assert hung.gone()
    assert "Traceback" not in command.said
    assert bool(list(temporary.iterdir())) == (sent == signal.SIGKILL)
    if sent == signal.SIGKILL:
        hung.mend()
        desk.build(2, pdf=True)
        assert (desk.variants(), len(desk.files("**/*.pdf")), list(temporary.iterdir())) == (issued, 6, [])


def test_a_second_command_on_a_run_is_refused_and_changes_nothing(desk, hung):
    first = build(desk)
    assert soon(lambda: len(hung.pids()) == 4)
    files = desk.files()
    for second in (lambda: desk.build(3), lambda: examsmith.grade(desk.run), lambda: examsmith.regrade(desk.run)):
        with pytest.raises(InputError, match="another command is using this run"):
            second()
    assert desk.files() == files
    os.killpg(first.pid, signal.SIGKILL)
    first.wait()
    assert len(desk.build(3).added) == 1
    assert hung.gone()


def test_a_tex_that_hangs_is_timed_out(desk, hung, monkeypatch):
    desk.build(CLASS)
    issued = desk.variants()
    monkeypatch.setenv("EXAMSMITH_TEX_TIMEOUT", "1")
    with pytest.raises(TexError, match="stopped after 1 s"):
        desk.build(CLASS, pdf=True)
    assert hung.gone()
    assert (desk.variants(), desk.files("**/*.pdf")) == (issued, {})
    monkeypatch.setenv("EXAMSMITH_TEX_TIMEOUT", "soon")
    with pytest.raises(InputError, match="EXAMSMITH_TEX_TIMEOUT is 'soon'"):
        desk.build(CLASS, pdf=True)


@pytest.mark.parametrize("keep_tex", [False, True])
def test_a_first_build_that_fails_in_a_solution_needs_no_replace(desk, keep_tex):
    text = (desk.folder / "drum" / "en.md").read_text("utf-8")
    (desk.folder / "drum" / "en.md").write_text(text.rstrip() + " $\\typo$\n", "utf-8")
    with pytest.raises(TexError, match="typo is not a LaTeX command"):
        desk.build(CLASS, pdf=True, keep_tex=keep_tex, jobs=2)
    assert bool(desk.files("tex-failed/*-solution.tex")) == keep_tex
    (desk.folder / "drum" / "en.md").write_text(text, "utf-8")
    assert desk.build(CLASS).added == list(CLASS)


def test_keys_issued_without_pdfs_outlast_a_failure_of_tex(desk):
    desk.edit("en.md", "$r$", r"$\typo$")
    desk.build(CLASS)
    with pytest.raises(TexError):
        desk.build(CLASS, pdf=True)
    assert desk.build(CLASS).added == []


@pytest.mark.parametrize("limit", [500, 20_000, 100_000], ids=["a problem's copy", "the database", "TeX's PDF"])
def test_a_write_that_is_cut_short_leaves_nothing_that_looks_finished(desk, temporary, limit):
    import resource

    command = build(desk, before=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
    assert command.wait() == 2
    assert "free space" in command.said
    assert not desk.files("**/*.pdf") and not desk.files("**/*.part") and not list(temporary.iterdir())
    assert len(desk.build(2).codes) == 2


def test_a_disk_that_really_fills(desk):
    desk.run.mkdir()
    mount = ["mount", "-t", "tmpfs", "-o", "size=450k", "tmpfs", str(desk.run)]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True, check=False).returncode:
        pytest.skip("may not mount a small disk")
    try:
        with pytest.raises(InputError, match="No space left"):
            desk.build(CLASS, pdf=True)
        issued = desk.variants()
        assert all(map(desk.pages, desk.files("**/*.pdf"))) and not desk.files("**/*.part")
        subprocess.run(["mount", "-o", "remount,size=9m", str(desk.run)], check=True)
        desk.build(CLASS, pdf=True)
        assert (desk.variants(), len(desk.files("**/*.pdf"))) == (issued, 6)
    finally:
        subprocess.run(["umount", str(desk.run)], check=True)


def test_a_results_file_that_is_open_costs_no_answer_and_no_mark(desk, monkeypatch):
    desk.build(CLASS)
    answers = desk.folder / "answers.csv"
    answers.write_text("student,1a\nS1,1\n")
    examsmith.grade(desk.run, answers, pdf=False)
    old, replace = (desk.run / "marks.csv").read_bytes(), os.replace

    def as_on_windows(source, target):
        if Path(target).name == "marks.csv":
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    key = next(iter(desk.draws()[0][1].values()))
    answers.write_text(f"student,1a\nS1,{key}\n")
    with monkeypatch.context() as patch, pytest.raises(InputError, match=r"marks\.csv: .*Close it"):
        patch.setattr(os, "replace", as_on_windows)
        examsmith.grade(desk.run, answers, pdf=False)
    assert (desk.run / "marks.csv").read_bytes() == old and not desk.files("*.part")
    result = examsmith.grade(desk.run, pdf=False)
    assert result.students[0].score > 0 and result.changes
    assert (desk.run / "marks.csv").read_bytes() != old


def test_only_the_scratch_files_of_dead_processes_are_cleared(desk):
    desk.build(2)
    with subprocess.Popen(["true"]) as dead:
        pass
    kept = [desk.run / f".bank.xml.{os.getpid()}.part", desk.run / ".notes.part", desk.run / f"a.{dead.pid}.part"]
    for path in (*kept, desk.run / f".keys.json.{dead.pid}.part"):
        path.touch()
    desk.build(2)
    assert sorted(desk.run.glob("*.part")) == sorted(kept)


def test_a_file_is_on_the_disk_before_it_gets_its_name(tmp_path, monkeypatch):
    target, synced = tmp_path / "keys.json", []
    monkeypatch.setattr(os, "fsync", lambda descriptor: synced.append((os.fstat(descriptor).st_size, target.exists())))
    with replacing(target) as scratch:
        scratch.write_text(json.dumps([1]))
    assert synced == [(3, False)]
