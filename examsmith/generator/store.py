"""The run's database: the one file that cannot be made again once papers are out."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout
from pydantic import ValidationError

from examsmith.errors import InputError
from examsmith.generator.record import ExamRecord, Variant

FORMAT = 1
STORE = "run.sqlite"

_TABLES = (
    "CREATE TABLE IF NOT EXISTS exam (record TEXT NOT NULL)",
    "CREATE TABLE IF NOT EXISTS variants (position INTEGER PRIMARY KEY, student TEXT NOT NULL UNIQUE,"
    " code TEXT NOT NULL UNIQUE, record TEXT NOT NULL)",
)


@dataclass(frozen=True)
class Run:
    exam: ExamRecord
    variants: Sequence[Variant]  # in print order


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """One command at a time. The system frees the lock even when its holder is killed."""
    lock = FileLock(folder / ".lock")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock.acquire(timeout=0)
    except Timeout as error:
        raise InputError(f"{folder}: another command is using this run. Let it finish, then try again.") from error
    except OSError as error:
        raise InputError(f"{folder}: cannot use this folder ({error.strerror}). Choose another.") from error
    try:
        yield
    finally:
        lock.release()


@contextmanager
def _connect(folder: Path) -> Iterator[sqlite3.Connection]:
    try:
        with closing(sqlite3.connect(folder / STORE, isolation_level=None)) as connection:
            yield connection
    except (sqlite3.Error, ValidationError) as error:
        cause = error if isinstance(error, sqlite3.Error) else "its contents are damaged"
        raise InputError(
            f"{folder / STORE}: cannot use the run's database ({cause}). Check the folder's permissions and "
            "free space; if the file is damaged, restore it from a backup."
        ) from error


def load_run(folder: Path) -> Run | None:
    """The run in this folder, if there is one."""
    if not (folder / STORE).is_file():
        return None
    with _connect(folder) as connection:
        [version] = connection.execute("PRAGMA user_version").fetchone()
        if version == 0:  # a first build was stopped before it had issued anything
            return None
        if version > FORMAT:
            raise InputError(f"{folder}: a newer Examsmith made this run (format {version}). Upgrade Examsmith.")
        [record] = connection.execute("SELECT record FROM exam").fetchone()
        rows = connection.execute("SELECT record FROM variants ORDER BY position")
        return Run(ExamRecord.model_validate_json(record), [Variant.model_validate_json(row) for [row] in rows])


def save_run(folder: Path, run: Run) -> None:
    """All or nothing."""
    with _connect(folder) as connection:
        connection.execute("BEGIN IMMEDIATE")
        for table in _TABLES:
            connection.execute(table)
        connection.execute("DELETE FROM exam")
        connection.execute("DELETE FROM variants")
        connection.execute("INSERT INTO exam VALUES (?)", [run.exam.model_dump_json()])
        connection.executemany(
            "INSERT INTO variants VALUES (?, ?, ?, ?)",
            ((k, each.student, each.code, each.model_dump_json()) for k, each in enumerate(run.variants)),
        )
        connection.execute(f"PRAGMA user_version = {FORMAT}")
        connection.execute("COMMIT")
