from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from os import PathLike
from pathlib import Path

from examsmith.errors import InputError, suggest
from examsmith.files import replacing
from examsmith.generator.reopen import reopen
from examsmith.generator.store import load_run
from examsmith.render.banks.bank import Group
from examsmith.render.banks.moodle import moodle_bank
from examsmith.render.banks.qti import qti_bank
from examsmith.render.banks.variants import Source

_FORMATS = {"moodle": (moodle_bank, ".xml"), "qti": (qti_bank, ".zip")}


@dataclass(frozen=True)
class ExportResult:
    path: Path
    groups: list[Group]  # Moodle's categories or Canvas's groups, in the order of the paper
    warnings: list[str]


def export(
    run: str | PathLike[str],
    out: str | PathLike[str],
    *,
    to: str,
    variants: int | None = None,
    progress: Callable[[str, int, int], None] | None = None,
) -> ExportResult:
    """Write a run's variants as a question bank, `to` "moodle" or "qti" (for Canvas). It names no student.

    `variants` is the most to take of each problem. `progress` is called with a stage's name, the work done and
    the total.
    """
    folder, path = Path(run), Path(out)
    if to not in _FORMATS:
        mend = "For Canvas, use 'qti'." if to.lower() == "canvas" else suggest(to, _FORMATS)
        raise InputError(f"--to {to}: there is no such format. {mend}")
    write, suffix = _FORMATS[to]
    if path.suffix.lower() != suffix:
        raise InputError(f"{path}: a {to} bank is a {suffix} file. Give --out a name like bank{suffix}.")
    if variants is not None and variants < 1:
        raise InputError(f"--variants is {variants}. Give 1 or more.")
    issued = load_run(folder)
    if issued is None:
        raise InputError(f"{folder}: there is no run here. Give the folder that 'build --out' made.")
    exam, warnings = reopen(folder, issued)
    done = count(1)
    bank = write(
        Source(exam, issued, variants, lambda total: progress("exporting", next(done), total) if progress else None)
    )
    with replacing(path) as scratch:
        scratch.write_bytes(bank.content)
    return ExportResult(path, bank.groups, warnings + bank.warnings)
