"""The values of givens. They are kept as printed ("0.35", "1/30", "20√3", "π/10"), so that keys come from
the printed data."""

import math
import re
from decimal import Decimal
from functools import cache

from examsmith.errors import ProblemError

MAX_VALUES = 100_000
VALUE = re.compile(r"(-?)(?=[\d√π])(\d+(?:\.\d+)?)?(?:√(\d+)|(π))?(?:/([1-9]\d*))?")


def printed(value: float | str | Decimal) -> str:
    """The text that a paper shows for a value."""
    if isinstance(value, str):
        parts(value)
        return value
    return f"{Decimal(f'{value + 0:.12g}').normalize():f}"


@cache
def parts(text: str) -> tuple[str, ...]:
    """Sign, digits, radicand, π and denominator; those that are absent are empty."""
    if not (match := VALUE.fullmatch(text)):
        raise ProblemError(f"'{text}' is not a value. Write a number, or text like '1/30', '20√3' or 'π/10'.")
    return match.groups("")


@cache
def magnitude(text: str) -> float:
    sign, digits, radicand, pi, denominator = parts(text)
    return (
        float(sign + (digits or "1")) * math.sqrt(int(radicand or 1)) * (math.pi if pi else 1) / int(denominator or 1)
    )


def between(low: float, high: float, *, step: float) -> tuple[str, ...]:
    """The round values from `low` up to `high`.

    >>> between(0.1, 0.3, step=0.1)
    ('0.1', '0.2', '0.3')
    """
    first, last, stride = (Decimal(printed(number)) for number in (low, high, step))
    if stride <= 0 or last < first:
        raise ProblemError("a range needs a positive step, and its lower end first.")
    count = int((last - first) / stride) + 1
    if count > MAX_VALUES:
        raise ProblemError(f"this range has {count} values, over the limit of {MAX_VALUES}. Widen the step.")
    return tuple(printed(first + index * stride) for index in range(count))


def one_of(*values: float | str) -> tuple[str, ...]:
    """A list of values to draw from.

    >>> one_of(0.5, "1/30")
    ('0.5', '1/30')
    """
    return tuple(map(printed, values))
