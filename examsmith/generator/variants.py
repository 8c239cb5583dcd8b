"""Giving every student a paper, and keeping those already issued."""

import hashlib
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from examsmith.answer_keys.codes import make_code
from examsmith.answer_keys.cross_check import methods_for
from examsmith.generator.candidates import Candidate
from examsmith.generator.dealer import Dealer
from examsmith.generator.exam import Exam, Part
from examsmith.generator.record import Draw, Variant
from examsmith.generator.roster import Student
from examsmith.model import Verdict


@dataclass(frozen=True)
class Deal:
    variants: list[Variant]
    notes: list[str]


def draw_variants(
    exam: Exam, issued: Sequence[Variant], newcomers: Sequence[Student | None], advance: Callable[[], None]
) -> Deal:
    """The issued variants, then one for each newcomer. None stands for a paper with no name."""
    dealers = [Dealer(part, exam.seed, len(issued) + len(newcomers)) for part in exam.parts]
    for variant in issued:
        for part, dealer, draw in zip(exam.parts, dealers, variant.draws, strict=True):
            dealer.note(_as_candidate(part, draw))
    variants = list(issued)
    # A code must never be mistaken for another paper's code, nor for a student's id.
    taken = {variant.code for variant in issued} | {student.id.upper() for student in newcomers if student}
    taken |= {variant.student.upper() for variant in issued}
    for student in newcomers:
        draws = tuple(_as_draw(part, dealer.deal()) for part, dealer in zip(exam.parts, dealers, strict=True))
        code = _new_code(exam.seed, draws, taken)
        taken.add(code)
        student = student or Student(code, "")
        variants.append(
            Variant(student=student.id, name=student.name, email=student.email, code=code, draws=draws)
        )
        advance()
    notes = [note for part, dealer in zip(exam.parts, dealers, strict=True) for note in _notes(part, dealer)]
    return Deal(variants, notes)


def _new_code(seed: str, draws: Sequence[Draw], taken: set[str]) -> str:
    """The code follows the data and the questions, so that of a replaced paper is not accepted for its successor."""
    content = [seed, [[draw.problem, draw.data, list(draw.keys)] for draw in draws]]
    codes = (
        make_code(hashlib.sha256(json.dumps([content, attempt]).encode()).digest()) for attempt in count()
    )
    return next(code for code in codes if code not in taken)


def _as_draw(part: Part, candidate: Candidate) -> Draw:
    keys: dict[str, float | str] = {}
    for name, value in zip(part.points, candidate.keys.tolist(), strict=True):
        variable = part.template.problem.questions[name].variable
        # Twelve figures are the same on every machine; the last few bits are not.
        keys[name] = (
            variable.outcomes[int(value)] if isinstance(variable, Verdict) else float(f"{value:.12g}")
        )
    return Draw(problem=part.id, data=dict(zip(part.givens, candidate.data, strict=True)), keys=keys)


def _as_candidate(part: Part, draw: Draw) -> Candidate:
    variables = [part.template.problem.questions[name].variable for name in part.points]
    keys = [
        each.outcomes.index(str(draw.keys[each.name])) if isinstance(each, Verdict) else draw.keys[each.name]
        for each in variables
    ]
    return Candidate(tuple(draw.data[name] for name in part.givens), np.array(keys, float))


def _notes(part: Part, dealer: Dealer) -> list[str]:
    notes = []
    if alone := [name for name in part.points if len(methods_for(part.template.problem, name)) < 2]:
        notes.append(
            f"{part.place}: only one method reaches {', '.join(alone)}, so that key is not cross-checked."
        )
    if pairs := dealer.unseparated():
        listed = ", ".join(f"{name} ({count} pairs)" for name, count in pairs.items())
        notes.append(
            f"{part.place}: could not separate all neighbours in {listed}: one's key is within the other's "
            "tolerance. Widen the ranges that it depends on, or seat those students apart."
        )
    return notes
