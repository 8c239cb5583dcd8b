"""Reading an exam file."""

from dataclasses import replace
from pathlib import Path

from examsmith.errors import InputError
from examsmith.generator.attachments import attach_image, attach_text
from examsmith.generator.exam import Exam, Heading, Part, Slot
from examsmith.generator.exam_schema import ExamTable, ProblemTable, Use, parse_exam
from examsmith.generator.marking_table import read_scheme, read_shares
from examsmith.generator.parts import resolve, share_givens
from examsmith.tables.text import decode, read_bytes


def read_exam(path: Path) -> Exam:
    return resolve_exam(parse_exam(path), path)


def encoding_notes(path: Path) -> list[str]:
    """Nothing tells one legacy code page from another, so the guess is never made in silence."""
    _, encoding = decode(path, read_bytes(path))
    return [f"{path}: read as Windows-1252. If accents look wrong, save it as UTF-8."] if encoding == "cp1252" else []


def resolve_exam(table: ExamTable, path: Path) -> Exam:
    heading = _heading(table, path)
    parts: dict[str, Part] = {}
    slots = []
    for number, entry in enumerate(table.problem, start=1):
        members = []
        for use in _members(entry, f"{path}, problem {number}"):
            place = f"{path}, problem {number} ({use.use})"
            part = resolve(use, entry.points, place, path.parent, heading.language)
            if parts.setdefault(part.id, part) is not part:
                raise InputError(f"{place}: the exam already has this problem. Put all its questions in one 'ask'.")
            members.append(part.id)
        slots.append(Slot(problems=tuple(members), pick=entry.pick or 1))
    try:
        scheme = read_scheme(table.marking, sum(entry.points * (entry.pick or 1) for entry in table.problem))
        shares = read_shares(table.marking.mistakes, {name: None for part in parts.values() for name in part.shares})
    except InputError as error:
        raise InputError(f"{path}, [marking]: {error}") from error
    for id, part in parts.items():
        general = {name: share for name, share in shares.items() if name in part.shares}
        parts[id] = replace(part, chosen_shares={**general, **part.chosen_shares})
    exam = Exam(heading, table.seed, parts, tuple(slots), scheme)
    pooled = {id for slot in slots if slot.pick < len(slot.problems) for id in slot.problems}
    for group in exam.groups:
        for part in group:
            if len(group) > 1 and part.id in pooled:
                others = ", ".join(each.id for each in group if each is not part)
                raise InputError(f"{part.place}: it shares its data with {others}. Take it out of the pool.")
        parts.update({part.id: part for part in share_givens(group)})
    return exam


def _heading(table: ExamTable, path: Path) -> Heading:
    fields = table.model_dump(include=set(Heading.model_fields))
    for key, attach in (("logo", attach_image), ("template", attach_text)):
        try:
            fields[key] = attach(path.parent / fields[key]) if fields[key] else None
        except InputError as error:
            raise InputError(f"{path}, '{key}': {error}") from error
    return Heading(**fields)


def _members(entry: ProblemTable, place: str) -> list[Use]:
    if bool(entry.use) == bool(entry.pool):
        raise InputError(f'{place}: name its problem with use = "hoist", or give a pool; one or the other.')
    if entry.pick is not None and not 1 <= entry.pick <= len(entry.pool):
        raise InputError(f"{place}: 'pick' is {entry.pick}. It needs a pool with at least that many problems.")
    if entry.use:
        return [entry]
    if entry.givens or entry.mistakes or entry.text:
        raise InputError(f'{place}: in a pool, give each problem its own: {{ use = "hoist", givens = {{ ... }} }}.')
    # What the pool sets holds for each problem that does not say otherwise.
    shared = {key: getattr(entry, key) for key in ("ask", "tolerance")}
    return [use.model_copy(update={k: v for k, v in shared.items() if getattr(use, k) is None}) for use in entry.pool]
