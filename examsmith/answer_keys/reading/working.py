"""Texts that hold more than the answer: the working before it, or the same value said again."""

import re

_EQUALS = re.compile(r" ?[=≈] ?")
_IN_BRACKETS = re.compile(r"(.*[^ ]) \(([-+≈]? ?[0-9].*)\)")
_OPERATOR = re.compile(r"[*·/^√]|[\w)] ?[-+]")
_QUANTITY = re.compile(r"[-+]?[0-9.,]+[^\W\d]")  # 4m/s, whose slash is no operator
# What ends one statement and starts the next, as in `x = 1/2, y = 5` or `v = 4 m/s a = 5`.
# A bound or an uncertainty is no step either.
_BREAK = re.compile(r"[;<>!±]|\+-|,(?![0-9])|[\w)°%.] [^\W\d]")


def statements(text: str) -> list[str]:
    """The sides of `60 rpm = 6.28 rad/s`, or the two values of `0.05 (5%)`."""
    bracketed = _IN_BRACKETS.fullmatch(text)
    return list(bracketed.groups()) if bracketed else _EQUALS.split(text)


def result(text: str) -> str:
    """The last side of `m*a = 2*3 = 6 N`, if all before it are plainly steps towards it; else the whole text."""
    *steps, last = _EQUALS.split(text)
    return last if last and all(map(_is_step, steps)) else text


def _is_step(text: str) -> bool:
    return bool(_OPERATOR.search(text) or text.isalpha()) and not (_BREAK.search(text) or _QUANTITY.match(text))
