"""Dealing data to the students, in print order.

A deal depends only on the seed and on the papers before it, so a late student changes nobody else's.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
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
_RAREST = 0.005  # verdicts rarer than this are not sought out

Outcome = tuple[float, ...]


def _like_a_verdict(part: Part, answer: str) -> bool:
    """A number that a choice of words alone settles has as few values as a verdict, and no range to widen."""
    problem = part.template.problem
    question = problem.questions[answer]
    behind = [problem.givens[name].variable for name in problem.givens_behind(question.variable)]
    settled = not problem.few_variants and all(isinstance(each, Verdict) for each in behind)
    return question.kind == "verdict" or settled


class Dealer:
    """For one problem, or for the problems that share a mechanism."""

    def __init__(self, parts: Sequence[Part], seed: str, class_size: int) -> None:
        self.parts, self._seed, self._class_size = parts, seed, class_size
        self._columns = [(part, name) for part in parts for name in part.answers]
        questions = [part.template.problem.questions[name] for part, name in self._columns]
        self._is_verdict = np.array([_like_a_verdict(part, name) for part, name in self._columns], bool)
        self._floors = np.array([each.floor for each in questions])
        self._tolerances = np.array([part.tolerance for part, _ in self._columns])
        self._tolerances[np.array([each.kind != "number" for each in questions], bool)] = 0
        self._repeats = all(part.template.problem.few_variants for part in parts)
        self.candidates = Candidates(parts, seed)
        self._blocks = self.candidates.blocks()
        self._fetched = self._found = 0
        self._waiting: dict[Outcome, dict[Candidate, None]] = defaultdict(dict)  # ordered sets
        self._holder: dict[tuple[int, tuple[str, ...]], Candidate] = {}  # of each part's data
        self._dealt: list[Array] = []
        self._turns = 0
        self._uses: Counter[Candidate] = Counter()
        self._last_seen: dict[Outcome, int] = {}

        while self._found < _PILOT and self._fetched < _PILOT_BLOCKS and self._fetch():
            pass
        self._any()
        pilot = np.array([each.keys for waiting in self._waiting.values() for each in waiting])
        self._varies: Mask = ~np.isclose(pilot, pilot[0], rtol=1e-9, atol=0).all(axis=0) & ~self._is_verdict
        self._outcomes = sorted(o for o, found in self._waiting.items() if len(found) >= _RAREST * len(pilot))

    def skip(self) -> None:
        """The next paper does not have these problems."""
        self._dealt.append(np.full(len(self._columns), np.nan))

    def note(self, candidate: Candidate) -> None:
        """Take note of the next paper's data, whether just dealt or issued by an earlier build."""
        for each in enumerate(candidate.data):
            holder = self._holder.setdefault(each, candidate)
            waiting = self._waiting[self._outcome(holder)]
            waiting.pop(holder, None)
            if self._repeats:
                waiting[holder] = None
                self._uses[holder] += 1
        self._last_seen[self._outcome(candidate)] = self._turns
        self._turns += 1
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

    def unseparated(self, part: Part) -> dict[str, int]:
        """For each number that depends on the data, the pairs of neighbours whose key would pass for both."""
        keys = np.array(self._dealt)
        pairs = np.zeros(keys.shape[1], int)
        for distance in range(1, NEIGHBOURS + 1):
            pairs += self._clashes(keys[distance:], keys[:-distance])[0].sum(axis=0)
        return {name: int(n) for (each, name), n in zip(self._columns, pairs, strict=True) if n and each is part}

    def _overdue(self) -> list[Outcome]:
        """Chance alone could leave an outcome out of a class, while strict turns would give it away."""
        count = len(self._outcomes)
        return [o for o in self._outcomes if self._turns - self._last_seen.get(o, -2 * count - 1) > 3 * count]

    def _shuffled_outcomes(self) -> list[Outcome]:
        if len(self._outcomes) == 1:
            return self._outcomes
        order = bits(self._seed, self.parts[0].id, self._turns).random_raw(len(self._outcomes))
        return [self._outcomes[index] for index in np.argsort(order)]

    def _best(self, outcome: Outcome) -> tuple[int, Candidate] | None:
        """The first waiting candidate that clashes least with the last papers, and the cost of its clashes."""
        waiting = self._waiting[outcome]
        last = self._dealt[: -len(_CLASH_COSTS) - 1 : -1]
        recent = np.array(last).reshape(len(last), len(self._columns))
        budget = 2 * _PILOT_BLOCKS + self._turns // 4
        best = None
        # With few variants the queue is kept in turn, or the same two or three would alternate for ever.
        for window in [max(1, len(waiting) // 2)] if self._repeats else _WINDOWS:
            while len(waiting) < window and self._fetched < budget and self._fetch():
                pass
            if not (tried := list(islice(self._not_ahead(waiting) if self._repeats else waiting, window))):
                break
            passes, overlaps = self._clashes(np.array([each.keys for each in tried])[:, None], recent)
            costs = (10 * passes + overlaps).sum(axis=2) @ _CLASH_COSTS[: len(recent)]
            best = int(costs.min()), tried[costs.argmin()]
            if not best[0] or len(tried) < window:
                break
        return best

    def _not_ahead(self, waiting: dict[Candidate, None]) -> list[Candidate]:
        """Nothing gets far ahead of its turn, or the data with the commonest answers would never be dealt."""
        least = min((self._uses[each] for each in waiting), default=0)
        return [each for each in waiting if self._uses[each] <= least + 1]

    def _clashes(self, these: Array, those: Array) -> tuple[Mask, Mask]:
        """Where one key would be marked right for the other, and where their bands overlap at all."""
        here, there = (allowance(keys, self._tolerances, self._floors) for keys in (these, those))
        passes = within(these, those, np.maximum(here, there))
        return passes & self._varies, within(these, those, here + there) & self._varies

    def _any(self) -> Candidate:
        while not any(self._waiting.values()):
            if not self._fetch():
                raise self._shortage()
        return next(each for waiting in self._waiting.values() for each in waiting)

    def _fetch(self) -> bool:
        block = next(self._blocks, None)
        if block is None:
            return False
        self._fetched += 1
        for candidate in block:
            if not any(each in self._holder for each in enumerate(candidate.data)):
                self._holder.update(dict.fromkeys(enumerate(candidate.data), candidate))
                self._waiting[self._outcome(candidate)][candidate] = None
                self._found += 1
        return True

    def _outcome(self, candidate: Candidate) -> Outcome:
        return tuple(candidate.keys[self._is_verdict].tolist())

    def _shortage(self) -> InputError:
        stream = self.candidates
        found = len(self._holder) // len(self.parts)
        count = f"about {found}" if found and stream.combinations > ENUMERABLE else found
        rejected = sum((screen.rejected for screen in stream.screens), Counter[str]())
        reasons = "".join(f"\n  {n} {reason}" for reason, n in rejected.most_common(4))
        shared = "".join(f", with {part.id}" for part in self.parts[1:])
        return InputError(
            f"{self.parts[0].place}{shared}: the ranges give only {count} usable set(s) of data, and "
            f"{self._class_size} student(s) each need their own."
            + (f" Of {stream.tried} combination(s) tried:{reasons}\n" if reasons else " ")
            + "Widen or change the values under 'givens'"
            + (", or change 'tolerance'." if "tolerance" in reasons else ".")
        )
