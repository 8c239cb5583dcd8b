"""Giving every student a paper, and keeping those already issued."""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from examsmith.answer_keys.codes import make_code
from examsmith.answer_keys.cross_check import methods_for
from examsmith.generator.candidates import Candidate, bits
from examsmith.generator.dealer import Dealer
from examsmith.generator.exam import Exam, Part, Slot
from examsmith.generator.record import Draw, Variant
from examsmith.generator.roster import Student
from examsmith.model import Verdict


@dataclass(frozen=True)
class Deal:
    variants: list[Variant]
    notes: list[str]


def draw_variants(
    exam: Exam,
    issued: Sequence[Variant],
    newcomers: Sequence[Student | None],
    advance: Callable[[], None] = lambda: None,
) -> Deal:
    """The issued variants, then one for each newcomer. None stands for a paper with no name."""
    dealers = [Dealer(group, exam.seed, len(issued) + len(newcomers)) for group in exam.groups]
    for variant in issued:
        draws = {draw.problem: draw for draw in variant.draws}
        for dealer in dealers:
            dealer.note(_as_candidate(dealer.parts, draws)) if dealer.parts[0].id in draws else dealer.skip()
    variants = list(issued)
    # A code must never be mistaken for another paper's code, nor for a student's id.
    taken = {variant.code for variant in issued} | {variant.student.upper() for variant in issued}
    taken |= {student.id.upper() for student in newcomers if student}
    for student in newcomers:
        problems = [problem for slot in exam.slots for problem in _pick(slot, exam.seed, len(variants))]
        draws = {}
        for dealer in dealers:
            if dealer.parts[0].id in problems:
                draws |= {draw.problem: draw for draw in as_draws(dealer.parts, dealer.deal())}
            else:
                dealer.skip()
        paper = tuple(draws[problem] for problem in problems)
        code = _new_code(exam.seed, paper, taken)
        taken.add(code)
        who = student or Student(code, "")
        variants.append(Variant(student=who.id, name=who.name, email=who.email, code=code, draws=paper, lms=who.lms))
        advance()
    return Deal(variants, [note for dealer in dealers for note in _notes(dealer)])


def _pick(slot: Slot, seed: str, position: int) -> Sequence[str]:
    """Within each run of n papers, each of a pool's n problems is set equally often."""
    size = len(slot.problems)
    if slot.pick == size:
        return slot.problems
    lap, turn = divmod(position, size)
    order = np.argsort(bits(seed, *slot.problems, lap).random_raw(size))
    return [slot.problems[k] for k in sorted(order[(turn * slot.pick + k) % size] for k in range(slot.pick))]


def _new_code(seed: str, draws: Sequence[Draw], taken: set[str]) -> str:
    """The code follows the data and the questions, so a replaced paper's is not taken for its successor's."""
    content = [seed, [[draw.problem, draw.data, list(draw.keys)] for draw in draws]]
    codes = (make_code(hashlib.sha256(json.dumps([content, attempt]).encode()).digest()) for attempt in count())
    return next(code for code in codes if code not in taken)


def as_draws(parts: Sequence[Part], candidate: Candidate) -> Iterator[Draw]:
    values = iter(candidate.keys.tolist())
    for part, data in zip(parts, candidate.data, strict=True):
        keys = {name: stored_key(part, name, next(values)) for name in part.answers}
        yield Draw(problem=part.id, data=dict(zip(part.givens, data, strict=True)), keys=keys)


def stored_key(part: Part, answer: str, value: float) -> float | str:
    variable = part.template.problem.questions[answer].variable
    # Twelve figures are the same on every machine; the last few bits are not.
    return variable.outcomes[int(value)] if isinstance(variable, Verdict) else float(f"{value + 0.0:.12g}")


def _as_candidate(parts: Sequence[Part], draws: dict[str, Draw]) -> Candidate:
    keys = []
    for part in parts:
        for name in part.answers:
            variable, key = part.template.problem.questions[name].variable, draws[part.id].keys[name]
            keys.append(variable.outcomes.index(str(key)) if isinstance(variable, Verdict) else key)
    data = tuple(tuple(draws[part.id].data[name] for name in part.givens) for part in parts)
    return Candidate(data, np.array(keys, float))


def _notes(dealer: Dealer) -> Iterator[str]:
    for screen in dealer.candidates.screens:
        part, problem = screen.part, screen.part.template.problem
        if alone := [name for name in part.answers if len(methods_for(problem, name)) < 2]:
            yield f"{part.place}: only one method reaches {', '.join(alone)}, so that key is not cross-checked."
        for limit in screen.unmet_limits or []:
            yield (
                f"{part.place}: with these givens no data keep to the problem's limit {limit.name} (in SI), so it "
                "is dropped. The keys hold; check that the data and the figure look sensible."
            )
        for reason in screen.forced:
            yield (
                f"{part.place}: the fixed givens {reason}, so a careful student may lose marks. "
                "Change them or the tolerance, or look at those answers when you mark."
            )
        for mistake, answer in screen.hidden_mistakes or []:
            yield f"{part.place}: with these givens and this tolerance, the mistake {mistake} passes for {answer}."
        if (pairs := dealer.unseparated(part)) and not problem.few_variants:
            listed = ", ".join(f"{name} ({count} pairs)" for name, count in pairs.items())
            yield (
                f"{part.place}: could not separate all neighbours in {listed}: one's key is within the other's "
                "tolerance. Widen the ranges that it depends on, or seat those students apart."
            )
