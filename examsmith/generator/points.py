"""Points and percentages, as an exam file gives them."""

import math
import re
from fractions import Fraction

from examsmith.errors import InputError


def share_points(total: float, weights: dict[str, float]) -> dict[str, float]:
    """Round shares, near to the weights, that add up to exactly `total`.

    >>> share_points(10, {"a": 1, "b": 2})
    {'a': 3.25, 'b': 6.75}
    """
    whole = Fraction(str(total))
    parts = {name: Fraction(str(weight)) for name, weight in weights.items()}
    exact = {name: whole * part / sum(parts.values()) for name, part in parts.items()}
    if all((share * 20).denominator == 1 for share in exact.values()):
        return {name: float(share) for name, share in exact.items()}
    for step in (Fraction(1, 4), Fraction(1, 10), Fraction(1, 20), Fraction(1, 100), Fraction(1, 1000)):
        if (whole / step).denominator == 1 and min(exact.values()) >= 2 * step:
            counts = {name: math.floor(share / step) for name, share in exact.items()}
            by_remainder = sorted(exact, key=lambda name: -(exact[name] % step))
            for name in by_remainder[: int(whole / step) - sum(counts.values())]:
                counts[name] += 1
            return {name: float(count * step) for name, count in counts.items()}
    raise InputError(f"{total} points cannot be shared among {len(weights)} questions. Use a round number.")


def percentage(name: str, text: object, least: float = 0, most: float = 100) -> float:
    match = re.fullmatch(r"\s*(\d*[.,]?\d+)\s*%\s*", text) if isinstance(text, str) else None
    if not match or not least <= (percent := float(match[1].replace(",", "."))) <= most:
        raise InputError(
            f"{name} = {text!r} is not a percentage from {least:g} to {most:g}. "
            f'Write it in quotes, like {name} = "{2 if name == "tolerance" else 50}%".'
        )
    return percent / 100
