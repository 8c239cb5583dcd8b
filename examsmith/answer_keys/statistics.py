"""Classical item analysis: how hard each question was, and how well it tells strong students from weak."""

import math
from collections.abc import Sequence
from itertools import count

import numpy as np

from examsmith.model.arithmetic import Array

FEWEST_TO_CORRELATE = 5
_MOST_BINS = 20


def difficulty(scores: Array, maxima: Array) -> list[float | None]:
    """The share of each question's points that was earned: the higher, the easier.

    Both tables have a row for each student and a column for each question. Where a student has no mark, as for a
    question that is on other papers only, both hold 0.
    """
    earned, offered = scores.sum(axis=0).tolist(), maxima.sum(axis=0).tolist()
    return [got / most if most else None for got, most in zip(earned, offered, strict=True)]


def discrimination(scores: Array, maxima: Array) -> list[float | None]:
    """The corrected item-total correlation: Pearson's, between each question and all the others together.

    The others count as a share of their points, since not everyone has marks for the same ones.
    """
    rest, rest_maxima = (table.sum(axis=1, keepdims=True) - table for table in (scores, maxima))
    counted = (maxima > 0) & (rest_maxima > 1e-9)
    return [
        _correlation(scores[rows, k] / maxima[rows, k], rest[rows, k] / rest_maxima[rows, k])
        for k, rows in enumerate(counted.T)
    ]


def _correlation(one: Array, other: Array) -> float | None:
    # Sums that differ by rounding alone would correlate with anything.
    if len(one) < FEWEST_TO_CORRELATE or min(np.ptp(one), np.ptp(other)) < 1e-9:
        return None
    return float(np.corrcoef(one, other)[0, 1])


def bin_width(top: float) -> float:
    """A round width that cuts the grades from 0 to `top` into 20 bins at most.

    >>> bin_width(30), bin_width(100), bin_width(10)
    (2.0, 5.0, 0.5)
    """
    powers = count(math.floor(math.log10(top / _MOST_BINS)))
    widths = (float(f"{digit}e{power}") for power in powers for digit in (1, 2, 5))
    return next(width for width in widths if top / width <= _MOST_BINS + 1e-9)


def histogram(values: Sequence[float], top: float) -> list[int]:
    """A value on an edge falls in the bin above it, but the last bin holds `top` too."""
    width = bin_width(top)
    counts = [0] * math.ceil(top / width - 1e-9)
    for value in values:
        counts[min(int(value / width + 1e-9), len(counts) - 1)] += 1
    return counts
