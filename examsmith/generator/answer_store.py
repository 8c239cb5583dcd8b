"""What the run's database holds besides the papers: answers as typed, decisions, and the last marks."""

import json
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from sqlite3 import Connection

from examsmith.answer_keys.decisions import Decision
from examsmith.generator.store import transaction

LastMarks = dict[str, dict[str, tuple[str, float]]]  # status and score, by student and "problem.answer"


@dataclass(frozen=True)
class Submission:
    student: str
    source: str  # "file:" and a table's path, or how else the answers came in
    typed: Mapping[str, str]  # by "problem.answer"
    garbled: frozenset[str] = frozenset()  # the answers that may not be what the student typed
    id: int = 0  # these two are set once it is stored
    time: str = ""

    def over(self, old: "Submission") -> "Submission":
        """With the old answers to the questions that this one leaves out."""
        garbled = old.garbled.difference(self.typed) | self.garbled
        return replace(self, typed={**old.typed, **self.typed}, garbled=garbled)


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")


def add_submission(connection: Connection, submission: Submission) -> int:
    """Within a write transaction. Returns the submission's id."""
    garbled = json.dumps(sorted(submission.garbled))
    cursor = connection.execute(
        "INSERT INTO submissions (student, time, source, typed, garbled) VALUES (?, ?, ?, ?, ?)",
        (submission.student, now(), submission.source, json.dumps(submission.typed), garbled),
    )
    return cursor.lastrowid or 0


def submissions(connection: Connection, student: str | None = None) -> list[Submission]:
    """Each version of each student's answers, whole, oldest first."""
    return versions(entries(connection, student))


def versions(stored: Iterable[Submission]) -> list[Submission]:
    """Each entry laid over the student's earlier ones. Done on reading, so that a withdrawn one leaves no trace."""
    latest: dict[str, Submission] = {}
    found = []
    for each in stored:
        latest[each.student] = each.over(latest[each.student]) if each.student in latest else each
        found.append(latest[each.student])
    return found


def entries(connection: Connection, student: str | None = None) -> list[Submission]:
    """What was stored and is not withdrawn, oldest first. An entry may hold only some of the answers."""
    query = "SELECT student, source, typed, garbled, id, time FROM submissions WHERE NOT withdrawn"
    chosen = ("", []) if student is None else (" AND student = ?", [student])
    return [
        Submission(who, source, json.loads(typed), frozenset(json.loads(garbled)), id, time)
        for who, source, typed, garbled, id, time in connection.execute(f"{query}{chosen[0]} ORDER BY id", chosen[1])
    ]


def withdraw(connection: Connection, ids: Iterable[int]) -> None:
    connection.executemany("UPDATE submissions SET withdrawn = 1 WHERE id = ?", ([id] for id in ids))


def latest_submissions(folder: Path) -> dict[str, Submission]:
    with transaction(folder) as connection:
        return {each.student: each for each in submissions(connection)}


def add_decisions(folder: Path, decisions: Collection[Decision]) -> None:
    with transaction(folder, write=True) as connection:
        rows = ((now(), each.model_dump_json()) for each in decisions)
        connection.executemany("INSERT INTO decisions (time, record) VALUES (?, ?)", rows)


def decision_history(folder: Path) -> list[Decision]:
    with transaction(folder) as connection:
        rows = connection.execute("SELECT record FROM decisions ORDER BY id")
        return [Decision.model_validate_json(row) for [row] in rows]


def last_marks(folder: Path) -> LastMarks:
    with transaction(folder) as connection:
        return {student: json.loads(row) for student, row in connection.execute("SELECT student, record FROM marks")}


def save_marks(folder: Path, marks: LastMarks) -> None:
    with transaction(folder, write=True) as connection:
        connection.execute("DELETE FROM marks")
        connection.executemany("INSERT INTO marks VALUES (?, ?)", ((id, json.dumps(x)) for id, x in marks.items()))
