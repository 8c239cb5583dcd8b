import re
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

import examsmith
from examsmith.authoring.space import Space
from examsmith.authoring.specimens import Specimen, as_exam
from examsmith.generator.reopen import reopen
from examsmith.generator.store import load_run
from examsmith.model.drawing import Sketch
from examsmith.render.content.papers import paper_views
from examsmith.render.html import WEB, maths_font, problem_html, solution_html, stylesheet
from examsmith.render.html import svg as html_svg
from examsmith.render.html.maths import mathml, terms, words
from examsmith.render.html.png import png
from examsmith.render.html.svg import svg
from examsmith.templates import catalogue


def parsed(fragment):
    return ElementTree.fromstring(f"<page>{fragment}</page>")


def words_of(element):
    return "".join("".join(element.itertext()).split())


def view_of(folder, use, language="en", more=""):
    (folder / "exam.toml").write_text(f"title='T'\nlanguage='{language}'\nseed='s'\n[[problem]]\nuse='{use}'\n{more}")
    examsmith.build(folder / "exam.toml", folder / "run", variants=1, pdf=False)
    run = load_run(folder / "run")
    [[view]] = paper_views(reopen(folder / "run", run)[0], run.exam, run.variants, WEB)
    return view


def test_a_page_shows_the_data_and_the_working(tmp_path):
    more = "ask=['all', 'why']\ngivens={F='350 N', k='400 kN/m'}"
    view = view_of(tmp_path, Path(__file__).parent / "problems" / "spring_stack", more=more)
    problem = parsed(problem_html(view, WEB, lambda row: f'<input name="{row.label}"/>'))
    assert [box.get("name") for box in problem.iter("input")] == [f"1{letter}" for letter in "abcdefg"]
    assert [words_of(x) for x in problem.findall(".//*[@class='es-datum']")] == ["F=350N", "k=400kN/m", "l=2m"]
    assert [words_of(row) for row in problem.iter("tr")] == ["i12", "P[N]100500"]
    assert "<script>alert(1)</script>" in "".join(problem.itertext()) and problem.find(".//script") is None
    assert len(problem.findall(".//{*}svg")) == 1 and "0.000875" not in words_of(problem)

    solution = parsed(solution_html(view, WEB))
    boxed = [words_of(x) for x in solution.findall(".//*[@class='es-boxed']")]
    assert boxed == ["0.000875m", "0.0004375", "−350N", "0kN", "4", "=light~<5%{a}#1&"]
    first = solution.find(".//*[@class='es-worked']")
    assert [[words_of(x) for x in fraction] for fraction in first.findall(".//{*}mfrac")] == [
        ["F", "k"],
        ["350", "400000"],
    ]
    assert "k=400kN/m=400000N/m" in words_of(solution) and "Itopposestheforceof350N." in words_of(solution)


def test_a_page_needs_only_the_style_sheet_and_the_font(tmp_path):
    view = view_of(tmp_path, "hoist", "it")
    page = parsed(problem_html(view, WEB) + solution_html(view, WEB))
    assert not {name for element in page.iter() for name in element.attrib} & {"style", "src", "href"}
    assert all(f".{x.get('class')}{{" in stylesheet("/f.ttf") for x in page.findall(".//*[@class]"))
    assert "\\" not in words_of(page) and "g=9,81m/s2" in words_of(page)
    assert re.findall(r'url\("(.*?)"', stylesheet("/f.ttf")) == ["/f.ttf"] and b"MATH" in maths_font()[:400]


@pytest.mark.parametrize("use", catalogue())
def test_a_browser_can_show_every_problem(use, monkeypatch):
    labels = set()
    monkeypatch.setattr(html_svg, "outline", lambda placed: labels.add(placed.label) or [])  # drawing them is slow
    space = Space(use)
    reference = Specimen("", {name: given.default for name, given in space.problem.givens.items()})
    for language in space.template.languages:
        [[view]] = paper_views(*as_exam(space, [reference], language), WEB)
        page = parsed(problem_html(view, WEB) + solution_html(view, WEB))
        assert page.find(".//code") is None and "\\" not in words_of(page) and "$" not in words_of(page)
        assert len(page.findall(".//*[@class='es-boxed']")) >= len(space.problem.questions)
    assert not [x.text for x in labels if x.maths and re.search(r"\\|<code", mathml(x.text, "inline"))]


def test_units_stand_upright_and_symbols_lean():
    math = parsed(mathml(r"m = 3\ \mathrm{m} + \Omega\ \mathrm{\mbox{\textmu}s}", "inline"))
    assert [(x.text, x.get("mathvariant")) for x in math.findall(".//{*}mi")] == [
        ("m", None),
        ("m", "normal"),
        ("Ω", "normal"),
        ("s", "normal"),
    ]
    assert words_of(math).endswith("µs")


@pytest.mark.parametrize("tex", [r"\text{<img src=x>}", r"\href{javascript:x}{a}", words("<i>}$\\"), "<b>^^"])
def test_maths_brings_no_markup_of_its_own(tex):
    page = parsed(mathml(tex, "inline"))
    assert (
        not page.findall(".//{*}img") + page.findall(".//{*}i") + page.findall(".//{*}b") + page.findall(".//*[@href]")
    )


def test_a_long_formula_is_cut_only_at_its_outermost_signs():
    fraction, brackets = r"\frac{" + "a + " * 40 + "b}{c - d}", r"\left|x - y\right|"
    assert terms(f"{fraction} - {brackets} + z") == [fraction, "{} - " + brackets, "{} + z"]
    assert terms("a + b") == ["a + b"]


@pytest.fixture
def drawing():
    """A black dot at the upper left, and a red label at the lower right."""
    sketch = Sketch({}, "en")
    sketch.dot(30j, 3)
    sketch.arrow(20, 40, r"\frac{F_1}{2}")
    return sketch.finish()


def test_svg_puts_each_thing_in_its_place(drawing):
    root = ElementTree.fromstring(svg(drawing))
    left, top, width, height = map(float, root.get("viewBox").split())
    circle, label = root.find(".//{*}circle"), root.find("{*}path")
    assert (float(circle.get("cx")) - left, float(circle.get("cy")) - top) == pytest.approx((3.5, 3.5), abs=0.05)
    xs, ys = np.array(re.findall(r"-?[\d.]+", label.get("d")), float).reshape(-1, 2).T
    assert 40 < xs.min() < xs.max() < left + width and -3 < ys.min() < 0 < ys.max() < 3
    assert label.get("fill") == "#a61414" and top + height > 1


def test_png_shows_the_same(drawing):
    pixels = np.asarray(Image.open(BytesIO(png(drawing))).convert("RGB")).astype(int)
    per_mm = pixels.shape[1] / drawing.size.real
    assert pixels[round(3.5 * per_mm), round(3.5 * per_mm)].max() < 10 and pixels[0, -1].min() == 255
    beyond_arrow = pixels[:, round(44 * per_mm) :]
    rows = np.flatnonzero((beyond_arrow[..., 0] - beyond_arrow[..., 1] > 80).any(axis=1))
    assert rows.min() > 30 * per_mm and np.ptp(rows) > 2.5 * per_mm
