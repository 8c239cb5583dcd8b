"""Which data a class is dealt, checked by arithmetic that shares no code with the package."""

import hashlib
import json
import os
import subprocess
import sys
from collections import Counter
from decimal import ROUND_HALF_UP, Context, Decimal
from itertools import product

import pytest

from examsmith import DisagreementError, InputError

MACHINES = '[[problem]]\nuse = "hoist"\n[[problem]]\nuse = "discs-and-springs"'


@pytest.fixture(scope="module")
def machines(new_desk):
    desk = new_desk().write(MACHINES, use="rod-and-disc")
    desk.build(120)
    return desk


def by_hand(data, g, written=lambda value: value):
    """The test problem by free bodies."""
    M, r, a, C_max = (Decimal(f"{data[name]:.9g}") for name in ("M", "r", "a", "C_max"))
    T = written(M * (Decimal(g) + a))
    C = written(T * r)
    return {"T": float(T), "C": float(C), "spare": float(written(C_max - C))}


def unfair(data, tolerance):
    three = Context(prec=3, rounding=ROUND_HALF_UP).plus
    key = by_hand(data, "9.81")
    students = [by_hand(data, "9.81", three), by_hand(data, "9.8", three), by_hand(data, "9.8")]
    return [any(abs(found[x] - key[x]) > tolerance * abs(key[x]) * 1.000001 for x in key) for found in students]


def test_keys_come_from_the_printed_values(desk):
    desk.write('ask = "all"\ngivens = { M = "sqrt(2)*300 kg", r = "0.25 m" }').build(20)
    for data, keys in desk.draws():
        assert (data["M"], data["r"]) == (424.264, 0.25)  # not 424.26406871...
        for name, value in by_hand(data, "9.81").items():
            assert keys[name] == pytest.approx(value, rel=1e-11)


def test_nobody_who_rounds_to_three_figures_or_takes_9_8_misses_the_tolerance(desk):
    desk.write('ask = "all"\ntolerance = "0.8%"').build(300)
    assert not any(any(unfair(data, 0.008)) for data, _ in desk.draws())
    # The ranges do hold data that would fail each of these students, with the verdict well clear.
    grid = product(range(200, 901, 50), (0.2, 0.25, 0.3), (0.5, 1, 2), (1000, 1500, 2000))
    others = [dict(zip(("M", "r", "a", "C_max"), each, strict=True)) for each in grid]
    clear = [each for each in others if abs(by_hand(each, "9.81")["spare"]) > 0.06 * each["C_max"]]
    assert all(map(any, zip(*(unfair(each, 0.008) for each in clear), strict=True)))


def test_data_that_only_9_8_would_spoil_are_passed_over(desk):
    # 9.81 - 9.7 is exact in three figures, and 10% more than 9.8 - 9.7.
    desk.write('ask = "T"\ngivens = { M = 100, r = 100, C_max = 1000, a = [-9.7, 1, 2] }').build(2)
    assert {data["a"] for data, _ in desk.draws()} == {1, 2}
    with pytest.raises(InputError, match=r"(?s)only 2 usable.*1 put T outside the tolerance"):
        desk.build(3)


@pytest.mark.parametrize(("tolerance", "margin"), [("2%", 0.05), ("20%", 0.2)])
def test_verdicts_stand_clear_of_their_threshold_and_go_both_ways(desk, tolerance, margin):
    desk.write(f'tolerance = "{tolerance}"').build(200)
    for data, keys in desk.draws():
        assert abs(keys["C"] - data["C_max"]) >= margin * max(keys["C"], data["C_max"])
        assert keys["motor"] == ("copes" if keys["C"] < data["C_max"] else "stalls")
    verdicts = [keys["motor"] for _, keys in desk.draws()]
    assert 70 < verdicts.count("copes") < 130
    assert verdicts[2:] != verdicts[:-2], "strict turns would give the verdict away"


def test_a_small_class_meets_every_verdict_that_the_physics_allows(machines):
    assert {keys["grip"] for _, keys in machines.draws(0)[:12]} == {"holds", "slips"}
    assert {keys["zone"] for _, keys in machines.draws(2)[:12]} == {"quasi-static", "resonance", "seismographic"}


@pytest.mark.parametrize("position", range(3))
def test_nobody_shares_data_and_neighbours_differ_in_every_number(machines, position):
    draws = machines.draws(position)
    assert len({tuple(data.values()) for data, _ in draws}) == 120
    for distance in (1, 2):
        for (_, one), (_, other) in zip(draws, draws[distance:], strict=False):
            numbers = [(one[x], other[x]) for x in one if not isinstance(one[x], str)]
            assert all(abs(a - b) > 0.02 * max(abs(a), abs(b)) for a, b in numbers)
    assert machines.result.warnings == []


def test_drawn_data_are_physical(machines):
    assert all(keys["N"] > 0 for _, keys in machines.draws(0))
    assert all(keys["a_start"] > 0 and keys["F_brake"] > 0 for _, keys in machines.draws(1))
    assert all(0 < keys["zeta"] < 1 for _, keys in machines.draws(2))


def test_neighbours_that_cannot_be_separated_are_counted_in_a_warning(desk):
    [warning] = desk.write("givens = { M = [500, 501], a = 1 }").build(10).warnings
    assert "could not separate all neighbours in T (17 pairs):" in warning


def test_a_number_that_no_drawn_datum_changes_is_not_reported(desk):
    assert desk.write("givens = { M = 500, a = 1 }").build(10).warnings == []


