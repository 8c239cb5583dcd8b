"""Writing files so that none is ever seen half-written, even after a power cut."""

import os
import re
import shutil
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from examsmith.errors import InputError

# Scratch files and folders are named after their process, so that those of a killed one can be told apart.
_SCRATCH = re.compile(r"\..+\.(\d{1,9})\.part")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` once the block ends well."""
    scratch = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
        # Else the new name may reach the disk before the contents do.
        with scratch.open("r+b") as written:
            os.fsync(written.fileno())
        scratch.replace(path)
    except OSError as error:
        raise InputError(
            f"{path}: cannot write this file ({error.strerror or error}). Close it if it is open in another "
            "program, check the folder's permissions and free space, and run the command again."
        ) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_text(path: Path, text: str) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(text.encode())


def sync_folders(folders: Iterable[Path]) -> None:
    """Put on the disk what has been added, renamed and removed in these folders, where the system can."""
    for folder in folders:
        with suppress(OSError):
            descriptor = os.open(folder, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A private temporary folder. An OSError that leaves the block is taken to be about it."""
    try:
        remove_abandoned(Path(tempfile.gettempdir()).glob(".examsmith-*.part"))
        with tempfile.TemporaryDirectory(f".{os.getpid()}.part", ".examsmith-", ignore_cleanup_errors=True) as folder:
            yield Path(folder)
    except OSError as error:
        raise InputError(
            f"{tempfile.tempdir or 'The temporary folder'}: cannot write temporary files ({error.strerror or error}). "
            "Free some space, or name another folder in TMPDIR, and run the command again."
        ) from error


def remove_abandoned(paths: Iterable[Path]) -> None:
    """Of these paths, remove the scratch files and folders whose process has gone."""
    for path in paths:
        with suppress(OSError):
            if (named := _SCRATCH.fullmatch(path.name)) and not _in_use(path, int(named[1])):
                shutil.rmtree(path) if path.is_dir() else path.unlink()


def _in_use(path: Path, pid: int) -> bool:
    if sys.platform == "win32":  # where signal 0 is no harmless question
        return time.time() - path.stat().st_mtime < 3600
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True
