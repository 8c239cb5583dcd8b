"""Wording that notes to the teacher share."""

from collections.abc import Sequence


def listed(names: Sequence[str], most: int = 20) -> str:
    """
    >>> listed(["S1", "S2", "S3"], most=2)
    'S1, S2 and 1 more'
    """
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")
