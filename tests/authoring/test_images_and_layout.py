"""Image files, and what an exam may set of its own look and words."""

import base64
import re
import shutil
import subprocess
import zipfile
from io import BytesIO
from pathlib import Path

import pikepdf
import pypdfium2
import pytest
from PIL import Image

import examsmith
from examsmith import ExamsmithError, InputError
from examsmith.generator.reopen import reopen
from examsmith.generator.store import load_run
from examsmith.model.images import read_image
from examsmith.render.content.papers import paper_views
from examsmith.render.html.fragments import statement_html
from examsmith.render.html.markup import WEB
from examsmith.templates import load

RED, GREEN, BLUE, YELLOW = (255, 0, 0), (0, 255, 0), (0, 0, 255), (255, 255, 0)
TOP = """
header = "School of R&D\\n100% \\\\input{x}"
instructions = "No books.\\nNo phones."
logo = "look/logo.png"
paper = "Letter"
"""
WORDS = '# A chest\n## Statement\nA chest of {{ m }}.\n\n![](chest.pdf "3 cm")\n![](my%20photos/rig.jpg)\n'


def paint(path, colour, size=(300, 150), **options):
    Path(path).parent.mkdir(exist_ok=True)
    Image.new("RGB", size, colour).save(path, **options)


def colours(image):
    """The pure colours that cover some area."""
    counts = image.convert("RGB").point(lambda part: 255 * (part > 127)).getcolors()
    return {colour for count, colour in counts if count > 200} & {RED, GREEN, BLUE, YELLOW}


def first_page(path):
    page = pypdfium2.PdfDocument(Path(path).read_bytes())[0]
    return " ".join(page.get_textpage().get_text_range().split()), colours(page.render().to_pil())


def build(top="", below="", **options):
    Path("exam.toml").write_text(f'title = "Sample"\nseed = "tests"\n{top}\n[[problem]]\nuse = "crate"\n{below}\n')
    return examsmith.build("exam.toml", "run", **{"variants": 2, "pdf": False, "jobs": 1} | options)


@pytest.fixture
def dressed(draft):
    """An image of each kind: in the problem, in the exam's own words for it, and as the logo."""
    draft.edit("en.md", "![](scheme)", "![](<my photos/rig.jpg>)")
    draft.edit("en.md", "The floor carries", "![](forces.png) The floor carries")
    paint("crate/my photos/rig.jpg", RED)
    paint("crate/forces.png", YELLOW)
    paint("look/logo.png", BLUE)
    paint("look/chest.pdf", GREEN)
    Path("look/words.md").write_text(WORDS)
    return lambda top=TOP, **options: build(top, 'text = "look/words.md"', **options)


def test_the_documents_have_the_exams_look_and_their_latex_compiles(dressed):
    result = dressed(pdf=True, keep_tex=True)
    code = next(iter(result.codes))
    text, seen = first_page(f"run/papers/{code}.pdf")
    assert seen == {RED, GREEN, BLUE} and not result.warnings
    for words in (r"School of R&D 100% \input{x}", "No books. No phones.", "A chest of", "The crate’s acceleration"):
        assert words in text
    assert "Your data differ" not in text and "rough floor" not in text
    with pikepdf.open("run/print.pdf") as papers, pikepdf.open("run/key.pdf") as key:
        assert [round(float(x)) for pdf in (papers, key) for x in list(pdf.pages[0].mediabox)[2:]] == [
            612,
            792,
            792,
            612,
        ]
        shown = [{each.objgen for _, each in papers.pages[k].Resources.XObject.items()} for k in (0, 2)]
        assert len(shown[0]) == 3 and shown[0] == shown[1]  # each is stored once, and the solution's is not there
    shutil.move("run/tex", "elsewhere")
    subprocess.run(["pdflatex", "-interaction=batchmode", f"{code}-paper.tex"], cwd="elsewhere", check=True)
    assert first_page(f"elsewhere/{code}-paper.pdf") == (text, seen)


def test_a_run_is_marked_and_exported_when_its_sources_are_gone(dressed):
    code = next(iter(dressed().codes))
    for folder in ("look", "crate"):
        shutil.rmtree(folder)
    Path("exam.toml").unlink()
    run = load_run(Path("run"))
    Path("answers.csv").write_text(f"student,1a\n{code},{run.variants[0].draws[0].keys['a']}\n")
    assert examsmith.grade("run", "answers.csv").students[0].score == 5

    examsmith.export("run", to="qti", out="bank.zip")
    with zipfile.ZipFile("bank.zip") as bank:
        files = {name: bank.read(name) for name in bank.namelist()}
    seen = [colours(Image.open(BytesIO(data))) for name, data in files.items() if name.endswith(".png")]
    assert set().union(*seen) == {RED, GREEN, YELLOW} and any(b"A chest of" in data for data in files.values())

    [[view], _] = paper_views(reopen(Path("run"), run)[0], run.exam, run.variants, WEB)
    inline = re.findall(r"base64,([^\"]+)", statement_html(view, WEB))
    assert [colours(Image.open(BytesIO(base64.b64decode(each)))) for each in inline] == [{GREEN}, {RED}]


