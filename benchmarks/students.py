"""Simulated students. Each works a problem's steps from the printed data, rounding as people do."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from examsmith.answer_keys.cross_check import methods_for
from examsmith.answer_keys.general_mistakes import answer_factors, conversion_mistake
from examsmith.answer_keys.mistakes import mistake_swaps
from examsmith.generator.exam import Part
from examsmith.generator.record import Draw
from examsmith.model import Variable, Verdict
from examsmith.model.arithmetic import Arithmetic, Array, Values
from examsmith.model.method import Swaps

Answers = dict[str, float]  # in SI; a verdict is the position of its outcome


@dataclass(frozen=True)
class Hand(Arithmetic):
    """Writes down some results to three figures, and keeps the others in the calculator."""

    whim: int = 0
    rounds: float = 1.0  # the share that is written down

    def result(self, variable: Variable, value: Array) -> Array:
        # By the number's size, since one person writes one number in one way.
        written = random.Random(f"{self.whim} {np.abs(value).max():.9g}").random() < self.rounds
        return super().result(variable, value) if written else value


class Student:
    def __init__(self, chance: random.Random) -> None:
        self._chance = chance
        self._hand = Hand(3, chance.random() < 0.3, chance.getrandbits(32), chance.choice([1, 1, 0.5, 0]))
        self._gravity = chance.choice([9.81, 9.81, 9.8])

    def careful(self, part: Part, draw: Draw) -> Answers:
        return self._work(part, draw.data, self._method(part), {})

    def mistaken(self, part: Part, draw: Draw) -> tuple[str, Answers]:
        """Makes one known mistake: as often one of the problem's own as a general one."""
        problem, chance = part.template.problem, self._chance
        if problem.mistakes and chance.random() < 0.5:
            mistake = chance.choice(list(problem.mistakes.values()))
            return mistake.name, self._work(part, draw.data, mistake.method, mistake_swaps(mistake, self._hand))
        first, options = problem.first_method.name, {}
        for answer in part.answers:
            if problem.questions[answer].kind == "number":
                for name, factor in answer_factors(problem.questions[answer].variable.unit):
                    options.setdefault(name, []).append((self._method(part), {answer: _times(answer, factor)}))
        unconverted: dict[str, dict[str, Callable[[Values], Array]]] = {}
        for name, given in part.givens.items():
            if kind := conversion_mistake(given.unit):
                unconverted.setdefault(kind, {})[name] = _times(name, 1 / given.unit.factor)
        for kind, swaps in unconverted.items():
            options.setdefault(kind, []).append((first, swaps))
        if not options:
            return "", self.careful(part, draw)
        name = chance.choice(sorted(options))
        return name, self._work(part, draw.data, *chance.choice(options[name]))

    def muddled(self, part: Part, draw: Draw) -> Answers:
        """Misreads a datum or two, or gets a step or two wrong: errors that no one has listed."""
        problem, chance, method = part.template.problem, self._chance, self._method(part)
        data, swaps = dict(draw.data), {}
        results = [x.name for step in problem.methods[method].steps for x in step.targets if not isinstance(x, Verdict)]
        for _ in range(chance.choice([1, 2, 3])):
            if chance.random() < 0.5:
                name = chance.choice(list(data))
                data[name] = chance.choice(part.givens[name].values)
            else:
                name = chance.choice(results)
                swaps[name] = _times(name, chance.choice([0.5, 2, -1, chance.lognormvariate(0, 0.4)]))
        return self._work(part, data, method, swaps)

    def write(self, part: Part, answer: str, value: float, language: str) -> str:
        """What goes in the box: three figures, with or without the unit."""
        variable = part.template.problem.questions[answer].variable
        if not math.isfinite(value):
            return ""
        if isinstance(variable, Verdict):
            return part.template.texts(language).verdict_words(variable.outcomes[int(value)])[0]
        digits = f"{float(f'{value / variable.unit.factor:.3g}'):.10g}"
        digits = digits.replace(".", ",") if language == "it" else digits
        return f"{digits} {variable.unit.plain}".strip() if self._chance.random() < 0.4 else digits

    def _method(self, part: Part) -> str:
        problem = part.template.problem
        complete = set.intersection(*(set(methods_for(problem, answer)) for answer in part.answers))
        return self._chance.choice(
            [name for name, each in problem.methods.items() if each.by_hand and name in complete]
        )

    def _work(self, part: Part, data: dict[str, str], method: str, swaps: Swaps) -> Answers:
        found = part.template.problem.run(part.in_si([data]), self._hand, self._gravity, [method], swaps)[method]
        return {answer: float(np.ravel(found.get(answer, np.nan))[0]) for answer in part.answers}


def _times(name: str, factor: float) -> Callable[[Values], Array]:
    return lambda results: factor * results[name]
