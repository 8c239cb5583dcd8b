"""What calamine does not report of an ods sheet: its extent, failed formulas and number formats."""

import re
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from examsmith.tables.cells import Survey


def survey(archive: ZipFile) -> dict[str, Survey]:
    """The survey of each sheet, by name."""
    surveys, found, row = {}, Survey(), 0
    with archive.open("content.xml") as xml:
        for _, element in iterparse(xml):
            tag = element.tag.rpartition("}")[2]
            if tag == "table-row":
                rows = range(row, row + int(_attribute(element, "number-rows-repeated") or 1))
                _survey_row(found, element, rows)
                row = rows.stop
                element.clear()
            elif tag == "table":
                surveys[_attribute(element, "name")] = found
                found, row = Survey(), 0
    return surveys


def _survey_row(found: Survey, element: Element, rows: range) -> None:
    column = 0
    for cell in element:
        columns = range(column, column + int(_attribute(cell, "number-columns-repeated") or 1))
        column = columns.stop
        kind, shown = _attribute(cell, "value-type"), cell.findtext("{*}p", "")
        if not (kind or shown):
            continue
        found.height, found.width = rows.stop, max(found.width, columns.stop)
        if found.too_large:
            return
        places = ((r, c) for r in rows for c in columns)
        if kind == "error":
            found.failed.update(dict.fromkeys(places, shown or "#N/A"))
        elif kind == "percentage":
            found.formats.update(dict.fromkeys(places, "0%"))
        elif kind == "float" and re.fullmatch(r"0\d+", shown):
            found.formats.update(dict.fromkeys(places, "0" * len(shown)))


def _attribute(element: Element, name: str) -> str:
    """The last attribute of this name in any namespace: LibreOffice's own `value-type` tells the most."""
    return next((value for key, value in reversed(element.attrib.items()) if key.endswith(f"}}{name}")), "")
