import json
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

import examsmith
from examsmith.answer_keys.mistakes import mistaken_results
from examsmith.templates import load
from examsmith.templates.mobility.families import FAMILIES
from examsmith.templates.mobility.jacobian import by_rank
from examsmith.templates.mobility.linkage import Mechanism, bar, belt, disc, touch

ANSWERS = ("links", "lower_pairs", "higher_pairs", "dof")
# Counted on the figures by the statement's conventions, for the forms a, b and c.
COUNTS = {
    "slider-crank": [(3, 4, 0, 1), (2, 2, 1, 1), (5, 7, 0, 1)],
    "four-bar": [(3, 4, 0, 1), (5, 7, 0, 1), (4, 5, 1, 1)],
    "five-bar": [(4, 5, 0, 2), (4, 5, 1, 1), (6, 8, 0, 2)],
    "belt-drive": [(2, 2, 1, 1), (3, 3, 2, 1), (4, 5, 1, 1)],
    "cam-follower": [(2, 2, 1, 1), (3, 4, 0, 1), (3, 3, 1, 2)],
    "wheel": [(1, 1, 0, 1), (1, 0, 1, 2), (3, 3, 1, 2)],
    "structure": [(2, 3, 0, 0), (4, 6, 0, 0), (2, 2, 2, 0)],
}
ALL = [(family, form) for family, forms in FAMILIES.items() for form in forms]


@pytest.mark.parametrize(("family", "form"), ALL)
def test_both_methods_find_the_counts(family, form):
    answers = examsmith.solve("mobility", {"family": family, "form": form}).answers
    for name, count in zip(ANSWERS, COUNTS[family]["abc".index(form)], strict=True):
        assert answers[name].methods == {"gruebler": count, "jacobian": count}


def gruebler_and_rank(mechanism):
    columns, lower, higher, rank = by_rank(mechanism)
    return columns - 2 * lower - higher, columns - rank


@pytest.mark.parametrize(("third_pivot", "expected"), [(40, (0, 1)), (43, (0, 0))])
def test_the_rank_sees_that_three_parallel_cranks_move(third_pivot, expected):
    pivots, pins = [0, 20, third_pivot], [5 + 9j, 25 + 9j, 45 + 9j]
    assert gruebler_and_rank(Mechanism([*map(bar, pivots, pins), bar(*pins)], pivots)) == expected


def test_the_rank_sees_that_friction_wheels_turn():
    wheels = disc(0, 10), disc(25, 15)
    assert gruebler_and_rank(Mechanism(wheels, [0, 25], [touch("rolling", *wheels)])) == (0, 1)


@pytest.mark.parametrize(("radius", "crossed", "freedom"), [(10, False, 1), (9, False, 0), (10, True, 0)])
def test_two_belts_lock_their_pulleys_unless_their_ratios_agree(radius, crossed, freedom):
    first, second = disc(0, 10, radius), disc(50, 15)
    belts = [belt(first, second), belt(first, second, step=1, crossed=crossed)]
    assert gruebler_and_rank(Mechanism([first, second], [0, 50], belts)) == (0, freedom)


def test_a_mechanism_whose_geometry_defeats_the_count_gets_no_key(monkeypatch):
    load("mobility")
    flat_arch = replace(FAMILIES["structure"]["a"], links=[bar(0, 30), bar(30, 70)])
    monkeypatch.setitem(FAMILIES["structure"], "a", flat_arch)
    with pytest.raises(examsmith.DisagreementError, match="dof"):
        examsmith.solve("mobility", {"family": "structure"})


@pytest.mark.parametrize(("family", "form"), ALL)
def test_no_label_is_struck(family, form):
    values = {"family": list(FAMILIES).index(family), "form": "abc".index(form)}
    for figure in ("scheme", "numbered"):
        labels = load("mobility").sketch(figure, values, "it").finish().labels
        assert [each.label.text for each in labels if not each.clear] == []


def test_a_class_gets_every_mechanism_in_turn_and_no_neighbours_the_same_answers(tmp_path):
    exam = tmp_path / "exam.toml"
    exam.write_text('title = "Sample"\nseed = "sample"\n[[problem]]\nuse = "mobility"\n')
    assert not examsmith.build(exam, tmp_path / "run", variants=105, pdf=False).warnings
    papers = [each["problems"][0] for each in json.loads((tmp_path / "run/keys.json").read_text())["variants"]]
    dealt = Counter((paper["givens"]["family"], paper["givens"]["form"]) for paper in papers)
    assert set(dealt) == set(ALL)
    assert max(dealt.values()) - min(dealt.values()) <= 2
    assert all(one["answers"] != other["answers"] for one, other in pairwise(papers))


def test_each_mistake_shows_only_where_the_mechanism_has_room_for_it():
    problem = load("mobility").problem

    def found(mistake, family, form):
        data = {name: np.array([problem.givens[name].si(word)]) for name, word in (("family", family), ("form", form))}
        results = mistaken_results(problem, problem.mistakes[mistake], data)
        return tuple(results[name][0] for name in ANSWERS)

    assert found("frame-counted", "four-bar", "a") == (4, 4, 0, 4)
    assert found("shared-pin-once", "structure", "b") == (4, 4, 0, 4)
    assert found("shared-pin-once", "four-bar", "a") == (3, 4, 0, 1)
    assert found("rolling-as-higher", "wheel", "a") == (1, 0, 1, 2)
    assert found("higher-removes-two", "cam-follower", "a") == (2, 2, 1, 0)
