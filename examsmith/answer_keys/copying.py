"""Wrong answers that are another paper's right ones, and the odds of that happening by chance."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations
from statistics import NormalDist
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from examsmith.answer_keys.sheets import Sheets
from examsmith.model.arithmetic import Array, Mask

Rows = NDArray[np.int64]

_NEIGHBOURS = np.array([-2, -1, 1, 2])  # in print order
_NEAREST = np.arange(-3, 3)  # places tried on either side of a value in a sorted list
_ROUNDED = 0.006  # relative: as far as a careful student usually is from the key
_SMOOTHING = 0.1  # relative: keys this near a value say how crowded its surroundings are
_WEAKEST = 0.005  # no likelier coincidence is flagged, however few students have wrong answers
_BEST = 3  # papers for each student that get the full calculation


@dataclass(frozen=True)
class Match:
    row: int
    source: int  # the row of the paper that the answers fit
    columns: list[int]
    chance: float  # that an honest student's wrong answers would fit some paper of the class this well


def find_copies(
    sheets: Sheets, explained: Mask, positions: Rows, population: Callable[[], Array], false_flags: float
) -> list[Match]:
    """`explained` marks the wrong answers that the student's own data account for, which are no evidence.
    `positions` are in print order, and `population` gives the keys of many more papers drawn like these.
    `false_flags` is how many students chance alone may be expected to flag."""
    numbers = np.array([sheets.kind(k) == "number" for k in range(len(sheets.answers))])
    evidence = sheets.wrong & ~explained & numbers & (sheets.typed != 0)
    pairs = _candidates(sheets, evidence, positions)
    if not len(pairs):
        return []
    threshold = min(_WEAKEST, false_flags / np.count_nonzero(evidence.sum(axis=1) > 1))
    odds = _Odds(np.vstack([sheets.keys, population()]))
    rows, sources = pairs.T
    typed, keys = sheets.typed[rows], sheets.keys[sources]
    # The paper's owner wrote their own rounding of the key, and that is what a neighbour sees.
    written = np.where(sheets.right, sheets.typed, sheets.keys)[sources]
    loose = sheets.tolerance * np.abs(keys)
    half_digit = 0.5 * 10.0 ** (np.floor(np.log10(np.abs(np.where(evidence[rows], typed, 1)))) - 2)
    closeness = [(written, half_digit), (keys, half_digit), (keys, _ROUNDED * np.abs(keys)), (keys, loose)]
    # Half of the allowed false alarms go to the neighbours, from whom copying is likeliest.
    near = np.abs(positions[rows] - positions[sources]) <= _NEIGHBOURS.max()
    tries = 2 * len(closeness) * np.where(near, len(_NEIGHBOURS), len(positions) - 1)
    fitting = sheets.wrong[rows] & numbers & (np.abs(typed - keys) <= loose)

    best: dict[int, Match] = {}
    for target, window in closeness:
        matched = evidence[rows] & fitting & (np.abs(typed - target) <= window * (1 + 1e-9))
        each = np.where(matched, odds.single(np.where(matched, typed, 1), np.where(matched, window, 1)), 1)
        hopeful = (matched.sum(axis=1) > 1) & (tries * each.prod(axis=1) <= threshold)
        for pair in np.flatnonzero(hopeful).tolist():
            row, columns = int(rows[pair]), np.flatnonzero(matched[pair])
            subsets = math.comb(int(evidence[row].sum()), len(columns))
            chance = float(tries[pair] * subsets * odds.joint(columns, each[pair, columns]))
            if chance <= (best[row].chance if row in best else threshold):
                best[row] = Match(row, int(sources[pair]), np.flatnonzero(fitting[pair]).tolist(), chance)
    return [best[row] for row in sorted(best)]


def _candidates(sheets: Sheets, evidence: Mask, positions: Rows) -> Rows:
    """Pairs of a student and a paper that fits two or more of their answers: the neighbours, and the best few."""
    suspects = np.flatnonzero(evidence.sum(axis=1) > 1)
    beside = np.searchsorted(positions, positions[suspects, None] + _NEIGHBOURS).clip(0, len(positions) - 1)
    found = [np.empty((0, 3))]
    for rows, sources in [(suspects, beside), *_nearest(sheets, evidence)]:
        keys = sheets.keys[sources]
        with np.errstate(all="ignore"):
            gaps = np.abs(sheets.typed[rows, None] / keys - 1) / sheets.tolerance
        fits = evidence[rows, None] & (gaps <= 1)
        misfit = np.where(fits, np.log((gaps + 0.05) / 20), 0).sum(axis=2) - 1000 * (sources is beside)
        at, which = np.nonzero((fits.sum(axis=2) > 1) & (sources != rows[:, None]))
        found.append(np.stack([rows[at], misfit[at, which], sources[at, which]], axis=1))
    ranked = np.unique(np.vstack(found), axis=0)
    place = np.arange(len(ranked)) - np.searchsorted(ranked[:, 0], ranked[:, 0])
    return ranked[place < _BEST + len(_NEIGHBOURS)][:, [0, 2]].astype(np.int64)


def _nearest(sheets: Sheets, evidence: Mask) -> Iterator[tuple[Rows, Rows]]:
    """For each two answers, a fixed number of papers near each student's two values, found by sorting.

    The papers are cut into strips by the first key, and ordered within a strip by the second.
    """
    with np.errstate(all="ignore"):
        keys, typed = (
            np.nan_to_num(np.log(np.abs(each)), neginf=0).clip(-99, 99) + 200 * (each < 0)
            for each in (sheets.keys, sheets.typed)
        )
    for first, second in combinations(range(len(sheets.answers)), 2):
        rows = np.flatnonzero(evidence[:, first] & evidence[:, second])
        if not len(rows):
            continue
        width = 2 * sheets.tolerance
        places = 1000 * np.floor(keys[:, first] / width) + keys[:, second]
        order = np.argsort(places, kind="stable")
        strips = np.floor(typed[rows, first, None] / width + np.array([-0.5, 0.5]))
        at = np.searchsorted(places[order], 1000 * strips + typed[rows, second, None])
        yield rows, order[(at[..., None] + _NEAREST).clip(0, len(order) - 1)].reshape(len(rows), -1)


class _Odds:
    """How likely a paper drawn at random is to have keys near given values."""

    def __init__(self, keys: Array) -> None:
        self._sorted = np.sort(keys, axis=0)
        count = len(keys)
        scores = np.array([NormalDist().inv_cdf((rank + 0.5) / (2 * count + 1)) for rank in range(2 * count + 1)])
        ranks = self._count(keys, "left") + self._count(keys, "right")
        self._covariance = np.atleast_2d(np.cov(scores[ranks], rowvar=False)) + 1e-9 * np.eye(keys.shape[1])

    def single(self, values: Array, windows: Array) -> Array:
        """Round data give some keys again and again, so the larger of a count and a smoothed count is taken."""
        wide = np.maximum(windows, _SMOOTHING * np.abs(values))
        narrow, broad = (self._count(values + w, "right") - self._count(values - w, "left") for w in (windows, wide))
        return np.asarray(np.maximum(narrow, (broad + 1) * windows / wide) / len(self._sorted))

    def joint(self, columns: Rows, singles: Array) -> float:
        """Keys of one paper go together, so each counts only for the spread that those before it leave."""
        order = np.argsort(singles)
        covariance = self._covariance[np.ix_(columns[order], columns[order])]
        spread_left = np.diag(np.linalg.cholesky(covariance)) / np.sqrt(np.diag(covariance))
        return float(np.minimum(1, singles[order] / spread_left).prod())

    def _count(self, values: Array, side: Literal["left", "right"]) -> Rows:
        columns = zip(self._sorted.T, values.T, strict=True)
        return np.stack([np.searchsorted(keys, each, side) for keys, each in columns], axis=1)
