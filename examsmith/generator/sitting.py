"""Whether a run takes answers from the browser, and whether it shows results there."""

import secrets
from dataclasses import dataclass
from sqlite3 import Connection
from typing import Literal

Phase = Literal["waiting", "open", "closed", "released"]

# An open exam must be closed before it is released, so that no single slip shows a key in the exam room.
MOVES: dict[str, tuple[tuple[Phase, ...], Phase]] = {
    "open": (("waiting", "closed"), "open"),
    "close": (("open",), "closed"),
    "release": (("waiting", "closed"), "released"),
    "withdraw": (("released",), "closed"),
}

_REVISE = "BEGIN UPDATE sitting SET revision = revision + 1; END"
_SCHEMA = (
    "CREATE TABLE IF NOT EXISTS sitting (phase TEXT NOT NULL, was_released INTEGER NOT NULL, secret TEXT NOT NULL,"
    " revision INTEGER NOT NULL)",
    # Every saving of the run writes the exam's record, whichever command does it.
    f"CREATE TRIGGER IF NOT EXISTS run_saved AFTER INSERT ON exam {_REVISE}",
    f"CREATE TRIGGER IF NOT EXISTS code_renewed AFTER UPDATE ON access {_REVISE}",
)


@dataclass(frozen=True)
class Sitting:
    phase: Phase
    was_released: bool
    secret: str  # signs sessions and receipts; new when the data are drawn again
    revision: int  # goes up when the papers, the marking rules or an access code change


def read_sitting(connection: Connection) -> Sitting | None:
    if not connection.execute("SELECT 1 FROM sqlite_master WHERE name = 'sitting'").fetchone():
        return None
    phase, was_released, secret, revision = connection.execute("SELECT * FROM sitting").fetchone()
    return Sitting(phase, bool(was_released), secret, revision)


def start_sitting(connection: Connection) -> Sitting:
    """The run's sitting, old or new. Within a write transaction, once the access codes are issued."""
    if sitting := read_sitting(connection):
        return sitting
    for statement in _SCHEMA:
        connection.execute(statement)
    secret = secrets.token_hex(32)
    connection.execute("INSERT INTO sitting VALUES ('waiting', 0, ?, 0)", [secret])
    return Sitting("waiting", False, secret, 0)


def move(connection: Connection, name: str) -> bool:
    """Within a write transaction. Says whether the exam is now where that move leads."""
    origins, target = MOVES[name]
    sitting = read_sitting(connection)
    if sitting is None or sitting.phase not in origins:
        return sitting is not None and sitting.phase == target
    released = sitting.was_released or target == "released"
    connection.execute("UPDATE sitting SET phase = ?, was_released = ?", [target, released])
    return True


def answers_stamp(connection: Connection) -> tuple[float, ...]:
    """Changes whenever an answer or a decision does, as those are only ever added or withdrawn."""
    query = "SELECT count(*), total(withdrawn), (SELECT count(*) FROM decisions) FROM submissions"
    return tuple(connection.execute(query).fetchone())
