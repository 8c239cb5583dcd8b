from itertools import product

import numpy as np
import pytest

import examsmith

REFERENCE = {
    "mass": 234, "I": 6.63, "m_2": 144, "x_1": 0.21292, "x_2": 0.13307, "d_x": 0.25, "d_equal": 0.17795, "m_x": 76.974,
}  # fmt: skip
BLOCKS = [(0.5, 0.3, 0.2), (0.4, 0.4, 0.4), (0.1, 2, 0.7), (3, 2, 0.002)]


def values(**givens):
    return {name: answer.value for name, answer in examsmith.solve("equivalent-masses", givens).answers.items()}


def test_reference_answers_by_both_methods():
    answers = examsmith.solve("equivalent-masses").answers
    assert list(answers) == list(REFERENCE)
    for name, value in REFERENCE.items():
        assert answers[name].methods == pytest.approx(dict.fromkeys(("closed-form", "conditions"), value), rel=5e-5), (
            name
        )


def ten_conditions(masses, points):
    """Mass, static moments, and moments and products of inertia, in a frame where none of them is zero."""
    rotation, _ = np.linalg.qr(np.array([[1.0, 2, 3], [-2, 1, 5], [4, -3, 1]]))
    x, y, z = (np.array(points) @ rotation + [0.3, -0.2, 0.1]).T
    return np.array([x**0, x, y, z, y**2 + z**2, x**2 + z**2, x**2 + y**2, x * y, y * z, x * z]) @ np.array(masses)


def block(sides):
    """Simpson's rule, which is exact here and which neither method uses."""
    nodes = list(product([(-1 / 2, 1 / 6), (0, 4 / 6), (1 / 2, 1 / 6)], repeat=3))
    positions, weights = np.array(nodes).transpose(2, 0, 1)
    return 7800 * np.prod(sides) * weights.prod(axis=1), positions * sides


@pytest.mark.parametrize("sides", BLOCKS)
def test_both_sets_of_six_masses_meet_all_ten_conditions(sides):
    # Turning the block's sides round gives the pair on each axis in turn.
    axes = [values(**dict(zip("abc", np.roll(sides, -k).tolist(), strict=True))) for k in range(3)]
    ways = [(found, sign * way) for found, way in zip(axes, np.eye(3), strict=True) for sign in (1, -1)]
    equal_masses = [found["mass"] / 6 for found, _ in ways], [found["d_x"] * way for found, way in ways]
    equal_distances = [found["m_x"] for found, _ in ways], [axes[0]["d_equal"] * way for _, way in ways]
    expected = ten_conditions(*block(sides))
    assert np.abs(expected).min() > 1e-3
    assert ten_conditions(*equal_masses) == pytest.approx(expected, rel=1e-9)
    assert ten_conditions(*equal_distances) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize("sides", BLOCKS)
def test_two_masses_meet_the_three_conditions_in_the_plane(sides):
    found = values(**dict(zip("abc", sides, strict=True)), m_1=40)
    masses, points = block(sides)
    assert 40 + found["m_2"] == pytest.approx(masses.sum())
    assert 40 * found["x_1"] == pytest.approx(found["m_2"] * found["x_2"])
    inertia = masses @ (points[:, :2] ** 2).sum(axis=1)
    assert 40 * found["x_1"] ** 2 + found["m_2"] * found["x_2"] ** 2 == pytest.approx(inertia)


@pytest.mark.parametrize("m_1", [234, 300])
def test_a_first_mass_that_leaves_nothing_is_refused(m_1):
    with pytest.raises(examsmith.InputError, match="less than the block's whole mass"):
        values(m_1=m_1)
