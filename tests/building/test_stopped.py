"""Each command is stopped before each of its changes to the run folder in turn: killed, or by a full disk."""

import errno
import itertools
import os
import re
import shutil
import signal
import sqlite3
import sys
import zipfile
from contextlib import closing
from functools import cache

import pypdfium2
import pytest

import examsmith

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="forks a process that has loaded NumPy")

CLASS = {"S1": "Sample One", "S2": "Sample Two"}
TIME = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.]*")
FINISHED, REFUSED, CRASHED = 0, 2, 1
ISSUED = ("papers", "solutions", "tex", "key", "print")

# The real pdflatex, run once for each source.
REMEMBERING_TEX = """#!/bin/sh
kept="{memory}/$(cksum < batch.tex)"
[ -d "$kept" ] && exec cp "$kept"/* .
"{real}" "$@" && mkdir "$kept.$$" && cp batch.pdf batch.log "$kept.$$" && mv "$kept.$$" "$kept"
"""


@pytest.fixture(autouse=True)
def quick_tex(tmp_path_factory, monkeypatch):
    memory = tmp_path_factory.getbasetemp() / "tex-memory"
    if not memory.exists():
        memory.mkdir()
        (memory / "pdflatex").write_text(REMEMBERING_TEX.format(memory=memory, real=shutil.which("pdflatex")))
        (memory / "pdflatex").chmod(0o755)
    monkeypatch.setenv("PATH", f"{memory}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setattr("examsmith.render.latex.pdflatex.shutil.which", lambda name: name == "pdflatex")


def kill():
    os.kill(os.getpid(), signal.SIGKILL)


def run_until(change, stop, command, folder):
    """Run the command in a process of its own, and call `stop` before its change of that number, if it has one."""
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    changes, connect, status = itertools.count(), sqlite3.connect, CRASHED

    def on_event(event, arguments):
        if event in ("os.rename", "os.remove", "os.rmdir", "os.mkdir", "shutil.copyfile"):
            path = os.fspath(arguments[0])
            real = path.startswith(str(folder)) and os.path.lexists(path) != (event == "os.mkdir")
            if real and not (event == "os.remove" and stop is not kill) and next(changes) == change:
                stop()

    class Connection(sqlite3.Connection):
        def execute(self, statement, *values):
            if statement == "COMMIT" and self.total_changes and next(changes) == change:
                if stop is not kill:
                    raise sqlite3.OperationalError("database or disk is full")
                kill()
            return super().execute(statement, *values)

    def connecting(*arguments, **options):
        connection = connect(*arguments, **options, factory=Connection)
        connection.execute("PRAGMA cache_size = 1")  # so that an unfinished transaction has reached the file
        return connection

    try:
        sqlite3.connect = connecting
        sys.addaudithook(on_event)
        command()
        status = FINISHED
    except examsmith.InputError:
        status = REFUSED
    finally:
        os._exit(status)


def no_space():
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


@cache
def pdf_text(content):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(content)]


def state(folder):
    """What each file and each table says, less the times."""
    found = {}
    for path in folder.rglob("[!.]*"):
        name = path.relative_to(folder).as_posix()
        if path.suffix == ".sqlite":
            with closing(sqlite3.connect(path)) as connection:
                for [table] in connection.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall():
                    if rows := connection.execute(f"SELECT * FROM {table}").fetchall():
                        found[f"{name}:{table}"] = TIME.sub("", repr(rows))
        elif path.suffix == ".pdf":
            found[name] = pdf_text(path.read_bytes())
        elif path.suffix == ".xlsx":
            with zipfile.ZipFile(path) as book:
                found[name] = [book.read(each) for each in book.namelist() if each.startswith("xl/")]
        elif path.is_file() and path.suffix != ".sqlite-journal":
            found[name] = TIME.sub("", path.read_text("utf-8"))
    return found


