"""The teacher's marking scheme: what partly right answers earn, and how points become a grade."""

import math
from dataclasses import dataclass

from pydantic import BaseModel

FOLLOW_THROUGH_SHARE = 0.75


@dataclass(frozen=True)
class Grade:
    value: float  # on the scale, and never above it
    passed: bool | None  # None when there is no pass mark
    honours: bool


class Scheme(BaseModel, frozen=True):
    follow_through: float = FOLLOW_THROUGH_SHARE
    scale: float | None = None  # without one, the grade is the score
    honours: float | None = None  # what full marks count as; above the scale lie honours
    pass_mark: float | None = None
    round_to: float | None = None

    def grade(self, score: float, max_score: float) -> Grade:
        """
        >>> Scheme(scale=30, honours=32, pass_mark=18, round_to=1).grade(9.6, 10)
        Grade(value=30.0, passed=True, honours=True)
        """
        top = self.honours or self.scale
        value = score * top / max_score if top and max_score else score
        if self.round_to:  # halves go up, however floating point came out
            value = math.floor(value / self.round_to + 0.5 + 1e-9) * self.round_to
        value = round(value, 6)
        passed = None if self.pass_mark is None else value >= self.pass_mark
        if self.scale and value > self.scale:
            return Grade(self.scale, passed, self.honours is not None)
        return Grade(value, passed, False)