def test_every_change_counts_and_a_move_does_not(dressed):
    Path("page.tex").write_text('<% include "problems.tex" %>')
    top = TOP + 'template = "page.tex"'
    dressed(top)
    edits = {
        "the header": ("R&D", "Art"),
        "the instructions": ("books", "notes"),
        "the paper": ("Letter", "A4"),
        "the template": ('template = "page.tex"', ""),
    }
    for told, edit in edits.items():
        with pytest.raises(InputError, match=rf"changed since \({told}\)"):
            dressed(top.replace(*edit))
    files = {
        "look/logo.png": "the logo",
        "page.tex": "the template",
        "look/words.md": "the text of crate",
        "look/chest.pdf": "the text of crate",
        "crate/forces.png": "the code or texts of crate",
    }
    for name, told in files.items():
        before = Path(name).read_bytes()
        Path(name).write_bytes(before + b"\n%")
        with pytest.raises(InputError, match=rf"changed since \({told}\)"):
            dressed(top)
        Path(name).write_bytes(before)
    Path("look/logo.png").rename("crest.png")
    paint("crate/unused.pdf", RED)
    assert dressed(top.replace("look/logo", "crest")).added == []


def test_a_page_template_has_its_own_preamble_and_always_the_code(draft):
    Path("page.tex").write_text(
        "\\usepackage{ifthen}\n\\begin{document}\n\\ifthenelse{1=1}{Own page: << heading.subtitle >>}{}\n"
        '<% include "problems.tex" %>'
    )
    code = next(iter(build('template = "page.tex"\npaper = "letter"\nsubtitle = "50%"', pdf=True).codes))
    text, _ = first_page(f"run/papers/{code}.pdf")
    assert text.startswith("Own page: 50% Problem 1") and code in text
    assert "Own page" not in first_page(f"run/solutions/{code}.pdf")[0]


@pytest.mark.parametrize(
    ("top", "below", "file", "told"),
    [
        ('logo = "absent.png"', "", "", "'logo': absent.png: cannot read"),
        ('logo = "own"', "", "GIF89a", "own: this is not a sound PNG, JPEG or PDF"),
        ('logo = "own"', "", "%PDF-1.4", "own: this is not a sound PNG, JPEG or PDF"),
        ('paper = "A5"', "", "", 'paper = "letter"'),
        ('template = "own"', "", "\n<< colour >>", "own, line 2: 'colour' is undefined"),
        ('template = "own"', "", "\n\n<% if %>", "own, line 3: "),
        ('template = "own"', "", '<% include "top.tex" %>', "there is no layout top.tex"),
        ('template = "own"', "", "\\documentclass{book}", "own, line 1: Examsmith writes"),
        ("", 'text = "A chest."', "", "must name a Markdown file"),
        ("", 'text = "absent.md"', "", "absent.md: no such file"),
        ("", 'text = "A chest.\\nMore."', "", "'text', line 1: this text is in no section"),
        ("", 'text = "## Questions\\n- `w`: More."', "", "'text', line 2: the problem has no 'w'"),
        ("", 'text = "## Statement\\n{{ a }}"', "", "'a' is a result"),
        ("", 'text = "## Statement\\n![](../own.png)"', "", "there is no image"),
    ],
)
def test_a_faulty_look_is_refused_before_anything_is_issued(draft, top, below, file, told):
    Path("own").write_text(file)
    with pytest.raises(ExamsmithError, match=re.escape(told)):
        build(top, below)
    assert load_run(Path("run")) is None


def test_an_image_has_its_own_size_unless_it_is_too_large_or_given_a_width(draft):
    draft.edit("en.md", "![](scheme)", "![]({{ 'small' }}.png) ![](large.png)")
    paint("crate/small.png", RED, dpi=(254, 254))
    paint("crate/large.png", RED, (2000, 2000))
    template = load("crate")
    sizes = [
        template.drawing(*each, {}, "en").size for each in [("small.png", ""), ("small.png", "6 cm"), ("large.png", "")]
    ]
    assert sizes == pytest.approx([30 + 15j, 60 + 30j, 80 + 80j])
    with pytest.raises(examsmith.ProblemError, match="not a width"):
        template.drawing("small.png", "big", {}, "en")


def test_a_photo_taken_on_its_side_is_set_upright(tmp_path):
    exif = Image.Exif()
    exif[0x0112] = 6
    paint(tmp_path / "photo.jpg", RED, exif=exif)
    image = read_image(tmp_path / "photo.jpg")
    assert Image.open(BytesIO(image.data)).size == (150, 300) and image.size.real < image.size.imag
