"""Numbers as people read them. Python formats them, since TeX macros that do so are slow."""

from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache

FIGURES = 4


def _parts(value: float, language: str, figures: int) -> tuple[str, int]:
    """Digits and a power of ten. Halves go up, as by hand, and whole digits are never rounded away."""
    exact = Decimal(f"{value + 0.0:.12g}")
    exponent = exact.adjusted() if exact else 0
    scientific = not -4 <= exponent < 6
    quantum = exponent + 1 - figures if scientific else min(0, exponent + 1 - figures)
    rounded = exact.quantize(Decimal(1).scaleb(quantum), ROUND_HALF_UP)
    power = rounded.adjusted() if scientific else 0
    digits = f"{rounded.scaleb(-power).normalize():f}"
    return digits.replace(".", ",") if language == "it" else digits, power


def plain_number(value: float, language: str = "en", figures: int = FIGURES) -> str:
    """
    >>> plain_number(419.5675, figures=6), plain_number(0.00002, "it"), plain_number(49148.1)
    ('419.568', '2e-5', '49148')
    """
    digits, power = _parts(value, language, figures)
    return f"{digits}e{power}" if power else digits


@lru_cache(maxsize=4096)
def tex_number(value: float, language: str, figures: int = FIGURES) -> str:
    digits, power = _parts(value, language, figures)
    digits = digits.replace(",", "{,}")
    return rf"{digits} \times 10^{{{power}}}" if power else digits
