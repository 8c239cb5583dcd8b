"""Sharing pure Python work among processes.

A worker is a fresh interpreter that imports Examsmith alone. So it is the same on every system, and unlike
multiprocessing's workers it neither forks a threaded program nor runs the caller's script again.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import Future
from contextlib import suppress
from threading import Condition, Thread
from typing import Any, TypeVar

from examsmith.render.processes import Child

Task = TypeVar("Task")
Result = TypeVar("Result")

_START = f"import sys, pickle; sys.path[:] = pickle.load(sys.stdin.buffer); from {__name__} import serve; serve()"


def cores() -> int:
    """Those that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def spread(
    work: Callable[[Task], Result], tasks: Sequence[Task], workers: int, prepare: Callable[[], Callable[[Task], Result]]
) -> Generator[Result, None, None]:
    """The result of `work` on each task, in order. `prepare` is pickled, and makes the same function in a worker.

    This process does each task that no worker has taken or that one has failed at, so every error is raised here.
    """
    taken: dict[int, Future[Result]] = {}
    turn = Condition()
    wanted = untaken = 0

    def feed(child: Child) -> None:
        nonlocal untaken
        future: Future[Result] = Future()
        try:
            _ask(child, sys.path, prepare)
            while True:
                with turn:  # only a little ahead, which bounds the memory
                    while untaken > wanted + workers:
                        turn.wait()
                    if untaken >= len(tasks):
                        return
                    index, untaken, future = untaken, untaken + 1, Future()
                    taken[index] = future
                future.set_result(_ask(child, tasks[index]))
        except Exception as error:
            if not future.done():
                future.set_exception(error)

    command, children, threads = [sys.executable, "-P", "-c", _START], [], []
    try:
        for _ in range(0 if getattr(sys, "frozen", False) or not sys.executable else workers):
            with suppress(OSError):
                children.append(Child(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE))
                threads.append(Thread(target=feed, args=children[-1:], daemon=True))
                threads[-1].start()
        for index, task in enumerate(tasks):
            with turn:
                wanted, untaken, future = index, max(untaken, index + 1), taken.pop(index, None)
                turn.notify_all()
            yield work(task) if future is None or future.exception() else future.result()
    finally:
        with turn:
            wanted = untaken = len(tasks)
            turn.notify_all()
        for child in children:
            child.stop()
        for thread in threads:
            thread.join()
        for pipe in (pipe for child in children for pipe in (child.process.stdin, child.process.stdout) if pipe):
            with suppress(OSError):
                pipe.close()


def _ask(child: Child, *messages: object) -> Any:
    assert child.process.stdin and child.process.stdout
    for message in messages:
        pickle.dump(message, child.process.stdin)
    child.process.stdin.flush()
    return pickle.load(child.process.stdout)


def serve() -> None:
    """A worker's life. It ends at its first error, or when its input does."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a problem's code may print
    work, result = pickle.load(sys.stdin.buffer)(), None
    while True:
        pickle.dump(result, answers)
        answers.flush()
        result = work(pickle.load(sys.stdin.buffer))
