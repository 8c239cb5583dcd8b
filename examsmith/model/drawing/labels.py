"""Placing labels clear of the lines and of each other, whatever the variant's geometry."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from examsmith.model.drawing.metrics import label_size
from examsmith.model.drawing.shapes import Circle, Label, Shape

Points = NDArray[np.complex128]

_SPACING = 0.6  # between the sample points that stand for a line; well under a label's size
_CLEARANCE = 0.35
_GAPS = np.array([0.8, 1.6, 2.6, 4.0, 6.0])
_TURNS = np.radians([0, 25, -25, 50, -50, 75, -75, 100, -100, 130, -130, 160, -160, 180])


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
    for label in labels:
        size = label_size(label.text, label.maths)
        centres, cost = _candidates(label, size)
        reach = np.abs(centres - centres[0]).max() + abs(size)
        near = ink[np.abs(ink - centres[0]) < reach]
        others = np.array([each.centre for each in placed], complex)
        sizes = np.array([each.size for each in placed], complex)
        order = np.argsort(cost, kind="stable")
        # The best few are nearly always free, so the rest is rarely looked at.
        for tried in (centres[order[:12]], centres[order]):
            clashes = _touching(tried, near, size / 2) + 20 * _touching(tried, others, (size + sizes) / 2)
            if not clashes.min():
                break
        placed.append(PlacedLabel(label, complex(tried[clashes.argmin()]), size, not clashes.min()))
    return placed


def _candidates(label: Label, size: complex) -> tuple[Points, NDArray[np.float64]]:
    centres, costs = [], []
    for rank, (point, direction) in enumerate(label.spots):
        if not direction:
            centres.append(np.array([point]))
            costs.append(np.array([0.6 * rank]))
            continue
        ways = direction * np.exp(1j * _TURNS)
        # A box that lies wholly beyond the point, seen along each way.
        depth = (np.abs(ways.real) * size.real + np.abs(ways.imag) * size.imag) / 2
        centres.append((point + ways * (_GAPS[:, None] + depth)).ravel())
        costs.append((_GAPS[:, None] + 1.3 * np.abs(_TURNS) + 0.6 * rank).ravel())
    return np.concatenate(centres), np.concatenate(costs)


def _touching(centres: Points, obstacles: Points, half: complex | Points) -> NDArray[np.int64]:
    offset = centres[:, None] - obstacles
    inside = (np.abs(offset.real) < half.real + _CLEARANCE) & (np.abs(offset.imag) < half.imag + _CLEARANCE)
    return np.asarray(inside.sum(axis=1))
