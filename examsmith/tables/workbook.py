"""The sheets of an xlsx, xls or ods file as rows of text."""

import datetime
import io
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from zipfile import ZipFile

from examsmith.errors import InputError
from examsmith.tables import ods, xlsx
from examsmith.tables.cells import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Row, Survey

MAX_UNPACKED_BYTES = 100_000_000

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOMENTS = (datetime.date, datetime.time, datetime.timedelta)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def read_sheets(path: Path, data: bytes) -> tuple[dict[str, list[Row]], set[str]]:
    """The rows of every sheet that has any, by name, and the names of the hidden sheets."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    try:
        surveys = _survey_archive(path, data) if data.startswith(_ZIP) else {}
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = {}
        for name in book.sheet_names:
            sheet = book.get_sheet_by_name(name)
            if sheet.end:
                _check_extent(path, name, Survey(sheet.end[0] + 1, sheet.end[1] + 1))
                found = surveys.get(name, Survey())
                values = sheet.to_python(skip_empty_area=False)
                sheets[name] = [_row(i, cells, found) for i, cells in enumerate(values)]
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A damaged file can make calamine panic, which is no Exception.
        raise InputError(
            f"{path}: this is not a spreadsheet, or it is damaged or has a password. "
            "Open it and save it again as xlsx or CSV, with no password."
        ) from error
    return sheets, {sheet.name for sheet in book.sheets_metadata if sheet.visible != SheetVisibleEnum.Visible}


def _survey_archive(path: Path, data: bytes) -> dict[str, Survey]:
    with ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{path}: unpacked, the file is over the limit of {MAX_UNPACKED_BYTES // 10**6} MB. "
                "Save the one sheet that is needed as CSV."
            )
        surveys = ods.survey(archive) if "content.xml" in archive.namelist() else xlsx.survey(archive)
    # Calamine allocates the whole rectangle, so one stray cell far away would exhaust the memory.
    for name, found in surveys.items():
        _check_extent(path, name, found)
    return surveys


def _check_extent(path: Path, name: str, found: Survey) -> None:
    if found.too_large:
        raise InputError(
            f"{path}, sheet '{name}': the cells reach row {found.height} and column {found.width}, over the "
            f"limit of {MAX_ROWS:,} rows, {MAX_COLUMNS:,} columns or {MAX_CELLS:,} cells. "
            "Delete the stray cells outside the table."
        )


def _row(index: int, values: Sequence[object], found: Survey) -> Row:
    cells, numeric, garbled = [], set(), set()
    for column, value in enumerate(values):
        if (index, column) in found.failed:
            garbled.add(column)
            cells.append(found.failed[index, column])
        elif isinstance(value, _MOMENTS):
            garbled.add(column)
            cells.append(_iso(value))
        elif isinstance(value, int | float) and not isinstance(value, bool):
            numeric.add(column)
            cells.append(_number(value, found.formats.get((index, column), "")))
        else:
            cells.append(str(value))
    return Row(index + 1, tuple(cells), frozenset(numeric), frozenset(garbled))


def _iso(moment: datetime.date | datetime.time | datetime.timedelta) -> str:
    if isinstance(moment, datetime.timedelta):
        minutes, seconds = divmod(round(moment.total_seconds()), 60)
        return f"PT{minutes // 60}H{minutes % 60}M{seconds}S"
    return moment.isoformat()


def _number(value: float, code: str) -> str:
    # A spreadsheet shows 15 digits; the rest is the noise of binary fractions.
    number = Decimal(f"{value:.15g}")
    if code.endswith("%"):
        return f"{number.scaleb(2):f}%"
    return f"{number:f}".zfill(len(code))
