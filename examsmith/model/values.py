"""The values of givens. They are kept as printed ("0.35", "1/30"), so keys come from the printed data."""

import re
from decimal import Decimal
from fractions import Fraction

from examsmith.errors import ProblemError

MAX_VALUES = 100_000
_NUMBER = re.compile(r"-?\d+(\.\d+)?|-?\d+/[1-9]\d*")


def printed(value: float | str | Decimal) -> str:
    """The text that a paper shows for a number, or for a fraction written as "1/30"."""
    if isinstance(value, str):
        if not _NUMBER.fullmatch(value):
            raise ProblemError(f"'{value}' is not a value. Write a number, or a fraction such as '1/30'.")
        return value
    return f"{Decimal(f'{value + 0:.12g}').normalize():f}"


def magnitude(text: str) -> float:
    return float(Fraction(text))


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
