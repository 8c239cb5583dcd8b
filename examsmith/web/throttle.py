"""Slowing down the guessing of access codes. Nobody is ever refused for another's guesses: a room has one address."""

import time
from collections.abc import Callable

FREE_FAILURES = 10
LONGEST_WAIT = 2.0  # seconds

_WAIT_PER_FAILURE = 0.1
_HALF_LIFE = 60.0
_MOST_ADDRESSES = 10_000


class Throttle:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._failures: dict[str, tuple[float, float]] = {}  # a fading count and its time, the stalest first

    def wait(self, address: str) -> float:
        """For any try from this address: if a right code came back sooner, a guesser would not wait for the rest."""
        return min(LONGEST_WAIT, _WAIT_PER_FAILURE * max(0.0, self._count(address) - FREE_FAILURES))

    def failed(self, address: str) -> None:
        count = self._count(address) + 1
        self._failures.pop(address, None)
        self._failures[address] = count, self._clock()
        if len(self._failures) > _MOST_ADDRESSES:
            del self._failures[next(iter(self._failures))]

    def _count(self, address: str) -> float:
        count, then = self._failures.get(address, (0.0, self._clock()))
        return float(count * 0.5 ** ((self._clock() - then) / _HALF_LIFE))
