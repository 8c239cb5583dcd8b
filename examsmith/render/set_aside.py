"""Setting a run aside for --replace. Wherever that is stopped, the old run ends up whole, and in one place."""

import shutil
from itertools import count
from pathlib import Path

from examsmith.errors import InputError
from examsmith.files import sync_folders
from examsmith.generator.reopen import PROBLEMS
from examsmith.generator.store import STORE, Run, copy_store, load_run
from examsmith.render.run_folder import OWN, RESPONSES

_MOVED = (*OWN, RESPONSES)


def begin(folder: Path) -> None:
    """Move the run's files out of the way. Its database is only copied: saving the new run decides the matter."""
    waiting = _waiting(folder)
    try:
        copy_store(folder, waiting)
        if (folder / PROBLEMS).is_dir():
            shutil.copytree(folder / PROBLEMS, waiting / PROBLEMS)
        sync_folders([waiting])
        for name in _MOVED:
            if (folder / name).exists():
                (folder / name).rename(waiting / name)
    except OSError as error:
        raise _refusal(folder, error) from error


def settle(folder: Path) -> Path | None:
    """After `begin`: put the old files back if no new run was saved, else give their folder its number."""
    waiting = _waiting(folder)
    if not waiting.is_dir():
        return None
    try:
        old = load_run(waiting)
        if old is None or _same_papers(old, load_run(folder)):
            for name in _MOVED:
                if (waiting / name).exists() and not (folder / name).exists():
                    (waiting / name).rename(folder / name)
            # What has been made again meanwhile is not overwritten, nor is its older self lost.
            if not any((waiting / name).exists() for name in _MOVED):
                (waiting / STORE).unlink(missing_ok=True)
                shutil.rmtree(waiting)
                if not any(waiting.parent.iterdir()):
                    waiting.parent.rmdir()
                return None
        archive = next(path for number in count(1) if not (path := waiting.with_name(str(number))).exists())
        return waiting.rename(archive)
    except OSError as error:
        raise _refusal(folder, error) from error


def _same_papers(old: Run, now: Run | None) -> bool:
    return now is not None and (old.exam, old.variants) == (now.exam, now.variants)


def _waiting(folder: Path) -> Path:
    return folder / "replaced" / "unfinished"


def _refusal(folder: Path, error: OSError) -> InputError:
    return InputError(
        f"{error.filename or folder}: cannot set this aside ({error.strerror or 'it cannot be copied'}). "
        "Close it if it is open, check the free space, and try again."
    )
