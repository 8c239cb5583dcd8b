"""The wrong answers that known mistakes give, for a learning system that can tell them apart."""

import math
from collections.abc import Sequence

import numpy as np

from examsmith.answer_keys.mistakes import feedback, predicted
from examsmith.answer_keys.tolerance import within
from examsmith.generator.exam import Part
from examsmith.generator.record import Draw
from examsmith.render.banks.cloze import Slip
from examsmith.render.content.problems import ProblemView


def known_slips(part: Part, draws: Sequence[Draw], views: Sequence[ProblemView]) -> list[dict[str, list[Slip]]]:
    """For each draw, by label; the problem's own mistakes first."""
    numeric = [{key.answer: key for key in view.keys if not isinstance(key.value, str)} for view in views]
    keys = {answer: np.array([each[answer].value for each in numeric]) for answer in numeric[0]}
    slips: list[dict[str, list[Slip]]] = [{key.label: [] for key in each.values()} for each in numeric]
    language, shares = views[0].language, part.shares
    for mistake in predicted(part.template.problem, part.givens, part.in_si([draw.data for draw in draws]), keys):
        advice = feedback(mistake.name, part.template.texts(language), language)
        for answer, values in mistake.answers.items():
            for row, value in enumerate(np.broadcast_to(values, len(draws)).tolist()):
                key = numeric[row][answer]
                # Zero is what a student types who has no idea.
                if not value or not math.isfinite(value) or within(value, float(key.value), key.allowed):
                    continue
                found = slips[row][key.label]
                if not any(within(value, each.value, each.allowed / 10) for each in found):
                    allowed = part.tolerance * abs(value) if key.kind == "number" else 0.0
                    found.append(Slip(value, allowed, shares[mistake.name], views[row].remark(advice)))
    return slips