def test_every_set_of_data_is_used_before_the_shortage_is_told(desk):
    desk.write("givens = { M = [200, 300, 400], r = 150, C_max = 2000, a = [1, 2, -20] }")
    with pytest.raises(InputError, match=r"(?s)only 6 usable .* 7 student.*3 break the assumption that the rope stays"):
        desk.build(7)
    assert not (desk.run / "keys.json").exists()
    desk.build(6)
    assert {(data["M"], data["a"]) for data, _ in desk.draws()} == set(product([200, 300, 400], [1, 2]))


@pytest.mark.parametrize(
    ("old", "new", "results"),
    [
        ("T - M * g", "T + M * g", ["dalembert: 3.057 kN", "energy: 8.943 kN"]),
        ("a / r + M", "a / r - M", ["dalembert: 8.943 kN", "energy: 3.057 kN"]),
    ],
)
def test_a_flipped_sign_in_either_method_stops_the_build(desk, old, new, results):
    desk.write("givens = { M = 300, r = 200, a = 20, C_max = 1000 }").edit("problem.py", old, new)
    with pytest.raises(DisagreementError) as error:
        desk.build(1)
    assert all(text in str(error.value) for text in [*results, "M = 300 kg, r = 200 mm, a = 20 m/s^2"])
    assert not (desk.run / "keys.json").exists()


def test_a_sign_corrected_within_the_second_is_the_one_that_runs(desk, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", False)
    source = desk.folder / "drum" / "problem.py"
    desk.edit("problem.py", "a / r + M", "a / r - M")
    os.utime(source, (1e9, 1e9))
    with pytest.raises(DisagreementError):
        desk.build()
    desk.edit("problem.py", "a / r - M", "a / r + M")
    os.utime(source, (1e9, 1e9))
    assert len(desk.build().codes) == 6


def test_an_answer_with_one_method_is_warned_of(desk):
    desk.edit("problem.py", "energy.step(T, C / r)\n", "")
    for name in ("en.md", "it.md"):
        desk.edit(name, "- `T`, `spare`", "- `spare`")
    [warning] = desk.build().warnings
    assert "only one method reaches T" in warning


def test_the_data_of_a_seed_never_change(desk):
    """If this fails, teachers who build an old exam file afresh get other papers."""
    codes = desk.build(40).codes
    drawn = [[f"{value:.9g}" for value in data.values()] for data, _ in desk.draws()]
    assert hashlib.sha256(json.dumps([list(codes), drawn]).encode()).hexdigest()[:16] == "c484946f4b4955af"


def test_another_seed_gives_other_data(desk, new_desk):
    other = new_desk().write(seed="other")
    assert not desk.build().codes.keys() & other.build().codes.keys()
    assert desk.draws() != other.draws()


def test_the_hash_seed_changes_nothing(machines, tmp_path):
    command = [sys.executable, "-m", "examsmith", "build", machines.exam, "--variants=120", "--no-pdf", "--out"]
    subprocess.run([*command, tmp_path], check=True, capture_output=True, env=os.environ | {"PYTHONHASHSEED": "4321"})
    assert (tmp_path / "keys.json").read_bytes() == (machines.run / "keys.json").read_bytes()


def test_a_pool_sets_its_problems_equally_often_for_equal_points(desk):
    pool = '["drum", "discs-and-springs", { use = "hoist", ask = "v_down" }]'
    desk.write(f"[[problem]]\npool = {pool}\npick = 2\npoints = 8", use=None).build(9)
    papers = [variant["problems"] for variant in desk.variants()]
    assert Counter(each["use"] for paper in papers for each in paper) == {"drum": 6, "discs-and-springs": 6, "hoist": 6}
    assert {sum(key["points"] for each in paper for key in each["answers"].values()) for paper in papers} == {16}


def test_problems_of_one_mechanism_share_a_draw_and_the_teachers_values(desk, new_desk):
    twin = new_desk()
    desk.edit("problem.py", '"test-drum"', '"test-drum", mechanism="drum"')
    twin.edit("problem.py", '"test-drum"', '"twin", mechanism="drum"')
    second = f"[[problem]]\nuse = '{twin.folder / 'drum'}'\ngivens = {{ r = 300 }}"
    desk.write(second).build()
    assert [data for data, _ in desk.draws(0)] == [data for data, _ in desk.draws(1)]
    assert {data["r"] for data, _ in desk.draws(0)} == {0.3}
    with pytest.raises(InputError, match="shares r with test-drum, which sets other values"):
        desk.write("givens = { r = 200 }\n" + second).build()


@pytest.mark.parametrize(
    ("givens", "papers", "warning"),
    [
        ("M = 100, r = 100, C_max = 1000, a = -9.7", 1, "put T outside the tolerance"),
        ("M = 100, r = 100, a = -9.7", 3, "put T outside the tolerance"),
        ("M = 500, r = 200, C_max = 1100, a = 1", 1, "put the verdict motor on its threshold"),
    ],
)
def test_what_the_teacher_has_fixed_is_issued_with_a_warning(desk, givens, papers, warning):
    result = desk.write(f'ask = ["T", "motor"]\ngivens = {{ {givens} }}').build(papers)
    assert [each for each in result.warnings if f"the fixed givens {warning}" in each]
    assert all(keys["T"] == pytest.approx(by_hand(data, "9.81")["T"]) for data, keys in desk.draws())
