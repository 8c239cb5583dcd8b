"""A process for marking a large class. In a thread, that work would share one interpreter with the submissions.

`multiprocessing` would import the caller's script again, and would outlive a server that is killed.
"""

import os
import pickle
import subprocess
import sys
import traceback
from collections.abc import Callable
from functools import partial
from typing import ParamSpec, TypeVar

from examsmith.errors import ExamsmithError
from examsmith.render.processes import Child

SMALL_CLASS = 60  # is marked sooner than a process starts

P = ParamSpec("P")
T = TypeVar("T")


class Worker:
    """For one thread at a time."""

    def __init__(self, papers: Callable[[], int]) -> None:
        self._papers = papers
        self._child: Child | None = None

    def call(self, function: Callable[P, T], *arguments: P.args, **options: P.kwargs) -> T:
        job = partial(function, *arguments, **options)
        if self._papers() <= SMALL_CLASS:
            return job()
        if self._child is None or self._child.process.poll() is not None:
            self.stop()
            self._child = Child(
                [sys.executable, "-P", "-m", __name__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=None,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            )
        process = self._child.process
        assert process.stdin and process.stdout
        try:
            pickle.dump(job, process.stdin)
            process.stdin.flush()
            outcome: T | ExamsmithError = pickle.load(process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError) as error:
            self.stop()
            raise ExamsmithError("The marking was stopped before it ended. Nothing is lost: try again.") from error
        if isinstance(outcome, ExamsmithError):
            raise outcome
        return outcome

    def stop(self) -> None:
        child, self._child = self._child, None
        if child:
            child.stop()


def _work() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a problem's code may print
    if hasattr(os, "nice"):
        os.nice(5)
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        job = pickle.load(sys.stdin.buffer)
        try:
            outcome = job()
        except ExamsmithError as error:
            outcome = error
        except Exception:
            outcome = ExamsmithError(traceback.format_exc())
        pickle.dump(outcome, replies)
        replies.flush()


if __name__ == "__main__":
    _work()
