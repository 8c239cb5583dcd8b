"""The run's database: the one file that cannot be made again once papers are out."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout
from pydantic import ValidationError

from examsmith.errors import InputError
from examsmith.files import remove_abandoned, replacing, sync_folders
from examsmith.generator.record import Draw, ExamRecord, Variant

FORMAT = 1
STORE = "run.sqlite"

_TABLES = (
    "CREATE TABLE IF NOT EXISTS exam (record TEXT NOT NULL)",
    "CREATE TABLE IF NOT EXISTS variants (position INTEGER PRIMARY KEY, student TEXT NOT NULL UNIQUE,"
    " code TEXT NOT NULL UNIQUE, record TEXT NOT NULL)",
    "CREATE TABLE IF NOT EXISTS regraded (record TEXT NOT NULL)",
    # Answers and decisions are only ever added. For each question, the newest that is not withdrawn counts.
    "CREATE TABLE IF NOT EXISTS submissions (id INTEGER PRIMARY KEY, student TEXT NOT NULL, time TEXT NOT NULL,"
    " source TEXT NOT NULL, typed TEXT NOT NULL, garbled TEXT NOT NULL, withdrawn INTEGER NOT NULL DEFAULT 0)",
    "CREATE INDEX IF NOT EXISTS submissions_by_student ON submissions (student)",
    "CREATE TABLE IF NOT EXISTS decisions (id INTEGER PRIMARY KEY, time TEXT NOT NULL, record TEXT NOT NULL)",
    # The marks as last reported, to tell the teacher what has changed since.
    "CREATE TABLE IF NOT EXISTS marks (student TEXT PRIMARY KEY, record TEXT NOT NULL)",
)


@dataclass(frozen=True)
class Run:
    exam: ExamRecord  # as printed
    variants: Sequence[Variant]  # in print order
    regraded: ExamRecord | None = None

    @property
    def rules(self) -> ExamRecord:
        """The exam as it is marked: with the tolerances, points and corrections adopted since the build."""
        return self.regraded or self.exam

    def draws(self, problem: str) -> list[Draw]:
        return [draw for variant in self.variants for draw in variant.draws if draw.problem == problem]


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
        remove_abandoned(folder.rglob(".*.part"))
        yield
        _sync(folder)
    finally:
        lock.release()


def _sync(folder: Path) -> None:
    sync_folders([folder, *folder.glob("*/"), *folder.glob("*/*/")])


@contextmanager
def transaction(folder: Path, *, write: bool = False) -> Iterator[sqlite3.Connection]:
    """All or nothing, and on the disk once the block has ended."""
    try:
        with closing(sqlite3.connect(folder / STORE, isolation_level=None, timeout=30)) as connection:
            if write:
                # A commit is the removal of the journal, which a power cut could otherwise undo.
                connection.execute("PRAGMA synchronous = EXTRA")
            connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            yield connection
            connection.execute("COMMIT")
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
    with transaction(folder) as connection:
        [version] = connection.execute("PRAGMA user_version").fetchone()
        if version == 0:  # a first build was stopped before it had issued anything
            return None
        if version > FORMAT:
            raise InputError(f"{folder}: a newer Examsmith made this run (format {version}). Upgrade Examsmith.")
        [exam], regraded = (
            [ExamRecord.model_validate_json(row) for [row] in connection.execute(f"SELECT record FROM {table}")]
            for table in ("exam", "regraded")
        )
        rows = connection.execute("SELECT record FROM variants ORDER BY position")
        return Run(exam, [Variant.model_validate_json(row) for [row] in rows], *regraded)


def require_run(folder: Path) -> Run:
    if run := load_run(folder):
        return run
    raise InputError(f"{folder}: there is no run here. Give the folder that 'build --out' made.")


@contextmanager
def opened(folder: Path) -> Iterator[Run]:
    """The run in this folder, locked. Where there is none, no folder and no lock is made."""
    with locked(folder) if (folder / STORE).is_file() else nullcontext():
        yield require_run(folder)


def save_run(folder: Path, run: Run, *, afresh: bool = False) -> None:
    """`afresh` drops the answers and the decisions too, for papers that replace those they were about."""
    _sync(folder)  # the files that this change outdates must not come back after a power cut
    with transaction(folder, write=True) as connection:
        tables = connection.execute("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'")
        for [name] in tables.fetchall() if afresh else ():
            connection.execute(f'DROP TABLE "{name}"')
        for table in _TABLES:
            connection.execute(table)
        for table, record in (("exam", run.exam), ("regraded", run.regraded)):
            connection.execute(f"DELETE FROM {table}")
            if record:
                connection.execute(f"INSERT INTO {table} VALUES (?)", [record.model_dump_json()])
        connection.execute("DELETE FROM variants")
        connection.executemany(
            "INSERT INTO variants VALUES (?, ?, ?, ?)",
            ((k, each.student, each.code, each.model_dump_json()) for k, each in enumerate(run.variants)),
        )
        connection.execute(f"PRAGMA user_version = {FORMAT}")


def copy_store(folder: Path, target: Path) -> None:
    """A sound copy, even while answers are coming in."""
    with transaction(folder) as connection, replacing(target / STORE) as scratch:
        scratch.write_bytes(connection.serialize())
