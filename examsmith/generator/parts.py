"""Resolving one [[problem]] of an exam file against the problem that it names."""

from dataclasses import replace
from pathlib import Path

from examsmith.answer_keys.mistakes import default_shares
from examsmith.answer_keys.reading import read_answer
from examsmith.answer_keys.tolerance import DEFAULT_TOLERANCE
from examsmith.errors import InputError, ProblemError, suggest
from examsmith.generator.attachments import read_rewording
from examsmith.generator.exam import Part
from examsmith.generator.exam_schema import Use
from examsmith.generator.givens import override
from examsmith.generator.marking_table import read_shares
from examsmith.generator.points import percentage, share_points
from examsmith.model import Problem, Verdict
from examsmith.model.parts import Given, OpenPart, Question
from examsmith.templates import load


def resolve(entry: Use, total: float, place: str, folder: Path, language: str) -> Part:
    try:
        template = load(entry.use.strip(), folder)
        template.texts(language)
        if rewording := read_rewording(entry.text, folder, place, language) if entry.text else None:
            template = rewording.applied(template)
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
        part = Part(place, entry.use, template, givens, frozenset(entry.givens), points, tolerance, shares, rewording)
    except InputError as error:
        raise InputError(f"{place}: {error}") from error
    # A unit that the marker cannot read must be refused now, not after the exam.
    for question in (problem.questions[name] for name in part.answers):
        try:
            read_answer("", question.variable.unit.text)
        except InputError as error:
            raise ProblemError(f"{question.place}: {error}") from error
    return part


def share_givens(group: list[Part]) -> list[Part]:
    """Give the parts that share a mechanism the same values: what the teacher sets in one holds for all."""
    names = dict.fromkeys(name for part in group for name in part.givens)
    common = {name: _common_given(name, [part for part in group if name in part.givens]) for name in names}
    overridden = frozenset(name for part in group for name in part.overridden)
    return [
        replace(
            part,
            givens={x: replace(each, values=common[x].values, unit=common[x].unit) for x, each in part.givens.items()},
            overridden=overridden & part.givens.keys(),
        )
        for part in group
    ]


def _common_given(name: str, parts: list[Part]) -> Given:
    """The teacher's values, or else those that lie in every part's range."""
    lead = next((part for part in parts if name in part.overridden), parts[0])
    given = lead.givens[name]
    for part in (each for each in parts if each is not lead):
        own, clash = part.givens[name], f"{part.place}: it shares {name} with {lead.id}"
        if _nature(own) != _nature(given):
            raise InputError(f"{clash}, where it is another kind of quantity. Rename it in one of the two problems.")
        offered = _in_si(own)
        if name not in lead.overridden:
            given = replace(given, values=tuple(text for value, text in _in_si(given).items() if value in offered))
            if not given.values:
                raise InputError(f"{clash}, and their ranges have no value in common. Set it under 'givens'.")
        elif name in part.overridden and offered.keys() != _in_si(given).keys():
            raise InputError(f"{clash}, which sets other values. Set it once.")
        elif not all(map(own.allows, _in_si(given))):
            raise InputError(f"{clash}, and needs it to be {own.sign}. Change its values there.")
    return given


def _nature(given: Given) -> object:
    return given.variable.outcomes if isinstance(given.variable, Verdict) else given.unit.dimension


def _in_si(given: Given) -> dict[float, str]:
    """Rounded, so that 0.3 m and 300 mm are one value."""
    return {float(f"{given.si(text):.12g}"): text for text in given.values}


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
