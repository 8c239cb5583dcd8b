"""Pools: each student gets k of n problems, for equal points."""

import csv
import json
import re
from collections import Counter

import pytest
from python_calamine import CalamineWorkbook

import examsmith

POOL = ["lift-drum", "rolling-disc", "reduced-slider-crank", "connecting-rod"]
PAIR = 'pool = ["lift-drum", "rolling-disc"]'
TWO_OF_FOUR = f'pool = {json.dumps(POOL)}\npick = 2\npoints = 7\n[[problem]]\nuse = "equivalent-masses"\npoints = 5'


def build(folder, problems, seed="s", **who):
    """The papers of keys.json."""
    folder.mkdir(exist_ok=True)
    (folder / "exam.toml").write_text(f'title = "T"\nseed = "{seed}"\n[[problem]]\n{problems}\n')
    examsmith.build(folder / "exam.toml", folder / "run", pdf=False, jobs=1, **who)
    return json.loads((folder / "run/keys.json").read_text())["variants"]


def uses(paper):
    return [problem["use"] for problem in paper["problems"]]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("pool")


@pytest.fixture(scope="module")
def papers(folder):
    return build(folder, TWO_OF_FOUR, variants=50)


def test_each_paper_has_k_different_problems_in_the_order_of_the_pool(papers):
    for paper in papers:
        first, second, fixed = uses(paper)
        assert POOL.index(first) < POOL.index(second)
        assert fixed == "equivalent-masses"
    assert len({tuple(uses(paper)) for paper in papers}) == 6


def test_every_paper_has_the_same_points(papers):
    for paper in papers:
        points = [sum(each["points"] for each in problem["answers"].values()) for problem in paper["problems"]]
        assert points == pytest.approx([7, 7, 5])


@pytest.mark.parametrize(("size", "pick"), [(2, 1), (3, 1), (3, 2), (4, 3), (3, 3), (1, 1)])
def test_in_a_class_of_any_size_the_problems_are_set_equally_often(tmp_path, size, pick):
    counts = Counter(dict.fromkeys(POOL[:size], 0))
    for paper in build(tmp_path, f"pool = {json.dumps(POOL[:size])}\npick = {pick}", variants=25):
        assert len(set(uses(paper))) == pick
        counts.update(uses(paper))
        assert max(counts.values()) - min(counts.values()) <= 1


def test_who_gets_what_follows_the_seed(tmp_path):
    first, again, other = (build(tmp_path / str(k), PAIR, seed, variants=30) for k, seed in enumerate("aab"))
    assert first == again
    assert list(map(uses, first)) != list(map(uses, other))


def test_no_two_students_share_the_data_of_a_pooled_problem(papers):
    data = [json.dumps([problem["use"], problem["givens"]]) for paper in papers for problem in paper["problems"]]
    assert len(set(data)) == len(data)


def test_a_late_student_changes_nobody(tmp_path):
    roster = tmp_path / "roster.csv"
    rows = [f"S{number},Sample {number}\n" for number in range(7)]
    roster.write_text("id,name\n" + "".join(rows))
    before = build(tmp_path, TWO_OF_FOUR, roster=roster)
    roster.write_text("id,name\nA1,Sample Late\n" + "".join(rows))
    *kept, late = after = build(tmp_path, TWO_OF_FOUR, roster=roster)
    assert kept == before
    assert late["student"] == "A1"
    assert Counter(use for paper in after for use in uses(paper)[:2]) == dict.fromkeys(POOL, 4)


def test_building_in_two_goes_gives_the_papers_of_one(tmp_path, papers):
    build(tmp_path, TWO_OF_FOUR, variants=13)
    assert build(tmp_path, TWO_OF_FOUR, variants=50) == papers


def test_a_changed_pool_does_not_replace_issued_papers(tmp_path):
    issued = build(tmp_path, PAIR, variants=2)
    with pytest.raises(examsmith.InputError, match="the list of problems"):
        build(tmp_path, PAIR + "\npick = 2", variants=2)
    assert json.loads((tmp_path / "run/keys.json").read_text())["variants"] == issued


def test_labels_follow_the_place_on_each_paper(papers):
    for paper in papers:
        for number, problem in enumerate(paper["problems"], start=1):
            labels = [answer["label"] for answer in problem["answers"].values()]
            assert labels == [f"{number}{letter}" for letter in "abcdefgh"[: len(labels)]]


def test_the_key_sheet_fills_only_the_columns_of_each_students_problems(folder, papers):
    heads, *rows = CalamineWorkbook.from_path(folder / "run/key.xlsx").get_sheet_by_index(0).to_python()
    columns = [re.match(r"(\S+) ([\w-]+)\.(\w+)", head).groups() for head in heads[3:]]
    for paper, row in zip(papers, rows, strict=True):
        keys = {(each["use"], name): key for each in paper["problems"] for name, key in each["answers"].items()}
        cells = {(use, name): (labels, cell) for (labels, use, name), cell in zip(columns, row[3:], strict=True)}
        assert row[2] == paper["code"]
        assert {column for column, (_, cell) in cells.items() if cell != ""} == set(keys)
        for column, key in keys.items():
            labels, cell = cells[column]
            assert key["label"] in labels.split("/")
            assert cell == pytest.approx(key["value"] * (1000 if key["unit"] == "mm" else 1), rel=1e-3)


