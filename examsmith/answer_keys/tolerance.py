"""How far from the key an answer may be."""

import numpy as np

from examsmith.model.arithmetic import Array, Mask
from examsmith.model.parts import Question

DEFAULT_TOLERANCE = 0.02
EDGE = 1 + 1e-9  # an answer exactly on the limit passes, however floating point rounded it


def allowance(key: Array | float, tolerance: Array | float, floor: Array | float) -> Array:
    """A share of the key. The floor serves only a key of zero, so a tiny key keeps a tiny band."""
    return np.where(key == 0, floor, tolerance * np.abs(key))


def single_allowance(key: float, tolerance: float, floor: float) -> float:
    """As `allowance`, without NumPy's cost for one number."""
    return tolerance * abs(key) if key else floor


def question_allowance(question: Question, key: Array, tolerance: float) -> Array:
    """Counts and verdicts must be exact."""
    return allowance(key, tolerance, question.floor) if question.kind == "number" else np.zeros_like(key)


def within(value: Array | float, key: Array | float, allowed: Array | float) -> Mask:
    return np.asarray(np.abs(np.subtract(value, key)) <= np.multiply(allowed, EDGE))
