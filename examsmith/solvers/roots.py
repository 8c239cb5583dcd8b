"""Roots by bracketing, for many variants at once. A function takes and returns an array with one entry a variant."""

from collections.abc import Callable

import numpy as np

from examsmith.model.arithmetic import Array

Function = Callable[[Array], Array]

# The brackets close to the last bit. What is left is the rounding of the function itself, which grows as two
# roots come together.
AGREEMENT = 1e-6

_HALVINGS = 80
_THIRDS = 60  # a smooth peak is flat to the last bit well before this
_DOUBLINGS = 200


def bisect(function: Function, low: Array, high: Array) -> Array:
    """Where the function changes sign between the two ends; NaN if it has one sign at both."""
    sign = np.sign(function(low))
    bracketed = sign * np.sign(function(high)) <= 0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        before = function(middle) * sign > 0
        low, high = np.where(before, middle, low), np.where(before, high, middle)
    return np.where(bracketed, (low + high) / 2, np.nan)


def roots_of_hump(function: Function, start: Array) -> tuple[Array, Array]:
    """Both roots of a function that is negative at `start`, rises to one peak, and then falls for ever."""
    first, end = function(start), start + 1
    for _ in range(_DOUBLINGS):
        if not (short := function(end) >= first).any():
            break
        end = np.where(short, 2 * end - start, end)
    low, high = start, end
    for _ in range(_THIRDS):
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        rising = function(left) < function(right)
        low, high = np.where(rising, left, low), np.where(rising, high, right)
    return bisect(function, start, low), bisect(function, low, end)
