"""The grades as files that Moodle and Canvas import.

Both are comma-separated, with a decimal point, whatever the exam's language: Moodle stores the marks of a new grade
item as they are written. A student with no grade has no row, since an empty cell would erase the one they have.
"""

import re
from collections.abc import Sequence
from pathlib import Path

from examsmith.generator.class_marks import ClassMarks, StudentMarks
from examsmith.generator.exam import Heading
from examsmith.generator.notes import listed
from examsmith.generator.record import Variant
from examsmith.generator.store import Run
from examsmith.render.gradebook import grade_text, settled
from examsmith.render.run_folder import remove
from examsmith.render.spreadsheets import Cell, Verbatim, write_csv

Entries = Sequence[tuple[Variant, StudentMarks]]

_CANVAS = ("Student", "ID", "SIS User ID", "SIS Login ID", "Section")
# An id must go out unchanged to be recognised. With a sign before it, it may hold nothing that calls a function.
_HARMLESS = re.compile(r"[^=+@-].*|[+-][\w.@-]*|", re.DOTALL)


def lms_entries(run: Run, marks: ClassMarks) -> tuple[Entries, list[str]]:
    """The students whose grades can go out, and warnings about those who answered and are left out."""
    entries, waiting, unsafe = [], [], []
    for variant, student in zip(run.variants, marks.students, strict=True):
        if not student.submitted or variant.student == variant.code:
            continue
        ids = [variant.student, variant.email, *(id for name, id in variant.lms.items() if name != "Section")]
        if not all(map(_HARMLESS.fullmatch, ids)):
            unsafe.append(student.id)
        elif settled(student):
            entries.append((variant, student))
        else:
            waiting.append(student.id)
    warnings = []
    left_out = "moodle.csv and canvas.csv leave out {} student(s) {}: {}."
    if waiting:
        warnings.append(left_out.format(len(waiting), "until you decide on their pending answers", listed(waiting)))
    if unsafe:
        why = "whose id a spreadsheet would run as a formula. Enter these grades by hand"
        warnings.append(left_out.format(len(unsafe), why, listed(unsafe)))
    if not run.rules.scheme.scale and len({student.max_score for _, student in entries}) > 1:
        warnings.append(
            "The papers are no longer out of the same total, and Moodle and Canvas take one total for all. "
            "Set 'scale' under [marking] in the exam file."
        )
    return entries, warnings


def write_moodle(path: Path, run: Run, entries: Entries) -> None:
    # Moodle takes the id 0 for an empty one. In the first row, it at least stops the import.
    entries = sorted(entries, key=lambda entry: entry[0].student != "0")
    found = {
        "ID number": [variant.lms.get("ID number") or variant.student for variant, _ in entries],
        "Email address": [variant.email for variant, _ in entries],
    }
    if found["ID number"] == found["Email address"]:
        del found["ID number"]
    # Moodle gives a row whose id is empty to the student of the row above: so no column of ids may have a gap.
    columns: dict[str, list[Cell]] = {name: list(map(Verbatim, ids)) for name, ids in found.items() if all(ids)}
    columns[_title(run.rules.heading)] = [_mark(student) for _, student in entries]
    if run.rules.scheme.honours:
        columns["Honours"] = [grade_text(each.grade, "en") * each.grade.honours for _, each in entries]
    _write(path, [list(columns)], list(zip(*columns.values(), strict=True)))


def write_canvas(path: Path, run: Run, entries: Entries) -> None:
    rows: list[list[Cell]] = []
    for variant, student in entries:
        # `ID` is Canvas's own key: any other number there could be another student's.
        known = variant.lms if "ID" in variant.lms else {"SIS User ID": variant.student, "SIS Login ID": variant.email}
        ids = [Verbatim(known.get(name, "")) for name in _CANVAS[1:4]]
        rows.append([variant.name or variant.student, *ids, known.get("Section", ""), _mark(student)])
    top = run.rules.scheme.scale or max((student.max_score for _, student in entries), default=0)
    _write(path, [[*_CANVAS, _title(run.rules.heading)], ["    Points Possible", "", "", "", "", top]], rows)


def _mark(student: StudentMarks) -> float:
    return round(student.grade.value + 1e-9, 2)


def _title(heading: Heading) -> str:
    """The heading of the grades, which names the new grade item or assignment."""
    title = " - ".join(filter(None, (heading.title, heading.subtitle, heading.date))).lstrip("=+-@ ")
    # Canvas skips a column that it takes for one of its totals, and reads a closing (2025) as an assignment's id.
    title = re.sub(r"(?:Current|Final|Override) (?:Score|Points|Grade)", lambda match: match[0].capitalize(), title)
    title = re.sub(r"\((\d+)\)$", r"\1", title)
    return f"{title} exam".strip() if title in ("", *_CANVAS, "ID number", "Email address", "Honours") else title


def _write(path: Path, head: Sequence[Sequence[Cell]], rows: Sequence[Sequence[Cell]]) -> None:
    if rows:
        write_csv(path, [*head, *rows], "en")
    else:
        remove(path)
