"""A seeded stream of a problem's data sets, screened for physics, agreement and fairness."""

import hashlib
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from examsmith.answer_keys.cross_check import cross_check
from examsmith.answer_keys.fairness import VERDICT_MARGIN, survives_rounding, verdict_margins
from examsmith.generator.exam import Part
from examsmith.model.arithmetic import Array, Mask
from examsmith.model.problem import Constraint

BLOCK = 2048
ENUMERABLE = 64 * BLOCK  # up to this many combinations, each is tried once and so the count is exact
BARREN = 64  # blocks in a row with nothing new, after which a larger space counts as used up

Rows = NDArray[np.int64]


@dataclass(frozen=True)
class Candidate:
    data: tuple[str, ...]  # as printed, in the order of the givens
    keys: Array  # of the asked answers, in their order


def bits(*labels: object) -> np.random.PCG64:
    """A stream named by its labels. NumPy guarantees the raw output of PCG64, on any machine and in any
    version, which it does not for Generator's distributions."""
    digest = hashlib.sha256("\0".join(map(str, labels)).encode()).digest()
    return np.random.PCG64(int.from_bytes(digest))


class Candidates:
    def __init__(self, part: Part, seed: str) -> None:
        self.part = part
        self.rejected: Counter[str] = Counter()
        self.accepted = 0
        self._sizes = [len(given.values) for given in part.givens.values()]
        self.combinations = math.prod(self._sizes)
        self._si = [np.array([given.si(text) for text in given.values]) for given in part.givens.values()]
        self._bits = bits(seed, part.id)

    def blocks(self) -> Iterator[list[Candidate]]:
        barren = 0
        for rows in self._rows():
            block = self._screen(rows)
            self.accepted += len(block)
            yield block
            barren = 0 if block else barren + 1
            if barren > BARREN:
                return

    def _rows(self) -> Iterator[Rows]:
        """Blocks of combinations, as an index into each given's values. None comes twice."""
        if self.combinations <= ENUMERABLE:
            order = np.argsort(self._bits.random_raw(self.combinations), kind="stable")
            for start in range(0, self.combinations, BLOCK):
                yield np.stack(np.unravel_index(order[start : start + BLOCK], self._sizes), axis=1)
            return
        seen: set[bytes] = set()
        while True:
            raw = self._bits.random_raw((BLOCK, len(self._sizes)))
            rows = (raw % np.array(self._sizes, np.uint64)).astype(np.int32)
            fresh = []
            for index, row in enumerate(rows):
                if (name := row.tobytes()) not in seen:
                    seen.add(name)
                    fresh.append(index)
            yield rows[fresh].astype(np.int64)

    def _screen(self, rows: Rows) -> list[Candidate]:
        part, problem = self.part, self.part.template.problem
        first = problem.first_method.name
        results = problem.run({name: self._si[k][rows[:, k]] for k, name in enumerate(part.givens)})

        def keep(tests: Iterable[tuple[str, Mask]]) -> None:
            nonlocal rows, results
            kept = np.ones(len(rows), bool)
            for reason, passes in tests:
                self.rejected[reason] += int((kept & ~passes).sum())
                kept &= passes
            rows = rows[kept]
            results = {
                method: {name: value[kept] if value.ndim else value for name, value in values.items()}
                for method, values in results.items()
            }

        def clear_verdicts(method: str) -> Iterator[tuple[str, Mask]]:
            for name, margin in verdict_margins(problem, method, results[method]).items():
                yield (
                    f"put the verdict {name} on its threshold",
                    margin >= max(VERDICT_MARGIN, part.tolerance),
                )

        keep((self._breaks(each), holds) for each, holds in problem.satisfied(results) if self._binds(each))
        keep((f"give {name} no value", np.isfinite(results[first][name])) for name in problem.questions)
        keep(clear_verdicts(first))
        # Before anything else is dropped: a faulty second method must not pass for unfair data.
        cross_check(problem, results)
        for method in list(problem.methods)[1:]:
            keep(clear_verdicts(method))
        data = {name: results[first][name] for name in part.givens}
        fair = survives_rounding(problem, data, results[first], part.points, part.tolerance)
        keep(
            (f"put {name} outside the tolerance for a student who rounds to three figures", passes)
            for name, passes in fair.items()
        )
        values = [given.values for given in part.givens.values()]
        keys = np.stack([results[first][name] for name in part.points], axis=1)
        return [
            Candidate(tuple(texts[index] for texts, index in zip(values, row, strict=True)), key)
            for row, key in zip(rows.tolist(), keys, strict=True)
        ]

    def _binds(self, constraint: Constraint) -> bool:
        """A limit is there for the problem's own ranges: it yields where the teacher set all it rests on."""
        return constraint.physical or not (
            self.part.template.problem.givens_behind(constraint.condition) <= self.part.overridden
        )

    def _breaks(self, constraint: Constraint) -> str:
        if not constraint.physical:
            return f"fall outside the problem's limit {constraint.name} (in SI)"
        return f"break the assumption that {self.part.template.assumption(constraint.name)}"
