"""A seeded stream of data sets for one problem, or for the problems that share a mechanism."""

import hashlib
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from examsmith.generator.exam import Part
from examsmith.generator.screening import Screen
from examsmith.model.arithmetic import Array

BLOCK = 2048
ENUMERABLE = 64 * BLOCK  # up to this many combinations, each is tried once and so the count is exact
BARREN = 64  # blocks in a row with nothing usable, after which a larger space counts as used up

Rows = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Candidate:
    data: tuple[tuple[str, ...], ...]  # for each part: its givens as printed, in their order
    keys: Array  # of every part's asked answers, in their order


def bits(*labels: object) -> np.random.PCG64:
    """A stream named by its labels. NumPy guarantees the raw output of PCG64, on any machine and in any
    version, which it does not for Generator's distributions."""
    digest = hashlib.sha256("\0".join(map(str, labels)).encode()).digest()
    return np.random.PCG64(int.from_bytes(digest))


class Candidates:
    def __init__(self, parts: Sequence[Part], seed: str) -> None:
        self.screens = [Screen(part) for part in parts]
        self.tried = 0
        self._givens = {name: given for part in parts for name, given in part.givens.items()}
        self._sizes = [len(given.values) for given in self._givens.values()]
        self.combinations = math.prod(self._sizes)
        self._bits = bits(seed, parts[0].id)

    def blocks(self) -> Iterator[list[Candidate]]:
        numbers = {name: np.array(list(map(given.si, given.values))) for name, given in self._givens.items()}
        texts = {name: np.array(given.values, object) for name, given in self._givens.items()}
        barren = 0
        for rows in self._rows():
            self.tried += len(rows)
            chosen = dict(zip(self._givens, rows.T, strict=True))
            keys = np.empty((len(rows), 0))
            for screen in self.screens:
                kept, found = screen.apply({name: numbers[name][chosen[name]] for name in screen.part.givens})
                chosen = {name: indices[kept] for name, indices in chosen.items()}
                keys = np.hstack([keys[kept], found])
            data = (zip(*(texts[x][chosen[x]] for x in each.part.givens), strict=True) for each in self.screens)
            yield [Candidate(printed, key) for printed, key in zip(zip(*data, strict=True), keys, strict=True)]
            barren = 0 if len(keys) else barren + 1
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
            fresh = {name: k for k, row in enumerate(rows) if (name := row.tobytes()) not in seen}
            seen.update(fresh)
            yield rows[list(fresh.values())].astype(np.int64)
