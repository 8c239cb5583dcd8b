"""What the teacher has decided. A decision outlives every regrading."""

from collections.abc import Iterable
from typing import Literal

from pydantic import BaseModel

from examsmith.answer_keys.marking import Mark
from examsmith.answer_keys.reasons import reasons

Action = Literal["mark", "void", "full-marks", "dismiss", "uphold", "undo"]


class Decision(BaseModel, frozen=True):
    """With a student and a question, a mark. With no student, a void question. With a student and a problem,
    the end of a copying flag."""

    student: str
    subject: str  # "problem.answer", or a problem's id
    action: Action
    share: float = 0.0  # of the question's points, so that a mark follows a change of points
    comment: str = ""
    typed: str = ""  # the answer that the teacher was looking at


Decisions = dict[tuple[str, str], Decision]  # by student and subject


def in_force(history: Iterable[Decision]) -> Decisions:
    latest = {(each.student, each.subject): each for each in history}
    return {place: each for place, each in latest.items() if each.action != "undo"}


def apply(mark: Mark, decision: Decision, language: str) -> None:
    say = reasons(language)
    mark.comment = decision.comment
    if decision.action == "mark":
        mark.decision, mark.score, mark.summary = "override", round(decision.share * mark.max_score, 6), say["decided"]
    else:
        granted = decision.action == "full-marks"
        mark.decision, mark.summary = "void", say["granted" if granted else "voided"]
        mark.score = mark.max_score = mark.max_score if granted else 0.0
    earns_all = decision.share == 1 or decision.action == "full-marks"
    if earns_all or decision.action == "void":
        mark.mistake = mark.feedback = ""
    if earns_all:
        mark.status = "correct"
    elif decision.action == "mark" and mark.status in ("correct", "review", "unreadable"):
        mark.status = "wrong"
