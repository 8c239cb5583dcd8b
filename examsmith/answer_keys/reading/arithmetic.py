"""The number at the head of an answer: numerals joined by products, powers, roots and π."""

import math
import re
from dataclasses import dataclass
from decimal import Context, Decimal, DivisionByZero, InvalidOperation, Overflow, Underflow, localcontext

from examsmith.answer_keys.reading.numerals import take_numeral
from examsmith.answer_keys.reading.scanner import Scanner, UnreadableError

# Decimal arithmetic makes 1.1*10^2 exactly 110, and its traps stop 9^9^9 at once.
_CONTEXT = Context(prec=40, Emin=-200, Emax=200, traps=[DivisionByZero, InvalidOperation, Overflow, Underflow])
_MAX_DEPTH = 12

_SPELLINGS = [
    (re.compile(r"\^(?:[o°]|\(o\))$"), "°"),
    (re.compile(r"^(?!0\^)([-+]?[0-9.,]+)(?<!\.10)\^(?:0|\(0\))$"), r"\1°"),  # a raised zero
    (re.compile(r"(?<![a-z])pi(?: ?greco)?(?![a-z])", re.IGNORECASE), "π"),
    (re.compile(r"(?<![a-z])(?:sqrt|radq)", re.IGNORECASE), "√"),
    (re.compile(r"(?<![a-z])(?<!^0)x(?![a-z])", re.IGNORECASE), "*"),
    (re.compile(r"(?<![0-9.,])([0-9]+) ?° ?([0-5]?[0-9](?:[.,][0-9]+)?) ?'$"), r"(\1+\2/60)°"),
    (
        re.compile(r"""(?<![0-9.,])([0-9]+) ?° ?([0-5]?[0-9]) ?' ?([0-5]?[0-9](?:[.,][0-9]+)?) ?(?:"|'')$"""),
        r"(\1+\2/60+\3/3600)°",
    ),
]
# Notations with two meanings: the pattern, its usual meaning and the other.
_TWO_WAYS = [
    (re.compile(r"(?<=[0-9])\.(?=10\^)"), "*", "."),  # 3.10^2
    (re.compile(r"^([-+]?[0-9]+)·(?=[0-9]+(?![0-9.,eE]| ?\^))"), r"\1*", r"\1."),  # 9·81
    (re.compile(r"[*·] ?10 ?[eE](?=[-+]?[0-9])"), "*10^", "*10e"),  # 3*10e2
    (re.compile(r"/ ?([0-9.,]+|π) ?(π|√ ?[0-9.,]+|√ ?\([^()]*\))(?! ?\^)"), r"/\1*\2", r"/(\1*\2)"),  # 1/2π
]
# Pasting flattens 3×10⁵ to 3×105, which would be read as 315.
_LOST_SUPERSCRIPT = re.compile(r"[*·] ?10(?: ?[-+] ?[0-9]|[1-9][0-9]?(?![0-9.,]))")
# What a spreadsheet makes of 1/30.
_DATE = re.compile(r"[0-9]{1,4}/[0-9]{1,2}/[0-9]{1,4}")

_SIGN = re.compile(" ?([-+])")
_OPERATOR = re.compile(r" ?([*·/]|(?=[π√])|(?<= )(?=10 ?\^))")
_POWER = re.compile(r" ?\^")
_SYMBOL = re.compile(r" ?([π√(])")
_CLOSE = re.compile(r" ?\)")


@dataclass(frozen=True)
class Number:
    """The meanings of a number, the usual one first, and the text that follows it."""

    meanings: tuple[Decimal, ...]
    rest: str
    has_pi: bool


def read_number(text: str, group_marks: str) -> Number:
    for pattern, plain in _SPELLINGS:
        text = pattern.sub(plain, text)
    if _LOST_SUPERSCRIPT.search(text) or _DATE.fullmatch(text):
        raise UnreadableError
    others: list[str] = []
    for pattern, usual, other in _TWO_WAYS:
        if pattern.search(text):
            text, others = pattern.sub(usual, text), [*others, pattern.sub(other, text)]
    value, rest = _evaluate(text, group_marks)
    # The other meaning may be no number at all: the second point of 9.2.10^5 can only multiply.
    meanings = [number for number, after in (_evaluate(other, group_marks) for other in others) if after == rest]
    return Number((value, *meanings), rest, "π" in text)


def _evaluate(text: str, group_marks: str) -> tuple[Decimal, str]:
    scanner = Scanner(text)
    parser = _Parser(scanner, group_marks)
    try:
        with localcontext(_CONTEXT):
            # 2-√3 is an exact value, but 10-12 is more likely a range than a subtraction.
            value = parser.sum(0) if "π" in text or "√" in text else parser.product(0)
    except ArithmeticError as error:
        raise UnreadableError from error
    if not value.is_finite():
        raise UnreadableError
    return value, scanner.rest


@dataclass
class _Parser:
    scanner: Scanner
    group_marks: str

    def sum(self, depth: int) -> Decimal:
        value = self.product(depth)
        while sign := self.scanner.take(_SIGN):
            if self.scanner.take(_SIGN):  # 5+-1 states an uncertainty
                raise UnreadableError
            term = self.product(depth)
            value = value + term if sign[1] == "+" else value - term
        return value

    def product(self, depth: int) -> Decimal:
        value = self.factor(depth)
        while operator := self.scanner.take(_OPERATOR):
            try:
                operand = self.factor(depth)
            except UnreadableError:
                self.scanner.position = operator.start()  # the operator belongs to the unit, as in 3/s
                break
            value = value / operand if operator[1] == "/" else value * operand
        return value

    def factor(self, depth: int) -> Decimal:
        sign = self.scanner.take(_SIGN)
        value = self.atom(depth)
        if self.scanner.take(_POWER):
            value **= self.factor(depth + 1)
        return -value if sign and sign[1] == "-" else value

    def atom(self, depth: int) -> Decimal:
        if depth > _MAX_DEPTH:
            raise UnreadableError
        symbol = self.scanner.take(_SYMBOL)
        if not symbol:
            return take_numeral(self.scanner, self.group_marks)
        if symbol[1] == "π":
            return Decimal(math.pi)
        if symbol[1] == "√":
            return self.atom(depth + 1).sqrt()
        value = self.sum(depth + 1)
        self.scanner.expect(_CLOSE)
        return value
