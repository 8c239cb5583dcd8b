"""What calamine does not report of an xlsx sheet: its extent, failed formulas and number formats."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from examsmith.tables.cells import Survey

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}


def survey(archive: ZipFile) -> dict[str, Survey]:
    """The survey of each sheet, by name."""
    parts = {
        link.attrib["Id"]: "xl/" + link.attrib["Target"].removeprefix("/").removeprefix("xl/")
        for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    }
    formats = _formats(archive)
    return {
        sheet.attrib["name"]: _survey_sheet(archive, parts[link], formats)
        for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet")
        for attribute, link in sheet.items()
        if attribute.endswith("}id") and link
    }


def _formats(archive: ZipFile) -> dict[str, str]:
    """The formats that matter, by the number of the cell style."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = fromstring(archive.read("xl/styles.xml"))
    codes = _BUILT_IN_FORMATS | {
        item.attrib["numFmtId"]: item.attrib["formatCode"] for item in styles.iterfind("{*}numFmts/*")
    }
    used = (codes.get(style.get("numFmtId", ""), "") for style in styles.iterfind("{*}cellXfs/*"))
    return {str(i): code for i, code in enumerate(used) if re.fullmatch(r"00+|[0#.,]+ ?%", code)}


def _survey_sheet(archive: ZipFile, part: str, formats: dict[str, str]) -> Survey:
    found = Survey()
    for row, column, cell in _filled_cells(archive, part):
        found.height, found.width = max(found.height, row + 1), max(found.width, column + 1)
        value, formula = cell.findtext("{*}v"), cell.findtext("{*}f")
        if cell.get("t") == "e":
            found.failed[row, column] = value or "#N/A"
        elif formula and not value and cell.get("t") != "str":
            found.failed[row, column] = f"={formula}"
        elif code := formats.get(cell.get("s", "0")):
            found.formats[row, column] = code
    return found


def _filled_cells(archive: ZipFile, part: str) -> Iterator[tuple[int, int, Element]]:
    row = 0
    with archive.open(part) as xml:
        for _, element in iterparse(xml):
            if element.tag.rpartition("}")[2] != "row":
                continue
            # A row or a cell with no address follows the one before.
            row, column = int(element.get("r", row + 1)), 0
            for cell in element:
                column = _column_number(cell.get("r", "")) or column + 1
                if len(cell):
                    yield row - 1, column - 1, cell
            element.clear()


def _column_number(address: str) -> int:
    number = 0
    for letter in address.rstrip("0123456789").upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number
