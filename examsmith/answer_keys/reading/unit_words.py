"""What one run of letters may mean: a unit, a unit in the wrong case, or several units joined."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from math import prod

from examsmith.answer_keys.reading.units import METRE, ONE, SECOND, Unit
from examsmith.answer_keys.reading.vocabulary import Entry, entries

# Each meaning, with the number of letters whose case it takes to be wrong.
Meanings = dict[Unit, int]

_MAX_JOINED = 4
# These would find units in ordinary words (grad, 5 k) or give mms^-1 a second meaning.
_NEVER_JOINED = {"g", "t", "l", "L", "°", "%", "mi", "ms", "us", "μs", "msec", "cc", "mt", "mc", "lt", "gr", "Nw"}
_NEVER_JOINED |= {"C", "F", "H"}
_EXACT_CASE_ONLY = {"A", "V", "K", "C", "F", "H"}


def word_meanings(word: str, power: int) -> Meanings:
    """The whole word comes first. A power binds to the last unit alone: kgm2 is kg·m²."""
    splits = [[entry] for entry in _spelt(word)]
    splits += [split for split in _splits(word, _MAX_JOINED) if _plausible(split, power)]
    spellings = ["".join(entry.spelling for entry in split) for split in splits]
    # Whoever types both cases has chosen them: Nm is never a nanometre, nor Mpa a millipascal.
    chosen = not (word.islower() or word.isupper())
    meanings: Meanings = {}
    for split, spelling in zip(splits, spellings, strict=True):
        mended = sum(a != b for a, b in zip(word, spelling, strict=True))
        if chosen and mended and (word in spellings or _swaps_milli_and_mega(split[0], word)):
            continue
        unit = prod((entry.unit for entry in split[:-1]), start=ONE) * split[-1].unit ** power
        meanings[unit] = min(mended, meanings.get(unit, mended))
    return meanings


def _swaps_milli_and_mega(first: Entry, word: str) -> bool:
    return first.prefix in ("m", "M") and first.prefix != word[0]


def _splits(word: str, most: int) -> Iterator[list[Entry]]:
    for end in range(1, len(word) + 1 if most else 0):
        for entry in _spelt(word[:end]):
            if entry.common and entry.spelling not in _NEVER_JOINED:
                tails = _splits(word[end:], most - 1) if word[end:] else iter([[]])
                yield from ([entry, *tail] for tail in tails)


def _plausible(split: list[Entry], power: int) -> bool:
    """Nobody writes m·m as mm, m·N as mN or m·in as min, but ms and Nmrad^-1 do hold a metre."""
    if len(split) < 2 or len({entry.unit.powers for entry in split}) < len(split):
        return False
    return power < 0 or not any(
        left.unit == METRE and right.unit != SECOND and _spelt(left.spelling + right.spelling)
        for left, right in pairwise(split)
    )


def _spelt(word: str) -> list[Entry]:
    return [
        entry
        for entry in _index().get(word.lower(), ())
        if entry.spelling == word or (entry.common and entry.spelling not in _EXACT_CASE_ONLY)
        if len(entry.spelling) == len(word)  # lower() lengthens a few letters
    ]


@cache
def _index() -> dict[str, list[Entry]]:
    index = defaultdict(list)
    for entry in entries():
        index[entry.spelling.lower()].append(entry)
    return index
