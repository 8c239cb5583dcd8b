"""Taking in submissions. Those that arrive together share one commit, so a slow disk does not limit a class."""

import threading
from asyncio import wrap_future
from collections.abc import Mapping
from concurrent.futures import Executor, Future
from dataclasses import dataclass, field
from pathlib import Path
from sqlite3 import Connection

from examsmith.generator.answer_store import Submission, add_submission, submissions
from examsmith.generator.sitting import read_sitting
from examsmith.generator.store import transaction

FROM_STUDENT, FROM_TEACHER = "student", "teacher"


@dataclass(frozen=True)
class _Letter:
    secret: str
    submission: Submission
    taken: Future[bool] = field(default_factory=Future)


class Inbox:
    def __init__(self, folder: Path, thread: Executor) -> None:
        self._folder, self._thread = folder, thread
        self._waiting: list[_Letter] = []
        self._lock = threading.Lock()

    async def take(self, secret: str, student: str, source: str, typed: Mapping[str, str]) -> bool:
        """True once the answers are on the disk. False if the exam is not open, or is no longer that of `secret`."""
        letter = _Letter(secret, Submission(student, source, typed))
        letter.taken.set_running_or_notify_cancel()  # a sender who hangs up does not take it back
        with self._lock:
            self._waiting.append(letter)
        self._thread.submit(self._commit)
        return await wrap_future(letter.taken)

    def _commit(self) -> None:
        with self._lock:
            letters, self._waiting = self._waiting, []
        if not letters:
            return
        try:
            with transaction(self._folder, write=True) as connection:
                # Read under the write lock, so that nothing slips in after the closing.
                sitting = read_sitting(connection)
                verdicts = [
                    sitting is not None
                    and sitting.secret == letter.secret
                    and (sitting.phase == "open" or letter.submission.source == FROM_TEACHER)
                    for letter in letters
                ]
                for letter, taken in zip(letters, verdicts, strict=True):
                    if taken:
                        _add(connection, letter.submission)
        except Exception as error:
            for letter in letters:
                letter.taken.set_exception(error)
        else:
            for letter, taken in zip(letters, verdicts, strict=True):
                letter.taken.set_result(taken)


def _add(connection: Connection, new: Submission) -> None:
    """What a table gave stays, where the form has no box for it; and so does a doubt on an untouched answer."""
    for last in submissions(connection, new.student)[-1:]:
        typed = {**last.typed, **new.typed}
        if (last.source, last.typed) == (new.source, typed):  # a second tap on the button
            return
        garbled = frozenset(column for column in last.garbled if typed.get(column) == last.typed.get(column))
        new = Submission(new.student, new.source, typed, garbled)
    add_submission(connection, new)
