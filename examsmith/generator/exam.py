"""An exam, with every choice of its file resolved against its problems."""

from dataclasses import dataclass

from pydantic import BaseModel

from examsmith.model.problem import Given
from examsmith.model.template import Template


class Heading(BaseModel, frozen=True):
    """What is printed at the top of every paper."""

    title: str
    language: str
    institution: str = ""
    subtitle: str = ""
    date: str = ""
    duration: str = ""


@dataclass(frozen=True)
class Part:
    """One problem of an exam."""

    place: str  # for messages: the file and the problem's number
    use: str
    template: Template
    givens: dict[str, Given]
    overridden: frozenset[str]  # the givens whose values the teacher chose
    points: dict[str, float]  # of each asked answer, in printed order
    tolerance: float

    @property
    def id(self) -> str:
        return self.template.problem.id


@dataclass(frozen=True)
class Exam:
    heading: Heading
    seed: str
    parts: tuple[Part, ...]
