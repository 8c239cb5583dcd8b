"""Placing labels clear of the lines and of each other, whatever the variant's geometry."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from examsmith.model.drawing.metrics import label_size
from examsmith.model.drawing.shapes import Circle, Label, Shape

Points = NDArray[np.complex128]
Reals = NDArray[np.float64]

_SPACING = 0.6  # between the sample points that stand for a line; well under a label's size
_CLEARANCE = 0.35
_GAPS = np.array([0.8, 1.6, 2.6, 4.0, 6.0])
_TURNS = np.radians([0, 25, -25, 50, -50, 75, -75, 100, -100, 130, -130, 160, -160, 180])
_ROTATIONS = np.exp(1j * _TURNS)
_COSTS = (_GAPS[:, None] + 1.3 * np.abs(_TURNS)).ravel()


@dataclass(frozen=True)
class PlacedLabel:
    label: Label
    centre: complex
    size: complex  # width and height
    clear: bool  # no line and no other label touches it


def outline(shapes: Sequence[Shape]) -> Points:
    """Points along every line of the drawing."""
    starts: list[complex] = []
    ends: list[complex] = []
    rings = []
    for shape in shapes:
        if isinstance(shape, Circle):
            count = max(8, math.ceil(math.tau * shape.radius / _SPACING))
            rings.append(shape.centre + shape.radius * np.exp(1j * math.tau * np.arange(count) / count))
        else:
            points = shape.points + shape.points[:1] if shape.fill else shape.points
            starts += points[:-1]
            ends += points[1:]
    start, span = np.array(starts, complex), np.array(ends, complex) - np.array(starts, complex)
    counts = np.ceil(np.abs(span) / _SPACING).astype(int) + 1
    segment = np.repeat(np.arange(len(counts)), counts)
    along = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
    return np.concatenate([start[segment] + span[segment] * along / np.maximum(counts - 1, 1)[segment], *rings])


def place_labels(labels: Sequence[Label], ink: Points) -> list[PlacedLabel]:
    """Give each label in turn the free position nearest to its best spot."""
    placed: list[PlacedLabel] = []
    # Sorted from left to right, the points that a label could touch are quickly found.
    ink = ink[np.argsort(ink.real)]
    xs, ys = np.ascontiguousarray(ink.real), np.ascontiguousarray(ink.imag)
    for label in labels:
        size = label_size(label.text, label.maths)
        spots, offsets = _candidates(tuple(direction for _, direction in label.spots), size)
        best = label.spots[spots[0]][0] + complex(offsets[0])
        if _free(best, size, xs, ys, placed):
            placed.append(PlacedLabel(label, best, size, True))
            continue
        centres = np.array([point for point, _ in label.spots], complex)[spots] + offsets
        others = np.array([each.centre for each in placed], complex)
        sizes = np.array([each.size for each in placed], complex)
        # The best few are nearly always free, so the rest is rarely looked at.
        for tried in (centres[:12], centres):
            left, right = xs.searchsorted((tried.real.min() - size.real - 1, tried.real.max() + size.real + 1))
            heights = ys[left:right]
            near = ink[left:right][
                (heights > tried.imag.min() - size.imag - 1) & (heights < tried.imag.max() + size.imag + 1)
            ]
            clashes = _touching(tried, near, size / 2) + 20 * _touching(tried, others, (size + sizes) / 2)
            if not (fewest := clashes.min()):
                break
        placed.append(PlacedLabel(label, complex(tried[clashes.argmin()]), size, not fewest))
    return placed


@lru_cache(maxsize=2048)
def _candidates(directions: tuple[complex, ...], size: complex) -> tuple[NDArray[np.intp], Points]:
    """Where a label's centre may be, best first: at which of its spots, and how far from it."""
    offsets, costs = [], []
    for rank, direction in enumerate(directions):
        if not direction:
            offsets.append(np.zeros(1, complex))
            costs.append(np.array([0.6 * rank]))
            continue
        ways = direction * _ROTATIONS
        # A box that lies wholly beyond the point, seen along each way.
        depth = (np.abs(ways.real) * size.real + np.abs(ways.imag) * size.imag) / 2
        offsets.append((ways * (_GAPS[:, None] + depth)).ravel())
        costs.append(_COSTS + 0.6 * rank)
    order = np.argsort(np.concatenate(costs), kind="stable")
    return np.repeat(np.arange(len(costs)), list(map(len, costs)))[order], np.concatenate(offsets)[order]


def _free(centre: complex, size: complex, xs: Reals, ys: Reals, placed: Sequence[PlacedLabel]) -> bool:
    """As `_touching` finds nothing, for one position and far sooner."""
    for other in placed:
        offset, half = centre - other.centre, (size + other.size) / 2
        if abs(offset.real) < half.real + _CLEARANCE and abs(offset.imag) < half.imag + _CLEARANCE:
            return False
    across = size.real / 2 + _CLEARANCE
    beside = ys[xs.searchsorted(centre.real - across) : xs.searchsorted(centre.real + across, "right")]
    return not np.count_nonzero(np.abs(beside - centre.imag) < size.imag / 2 + _CLEARANCE)


def _touching(centres: Points, obstacles: Points, half: complex | Points) -> NDArray[np.int64]:
    offset = centres[:, None] - obstacles
    inside = (np.abs(offset.real) < half.real + _CLEARANCE) & (np.abs(offset.imag) < half.imag + _CLEARANCE)
    return np.asarray(inside.sum(axis=1))
