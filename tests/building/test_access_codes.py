import csv
import re
import zipfile

import pypdfium2
import pytest
import zxingcpp

import examsmith

SERVER = 'server = "https://exams.example.org/~sample_course/"'
CLASS = {"S1": "Sample One", "S2": "Sample Two"}


def codes(desk):
    with (desk.run / "access-codes.csv").open(encoding="utf-8-sig") as file:
        return {row["student"]: row["access_code"] for row in csv.DictReader(file)}


def scanned(path):
    pages = pypdfium2.PdfDocument(path.read_bytes())
    return [found.text for page in pages for found in zxingcpp.read_barcodes(page.render(scale=2).to_pil())]


def test_the_printed_qr_code_scans_and_the_code_is_nowhere_else(desk):
    desk.write(top=SERVER).build(CLASS, pdf=True, keep_tex=True)
    examsmith.export(desk.run, desk.folder / "bank.xml", to="moodle")
    sheet = zipfile.ZipFile(desk.run / "key.xlsx")
    elsewhere = [(desk.folder / "bank.xml").read_text("utf-8"), *(str(sheet.read(x)) for x in sheet.namelist())]
    elsewhere += [(desk.run / name).read_text("utf-8") for name in ("keys.json", "responses.csv")]
    for path in [desk.run / "key.pdf", *desk.run.glob("solutions/*")]:
        elsewhere += desk.pages(path)
        assert not scanned(path)
    for student, code in codes(desk).items():
        [paper] = desk.run.glob(f"papers/{student}_*")
        assert scanned(paper) == ["https://exams.example.org/~sample_course/a/" + code.replace("-", "")]
        assert code in desk.pages(paper)[0] and "https://exams.example.org/" in desk.pages(paper)[0]
        assert not any(code.replace("-", "") in text.replace("-", "") for text in elsewhere)


def test_a_page_template_cannot_lose_the_code(desk):
    (desk.folder / "page.tex").write_text('<% include "problems.tex" %>')
    desk.write(top=f'{SERVER}\ntemplate = "page.tex"').build(1, pdf=True)
    [code], [paper] = codes(desk).values(), desk.run.glob("papers/*")
    assert [link[-12:] for link in scanned(paper)] == [code.replace("-", "")]


def test_the_same_exam_gives_the_same_keys_and_other_codes(new_desk):
    one, other, plain = new_desk().write(top=SERVER), new_desk().write(top=SERVER), new_desk()
    for desk in (one, other, plain):
        desk.build(CLASS)
    assert one.files("keys.json") == other.files("keys.json") == plain.files("keys.json")
    assert len({*codes(one).values(), *codes(other).values()}) == 4
    assert all(re.fullmatch(r"\w{4}-\w{4}-\w{4}", code) for code in codes(one).values())
    assert not plain.files("access-codes.csv")


def test_codes_last_as_long_as_the_data(desk):
    desk.write(top=SERVER).build(CLASS)
    first = codes(desk)
    desk.build(CLASS | {"S3": "Sample Three"})
    assert codes(desk).items() > first.items()
    desk.write(top='server = "https://other.example.org"')
    with pytest.raises(examsmith.InputError, match=r"has changed since \(the server\)"):
        desk.build(CLASS)
    desk.build(CLASS, replace=True)
    assert codes(desk).items() > first.items()
    desk.write(top=SERVER, seed="another").build(CLASS, replace=True)
    assert not set(codes(desk).values()) & set(first.values())


@pytest.mark.parametrize(
    "address", ["exams.example.org", "https://", "https://a.example/?x", "javascript:1", "https://a b"]
)
def test_a_bad_address_is_refused(desk, address):
    with pytest.raises(examsmith.InputError, match=r"'server' is not valid \(not a web address.*https://exams"):
        desk.write(top=f'server = "{address}"').build()
