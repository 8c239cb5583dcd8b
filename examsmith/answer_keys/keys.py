"""The key to one question of one paper."""

from dataclasses import dataclass, field

from examsmith.model.parts import Kind
from examsmith.model.units import Unit


@dataclass(frozen=True)
class Key:
    problem: str
    answer: str
    label: str
    points: float
    kind: Kind
    value: float | str  # in SI, or a verdict's id; empty for an open part
    unit: Unit
    allowed: float  # in SI, on either side of the value
    words: dict[str, list[str]] = field(default_factory=dict)  # of each outcome; the printed one first

    @property
    def column(self) -> str:
        return f"{self.problem}.{self.answer}"

    @property
    def printed(self) -> float | str:
        """The key as a student would write it in the box: in the printed unit, or as the printed word."""
        if isinstance(self.value, str):
            return self.words[self.value][0] if self.words else ""
        return self.value / self.unit.factor