def answer(desk, factor):
    rows = [
        f"{each['student']},{factor * next(iter(each['problems'][0]['answers'].values()))['value']}\n"
        for each in desk.variants()
    ]
    (desk.folder / "answers.csv").write_text("student,1a\n" + "".join(rows))
    return desk.folder / "answers.csv"


def first_build(desk):
    return lambda: desk.build(CLASS, pdf=True)


def late_and_renamed_students(desk):
    desk.build(CLASS, pdf=True, keep_tex=True)
    return lambda: desk.build(CLASS | {"S1": "Sample Renamed", "S3": "Sample Late"}, pdf=True, keep_tex=True)


def late_student_with_answers_in_the_sheet(desk):
    desk.build(CLASS)
    (desk.run / "responses.csv").write_text("student,1a\nS1,3.2\n")
    return lambda: desk.build(CLASS | {"S3": "Sample Late"})


def replacement(desk):
    desk.build(CLASS, pdf=True)
    (desk.run / "responses.csv").write_text("student,1a\nS1,3.2\n")
    examsmith.grade(desk.run, desk.run / "responses.csv", pdf=False)
    desk.write(seed="other")
    return lambda: desk.build(CLASS, pdf=True, replace=True)


def marking_again(desk):
    desk.build(CLASS)
    examsmith.grade(desk.run, answer(desk, 1))
    answers = answer(desk, 1.7)
    return lambda: examsmith.grade(desk.run, answers)


def regrading(desk):
    desk.build(CLASS, pdf=True)
    examsmith.grade(desk.run, answer(desk, 1))
    desk.edit("problem.py", "T = problem.ask", "g = 2 * g\nT = problem.ask")
    return lambda: examsmith.regrade(desk.run)


SWEEPS = [
    (first_build, kill),
    (late_and_renamed_students, kill),
    (late_student_with_answers_in_the_sheet, kill),
    (replacement, kill),
    (marking_again, kill),
    (regrading, kill),
    (replacement, no_space),
    (marking_again, no_space),
]


@pytest.mark.parametrize(("prepare", "stop"), SWEEPS)
def test_a_stopped_command_loses_nothing_and_is_finished_by_running_it_again(desk, prepare, stop):
    desk.run.mkdir()
    command, start = prepare(desk), desk.folder / "start"
    shutil.copytree(desk.run, start)
    before = state(desk.run)
    command()
    after = state(desk.run)
    assert after != before

    for change in itertools.count(step=1 if stop is kill else 3):
        shutil.rmtree(desk.run)
        shutil.copytree(start, desk.run)
        status = run_until(change, stop, command, desk.run)
        if status == FINISHED:
            break
        assert status == (-signal.SIGKILL if stop is kill else REFUSED), change
        now = state(desk.run)
        for name, content in now.items():
            known = name.replace("replaced/unfinished/", "replaced/1/")
            assert content in (before.get(known), after.get(known)), f"{name} is half-made at change {change}"
        issued = [
            [each.get(f"run.sqlite:{x}") for x in ("exam", "variants", "regraded")] for each in (before, after, now)
        ]
        assert issued[2] in issued[:2], change
        if issued[2] != issued[0]:
            outdated = [x for x in now if x in before and now[x] != after.get(x) and x.startswith(ISSUED)]
            assert not outdated, f"the database has moved on without these, at change {change}"
        command()
        assert state(desk.run) == after, change
        assert not list(desk.run.rglob("*.part"))
    assert change > 4
    assert state(desk.run) == after


def test_a_killed_replacement_that_is_given_up_leaves_the_old_run_as_it_was(desk):
    command = replacement(desk)
    before = state(desk.run)
    assert run_until(12, kill, command, desk.run) == -signal.SIGKILL
    assert (desk.run / "replaced" / "unfinished" / "papers").is_dir()
    desk.write().build(CLASS, pdf=True)
    assert state(desk.run) == before
    assert not (desk.run / "replaced").exists()
