"""Reading a class list."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from examsmith.errors import InputError
from examsmith.tables import ColumnMap, Fit, Row, Table, heading, id_stem, read_table, tidy, tidy_id
from examsmith.tables.headings import EMAIL, FIRST_NAME, FULL_NAME, LAST_NAME, LOGIN, STUDENT, STUDENT_NUMBER, headings

_ID = (*STUDENT_NUMBER, "id", *LOGIN)
_NAME = (*FULL_NAME, *FIRST_NAME, *LAST_NAME, *STUDENT)
_CANVAS_TEST_STUDENT = {"studenttest", "teststudent", "studentetest", "studentediprova", "provastudentedi"}

_ROLES = ("id", "student", "name", "first_name", "last_name", "email")
_CANVAS = {name: headings(name) for name in ("ID", "SIS User ID", "SIS Login ID", "Section")}
_MOODLE = {
    "ID number": headings("ID number, codice identificativo"),
    "Email address": headings("email address, indirizzo email"),
}
_Mapped = Mapping[str, list[int]]


@dataclass(frozen=True)
class Student:
    id: str
    name: str
    email: str = ""
    lms: dict[str, str] = field(default_factory=dict, hash=False)
    """What an LMS knows the student by, under its English headings, as far as the roster has them:
    Canvas's `ID`, `SIS User ID`, `SIS Login ID` and `Section`; Moodle's `ID number` and `Email address`."""


def read_roster(path: Path, *, columns: Mapping[str, str] | None = None) -> tuple[list[Student], list[str]]:
    """The students in file order, and notes on whatever was skipped or assumed.

    `columns` gives the heading for any of id (or student), name, first_name, last_name and email.
    """
    column_map = ColumnMap(columns, _ROLES, "id, name, first_name, last_name or email")
    for role, other in (("id", "student"), ("name", "first_name"), ("name", "last_name")):
        if {role, other} <= column_map.headings.keys():
            raise InputError(f"--column: give {role} or {other}, not both.")
    table = read_table(path, partial(_judge, column_map))
    mapped = {"id" if role == "student" else role: [column] for role, column in column_map.locate(table).items()}
    [id_column] = mapped.get("id") or [_id_column(table, mapped)]
    name_columns = mapped.get("name") or _name_columns(table, id_column, mapped)
    email_columns = _email_columns(table, mapped)
    canvas = {"student", "id", "section"} <= set(map(heading, table.headings))
    lms = {
        name: found[0] for name, names in (_CANVAS if canvas else _MOODLE).items() if (found := _columns(table, names))
    }
    students = []
    rows: dict[str, int] = {}
    stems: dict[str, str] = {}
    for row in table.rows:
        name = tidy(" ".join(row[column] for column in name_columns))
        if _is_furniture(tidy_id(row[id_column]), name, canvas):
            table.note(row.number, "skipped, as it is not a student.")
            continue
        id_ = _read_id(table, row, id_column)
        if rows.setdefault(id_, row.number) != row.number:
            raise InputError(
                f"{table.at(row.number)}: the id '{id_}' is a duplicate of row {rows[id_]}. "
                "Remove one of the rows, or give each student their own id."
            )
        if (twin := stems.setdefault(id_stem(id_), id_)) != id_:
            table.note(row.number, f"the id '{id_}' is easily confused with '{twin}' in row {rows[twin]}.")
        if name_columns and not name:
            table.note(row.number, f"student '{id_}' has no name.")
        email = "".join(tidy_id(row[column]) for column in email_columns)
        if email and "@" not in email:
            table.note(row.number, f"'{email}' is not an email address and was left out.")
            email = ""
        students.append(Student(id_, name, email, {key: tidy_id(row[column]) for key, column in lms.items()}))
    if not students:
        raise InputError(f"{table.at(table.header_row)}: no students below the header. Add a row for each.")
    return students, table.notes


def _judge(column_map: ColumnMap, cells: Sequence[str]) -> Fit:
    known = {heading(column_map.role(cell) or cell) for cell in cells}.intersection((*_ID, *_NAME, *EMAIL))
    named = not known.isdisjoint(_NAME) and not known.isdisjoint((*_ID, *STUDENT, *EMAIL))
    return Fit(named and len(known) > 1 and column_map.all_among(cells), len(known))


def _columns(table: Table, names: Sequence[str]) -> list[int]:
    """The columns with one of these headings, in the order of `names`, the empty ones last."""
    present = [heading(text) for text in table.headings]
    for name in names:
        if present.count(name) > 1:
            text = table.headings[present.index(name)]
            raise table.header_error(f"two '{text}' columns", "Remove or rename one.")
    return _filled_first(table, [present.index(name) for name in names if name in present])


def _filled_first(table: Table, columns: list[int]) -> list[int]:
    return sorted(columns, key=lambda column: not any(tidy(row[column]) for row in table.rows))


def _email_columns(table: Table, mapped: _Mapped) -> list[int]:
    return mapped.get("email") or _columns(table, EMAIL)[:1]


def _id_column(table: Table, mapped: _Mapped) -> int:
    # `student` holds the names unless another column does.
    names = [column for role in ("name", "first_name", "last_name") for column in mapped.get(role, ())]
    named = names or _columns(table, (*FULL_NAME, *FIRST_NAME, *LAST_NAME))
    # In Canvas and R/exams `id` is the system's own key, not the number that a student knows.
    found = _columns(table, (*STUDENT_NUMBER, "id", *(STUDENT if named else ()), *LOGIN))
    emails = _email_columns(table, mapped)
    found = _filled_first(table, [column for column in found if column not in names] + emails)
    found = found or [column for column in _columns(table, STUDENT) if column not in names]
    if not found:
        raise table.header_error(
            "no id column", "Start the file with the header 'id,name', or name the column with --column id=HEADING."
        )
    rivals = [column for column in found[1:] if heading(table.headings[column]) in _ID]
    if rivals or found[0] in emails:
        table.note(table.header_row, f"the ids were taken from the column {table.column_name(found[0])}.")
    return found[0]


def _name_columns(table: Table, id_column: int, mapped: _Mapped) -> list[int]:
    full, first, last = (_columns(table, names)[:1] for names in (FULL_NAME, FIRST_NAME, LAST_NAME))
    first, last = mapped.get("first_name", first), mapped.get("last_name", last)
    full = [column for column in full if column not in (id_column, *first, *last)]
    if first and last:
        return first + last
    student = [column for column in _columns(table, STUDENT) if column != id_column][:1]
    found = full or student or first or last
    # Beside one half of a name, `name` and `nome` mean the other half.
    if full and heading(table.headings[full[0]]) in ("name", "nome"):
        found = first + full + last
    if not found:
        table.note(
            table.header_row,
            "no column is headed 'name', so the students have no names. Name one with --column name=HEADING.",
        )
    return found


def _is_furniture(id_: str, name: str, canvas: bool) -> bool:
    """A closing rule or total, or the posting row, points row or test student of a Canvas gradebook."""
    if canvas and not id_:
        return heading(name) in {"", "pointspossible", "puntipossibili", *_CANVAS_TEST_STUDENT}
    if canvas:
        return heading(name) in _CANVAS_TEST_STUDENT
    return bool(id_) and heading(id_) in ("", "total", "totale") and not any(map(str.isalpha, name))


def _read_id(table: Table, row: Row, column: int) -> str:
    id_ = tidy_id(row[column])
    place = table.at(row.number)
    if not id_:
        raise InputError(
            f"{place}: the id is missing in the column {table.column_name(column)}. Fill it in, or remove the row."
        )
    if column in row.garbled or re.fullmatch(r"\d[.,]\d+E\+\d+", id_, re.IGNORECASE):
        raise InputError(
            f"{place}: a spreadsheet has turned the id into '{id_}'. Format the column as text and enter the ids again."
        )
    if len(row.cells) == 1 < len(table.headings) and re.search("[,;\t]", row[column]):
        raise InputError(f"{place}: '{id_}' is one cell. Separate the cells as the header does.")
    return id_
