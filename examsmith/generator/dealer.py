"""Dealing one problem's data to the students, in print order.

A deal depends only on the seed and on the papers before it, so a late student changes nobody else's.
"""

from collections import defaultdict
from itertools import islice

import numpy as np

from examsmith.answer_keys.tolerance import allowance, within
from examsmith.errors import InputError
from examsmith.generator.candidates import ENUMERABLE, Candidate, Candidates, bits
from examsmith.generator.exam import Part
from examsmith.model import Verdict
from examsmith.model.arithmetic import Array, Mask

NEIGHBOURS = 2  # on either side: the build reports any of these four that it could not separate
_CLASH_COSTS = np.array([400, 200, 2, 1])  # by distance: the next two on either side are tried as well
_WINDOWS = (32, 256, 2048)
_PILOT, _PILOT_BLOCKS = 400, 16
_RAREST = 0.005  # an outcome rarer than this is dealt only by chance of need, never sought

Outcome = tuple[float, ...]


class Dealer:
    def __init__(self, part: Part, seed: str, class_size: int) -> None:
        self._part, self._seed, self._class_size = part, seed, class_size
        questions = [part.template.problem.questions[name] for name in part.points]
        self._is_verdict = np.array([isinstance(each.variable, Verdict) for each in questions])
        self._floors = np.array([each.floor for each in questions])
        self._candidates = Candidates(part, seed)
        self._blocks = self._candidates.blocks()
        self._fetched = 0
        self._waiting: dict[Outcome, dict[tuple[str, ...], Candidate]] = defaultdict(dict)
        self._used: set[tuple[str, ...]] = set()
        self._dealt: list[Array] = []
        self._last_seen: dict[Outcome, int] = {}

        while self._candidates.accepted < _PILOT and self._fetched < _PILOT_BLOCKS and self._fetch():
            pass
        while not self._candidates.accepted:
            if not self._fetch():
                raise self._shortage()
        pilot = np.array([each.keys for waiting in self._waiting.values() for each in waiting.values()])
        self._varies: Mask = ~np.isclose(pilot, pilot[0], rtol=1e-9, atol=0).all(axis=0) & ~self._is_verdict
        self._outcomes = sorted(o for o, found in self._waiting.items() if len(found) >= _RAREST * len(pilot))

    def note(self, candidate: Candidate) -> None:
        """Take note of the next paper's data, whether just dealt or issued by an earlier build."""
        outcome = self._outcome(candidate)
        self._waiting[outcome].pop(candidate.data, None)
        self._used.add(candidate.data)
        self._last_seen[outcome] = len(self._dealt)
        self._dealt.append(candidate.keys)

    def deal(self) -> Candidate:
        """Data that nobody has, with this paper's verdicts, and numbers unlike its neighbours'."""
        found: list[tuple[int, Candidate]] = []
        overdue = self._overdue()
        for outcome in [*overdue, *self._shuffled_outcomes()]:
            if best := self._best(outcome):
                found.append(best)
                if not best[0] or overdue:
                    break
        candidate = min(found, key=lambda each: each[0])[1] if found else self._any()
        self.note(candidate)
        return candidate

    def unseparated(self) -> dict[str, int]:
        """For each number that depends on the data, the pairs of neighbours whose key would pass for both."""
        keys = np.array(self._dealt)
        pairs = np.zeros(keys.shape[1], int)
        for distance in range(1, NEIGHBOURS + 1):
            pairs += self._clashes(keys[distance:], keys[:-distance])[0].sum(axis=0)
        return {name: int(count) for name, count in zip(self._part.points, pairs, strict=True) if count}

    def _overdue(self) -> list[Outcome]:
        """Chance alone could leave an outcome out of a class, while strict turns would give it away."""
        count, position = len(self._outcomes), len(self._dealt)
        return [o for o in self._outcomes if position - self._last_seen.get(o, -2 * count - 1) > 3 * count]

    def _shuffled_outcomes(self) -> list[Outcome]:
        order = bits(self._seed, self._part.id, len(self._dealt)).random_raw(len(self._outcomes))
        return [self._outcomes[index] for index in np.argsort(order)]

    def _best(self, outcome: Outcome) -> tuple[int, Candidate] | None:
        """The first waiting candidate that clashes least with the last papers, and the cost of its clashes."""
        waiting = self._waiting[outcome]
        recent = np.array(self._dealt[: -len(_CLASH_COSTS) - 1 : -1]).reshape(-1, len(self._floors))
        budget = 2 * _PILOT_BLOCKS + len(self._dealt) // 4
        best = None
        for window in _WINDOWS:
            while len(waiting) < window and self._fetched < budget and self._fetch():
                pass
            if not (tried := list(islice(waiting.values(), window))):
                break
            passes, overlaps = self._clashes(np.array([each.keys for each in tried])[:, None], recent)
            costs = (10 * passes + overlaps).sum(axis=2) @ _CLASH_COSTS[: len(recent)]
            best = int(costs.min()), tried[costs.argmin()]
            if not best[0] or len(tried) < window:
                break
        return best

    def _clashes(self, these: Array, those: Array) -> tuple[Mask, Mask]:
        """Where one key would be marked right for the other, and where their bands overlap at all."""
        here, there = (allowance(keys, self._part.tolerance, self._floors) for keys in (these, those))
        passes = within(these, those, np.maximum(here, there))
        return passes & self._varies, within(these, those, here + there) & self._varies

    def _any(self) -> Candidate:
        while not any(self._waiting.values()):
            if not self._fetch():
                raise self._shortage()
        return next(each for waiting in self._waiting.values() for each in waiting.values())

    def _fetch(self) -> bool:
        block = next(self._blocks, None)
        if block is None:
            return False
        self._fetched += 1
        for candidate in block:
            if candidate.data not in self._used:
                self._waiting[self._outcome(candidate)][candidate.data] = candidate
        return True

    def _outcome(self, candidate: Candidate) -> Outcome:
        return tuple(candidate.keys[self._is_verdict].tolist())

    def _shortage(self) -> InputError:
        stream = self._candidates
        tried = stream.accepted + stream.rejected.total()
        count = f"{'' if stream.combinations <= ENUMERABLE else 'about '}{stream.accepted}"
        reasons = "".join(f"\n  {n} {reason}" for reason, n in stream.rejected.most_common(4) if n)
        return InputError(
            f"{self._part.place}: the ranges give only {count} usable set(s) of data, and {self._class_size} "
            "student(s) each need their own."
            + (f" Of {tried} combination(s) tried:{reasons}\n" if reasons else " ")
            + "Widen or change the values under 'givens'"
            + (", or raise 'tolerance'." if "tolerance" in reasons else ".")
        )
