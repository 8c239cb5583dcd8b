"""The symbols of a problem. Each carries its own unit and its LaTeX."""

import re
from typing import Any, Self

import sympy

from examsmith.errors import ProblemError
from examsmith.model.units import Unit, parse_unit

_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi|psi|omega"
    "|Gamma|Delta|Theta|Lambda|Sigma|Phi|Psi|Omega"
)
_DOTS = {"dot": r"\dot", "ddot": r"\ddot"}


def tex_of(name: str) -> str:
    r"""Textbook notation for a name.

    >>> print(tex_of("Omega_dot"), tex_of("R_Ox"), tex_of("m_eq"))
    \dot{\Omega} R_{Ox} m_{\mathrm{eq}}
    """

    def letters(word: str) -> str:
        if _GREEK.fullmatch(word):
            return "\\" + word
        return rf"\mathrm{{{word}}}" if re.search("[a-z]{2}", word) else word

    head, *subscripts = name.split("_")
    tex = letters(head)
    if subscripts and subscripts[-1] in _DOTS:
        tex = f"{_DOTS[subscripts.pop()]}{{{tex}}}"
    return f"{tex}_{{{','.join(map(letters, subscripts))}}}" if subscripts else tex


class Variable(sympy.Dummy):
    """A real quantity. It is a Dummy so that two problems, or two methods, may use one name."""

    name: str
    unit: Unit
    tex: str

    def __new__(cls, name: str, unit: str | Unit = "", tex: str | None = None) -> Self:
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
            raise ProblemError(f"'{name}' cannot name a quantity. Use letters, digits and underscores.")
        self: Self = super().__new__(cls, name, real=True)
        self.unit = parse_unit(unit) if isinstance(unit, str) else unit
        self.tex = tex or tex_of(name)
        return self


class Verdict(Variable):
    """A conclusion in words, or a choice among words. Its value is the position of the outcome."""

    outcomes: tuple[str, ...]

    def __new__(cls, name: str, outcomes: tuple[str, ...]) -> Self:
        if len(set(outcomes)) < 2:
            raise ProblemError(f"The verdict '{name}' needs two or more different outcomes.")
        self = super().__new__(cls, name)
        self.outcomes = tuple(outcomes)
        return self

    def cases(self, options: dict[str, Any]) -> sympy.Expr:
        """An expression that depends on this verdict: one option for each outcome."""
        self.check_outcomes(options)
        return Cases(self, *(options[outcome] for outcome in self.outcomes))

    def check_outcomes(self, options: dict[str, Any]) -> None:
        if set(options) != set(self.outcomes):
            raise ProblemError(f"'{self.name}' needs one case for each of: {', '.join(self.outcomes)}.")


class Cases(sympy.Function):
    """Cases(verdict, *options) becomes its option once the verdict is known."""

    @classmethod
    def eval(cls, verdict: sympy.Expr, *options: sympy.Expr) -> sympy.Expr | None:
        return options[int(verdict)] if verdict.is_Integer else None


class lcm(sympy.Function):
    """The least common multiple of two whole numbers."""

    nargs = 2


g = Variable("g", "m/s^2")
STANDARD_GRAVITY = 9.81
