"""Banks are read back, and marked with answers worked out here from the data that each question prints."""

import html
import math
import re
import shutil
import sys
from decimal import Decimal
from pathlib import Path

import pytest
from banks import read_moodle, read_qti
from hypothesis import given
from hypothesis import strategies as st

import examsmith
from examsmith.cli import main
from examsmith.render.banks.numbers import CANVAS_STEP, band

PROBLEMS = Path(__file__).parent / "problems"
STACK = '[[problem]]\nuse = "spring_stack"\nask = ["all", "why"]\npoints = 12.5\n'
DRUM = '[[problem]]\nuse = "lift_drum"\n'
TITLE = 'Springs <b>& "stacks"</b> 1/2'
LIGHT, HEAVY = "=light ~ <5% {a} #1 &", "heavy \\"


def make_run(folder, problems, *, language="en", **students):
    for name in ("spring_stack", "lift_drum"):
        shutil.copytree(PROBLEMS / name, folder / name, dirs_exist_ok=True)
    exam = folder / "exam.toml"
    exam.write_text(f'title = "Exam 1/2\\u0007/"\nlanguage = "{language}"\nseed = "hush-hush"\n{problems}')
    return examsmith.build(exam, folder / "run", pdf=False, **(students or {"variants": 4}))


def copy_problem(folder, source, id):
    shutil.copytree(PROBLEMS / source, folder / id)
    code, text = folder / id / "problem.py", folder / id / "en.md"
    code.write_text(re.sub(r'Problem\("[\w-]+"', f'Problem("{id}"', code.read_text()))
    text.write_text(re.sub(r"^# .*", f"# {id}", text.read_text("utf-8")), "utf-8")


def moodle(folder, **options):
    result = examsmith.export(folder / "run", folder / "bank.xml", to="moodle", **options)
    return {names[-1]: questions for names, questions in read_moodle(result.path).items()}, result


def qti(folder, **options):
    result = examsmith.export(folder / "run", folder / "bank.zip", to="qti", **options)
    return read_qti(result.path)[0], result


def datum(text, symbol):
    return float(re.search(rf"\\\({symbol} = ([\d.{{,}}]+)", text)[1].replace("{,}", "."))


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stack")
    roster = folder / "roster.csv"
    roster.write_text("id,name,email\n" + "".join(f"ZQ77{k},Sample Student{k},s{k}@example.org\n" for k in range(6)))
    codes = make_run(folder, STACK, roster=roster).codes
    # The run alone is enough, and so is a machine without TeX.
    (folder / "exam.toml").unlink()
    shutil.rmtree(folder / "spring_stack")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", "")
        return folder, codes, list(moodle(folder)[0].values()), next(iter(qti(folder)[0].values()))


def test_moodle_marks_the_printed_data(stack):
    clozes, _ = stack[2]
    assert len({question["questiontext"] for question in clozes}) == 6
    verdicts = set()
    for question in clozes:
        F, k = datum(question["questiontext"], "F"), 1000 * datum(question["questiontext"], "k")
        x, strain, reaction, net, count, load = question.boxes
        for box, key in ((x, F / k), (strain, F / k / 2), (reaction, -F)):
            assert [box.mark(key * factor)[0] for factor in (0.9799, 0.98, 1, 1.02, 1.0201)] == [0, 1, 1, 1, 0]
        assert [net.mark(typed)[0] for typed in (0, -0.002, 0.0021)] == [1, 1, 0]
        assert [count.mark(math.ceil(F / 100) + off)[0] for off in (0, 0.01, 1)] == [1, 0, 0]
        assert [load.mark(word)[0] for word in (LIGHT, HEAVY)] == [F < 500, F >= 500]
        verdicts.add(F < 500)
    assert verdicts == {True, False}


def test_moodle_knows_the_mistakes(stack):
    for question in stack[2][0]:
        F, k = datum(question["questiontext"], "F"), datum(question["questiontext"], "k")
        x, strain, reaction, net, *_ = question.boxes
        share, advice = x.mark(F / (2000 * k))
        assert share == 0.25
        assert html.unescape(advice) == r"Not \(\frac{F}{2k}\) with \(k < \{1\}\) ~ #2 & so on."
        assert "k &lt;" in advice
        assert strain.mark(F / (4000 * k))[0] == 0.25
        assert reaction.mark(F)[0] == 0.5 and "sign" in reaction.mark(F)[1]
        assert x.mark(F / k)[0] == 0.5 and "prefix" in x.mark(F / k)[1]
        assert len(net.alternatives) == 1


def test_moodle_takes_the_exams_own_shares(tmp_path):
    make_run(tmp_path, DRUM + 'mistakes = { sign = "10%" }\n', variants=1)
    [[question]] = moodle(tmp_path)[0].values()
    text = question["questiontext"]
    assert question.boxes[0].mark(-datum(text, "M") * (9.81 + datum(text, "a")) / 1000)[0] == 0.1


