"""An exam, with every choice of its file resolved against its problems."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from pydantic import BaseModel

from examsmith.answer_keys.mistakes import default_shares
from examsmith.answer_keys.scheme import Scheme
from examsmith.generator.attachments import Attachment, Rewording
from examsmith.model.arithmetic import Array
from examsmith.model.parts import Given
from examsmith.model.template import Template


class Heading(BaseModel, frozen=True):
    """What is printed at the top of every paper, and how the page is laid out."""

    title: str
    language: str
    institution: str = ""
    subtitle: str = ""
    date: str = ""
    duration: str = ""
    server: str = ""  # the address at which answers are handed in
    header: str = ""
    instructions: str | None = None  # None for the usual ones
    paper: Literal["a4", "letter"] = "a4"
    logo: Attachment | None = None
    template: Attachment | None = None  # of the paper's page


@dataclass(frozen=True)
class Part:
    """One problem of an exam."""

    place: str  # for messages: the file and the problem's number
    use: str
    template: Template
    givens: dict[str, Given]
    overridden: frozenset[str]  # the givens whose values the teacher chose
    points: dict[str, float]  # of each asked answer and open part, in printed order
    tolerance: float
    chosen_shares: Mapping[str, float] = field(default_factory=dict)  # of known mistakes, from the exam file
    rewording: Rewording | None = None  # the template already has it

    @property
    def id(self) -> str:
        return self.template.problem.id

    @property
    def answers(self) -> list[str]:
        """The asked questions that have a key."""
        return [name for name in self.points if name in self.template.problem.questions]

    @property
    def shares(self) -> dict[str, float]:
        """The share of a question's points that each known mistake earns."""
        return {**default_shares(self.template.problem), **self.chosen_shares}

    def in_si(self, data: Sequence[Mapping[str, str]]) -> dict[str, Array]:
        """The printed data of some papers, as one array for each given."""
        return {name: np.array([given.si(each[name]) for each in data]) for name, given in self.givens.items()}


class Slot(BaseModel, frozen=True):
    """A place on the paper: each student gets `pick` of these problems."""

    problems: tuple[str, ...]
    pick: int = 1


@dataclass(frozen=True)
class Exam:
    heading: Heading
    seed: str
    parts: dict[str, Part]
    slots: tuple[Slot, ...]
    scheme: Scheme = field(default_factory=Scheme)

    @property
    def groups(self) -> list[list[Part]]:
        """The parts, gathered by the mechanism whose data they share."""
        groups: dict[tuple[bool, str], list[Part]] = {}
        for part in self.parts.values():
            mechanism = part.template.problem.mechanism
            groups.setdefault((bool(mechanism), mechanism or part.id), []).append(part)
        return list(groups.values())
