"""What a real pdflatex prints, read back from the PDFs."""

import re
import subprocess
import unicodedata

import pytest

from examsmith import InputError, ProblemError, TexError
from examsmith.model.numbers import plain_number

OTHERS = '[[problem]]\nuse = "hoist"\n[[problem]]\nuse = "discs-and-springs"'
LATIN = {
    "a_1": r"R&D 100% #1 $x_2$ {b} ~ ^ \input{x}",
    "2": "Nguyễn Thị Hồng Đào",
    "3": "Łucja Żółć-Dvořák",
    "4": "Gül Şahin Öztürk D'Angelò",
    "5": unicodedata.normalize("NFD", "José Muñoz"),
    "../../outside": "Path Sample",
    "C:\\con/6": "<b>Sample</b> << code >> {{ 7*7 }}",
}
AWKWARD = LATIN | {"cjk8": "样本 学生", "9": "Образец", "学号": "Sample Ten", "x" * 90: "Long " * 30 + "W" * 80}


@pytest.fixture(scope="module")
def english(new_desk):
    desk = new_desk().write(OTHERS, use="rod-and-disc", top='institution = "Sample University"')
    desk.build({"S1": "Sample One", "S2": "Sample Two"}, pdf=True, keep_tex=True)
    return desk


@pytest.fixture(scope="module")
def italian(new_desk):
    desk = new_desk().write("givens = { a = 1.5 }\n" + OTHERS, top='language = "it"')
    desk.build({"S1": "Esempio Uno"}, pdf=True)
    return desk


@pytest.fixture(scope="module")
def awkward(new_desk):
    desk = new_desk().write(title=r"Statics & 50% of \LaTeX_1")
    desk.build(AWKWARD, pdf=True)
    return desk


def squeezed(text):
    """TeX decides where spaces and line ends go, and which apostrophe to print."""
    return re.sub(r"\s", "", unicodedata.normalize("NFC", text)).replace("’", "'").replace("−", "-")


def printed_keys(desk, language="en"):
    factors = {"mm": 1e-3, "kN": 1e3, "deg": 0.017453292519943295}
    keys = [key for each in desk.variants()[0]["problems"] for key in each["answers"].values()]
    numbers = [key for key in keys if not isinstance(key["value"], str)]
    return [plain_number(abs(key["value"]) / factors.get(key["unit"], 1), language) for key in numbers]


def test_nothing_overflows_or_lacks_a_glyph(english, italian):
    assert english.result.warnings == italian.result.warnings == []


def test_a_paper_has_its_header_data_points_and_labels(english):
    text = " ".join(english.document("papers", "S1"))
    problems = english.variants()[0]["problems"]
    labels = [key["label"] for each in problems for key in each["answers"].values()]
    assert [x for x in ["Sample exam", "Sample University", "Sample One", "30 points", *labels] if x not in text] == []
    assert f"={problems[1]['givens']['M_P']:g}kg" in squeezed(text)
    assert "g=9.81m/s" in squeezed(text)


@pytest.mark.parametrize("kind", ["papers", "solutions"])
def test_every_page_has_its_own_code_and_no_other(english, kind):
    for student in ("S1", "S2"):
        pages = english.document(kind, student)
        assert len(pages) > 1
        for page in pages:
            assert [id for id, code in english.result.codes.items() if code in page] == [student]


def test_the_solution_and_the_key_print_every_answer_and_no_paper_does(english):
    keys = printed_keys(english)
    for pages in (english.document("solutions", "S1"), english.pages("key.pdf")):
        assert [key for key in keys if key not in " ".join(pages)] == []
    telling = [key for key in keys if "." in key and len(key.lstrip("0.")) >= 4]  # a round key may equal a datum
    [source] = (english.run / "tex").glob("S1_*-paper.tex")
    assert len(telling) > 10
    papers = " ".join(english.pages("print.pdf"))
    assert [key for key in telling if key in papers] == []
    assert "Worked solution" not in papers + source.read_text("utf-8")


def test_a_solution_gives_both_methods(english):
    text = " ".join(english.document("solutions", "S1"))
    assert text.count("The methods agree") == 3


def test_a_statement_cannot_print_a_result(desk):
    desk.edit("en.md", "{{ M }}", "{{ T }}")
    with pytest.raises(ProblemError, match=r"en\.md, line 4: 'T' is a result"):
        desk.build()


def test_each_paper_starts_on_a_fresh_sheet(english, awkward, new_desk):
    even = new_desk().write('ask = ["usual", "sketch"]')
    even.edit("problem.py", '"sketch"', '"sketch", space=200')
    even.build(2, pdf=True)
    parities = set()
    for desk in (english, awkward, even):
        expected = []
        for student in desk.result.codes:
            pages = desk.document("papers", student)
            expected += pages + [""] * (len(pages) % 2)
            parities.add(len(pages) % 2)
        assert desk.pages("print.pdf") == expected
    assert parities == {0, 1}