def test_moodle_points_and_open_parts(stack):
    name = 'Springs ‹b›& "stacks"‹/b› 1/2'
    assert list(read_moodle(stack[0] / "bank.xml")) == [
        ("$course$", "top", "Exam 1/2 /", f"1. {name} (8.75 pt)"),
        ("$course$", "top", "Exam 1/2 /", f"1g. {name} (3.75 pt)"),
    ]
    clozes, essays = stack[2]
    assert [box.weight for box in clozes[0].boxes] == [2, 1, 1, 1, 1, 1]
    assert "Explain" not in clozes[0]["questiontext"] and len(essays) == 6
    for essay in essays:
        assert (essay.element.get("type"), essay.element.findtext("defaultgrade")) == ("essay", "3.75")
        assert "Explain" in essay["questiontext"] and "opposes" not in essay["questiontext"]
        assert rf"opposes the force of \({datum(essay['questiontext'], 'F'):g}\ " in essay["graderinfo"]


def test_an_authors_words_stay_words(stack):
    texts = [stack[2][0][0]["questiontext"], next(iter(stack[3].values()))[1][0].text]
    for text in texts:
        assert "<script" not in text and "<b>" not in text and r"\(F &lt; P_1\)" in text
        assert "<script>alert(1)</script> {#1} {1:SA:=trap} ]]>" in html.unescape(text)
    assert "{#" not in texts[0]


def test_canvas_items_stand_alone_in_units_that_survive_four_decimals(stack):
    groups = stack[3]
    assert [(name[:3], points) for name, (points, _) in groups.items()] == list(
        zip((f"1{letter}." for letter in "abcdefg"), (2.5, 1.25, 1.25, 1.25, 1.25, 1.25, 3.75), strict=True)
    )
    assert all(name.endswith(TITLE) and len(items) == 6 for name, (_, items) in groups.items())
    xs, strains, reactions, nets, counts, loads, essays = (items for _, items in groups.values())
    for items, request, key in (
        (xs, r"Give \(x\) in \(\mathrm{mm}\).", lambda F, k: F / k),
        (strains, r"Give \(10^{3} \cdot \epsilon\).", lambda F, k: F / k / 2),
        (reactions, r"Give \(R\) in \(\mathrm{N}\).", lambda F, k: -F),
    ):
        for item in items:
            value = key(datum(item.text, "F"), datum(item.text, "k"))
            assert request in item.text and item.fields["question_type"] == "numerical_question"
            assert [item.accepts(value * x) for x in (0.977, 0.98, 1.02, 1.023, -1)] == [0, 1, 1, 0, 0]
            assert float(re.search(r"= (-?[\d.]+)", item.feedback)[1]) == pytest.approx(value, rel=1e-3)
    for net, count, load, essay in zip(nets, counts, loads, essays, strict=True):
        assert [net.accepts(typed) for typed in (0, 0.002, -0.0021)] == [1, 1, 0]
        assert [count.accepts(math.ceil(datum(count.text, "F") / 100) + off) for off in (0, 0.01)] == [1, 0]
        assert list(load.choices.values()) == [LIGHT, HEAVY] and load.accepts(LIGHT) == (datum(load.text, "F") < 500)
        assert essay.fields == {"question_type": "essay_question", "points_possible": "3.75"}
        assert "opposes" in essay.feedback
    assert "Hooke" in xs[0].feedback and "balance" not in xs[0].feedback and "strain" not in xs[0].text


def test_a_bank_names_nobody_and_is_the_same_each_time(stack):
    folder, codes, *_ = stack
    content = (folder / "bank.xml").read_text("utf-8") + "".join(
        name + data.decode() for name, data in read_qti(folder / "bank.zip")[1].items() if name.endswith(".xml")
    )
    content = re.sub(r"<file name.*?</file>", "", content)
    assert not [x for x in ("ZQ77", "Student", "example.org", "hush", *codes.values()) if x in content]
    for to, name in (("moodle", "bank.xml"), ("qti", "bank.zip")):
        again = examsmith.export(folder / "run", folder / "again" / name, to=to)
        assert again.path.read_bytes() == (folder / name).read_bytes()


def test_every_figure_travels_with_its_text(tmp_path):
    make_run(tmp_path, '[[problem]]\nuse = "rod-and-disc"\nask = ["C_m"]\n', language="it", variants=2)
    [questions] = moodle(tmp_path)[0].values()
    images = set()
    for question in questions:
        for field in ("questiontext", "generalfeedback"):
            cited = re.findall(r'src="@@PLUGINFILE@@/(.*?)"', question[field])
            assert cited and set(cited) == question.files(field).keys()
            images |= set(question.files(field).values())
        assert "punto decimale" in question["questiontext"] and "9{,}81" in question["questiontext"]
        assert "Soluzione: " in question["generalfeedback"] and "Verifica: " in question["generalfeedback"]
    assert len(images) >= 4 and all(image.startswith(b"\x89PNG") for image in images)
    quizzes, files = read_qti(qti(tmp_path)[1].path)
    [[(_, items)]] = (groups.values() for groups in quizzes.values())
    cited = {x for item in items for x in re.findall(r'src="\$IMS-CC-FILEBASE\$/(.*?)"', item.text + item.feedback)}
    assert len(cited) == 4 and {files[name] for name in cited} <= images
    assert r"Indicare \(C_{m}\) in" in items[0].text


