"""One written number: its digits, group marks, decimal mark and exponent."""

import re
from decimal import Decimal, getcontext

from examsmith.answer_keys.reading.scanner import Scanner

_GROUPS = r"[1-9][0-9]{0,2}(?P<mark>[ '.,])[0-9]{3}(?:(?P=mark)[0-9]{3})*(?![0-9])"
# Decimals may be spaced in threes, but the 1 of `0.125 1/s` and the 10 of `0.125 10^3` are not decimals.
_END = r"(?![0-9]| ?[/^])"
_SPACED_DECIMALS = r"[0-9]{3}(?: [0-9]{3})*(?: [0-9]{1,2})?" + _END
_NUMERAL = re.compile(
    r" ?(?=[.,]?[0-9])"
    rf"(?P<whole>{_GROUPS}(?! [0-9]+{_END})|[0-9]*)"  # spaced digits after 1,234 make its comma decimal
    rf"(?:(?!(?P=mark))[.,](?P<decimals>{_SPACED_DECIMALS}|[0-9]*))?"
    r"(?: ?[eE] ?(?P<exponent>[-+]? ?[0-9]+))?"
)


def take_numeral(scanner: Scanner, group_marks: str) -> Decimal:
    """The next numeral. In `1,234` or `1.234` the mark is decimal unless it is among `group_marks`."""
    match = scanner.expect(_NUMERAL)
    whole, mark, decimals = match["whole"], match["mark"], match["decimals"]
    if mark in (".", ",") and mark not in group_marks and whole.count(mark) == 1 and not decimals:
        whole, decimals = whole.split(mark)
    digits = re.sub("[^0-9]", "", whole)
    written = f"{digits}.{decimals or 0}e{match['exponent'] or 0}"
    return getcontext().create_decimal(written.replace(" ", ""))
