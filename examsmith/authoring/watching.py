"""Noticing that an author has saved a file."""

from collections.abc import Iterator
from pathlib import Path
from time import sleep

from examsmith.errors import InputError
from examsmith.templates.loader import problem_files, problem_folder

_PAUSE = 0.2  # seconds; a problem has a handful of files, so looking costs nothing


def saves(use: str) -> Iterator[None]:
    """Yield at once, and then after each change to the problem's files, when the editor has finished writing."""
    folder = problem_folder(use)
    built = _state(folder)
    while True:
        yield
        last = built
        while (now := _state(folder)) == built or now != last:
            last = now
            sleep(_PAUSE)
        built = now


def _state(folder: Path) -> list[tuple[Path, int, int]]:
    try:
        return [(path, path.stat().st_mtime_ns, path.stat().st_size) for path in problem_files(folder)]
    except (OSError, InputError):  # some editors save by replacing the file
        return []
