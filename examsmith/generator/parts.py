"""Resolving one [[problem]] of an exam file against the problem that it names."""

from dataclasses import replace
from pathlib import Path

from examsmith.answer_keys.mistakes import default_shares
from examsmith.answer_keys.reading import read_answer
from examsmith.answer_keys.tolerance import DEFAULT_TOLERANCE
from examsmith.errors import InputError, suggest
from examsmith.generator.exam import Part
from examsmith.generator.exam_schema import Use
from examsmith.generator.givens import override
from examsmith.generator.marking_table import read_shares
from examsmith.generator.points import percentage, share_points
from examsmith.model import Problem
from examsmith.model.parts import OpenPart, Question
from examsmith.templates import load


def resolve(entry: Use, total: float, place: str, folder: Path, language: str) -> Part:
    try:
        template = load(entry.use.strip(), folder)
        template.texts(language)
        problem = template.problem
        givens = dict(problem.givens)
        for name, values in entry.givens.items():
            if name not in givens:
                raise InputError(f"there is no given '{name}'. {suggest(name, givens)}")
            givens[name] = override(givens[name], values, language)
        points = share_points(total, _weights(problem, entry.ask))
        tolerance = (
            DEFAULT_TOLERANCE if entry.tolerance is None else percentage("tolerance", entry.tolerance, 0.001, 50)
        )
        shares = read_shares(entry.mistakes, default_shares(problem))
        part = Part(place, entry.use, template, givens, frozenset(entry.givens), points, tolerance, shares)
        # A unit that the marker cannot read must be refused now, not after the exam.
        for name in part.answers:
            read_answer("", problem.questions[name].variable.unit.text)
    except InputError as error:
        raise InputError(f"{place}: {error}") from error
    return part


def share_givens(group: list[Part]) -> list[Part]:
    """Give the parts that share a mechanism the same values: what the teacher sets in one holds for all."""
    chosen: dict[str, Part] = {}
    for part in sorted(group, key=lambda each: not each.overridden):
        for name in part.overridden:
            other = chosen.setdefault(name, part)
            if (other.givens[name].values, other.givens[name].unit) != (
                part.givens[name].values,
                part.givens[name].unit,
            ):
                raise InputError(
                    f"{part.place}: it shares {name} with {other.id}, which sets other values. Set it once."
                )
    overridden = frozenset(chosen)
    for part in group:
        for name in part.givens:
            chosen.setdefault(name, part)
    return [
        replace(
            part,
            givens={
                name: replace(given, values=chosen[name].givens[name].values, unit=chosen[name].givens[name].unit)
                for name, given in part.givens.items()
            },
            overridden=overridden & part.givens.keys(),
        )
        for part in group
    ]


def _weights(problem: Problem, ask: object) -> dict[str, float]:
    offered: dict[str, Question | OpenPart] = {**problem.questions, **problem.open_parts}
    if ask is None:
        return {name: each.weight for name, each in offered.items() if each.usual}
    listed = [ask] if isinstance(ask, str) else ask
    if not isinstance(listed, list) or not listed or not all(isinstance(name, str) for name in listed):
        raise InputError(
            f'\'ask\' is not a list of answers. Write it like ask = ["{next(iter(offered))}"], or ask = "all".'
        )
    usual = [name for name, each in offered.items() if each.usual]
    names = [x for name in listed for x in {"all": list(problem.questions), "usual": usual}.get(name, [name])]
    for index, name in enumerate(names):
        if name not in offered:
            raise InputError(f"there is no answer '{name}' to ask. {suggest(name, offered)}")
        if name in names[:index]:
            raise InputError(f"'ask' has '{name}' twice. Remove one.")
    return {name: offered[name].weight for name in names}
