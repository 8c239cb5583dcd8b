"""The histogram of the grades, laid out for the page to draw."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from examsmith.answer_keys.scheme import Grade
from examsmith.answer_keys.statistics import bin_width, histogram

LEFT, RIGHT, TOP, BOTTOM = 52, 868, 30, 240  # of the plot, in the drawing's units


@dataclass(frozen=True)
class Bar:
    start: float  # in grades
    end: float
    x: float
    width: float
    count: int
    pieces: list[tuple[str, float, float]]  # from the axis up: the class, the top and the height

    @property
    def y(self) -> float:
        return self.pieces[-1][1]


@dataclass(frozen=True)
class Distribution:
    bars: list[Bar]  # those that hold someone
    x_ticks: list[tuple[float, float]]  # the value and its place
    y_ticks: list[tuple[int, float]]
    pass_x: float | None


def distribution(grades: Sequence[Grade], top: float, pass_mark: float | None) -> Distribution:
    groups: dict[str, list[float]] = {"failed": [], "passed": [], "honours": []}
    for grade in grades:
        groups["honours" if grade.honours else "failed" if grade.passed is False else "passed"].append(grade.value)
    bins = list(zip(*(histogram(values, top) for values in groups.values()), strict=True))
    tallest, width = max(map(sum, bins)), bin_width(top)
    step = max(1, round(bin_width(4 * tallest)))  # five gridlines at most
    ceiling = step * math.ceil(tallest / step)

    def x(grade: float) -> float:
        return round(LEFT + (RIGHT - LEFT) * grade / (width * len(bins)), 1)

    def y(students: int) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * students / ceiling, 1)

    bars = []
    for index, counts in enumerate(bins):
        pieces, below = [], 0
        for name, count in zip(groups, counts, strict=True):
            if count:
                pieces.append((name, y(below + count), round(y(below) - y(below + count), 1)))
                below += count
        if below:
            start = index * width
            bars.append(Bar(start, min(start + width, top), x(start) + 1.5, x(width) - LEFT - 3, below, pieces))
    return Distribution(
        bars,
        [(index * width, x(index * width)) for index in range(len(bins) + 1)],
        [(students, y(students)) for students in range(0, ceiling + 1, step)],
        None if pass_mark is None else x(pass_mark),
    )
