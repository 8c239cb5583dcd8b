"""Problems of one exam that declare the same mechanism get one draw of its data."""

import json
import math
from importlib.resources import files

import pytest

import examsmith
from examsmith import InputError

KINEMATICS, STATICS, DYNAMICS = CRANKS = "crank-disc-kinematics", "crank-disc-statics", "crank-dynamics"

PROBLEM = """
from examsmith.model import Problem, between, one_of

problem = Problem("{id}", mechanism={mechanism!r})
L = problem.given("L", {L})
own = problem.given("own_{id}", "m", between(1, 500, step=1), default=1)
total = problem.ask("total", "m")
problem.method("sum").step(total, {total})
problem.method("check").step(total, {total})
{more}
"""
TEXT = """
# Sample
## Statement
Add the two lengths.
## Questions
- `total`: Their sum.
## Method `sum`: Sum
- `total`: Add them.
## Method `check`: Check
- `total`: Add them again.
"""


@pytest.fixture
def sample(tmp_path):
    """Writes a small problem of a teacher's own, with a given L that it may share."""

    def write(id, L='"m", between(1, 20, step=1), default=1', more="", mechanism="frame", total="L + own"):
        (tmp_path / id).mkdir()
        (tmp_path / id / "problem.py").write_text(
            PROBLEM.format(id=id, L=L, more=more, mechanism=mechanism, total=total)
        )
        (tmp_path / id / "en.md").write_text(TEXT)
        return id

    return write


@pytest.fixture
def deal(tmp_path):
    """Builds an exam of these problems, each a name or (name, givens), and gives each paper's data by problem."""

    def build(*problems, students=range(12)):
        entries = [(each, "") if isinstance(each, str) else each for each in problems]
        tables = "".join(f'[[problem]]\nuse = "{use}"\ngivens = {{ {givens} }}\n' for use, givens in entries)
        (tmp_path / "exam.toml").write_text(f'title = "Test"\nseed = "sharing"\n{tables}', encoding="utf-8")
        (tmp_path / "roster.csv").write_text("id,name\n" + "".join(f"S{k:03},Sample {k}\n" for k in students))
        examsmith.build(tmp_path / "exam.toml", tmp_path / "run", roster=tmp_path / "roster.csv", pdf=False)
        return papers_of(tmp_path / "run")

    return build


def papers_of(run):
    variants = json.loads((run / "keys.json").read_text(encoding="utf-8"))["variants"]
    return [{problem["use"]: problem for problem in variant["problems"]} for variant in variants]


def values(paper, name):
    return [problem["givens"][name] for problem in paper.values() if name in problem["givens"]]


def assert_one_mechanism(papers):
    for paper in papers:
        for name, holders in {"r": 3, "theta": 3, "omega": 2, "AC": 2}.items():
            assert values(paper, name) == values(paper, name)[:1] * holders


@pytest.fixture(scope="module")
def biomedical(tmp_path_factory):
    run = tmp_path_factory.mktemp("biomedical") / "run"
    result = examsmith.build(files("examsmith") / "examples" / "biomedical.toml", run, variants=30, pdf=False)
    assert result.warnings == []
    return papers_of(run)


def test_a_paper_has_one_mechanism_and_each_paper_its_own(biomedical):
    assert list(biomedical[0]) == [*CRANKS, "hydrostatic-pad"]
    assert_one_mechanism(biomedical)
    for use in CRANKS:
        assert len({tuple(paper[use]["givens"].values()) for paper in biomedical}) == 30


def test_the_keys_of_one_paper_describe_the_same_motion(biomedical):
    senses = set()
    for paper in biomedical:
        v_C = paper[KINEMATICS]["answers"]["v_C"]["value"]
        T, M_2 = (paper[STATICS]["answers"][name]["value"] for name in ("T", "M_2"))
        assert M_2 * paper[DYNAMICS]["givens"]["omega"] == pytest.approx(-T * v_C)
        senses.add(math.copysign(1, v_C))
    assert senses == {-1, 1}