def test_the_responses_sheet_has_a_column_for_every_label(folder, papers):
    heads = next(csv.reader((folder / "run/responses.csv").read_text("utf-8-sig").splitlines()))
    labels = {key["label"] for paper in papers for each in paper["problems"] for key in each["answers"].values()}
    assert [head for head in heads if head[0].isdigit()] == sorted(labels)


def test_a_paper_and_its_solution_print_only_their_own_problems(tmp_path):
    titles = {"lift-drum": "Drum and lift cabin", "rolling-disc": "Wheel rolling to a stop"}
    for paper in build(tmp_path, PAIR, variants=2, keep_tex=True):
        texts = [path.read_text("utf-8") for path in (tmp_path / "run/tex").glob(f"*{paper['code']}*.tex")]
        assert [[use for use, title in titles.items() if title in text] for text in texts] == [uses(paper)] * 2


def test_a_member_may_override_what_the_pool_sets(tmp_path):
    own = '{ use = "lift-drum", ask = ["I_r"], tolerance = "1%", givens = { M = "400 kg" } }'
    pool = f'pool = [{own}, "reduced-slider-crank"]\npick = 2\nask = ["M_r"]\ntolerance = "3%"'
    [paper] = build(tmp_path, pool, variants=1)
    drum, crank = paper["problems"]
    assert drum["givens"]["M"] == 400
    for problem, expected in ((drum, {"I_r": 0.01}), (crank, {"M_r": 0.03})):
        shares = {name: key["tolerance"] / abs(key["value"]) for name, key in problem["answers"].items()}
        assert shares == pytest.approx(expected)


def test_the_systems_example_has_a_pool_and_thirty_points_on_every_paper(tmp_path):
    exam, roster = examsmith.init(tmp_path, example="systems")
    assert examsmith.build(exam, tmp_path / "run", roster=roster, pdf=False, jobs=1).warnings == []
    papers = json.loads((tmp_path / "run/keys.json").read_text())["variants"]
    assert sorted(Counter(tuple(uses(paper)) for paper in papers).values()) == [10, 10, 10]
    for paper in papers:
        points = [key["points"] for problem in paper["problems"] for key in problem["answers"].values()]
        assert sum(points) == pytest.approx(30)


@pytest.mark.parametrize(
    ("problems", "message"),
    [
        (PAIR + "\npick = 3", "problem 1: 'pick' is 3"),
        (PAIR + "\npick = 0", "problem 1: 'pick' is 0"),
        (PAIR + "\npick = 1.5", "problem 1: 'pick' is not valid.*pick = 1"),
        (PAIR + '\nuse = "hoist"', "problem 1: .*one or the other"),
        (PAIR + "\ngivens = { r = 0.2 }", "problem 1: in a pool, give each problem its own"),
        (PAIR + '\nask = ["I_r"]', r"problem 1 \(rolling-disc\): there is no answer 'I_r'"),
        (PAIR + '\n[[problem]]\nuse = "lift-drum"', r"problem 2 \(lift-drum\): the exam already has"),
        ('use = "lift-drum"\npick = 1', "problem 1: 'pick' is 1. It needs a pool"),
        ('pool = ["crank-dynamics", "crank-disc-statics"]', r"problem 1 \(crank-dynamics\): it shares its data"),
        ("pool = []", "problem 1: name its problem"),
        ('pool = "lift-drum"', r"problem 1: 'pool' is not valid.*pool = \["),
        ('pool = ["lift-drum", 3]', r"problem 1: 'pool' is not valid.*pool = \["),
        ('pool = ["lift-drum", "lift-drum"]', r"problem 1 \(lift-drum\): the exam already has"),
        ('pool = ["lift-drum", "roling-disc"]', r"problem 1 \(roling-disc\).*'rolling-disc'"),
        ('pool = [{ ask = ["I_r"] }]', "problem 1: 'use' is missing"),
        ('pool = [{ use = "lift-drum", points = 3 }]', "problem 1: 'points' does not belong here"),
        ('pool = [{ use = "lift-drum", tolerence = "1%" }]', "problem 1: unknown key 'tolerence'.*'tolerance'"),
    ],
)
def test_a_bad_pool_is_refused_with_its_place_and_nothing_is_issued(tmp_path, problems, message):
    with pytest.raises(examsmith.InputError, match=r"exam\.toml, " + message):
        build(tmp_path, problems, variants=2)
    assert not (tmp_path / "run").exists()