def test_problems_of_one_mechanism_are_one_moodle_question(tmp_path):
    copy_problem(tmp_path, "spring_stack", "twin")
    first, last = (
        f'[[problem]]\nuse = "{x}"\nask = ["R"]\npoints = {n}\n' for x, n in (("twin", 3), ("spring_stack", 2))
    )
    make_run(tmp_path, first + DRUM + last)
    categories, result = moodle(tmp_path)
    assert [(name.split()[0], group.points) for name, group in zip(categories, result.groups, strict=True)] == [
        ("1+3.", 5),
        ("2.", 10),
    ]
    for question in next(iter(categories.values())):
        F = datum(question["questiontext"], "F")
        assert [(box.weight, box.mark(-F)[0]) for box in question.boxes] == [(3, 1), (2, 1)]
        assert re.findall("<strong>(.*?)<", question["questiontext"]) == ["1a", "3a"]


def test_nobody_draws_a_problem_of_a_pool_twice(tmp_path):
    for id in ("one", "two", "three"):
        copy_problem(tmp_path, "lift_drum", id)
    pool = '[[problem]]\npool = ["one", "two", { use = "three", ask = ["C", "sketch"] }]\npick = 2\npoints = 6\n'
    make_run(tmp_path, pool, variants=3)
    steps = []
    categories, result = moodle(tmp_path, progress=lambda *step: steps.append(step))
    assert steps == [("exporting", done, 6) for done in range(1, 7)]
    assert {name: [each["name"] for each in questions] for name, questions in categories.items()} == {
        "1. one | three (6 pt)": ["one 001", "one 002", "three 001", "three 002"],
        "2. two (6 pt)": ["two 001", "two 002"],
    }
    assert [warning[:38] for warning in result.warnings] == ["The open part three.sketch is left out"]
    quizzes, result = qti(tmp_path, progress=lambda *step: steps.append(step))
    assert [{name.split()[1] for name in groups} for groups in quizzes.values()] == [{"one", "two"}, {"one", "three"}]
    assert [sum(points for points, _ in groups.values()) for groups in quizzes.values()] == [12, 12]
    idents = [x.element.get("ident") for groups in quizzes.values() for _, items in groups.values() for x in items]
    assert len(set(idents)) == len(idents) and "2 quizzes" in result.warnings[0]
    assert steps[-1] == ("exporting", len(idents), len(idents))


def test_a_problem_that_no_paper_drew_is_reported(tmp_path):
    make_run(tmp_path, '[[problem]]\npool = ["lift_drum", "spring_stack"]\n', variants=1)
    for groups, result in (moodle(tmp_path), qti(tmp_path)):
        assert len(groups) == 1 and "No paper of this run has" in result.warnings[0]


def test_a_statement_too_long_for_canvas_is_refused(tmp_path):
    copy_problem(tmp_path, "lift_drum", "wordy")
    text = tmp_path / "wordy" / "en.md"
    text.write_text(text.read_text().replace("A light", "word " * 3300))
    make_run(tmp_path, '[[problem]]\nuse = "wordy"\n', variants=1)
    with pytest.raises(examsmith.InputError, match=r"wordy\.T: .* Shorten the statement"):
        qti(tmp_path)
    assert not (tmp_path / "bank.zip").exists()


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        ("run --to moodle --out few.xml --variants 2", 0, "     2  1g. Springs"),
        ("run --to canvas --out b.zip", 2, "For Canvas, use 'qti'"),
        ("run --to qti --out run/run.sqlite", 2, "a name like bank.zip"),
        ("run --to qti --out b.zip --variants 0", 2, "Give 1 or more"),
        ("nowhere --to qti --out b.zip", 2, "there is no run here"),
        ("run --to qti --out roster.csv/b.zip", 2, "cannot write this file"),
    ],
)
def test_the_command(stack, monkeypatch, capsys, arguments, status, said):
    monkeypatch.chdir(stack[0])
    monkeypatch.setattr(sys, "argv", ["examsmith", "export", *arguments.split()])
    with pytest.raises(SystemExit) as stop:
        main()
    assert stop.value.code == status and said in "".join(capsys.readouterr())


@given(
    st.floats(1, 10),
    st.integers(-12, 12),
    st.sampled_from([-1, 1]),
    st.floats(1e-5, 0.5),
    st.sampled_from([0, CANVAS_STEP]),
)
def test_rounding_a_band_never_narrows_it(digits, power, sign, tolerance, step):
    value = sign * digits * 10.0**power
    allowed = tolerance * abs(value)
    centre, margin = band(value, allowed, Decimal(step))
    noise = 1e-11 * abs(value)
    assert float(centre - margin) <= value - allowed + noise and float(centre + margin) >= value + allowed - noise
    assert float(margin) <= 1.002 * allowed + 1.5 * float(step)
