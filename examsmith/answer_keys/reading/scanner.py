"""The cursor that the number grammar and the unit grammar move along a text."""

import re
from dataclasses import dataclass


class UnreadableError(Exception):
    """The text is outside the grammar. It never leaves this package."""


@dataclass
class Scanner:
    text: str
    position: int = 0

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Step over the pattern if it comes next."""
        match = pattern.match(self.text, self.position)
        if match:
            self.position = match.end()
        return match

    def expect(self, pattern: re.Pattern[str]) -> re.Match[str]:
        if match := self.take(pattern):
            return match
        raise UnreadableError

    @property
    def rest(self) -> str:
        return self.text[self.position :].strip()
