import csv
import datetime
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from examsmith.errors import InputError
from examsmith.tables import Fit, cells, delimited, read_table, read_text, text, workbook


def judge(cells):
    known = {"id", "name"} & {cell.strip() for cell in cells}
    return Fit(len(known) == 2, len(known))


def read(folder, content):
    path = folder / "t.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_table(path, judge)


def rows(found):
    return {row.number: list(row.cells) for row in found.rows}


def xlsx(*cells, edit=None):
    book = openpyxl.Workbook()
    for row in cells:
        book.active.append(row)
    if edit:
        edit(book)
    book.save(data := io.BytesIO())
    return data.getvalue()


def ods(body):
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "calcext"))
    header = ods_row(*(ods_cell("string", shown) for shown in ("id", "name", "x", "y")))
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="S">{header}{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return data.getvalue()


def ods_row(*cells, times=1):
    return f'<table:table-row table:number-rows-repeated="{times}">{"".join(cells)}</table:table-row>'


def ods_cell(kind, shown, more=""):
    return f'<table:table-cell office:value-type="{kind}" {more}><text:p>{shown}</text:p></table:table-cell>'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_text_in_any_encoding(tmp_path, encoding, newline):
    (tmp_path / "t").write_bytes(f"città €{newline}µm²{newline}".encode(encoding))
    assert read_text(tmp_path / "t") == "città €\nµm²\n"


def test_a_missing_file_or_a_folder(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_text(tmp_path / "t")
    with pytest.raises(InputError, match="is a folder"):
        read_text(tmp_path)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x81", "not a text file"),
        (b"%PDF-1.7\n", "not a text file"),
        ("id,name\n1,è\n".encode() + b"2,\xe8", "line 3: a character is damaged"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        ("<html><table>", "web page"),
        (" \n", "empty"),
        ('id,name\n1,A\n2,"B\n3,C\n', "row 3: a quotation mark"),
        ("id,name\n1,A,B\n", "row 2: more cells"),
        ("id,name,,\n1,A,B,\n", "row 2: more cells"),
        ("id,name,x,y\n1,A,3,5,\n", "row 2: more cells"),
        ("id,name\n1,A\nname,id\nB,2\n", "row 3: a second header"),
    ],
)
def test_refusals(tmp_path, content, message):
    with pytest.raises(InputError, match=rf"t\.csv.*{message}"):
        read(tmp_path, content)


@pytest.mark.parametrize(
    ("content", "number"),
    [
        ('id,name\n1,"A, B"', 2),
        ('id, name\n1, "A, B"', 2),
        ("id;name\n1;A, B", 2),
        ("id\tname\n1\tA, B", 2),
        ("sep=|\nid|name\n1|A, B", 3),
        ("Mechanics, June, room 2\n\nid;name\n;\n1;A, B\nid;name\n", 5),
    ],
)
def test_delimiters_and_title_rows(tmp_path, content, number):
    found = read(tmp_path, content)
    assert found.headings == ["id", "name"]
    assert rows(found) == {number: ["1", "A, B"]}


@given(
    st.lists(st.text("ab,;\t\"'\né").map("x{}".format), min_size=2, max_size=2),
    st.sampled_from(",;\t"),
)
def test_any_written_row_is_read_back(tmp_path_factory, row, delimiter):
    csv.writer(content := io.StringIO(), delimiter=delimiter).writerows([["id", "name"], row])
    assert rows(read(tmp_path_factory.getbasetemp(), content.getvalue())) == {2: row}


def test_a_harmless_trailing_comma(tmp_path):
    assert rows(read(tmp_path, "id,name,x\n1,A,3.5,\n")) == {2: ["1", "A", "3.5", ""]}


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ('id,name\n1,"A\n2,B"\n', "row 2: a quoted cell runs over"),
        ("Title\nid,name\n", "1 title row"),
        ("id,name\nid,name\n", "row 2: skipped"),
        (b"id,name\n1,\xe8", "Windows-1252"),
    ],
)
def test_assumptions_are_noted(tmp_path, content, note):
    assert note in read(tmp_path, content).notes[0]


@pytest.mark.parametrize(
    ("value", "code", "shown", "garbled"),
    [
        (123400.0, "General", "123400", False),
        (123400, "00000000", "00123400", False),
        (0.1 + 0.2, "0.0", "0.3", False),
        (-1.5e-7, "General", "-0.00000015", False),
        (0.855, "0%", "85.5%", False),
        (datetime.date(2025, 1, 30), "d-mmm", "2025-01-30", True),
        (datetime.time(3, 5), "h:mm", "03:05:00", True),
        (datetime.timedelta(hours=27, minutes=5), "[h]:mm", "PT27H5M0S", True),
        ("#NAME?", "General", "#NAME?", True),
        ("=2*3", "General", "=2*3", True),
    ],
)
def test_xlsx_cells(tmp_path, value, code, shown, garbled):
    def edit(book):
        book.active["C4"].number_format = code

    (row,) = read(tmp_path, xlsx([], [], [None, "id", "name"], [None, 1, value], edit=edit)).rows
    assert (row.number, row[2], 2 in row.garbled) == (4, shown, garbled)


def test_ods_cells(tmp_path):
    cells = ods_row(
        ods_cell("float", "007", 'office:value="7"'),
        ods_cell("percentage", "85%", 'office:value="0.85"'),
        ods_cell("date", "30 Jan", 'office:date-value="2025-01-30"'),
        ods_cell("string", "#NAME?", 'office:string-value="" calcext:value-type="error"'),
    )
    gap, padding = (ods_row("<table:table-cell/>", times=times) for times in (2, 10**6))
    (row,) = read(tmp_path, ods(gap + cells + padding)).rows
    assert (row.number, row.cells, row.garbled) == (4, ("007", "85%", "2025-01-30", "#NAME?"), {2, 3})


def test_the_visible_sheet_with_the_header_is_read_and_the_others_noted(tmp_path):
    def edit(book):
        for name in ("Old", "Class"):
            sheet = book.create_sheet(name)
            sheet.append(["id", "name"])
            sheet.append([1, name])
        book["Old"].sheet_state = "hidden"

    found = read(tmp_path, xlsx(["Read me"], edit=edit))
    assert rows(found) == {2: ["1", "Class"]}
    assert found.at(2).endswith("sheet 'Class', row 2")
    assert [note.split("'")[1] for note in found.notes] == ["Sheet", "Old"]


def test_a_vast_sheet_is_refused_before_it_is_loaded(tmp_path):
    stray = xlsx(["id", "name"], edit=lambda book: book.active.cell(1048576, 16384, "x"))
    for content in (stray, ods(ods_row(ods_cell("string", "x"), times=10**6))):
        with pytest.raises(InputError, match="stray cells"):
            read(tmp_path, content)


@pytest.mark.parametrize(
    ("module", "limit"),
    [(text, "MAX_BYTES"), (cells, "MAX_ROWS"), (cells, "MAX_COLUMNS"), (workbook, "MAX_UNPACKED_BYTES")],
)
def test_limits(tmp_path, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(InputError, match="over the limit"):
        read(tmp_path, xlsx(["id", "name"], [1, "A"], [2, "B"]))


@pytest.mark.parametrize("limit", ["MAX_ROWS", "MAX_COLUMNS", "MAX_CELLS"])
def test_limits_of_text(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(delimited, limit, 1)
    with pytest.raises(InputError, match="over the limit"):
        read(tmp_path, "id,name\n1,A")
