import numpy as np
import pytest

from examsmith.solvers import roots, torque_diagram


def test_bisection_works_either_way_up_and_needs_a_bracket():
    slopes = np.array([1.0, -1, 1])
    found = roots.bisect(lambda x: slopes * (x**2 - 2), np.array([0.0, 0, 2]), np.array([5.0, 5, 5]))
    assert found == pytest.approx([2**0.5, 2**0.5, np.nan], rel=1e-14, nan_ok=True)


def test_a_hump_need_not_be_a_parabola_and_may_have_no_root():
    peaks = np.array([1.0, -1])
    low, high = roots.roots_of_hump(lambda x: peaks - np.abs(x - 700) ** 3, np.zeros(2))
    assert [*low, *high] == pytest.approx([699, np.nan, 701, np.nan], nan_ok=True)


def test_common_period():
    found = torque_diagram.common_period(np.radians([360, 720, 360, 360]), np.radians([270, 360, 540, 360 * 2**0.5]))
    assert np.degrees(found) == pytest.approx([1080, 720, 1080, np.nan], nan_ok=True)


def test_a_piston_gives_back_the_energy_that_it_takes():
    torque = torque_diagram.piston_torque(np.array([3.0]), np.array([0.06]), np.array([150.0]))
    mean, swing = torque_diagram.mean_and_swing(torque, np.linspace([0], [2 * np.pi], 5))
    assert (mean[0], swing[0]) == pytest.approx((0, 3 * 9**2 / 2), abs=1e-9)
    assert torque(np.array([0.5])) < 0  # it is speeding up, and so holds the crank back