def test_what_is_set_in_one_problem_holds_for_all(deal):
    papers = deal(KINEMATICS, (STATICS, 'AC = "20√3 mm"'), (DYNAMICS, 'r = ["0.2 m", "0.25 m"]'))
    assert_one_mechanism(papers)
    assert {paper[KINEMATICS]["givens"]["r"] for paper in papers} == {0.2, 0.25}
    assert [paper[KINEMATICS]["givens"]["AC"] for paper in papers] == pytest.approx([0.02 * math.sqrt(3)] * 12)


def test_a_late_student_shares_too_and_changes_nobody_else(deal):
    before = deal(*CRANKS, students=range(4))
    after = deal(*CRANKS, students=[99, *range(4)])
    assert after[:4] == before
    assert len(after) == 5
    assert all(after[4][use]["givens"] != paper[use]["givens"] for paper in before for use in CRANKS)
    assert_one_mechanism(after)


def test_conflicting_values_are_refused(deal, sample):
    with pytest.raises(InputError, match=r"problem 2 \(b\): it shares L with a, which sets other values"):
        deal((sample("a"), 'L = "2 m"'), (sample("b"), 'L = "2 mm"'))


def test_the_same_values_written_otherwise_are_no_conflict(deal, sample):
    papers = deal((sample("a"), 'L = ["0.3 m", "0.7 m"]'), (sample("b"), 'L = ["700 mm", "300 mm"]'))
    assert {tuple(values(paper, "L")) for paper in papers} == {(0.3, 0.3), (0.7, 0.7)}


def test_the_constraints_of_all_hold(deal, sample):
    papers = deal(sample("a", more="problem.limit(L >= 9)"), sample("b", more="problem.limit(L <= 11)"))
    assert {tuple(values(paper, "L")) for paper in papers} == {(9, 9), (10, 10), (11, 11)}


def test_constraints_that_exclude_each_other_are_both_named(deal, sample):
    short = sample("b", more="problem.limit(L <= 5)")
    with pytest.raises(InputError, match=r"(?s)\(a\), with b.*(L >= 9.*L <= 5|L <= 5.*L >= 9)"):
        deal((sample("a", more="problem.limit(L >= 9)"), "own_a = 1"), short)


def test_a_value_set_in_one_must_meet_the_assumptions_of_the_others(deal):
    # The slider-crank alone can lie flat, but not with a disc on its rod.
    with pytest.raises(InputError, match="the rod is not parallel to the track"):
        deal((DYNAMICS, 'theta = "0 deg", r = 200, omega = 2, m_1 = 1, m_2 = 1'), (KINEMATICS, "r_disc = 30"))


def test_a_value_set_in_one_must_have_the_sign_that_the_others_need(deal, sample):
    signed = sample("a", L='"m", one_of(-1, 1), default=1, sign="any"')
    with pytest.raises(InputError, match="shares L with a, and needs it to be positive"):
        deal((signed, "L = -1"), sample("b"))


def test_drawn_values_lie_in_the_range_of_each(deal, sample):
    papers = deal(sample("a"), sample("b", L='"mm", one_of(3000, 4000, 4500), default=3000'))
    assert {tuple(values(paper, "L")) for paper in papers} == {(3, 3), (4, 4)}


def test_ranges_with_nothing_in_common_are_refused(deal, sample):
    with pytest.raises(InputError, match="their ranges have no value in common"):
        deal(sample("a"), sample("b", L='"m", one_of(50), default=50'))


def test_one_name_for_two_kinds_of_quantity_is_refused(deal, sample):
    with pytest.raises(InputError, match="shares L with a, where it is another kind of quantity"):
        deal(sample("a"), sample("b", L='"kg", one_of(1, 2), default=1', total="2 * own"))


@pytest.mark.parametrize("mechanisms", [("frame", "other"), (None, None)])
def test_a_common_name_alone_shares_nothing(deal, sample, mechanisms):
    papers = deal((sample("a", mechanism=mechanisms[0]), "L = 50"), sample("b", mechanism=mechanisms[1]))
    assert all(paper["a"]["givens"]["L"] == 50 > paper["b"]["givens"]["L"] for paper in papers)
