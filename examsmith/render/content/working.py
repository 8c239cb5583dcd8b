"""The steps of a method as worked lines: formula, numbers put in, and result."""

from collections.abc import Mapping
from functools import cache

import sympy

from examsmith.model import Variable, Verdict
from examsmith.model.arithmetic import EXACT
from examsmith.model.dimensions import dimension_of
from examsmith.model.numbers import tex_number
from examsmith.model.steps import Decision, Derivation, Formula, Numerical, Step, System
from examsmith.model.units import Unit, usual_unit
from examsmith.render.content.formulas import RELATIONS, Place, in_symbols, with_numbers
from examsmith.render.content.quantities import Quantities, with_unit
from examsmith.render.phrases import phrases

_IMPLIES = r"\implies "


@cache
def _branch(expr: sympy.Basic, outcomes: tuple[tuple[Verdict, int], ...]) -> sympy.Basic:
    """The expression for these outcomes of the verdicts that it depends on."""
    chosen = {verdict: sympy.Integer(index) for verdict, index in outcomes}
    if isinstance(expr, sympy.Eq):
        return sympy.Eq(expr.lhs.xreplace(chosen), expr.rhs.xreplace(chosen), evaluate=False)
    return expr.xreplace(chosen)


@cache
def _symbols_in(expr: sympy.Basic) -> frozenset[Variable]:
    """SymPy walks the whole expression each time that it is asked."""
    return frozenset(expr.free_symbols)


@cache
def _relations(condition: sympy.Basic) -> list[sympy.Rel]:
    return sorted(condition.atoms(sympy.Rel), key=lambda each: each.rel_op, reverse=True)


@cache
def _unit_of(expr: sympy.Expr) -> Unit:
    return usual_unit(dimension_of(expr))


@cache
def _verdicts(expr: sympy.Basic) -> tuple[Verdict, ...]:
    return tuple(symbol for symbol in expr.free_symbols if isinstance(symbol, Verdict))


class Working:
    def __init__(self, quantities: Quantities, labels: Mapping[str, str]) -> None:
        self._quantities, self._language = quantities, quantities.language
        self._labels = labels  # of the asked answers
        self._markup = markup = quantities.markup
        self._maths, self._gap, self._comma = markup.formula, markup.gap, f",{markup.gap} "

    def lines(self, step: Step) -> str:
        if isinstance(step, Formula):
            lines = [self._formula(step)]
        elif isinstance(step, Decision):
            lines = [self._decision(step)]
        elif isinstance(step, System):
            lines = self._system(step)
        elif isinstance(step, Numerical):
            lines = [self._results(step.targets)]
        else:
            lines = self._derivation(step)
        return self._markup.safe("\n".join(map(self._markup.worked, lines)))

    def _formula(self, step: Formula) -> str:
        expr = self._taken(step.expr)
        sides = [step.target.tex] + [self._symbols(expr)] * (not expr.is_Integer)
        if _symbols_in(expr) and not isinstance(expr, Variable):
            place: Place = "angle" if step.target.unit.text == "deg" else "alone"
            sides.append(with_numbers(expr, self._language, self._quantities.fill, place=place))
        if step.target.unit.factor != 1 and step.target.unit.text != "deg":
            sides.append(self._quantities.converted(step.target, step.target.unit))
        chain = self._chain([*sides, self._result(step.target)]) + self._tag(step.target)
        if step.equation is None:
            return chain
        return self._maths(self._symbols(self._taken(step.equation))) + self._gap + self._maths(_IMPLIES) + chain

    def _system(self, step: System) -> list[str]:
        equations = [self._taken(equation) for equation in step.equations]
        symbols = self._markup.system([self._symbols(equation) for equation in equations])
        numbers = self._markup.system([self._numbers(equation, step.unknowns) for equation in equations])
        results = self._results(step.unknowns)
        lines = [self._maths(symbols) + self._gap + self._maths(_IMPLIES + numbers), self._maths(_IMPLIES) + results]
        if step.trial is None:
            return lines
        supposed = f"{phrases(self._language)['suppose']} {self._quantities.word(step.trial.verdict)}."
        return [self._markup.supposition(supposed), *lines, self._decision(step.trial)]

    def _results(self, variables: tuple[Variable, ...]) -> str:
        return self._comma.join(self._maths(f"{x.tex} = {self._result(x)}") + self._tag(x) for x in variables)

    def _derivation(self, step: Derivation) -> list[str]:
        equations = [self._maths(self._symbols(self._taken(equation))) for equation in step.equations]
        short = all(len(_symbols_in(equation)) <= 4 for equation in step.equations)
        return [self._comma.join(equations)] if short else equations

    def _decision(self, step: Decision) -> str:
        condition = self._taken(dict(step.conditions)[self._quantities.outcome(step.verdict)])
        relations = _relations(condition)
        shown = [self._comparison(each) for each in relations if EXACT.holds(each, self._quantities.arrays)]
        word = self._markup.words(self._quantities.word(step.verdict))
        word = rf"\boxed{{{word}}}" if step.name in self._labels else word
        return self._comma.join(shown) + self._gap + self._maths(_IMPLIES + word) + self._tag(step.verdict)

    def _comparison(self, relation: sympy.Rel) -> str:
        left, sign = self._side(relation.lhs), RELATIONS[relation.rel_op]
        if _symbols_in(relation.rhs):
            return left + self._gap + self._maths(sign) + self._markup.quad + self._side(relation.rhs)
        return left + self._maths(f"{{}}{sign} {self._symbols(relation.rhs)}")

    def _side(self, expr: sympy.Expr) -> str:
        """One side of a comparison, worked out."""
        if isinstance(expr, Variable):
            return self._chain([expr.tex, self._quantities.result(expr)])
        value = tex_number(float(EXACT.value(expr, self._quantities.arrays)), self._language)
        return self._chain([self._symbols(expr), self._numbers(expr), with_unit(value, _unit_of(expr))])

    def _taken(self, expr: sympy.Basic) -> sympy.Basic:
        outcomes = tuple((each, int(self._quantities.values[each.name])) for each in _verdicts(expr))
        return _branch(expr, outcomes) if outcomes else expr

    def _symbols(self, expr: sympy.Basic) -> str:
        return in_symbols(expr, self._language)

    def _numbers(self, expr: sympy.Basic, unknowns: tuple[Variable, ...] = ()) -> str:
        return with_numbers(expr, self._language, self._quantities.fill, unknowns)

    def _result(self, variable: Variable) -> str:
        tex = self._quantities.result(variable)
        return rf"\boxed{{{tex}}}" if variable.name in self._labels else f"{{{tex}}}"

    def _tag(self, variable: Variable) -> str:
        return self._markup.tag(self._labels[variable.name]) if variable.name in self._labels else ""

    def _chain(self, sides: list[str]) -> str:
        """a = b = c, in pieces, so that a long line breaks before an equals sign."""
        first, second, *rest = sides
        return self._markup.soft_break.join(map(self._maths, [f"{first} = {second}", *(f"{{}}= {x}" for x in rest)]))
