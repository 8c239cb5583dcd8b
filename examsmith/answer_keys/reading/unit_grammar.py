"""Products, quotients and powers of units. A student's text yields every meaning that it may have."""

import re
from dataclasses import dataclass

from examsmith.answer_keys.reading.scanner import Scanner, UnreadableError
from examsmith.answer_keys.reading.unit_words import Meanings, word_meanings
from examsmith.answer_keys.reading.units import ONE, RPM, Unit
from examsmith.answer_keys.reading.vocabulary import GRAVITY

_MAX_DEPTH = 2
_MAX_TERMS = 8
_MAX_MEANINGS = 64
_MAX_SIZE = 10**200  # nested powers would make exact fractions slow

_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in [
        (r"\bper ?cento?\b", "%"),
        (r"\\", "/"),
        (r"\br ?/ ?min\b|\br\.p\.m\b|\bgiri ?/ ?1'", "rpm"),
        (r"\bmm Hg\b", "mmHg"),
        (r"(?<=N|g)x(?=m)", "*"),
        (r"\bNwm\b", "N*m"),
        (r"^(k(?= (?:N|Pa|W|J|Hz|g\b))|(?-i:[MG])(?= (?:Pa|W|J|Hz)\b)) ", r"\1"),  # a prefix that stands apart
        (r"^° ?\(?(?:deg|degrees?|grad[oi])\)?$", "°"),
        (r"\b(?:square|sq\.?) (\w+)", r"\1^2"),
        (r"\bcubic (\w+)", r"\1^3"),
        (r" (?:squared|(?:al )?quadr(?:at)?[oi])\b", "^2"),
        (r" (?:cubed|(?:al )?cub[oi])\b", "^3"),
        (r"^per\b|\bal\b|\ball'", "/"),
        (r"^[*·]", ""),
    ]
]
# Second meanings that hold only for the whole unit; the asked dimension chooses.
_HABITS = {"g": GRAVITY, "g/min": RPM}
_PER = re.compile(r"\bper\b", re.IGNORECASE)

_WORD = re.compile(r" ?([A-Za-zμΩ°]+|%)")
_POWER = re.compile(r" ?\^ ?\( ?([-+]? ?[1-9]) ?\)| ?\^ ?([-+]? ?[1-9])|(?<![°%])(-[1-9]|[2-9])")
_OPERATOR = re.compile(r" ?(?:(/)|[*·.]|-(?=[A-Za-z])|(?<![0-9])(?=1 ?/)|(?=[A-Za-zμΩ°%(]))")
_NUMERATOR_ONE = re.compile(r" ?1?(?= ?/)")
_OPEN = re.compile(r" ?\(")
_CLOSE = re.compile(r" ?\)")


def typed_meanings(text: str, language: str) -> Meanings:
    """Every unit that the text after a student's number may stand for."""
    if text == "(-)":  # tables mark a pure number with [-]
        return {ONE: 0}
    habit = {_HABITS[text]: 0} if text in _HABITS else {}
    for pattern, plain in _PHRASES:
        text = pattern.sub(plain, text)
    # In Italian, "newton per metro" is said of both N/m and N·m.
    signs = "/*" if language == "it" else "/"
    return _merge(habit, *(_Parser(Scanner(_PER.sub(sign, text)), strict=False).whole() for sign in signs))


def asked_meaning(text: str) -> Unit:
    """An author's unit, read from left to right with its case as written."""
    return ONE if text in ("", "1", "-") else next(iter(_Parser(Scanner(text), strict=True).whole()))


@dataclass
class _Parser:
    scanner: Scanner
    strict: bool

    def whole(self) -> Meanings:
        meanings = self.expression(0)
        if self.scanner.rest:
            raise UnreadableError
        return meanings

    def expression(self, depth: int) -> Meanings:
        terms = [self.term(depth)]
        divides = [False]
        while operator := self.scanner.take(_OPERATOR):
            terms.append(self.term(depth))
            divides.append(bool(operator[1]))
        if len(terms) > _MAX_TERMS:
            raise UnreadableError
        return _merge(*(_product(terms, signs) for signs in self.groupings(terms, divides)))

    def groupings(self, terms: list[Meanings], divides: list[bool]) -> list[list[bool]]:
        """Which terms lie below the line: by the rules first, then as people mean it without brackets."""
        groupings = [divides]
        if not self.strict and any(divides):
            first = divides.index(True)
            groupings.append([i >= first for i in range(len(terms))])  # kg/m s is kg/(m s)
            # N/m/s may be N/(m/s), but m/s/s is never m.
            if divides[-2:] == [True, True] and terms[-1] != terms[-2]:
                groupings.append([*divides[:-1], False])
        return groupings

    def term(self, depth: int) -> Meanings:
        if self.scanner.take(_NUMERATOR_ONE):
            return {ONE: 0}
        if depth < _MAX_DEPTH and self.scanner.take(_OPEN):
            inner = self.expression(depth + 1)
            self.scanner.expect(_CLOSE)
            power = self.power()
            return {unit**power: mended for unit, mended in inner.items()}
        meanings = word_meanings(self.scanner.expect(_WORD)[1], self.power())
        if self.strict:
            meanings = dict([(unit, 0) for unit, mended in meanings.items() if not mended][:1])
        if not meanings:
            raise UnreadableError
        return meanings

    def power(self) -> int:
        match = self.scanner.take(_POWER)
        return int("".join(match.groups("")).replace(" ", "")) if match else 1


def _product(terms: list[Meanings], divides: list[bool]) -> Meanings:
    product = {ONE: 0}
    for term, below in zip(terms, divides, strict=True):
        huge = any(max(unit.size.as_integer_ratio()) > _MAX_SIZE for unit in term)
        if huge or len(product) * len(term) > _MAX_MEANINGS:
            raise UnreadableError
        product = _merge(*({a / b if below else a * b: i + j} for a, i in product.items() for b, j in term.items()))
    return product


def _merge(*alternatives: Meanings) -> Meanings:
    merged: Meanings = {}
    for meanings in alternatives:
        for unit, mended in meanings.items():
            merged[unit] = min(mended, merged.get(unit, mended))
    return merged