def test_italian_has_a_decimal_comma_throughout(italian):
    paper, solution = (" ".join(italian.document(kind, "S1")) for kind in ("papers", "solutions"))
    assert "a=1,5m/s" in squeezed(paper)
    assert [key for key in printed_keys(italian, "it") if key not in solution] == []
    for text in (paper, solution, " ".join(italian.pages("key.pdf"))):
        assert re.findall(r"\d\.\d|\b(?:the|and|Page|points)\b", text) == []


@pytest.mark.parametrize("student", LATIN)
def test_latin_names_and_ids_are_printed_as_written(awkward, student):
    text = squeezed(awkward.document("papers", student)[0])
    assert squeezed(LATIN[student]) in text
    assert student in text
    assert r"Statics&50%of\LaTeX_1" in text


def test_what_the_fonts_cannot_show_gives_a_warning_and_the_id(awkward):
    warnings = awkward.result.warnings
    assert [sum(text in each for each in warnings) for text in ("样本 学生", "Образец", "学号")] == [1, 1, 1]
    assert len(warnings) == 3, "the long name must not run into the margin"
    assert "cjk8" in awkward.document("papers", "cjk8")[0]
    assert "?" not in awkward.document("papers", "cjk8")[0].partition("Problem")[0]


def test_ids_never_lead_out_of_the_run_folder(awkward):
    names = [path.name for path in (awkward.run / "papers").iterdir()]
    assert len(names) == len(AWKWARD)
    assert all(re.fullmatch(r"[A-Za-z0-9][\w-]{5,60}\.pdf", name, re.ASCII) for name in names)
    assert {path.name for path in awkward.folder.iterdir()} == {"drum", "exam.toml", "roster.csv", "run"}


def test_a_title_that_the_fonts_cannot_show_is_refused(desk):
    with pytest.raises(InputError, match="cannot show '力学' in 'title'"):
        desk.write(title="力学").build(pdf=True)


def test_no_caption_of_the_key_is_parted_from_its_table(desk):
    desk.write('[[problem]]\nuse = "hoist"').build(30, keep_tex=True)
    for page in desk.pages(compiled(desk.run / "tex" / "key.tex", desk.folder)):
        assert page.count("(tolerance") <= page.count("Code Id Name")


def compiled(source, folder):
    (folder / "alone.tex").write_bytes(source.read_bytes())
    command = ["pdflatex", "-no-shell-escape", "-interaction=batchmode", "-halt-on-error", "alone.tex"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return folder / "alone.pdf"


@pytest.mark.parametrize(
    ("tex", "pdf"),
    [
        ("S2*-paper.tex", "papers/S2*"),
        ("S2*-solution.tex", "solutions/S2*"),
        ("key.tex", "key.pdf"),
        ("print.tex", "print.pdf"),
    ],
)
def test_a_kept_tex_file_compiles_alone_to_the_same_pages(english, tmp_path, tex, pdf):
    [source], [issued] = (english.run / "tex").glob(tex), english.run.glob(pdf)
    assert english.pages(compiled(source, tmp_path)) == english.pages(issued)


def test_the_number_of_jobs_changes_no_byte(desk, new_desk):
    other = new_desk()
    desk.build(17, pdf=True, jobs=1)
    other.build(17, pdf=True, jobs=2)
    assert len(desk.files("**/*.pdf")) >= 36
    assert desk.files("**/*.pdf") == other.files("**/*.pdf")


@pytest.mark.parametrize(
    ("maths", "cause"), [(r"$\radius$", r"\radius is not a LaTeX command"), ("$r^1^2$", "Double superscript")]
)
def test_a_tex_failure_is_told_by_problem_and_cause(desk, maths, cause):
    desk.edit("en.md", "$r$", maths)
    with pytest.raises(TexError) as error:
        desk.build(2, pdf=True)
    assert "problem 1 (test-drum)" in str(error.value)
    assert cause in str(error.value)
    assert len(str(error.value)) < 300
    assert not (desk.run / "print.pdf").exists()


def test_shell_escape_is_off(desk):
    desk.edit("en.md", "$r$", r"$\mbox{escape is \the\pdfshellescape}$")
    [student] = desk.build(1, pdf=True).codes
    assert "escape is 0" in desk.document("papers", student)[0]


def test_without_tex_the_error_says_what_to_install_and_no_pdf_works(desk, monkeypatch):
    monkeypatch.setenv("PATH", str(desk.folder))
    with pytest.raises(TexError, match=r"(?s)pdflatex is not installed. Install TeX Live.*--no-pdf"):
        desk.build(pdf=True)
    assert not desk.run.exists()
    desk.build(2, keep_tex=True)
    assert (len(desk.files("tex/*.tex")), desk.files("**/*.pdf")) == (6, {})
