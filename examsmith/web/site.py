"""One server's state, and the threads that do its work."""

import asyncio
import secrets
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Literal, TypeVar, get_args

from examsmith.generator.class_marks import ClassMarks
from examsmith.generator.grading import mark_run
from examsmith.generator.practice import Exercise, draw_exercises
from examsmith.generator.sitting import Sitting, answers_stamp, read_sitting
from examsmith.generator.store import require_run, transaction
from examsmith.web.edition import Edition
from examsmith.web.inbox import Inbox
from examsmith.web.throttle import Throttle
from examsmith.web.worker import Worker

# Each lane is one thread. Slow work has lanes of its own, so that no submission queues behind it.
Lane = Literal["store", "marking", "files", "problems", "practice"]
Stamp = tuple[object, ...]
T = TypeVar("T")


class Site:
    def __init__(self, folder: Path, *, practice: bool = False) -> None:
        require_run(folder)
        self.folder, self.practice = folder, practice
        self.edition = Edition(folder)
        self.teacher_key, self.teacher_session = secrets.token_urlsafe(24), secrets.token_urlsafe(24)
        self.throttle = Throttle()
        self._lanes = {lane: ThreadPoolExecutor(1, lane) for lane in get_args(Lane)}
        self.inbox = Inbox(folder, self._lanes["store"])
        # For the marking lane and the files lane.
        self.marker, self.writer = (Worker(lambda: len(self.edition.run.variants)) for _ in range(2))
        self.written: tuple[Stamp, list[Path]] = (), []  # the files of results, and what they were made from
        self._marks: tuple[Stamp, ClassMarks] | None = None
        self._exercises: dict[str, tuple[Stamp, list[Exercise]]] = {}

    async def work(self, lane: Lane, job: Callable[[], T]) -> T:
        return await asyncio.get_running_loop().run_in_executor(self._lanes[lane], job)

    def close(self) -> None:
        for lane in self._lanes.values():
            lane.shutdown(wait=False, cancel_futures=True)
        self.marker.stop()
        self.writer.stop()
        for lane in self._lanes.values():
            lane.shutdown()

    def current(self) -> tuple[Edition, Sitting]:
        """The run as it is now, whatever a command has done to it since the last request."""
        while True:
            with transaction(self.folder) as connection:
                sitting = read_sitting(connection)
            if sitting and self.edition.is_current(sitting):
                return self.edition, sitting
            self.edition = Edition(self.folder)

    def stamp(self) -> Stamp:
        """It changes when any mark may."""
        with transaction(self.folder) as connection:
            sitting = read_sitting(connection)
            return sitting and (sitting.secret, sitting.revision), answers_stamp(connection)

    def marks(self, edition: Edition) -> ClassMarks:
        """In the marking lane."""
        stamp = edition, self.stamp()
        if self._marks is None or self._marks[0] != stamp:
            self._marks = stamp, self.marker.call(mark_run, self.folder, edition.run)
        return self._marks[1]

    def exercises(self, edition: Edition, problem: str, *, released: bool) -> list[Exercise]:
        """In the practice lane."""
        stamp = edition, released
        if problem not in self._exercises or self._exercises[problem][0] != stamp:
            found = draw_exercises(edition.run, edition.exam, problem, released=released) if edition.exam else []
            self._exercises[problem] = stamp, found
        return self._exercises[problem][1]
