"""A SymPy expression as LaTeX, twice: in symbols, and with the numbers put in.

SymPy's own printer sorts factors by name and cannot hold a place for a number. Here an expression is laid
out once, in the order of a textbook (m g h, not g h m), and each variant only fills in the places.
"""

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Literal, cast

import sympy

from examsmith.model import Variable, lcm
from examsmith.model.numbers import tex_number

# Where a number stands decides its brackets: alone, after an operator, under a power, or as an angle.
Place = Literal["alone", "operand", "base", "angle", "angle-operand"]
Filler = Callable[[Variable, Place], str]

_NAMES = {
    "asin": r"\arcsin",
    "acos": r"\arccos",
    "atan": r"\arctan",
    "log": r"\ln",
    "Max": r"\max",
    "Min": r"\min",
}
_NAMES |= {"sign": r"\operatorname{sgn}", "atan2": r"\operatorname{atan2}"}
RELATIONS = {"==": "=", "!=": r"\ne", "<": "<", "<=": r"\le", ">": ">", ">=": r"\ge"}
_TRIGONOMETRIC = sympy.sin | sympy.cos | sympy.tan
_LONG = 9  # symbols in a numerator, beyond which it leaves the fraction so that a line can break in it
_HOLE = re.compile("\0(\\d+) ([a-z-]+)\0")


@cache
def in_symbols(expr: sympy.Basic, language: str) -> str:
    return _Layout(language, lambda variable, place: variable.tex, frozenset()).tex(expr)


def with_numbers(
    expr: sympy.Basic, language: str, fill: Filler, unknowns: Sequence[Variable] = (), place: Place = "alone"
) -> str:
    start, holes = _template(expr, language, frozenset(unknowns), place)
    return start + "".join([fill(variable, where) + after for variable, where, after in holes])


@cache
def _template(
    expr: sympy.Basic, language: str, unknowns: frozenset[Variable], outermost: Place
) -> tuple[str, list[tuple[Variable, Place, str]]]:
    """The LaTeX up to the first hole; then each hole, with the LaTeX that follows it."""
    variables: list[Variable] = []

    def hole(variable: Variable, place: Place) -> str:
        if variable in unknowns:
            return variable.tex
        variables.append(variable)
        return f"\0{len(variables) - 1} {place}\0"

    start, *rest = _HOLE.split(_Layout(language, hole, frozenset(expr.free_symbols) - unknowns).tex(expr, outermost))
    return start, [(variables[int(rest[k])], cast(Place, rest[k + 1]), rest[k + 2]) for k in range(0, len(rest), 3)]


def bracket(tex: str) -> str:
    """Brackets of fixed sizes, since a line cannot break between \\left and \\right."""
    return rf"\Bigl({tex}\Bigr)" if r"\frac" in tex else f"({tex})"


