"""Machines in periodic motion: torque diagrams by quadrature, and the speeds that a swing of energy causes.

Arguments are arrays with one entry a variant. A diagram is a function of the angle, with the variants on its last axis.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from sympy import Expr

from examsmith.model.arithmetic import NOISE, Array
from examsmith.solvers.roots import Function, bisect

# Gauss' rule integrates a piston's inertia torque to about 1e-12 on these cells, and steps exactly. The bound leaves
# room for a flywheel that is a small difference of two inertias.
AGREEMENT = 1e-6

_CELLS = 8  # between one break and the next
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_MOST_CYCLES = 100


def stepped(levels: Sequence[Array], period: Array) -> Function:
    """The periodic diagram that holds each level in turn, for equal angles."""
    return lambda angle: np.choose((angle / period % 1 * len(levels)).astype(int), levels, mode="clip")


def piston_torque(mass: Array, crank: Array, speed: Array) -> Function:
    """What a reciprocating mass exerts on a crank that turns steadily from a dead centre, through a long rod."""

    def torque(angle: Array) -> Array:
        inertia_force = mass * crank * speed**2 * np.cos(angle)
        return np.asarray(inertia_force * -crank * np.sin(angle))

    return torque


def common_period(first: Array, second: Array) -> Array:
    """The first angle at which two cycles end together; NaN if they do not, within a hundred of the first."""
    angles = np.arange(1, _MOST_CYCLES + 1)[:, None] * first
    together = np.abs(angles / second - np.rint(angles / second)) <= NOISE * angles / second
    return np.where(together.any(axis=0), (together.argmax(axis=0) + 1) * first, np.nan)


def mean_and_swing(torque: Function, breaks: Array) -> tuple[Array, Array]:
    """A diagram's mean, and the range of the work done by its excess over that mean.

    The rows of `breaks` are the angles at which the period starts, the torque may jump, and the period ends.
    The extremes are sought at the edges of the cells.
    """
    shares = np.arange(_CELLS)[:, None] / _CELLS
    edges = breaks[:-1, None] + shares * np.diff(breaks, axis=0)[:, None]
    edges = np.vstack([edges.reshape(-1, breaks.shape[1]), breaks[-1]])
    halves = np.diff(edges, axis=0) / 2
    samples = [torque(edges[:-1] + (1 + point) * halves) for point in _POINTS]
    work = np.cumsum(np.tensordot(_WEIGHTS, samples, 1) * halves, axis=0)
    turned = edges[1:] - edges[0]
    mean = work[-1] / turned[-1]
    return mean, np.ptp(work - mean * turned, axis=0)


def irregularity(swing: Array, inertia: Array, speed: Array) -> Array:
    """From the two speeds, equally far from `speed`, whose kinetic energies differ by `swing`.
    NaN if the slower would be below zero."""

    def unexplained(offset: Array) -> Array:
        return swing - inertia * ((speed + offset) ** 2 - (speed - offset) ** 2) / 2

    return 2 * bisect(unexplained, np.zeros_like(speed), speed) / speed


def inertia_to_hold(swing: Any, slowest: Any, fastest: Any) -> Expr:
    """The inertia whose kinetic energy changes by `swing` between two speeds."""
    return 2 * swing / (fastest**2 - slowest**2)
