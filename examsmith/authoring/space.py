"""All the data that a problem could be given. A row holds, for each given, the rank of its value by size."""

import math
import shlex
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from examsmith.generator.candidates import BLOCK, ENUMERABLE, Rows, bits
from examsmith.generator.exam import Part
from examsmith.generator.exam_schema import Use
from examsmith.generator.parts import resolve
from examsmith.model import Verdict
from examsmith.model.arithmetic import Array
from examsmith.templates import load

SEED = "authoring"


class Space:
    def __init__(self, use: str, givens: Mapping[str, str | float] | None = None) -> None:
        self.use, self.template = use, load(use)
        self.problem = problem = self.template.problem
        everything = {**problem.questions, **problem.open_parts}
        # A point for each question can always be shared out.
        entry = Use(use=use, ask=list(everything), givens=dict(givens or {}))
        language = next(iter(self.template.languages))
        self.part = resolve(entry, max(10, len(everything)), use, Path(), language)
        self.usual = [name for name, question in problem.questions.items() if question.usual]
        self._texts = {
            name: sorted(given.values, key=lambda text: abs(given.si(text))) for name, given in problem.givens.items()
        }
        self._numbers = {name: np.array(list(map(problem.givens[name].si, v))) for name, v in self._texts.items()}
        self.sizes = [len(values) for values in self._texts.values()]
        self.combinations = math.prod(self.sizes)

    def asking(self, answers: Sequence[str]) -> Part:
        return replace(self.part, points={name: self.part.points[name] for name in answers})

    def blocks(self) -> Iterator[Rows]:
        """Rows in a fixed random order: all of them if they are few, and otherwise as many as a build would try."""
        stream = bits(SEED, self.problem.id)
        if self.combinations <= ENUMERABLE:
            order = np.argsort(stream.random_raw(self.combinations), kind="stable")
            for start in range(0, self.combinations, BLOCK):
                yield np.stack(np.unravel_index(order[start : start + BLOCK], self.sizes), axis=1)
            return
        for _ in range(ENUMERABLE // BLOCK):
            yield (stream.random_raw((BLOCK, len(self.sizes))) % np.array(self.sizes, np.uint64)).astype(np.int64)

    def in_si(self, rows: Rows) -> dict[str, Array]:
        return {name: numbers[column] for (name, numbers), column in zip(self._numbers.items(), rows.T, strict=True)}

    def printed(self, row: Rows) -> dict[str, str]:
        return {name: texts[rank] for (name, texts), rank in zip(self._texts.items(), row, strict=True)}

    def command(self, name: str, data: dict[str, str]) -> str:
        words = ["examsmith", name, shlex.quote(self.use)]
        for key, text in data.items():
            given = self.problem.givens[key]
            unit = "" if isinstance(given.variable, Verdict) else given.unit.text
            words.append(f'--set {key}="{f"{text} {unit}".strip()}"')
        return " ".join(words)