class _Layout:
    def __init__(self, language: str, show: Filler, numeric: frozenset[Variable]) -> None:
        self._language, self._show, self._numeric = language, show, numeric

    def tex(self, expr: sympy.Basic, place: Place = "alone") -> str:
        if isinstance(expr, Variable):
            tex = self._show(expr, place)
            return f"{{{tex}}}" if place == "base" and "^" in tex else tex
        if isinstance(expr, sympy.Rel):
            return f"{self.tex(expr.lhs)} {RELATIONS[expr.rel_op]} {self.tex(expr.rhs)}"
        if expr.is_Add:
            tex = self._sum(expr, place)
            return tex if place in ("alone", "angle") else bracket(tex)
        if expr.is_Mul or expr.is_Number or (expr.is_Pow and expr.exp.could_extract_minus_sign()):
            tex = self._product(expr, place)
            whole = expr.is_Number and expr >= 0 and not re.search(r"\\frac|\\times", tex)
            return bracket(tex) if place == "base" and not whole else tex
        if expr.is_Pow:
            return self._power(expr, place)
        if expr.is_Atom:
            return str(sympy.latex(expr))
        tex = self._function(expr)
        return bracket(tex) if place == "base" and not isinstance(expr, sympy.Abs) else tex

    def _sum(self, expr: sympy.Expr, place: Place) -> str:
        first, *terms = expr.args if _as_written(expr) else sorted(expr.args, key=_term_order)
        tex = self.tex(first, "angle" if place == "angle" else "alone")
        for term in terms:
            negative = term.could_extract_minus_sign()
            tex += " - " if negative else " + "
            tex += self.tex(-term if negative else term, "angle-operand" if place == "angle" else "operand")
        return tex

    def _product(self, expr: sympy.Expr, place: Place) -> str:
        coefficient, rest = expr.as_coeff_Mul()
        sign, coefficient = ("-", -coefficient) if coefficient < 0 else ("", coefficient)
        top, bottom = coefficient.as_numer_denom()
        above, below = [top] * (top != 1), [bottom] * (bottom != 1)
        for factor in rest.args if _as_written(rest) else sorted(sympy.Mul.make_args(rest), key=_factor_order):
            if factor.is_Pow and factor.exp.could_extract_minus_sign():
                below.append(factor.base**-factor.exp)
            elif factor != 1:
                above.append(factor)
        above = _one_root(above)
        # A multiple of an angle is still an angle, and keeps its degrees.
        varying = [each for each in (*above, *below) if not (each.is_Number or isinstance(each, sympy.sign | lcm))]
        angle = place in ("angle", "angle-operand") and len(varying) == 1 and varying[0] in above
        if not below:
            return sign + self._factors(above, "angle-operand" if angle else "operand")
        denominator = self._factors(below, "alone" if len(below) == 1 else "operand")
        if sum(_size(factor) for factor in above) > _LONG:
            return rf"{sign}\frac{{1}}{{{denominator}}}{self._times()}{self._factors(above, 'operand')}"
        places: tuple[Place, Place] = ("angle", "angle-operand") if angle else ("alone", "operand")
        numerator = self._factors(above, places[len(above) > 1])
        return rf"{sign}\frac{{{numerator}}}{{{denominator}}}"

    def _factors(self, factors: list[sympy.Expr], place: Place) -> str:
        tex = ""
        # Unknowns go last, after the numbers that make up their coefficient.
        for factor in sorted(factors, key=lambda each: bool(self._numeric and self._has_unknown(each))):
            if tex:
                tex += self._times()
            tex += tex_number(float(factor), self._language, 12) if factor.is_Number else self.tex(factor, place)
        return tex or "1"

    def _has_unknown(self, expr: sympy.Expr) -> bool:
        return bool(expr.free_symbols - self._numeric)

    def _times(self) -> str:
        return r" \cdot " if self._numeric else r"\,"

    def _power(self, expr: sympy.Expr, place: Place) -> str:
        if expr.exp == sympy.S.Half:
            tex = rf"\sqrt{{{self.tex(expr.base)}}}"
        elif isinstance(expr.base, _TRIGONOMETRIC):
            tex = self._function(expr.base, f"^{{{self.tex(expr.exp)}}}")
        else:
            tex = f"{self.tex(expr.base, 'base')}^{{{self.tex(expr.exp)}}}"
        return bracket(tex) if place == "base" else tex

    def _function(self, expr: sympy.Expr, power: str = "") -> str:
        if isinstance(expr, sympy.Abs):
            return rf"\left|{self.tex(expr.args[0])}\right|"
        if isinstance(expr, sympy.floor | sympy.ceiling):
            kind = expr.func.__name__.removesuffix("ing")
            return rf"\left\l{kind} {self.tex(expr.args[0])} \right\r{kind}"
        if expr.func.__name__ == "lcm":
            name = rf"\operatorname{{{'mcm' if self._language == 'it' else 'lcm'}}}"
            return name + bracket(r";\ ".join(map(self.tex, expr.args)))
        name = _NAMES.get(expr.func.__name__, "\\" + expr.func.__name__) + power
        if isinstance(expr, _TRIGONOMETRIC):
            [angle] = expr.args
            if isinstance(angle, Variable):
                return f"{name} {self.tex(angle, 'angle-operand')}"
            return name + bracket(self.tex(angle, "angle"))
        return name + bracket((r";\ " if self._language == "it" else r",\ ").join(map(self.tex, expr.args)))


def _one_root(factors: list[sympy.Expr]) -> list[sympy.Expr]:
    """SymPy splits sqrt(2*g*h) into sqrt(2)*sqrt(g*h). This puts it together again."""
    roots = [each for each in factors if each.is_Pow and each.exp == sympy.S.Half]
    if sorted(bool(each.base.is_Number) for each in roots) != [False, True]:
        return factors
    joined = sympy.sqrt(roots[0].base * roots[1].base, evaluate=False)
    return [*(each for each in factors if each not in roots), joined]


def _as_written(expr: sympy.Expr) -> bool:
    """A sum or a product made with evaluate=False keeps its author's order."""
    return bool(expr.is_Add or expr.is_Mul) and expr.args != expr.func(*expr.args).args


def _term_order(term: sympy.Expr) -> tuple[object, ...]:
    """Positive terms first, short before long, then in the order in which the quantities came in."""
    indices = [symbol.dummy_index for symbol in sorted(term.free_symbols, key=_factor_order)]
    return term.could_extract_minus_sign(), len(indices), indices, sympy.default_sort_key(term)


def _size(expr: sympy.Expr) -> int:
    return sum(1 for part in sympy.preorder_traversal(expr) if part.is_Symbol)


def _factor_order(factor: sympy.Expr) -> tuple[int, int]:
    """Coefficients, then masses and forces, gravity, lengths, rates, brackets and functions."""
    base = factor.base if factor.is_Pow else factor
    if not isinstance(base, Variable):
        return (-1 if factor.is_number else 5 if base.is_Add else 6), 0
    mass, length, time = base.unit.dimension[:3]
    if mass:
        rank = 1
    elif length:
        rank = {-2: 2, 0: 3}.get(int(time), 4)
    else:
        rank = 4 if time or base.unit.text in ("rad", "deg") else 0
    return rank, base.dummy_index
