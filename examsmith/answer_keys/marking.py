"""The mark for one answer, with a reason that the student can read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from examsmith.answer_keys.credit import Credit
from examsmith.answer_keys.judging import Judgement, judge
from examsmith.answer_keys.keys import Key
from examsmith.answer_keys.mistakes import feedback
from examsmith.answer_keys.plain_text import plain_text
from examsmith.answer_keys.reasons import reasons
from examsmith.model.numbers import plain_number
from examsmith.model.texts import Texts

Status = Literal[
    "correct", "follow-through", "known-mistake", "wrong", "wrong-dimension", "unreadable", "blank", "review"
]


@dataclass(slots=True)
class Mark:
    """A student may see every field. `review` and `unreadable` score nothing until the teacher decides."""

    label: str
    typed: str
    status: Status
    score: float
    max_score: float
    summary: str  # plain text
    value: float | None = None  # as read, in SI; None for a verdict
    mistake: str = ""
    feedback: str = ""  # on that mistake, as Markdown with $maths$
    decision: Literal["", "override", "void"] = ""
    comment: str = ""  # the teacher's, as plain text

    @property
    def pending(self) -> bool:
        return self.status in ("review", "unreadable") and not self.decision

    @property
    def reason(self) -> str:
        """All that explains the mark, as plain text."""
        return " ".join(filter(None, (self.summary, self.feedback and plain_text(self.feedback), self.comment)))


def mark(key: Key, typed: str, language: str) -> Mark:
    """One answer by itself, with no partial credit."""
    return plain_mark(key, typed, judge(key, typed, language), language)


def plain_mark(key: Key, typed: str, judgement: Judgement, language: str) -> Mark:
    say, outcome = reasons(language), judgement.outcome
    status: Status = "review" if outcome in ("ambiguous", "garbled", "open") else outcome
    summary = say[outcome]
    if outcome in ("wrong", "ambiguous"):
        summary = summary.format_map(_shown(key, judgement, language))
    elif outcome == "wrong-dimension":
        summary = summary.format(unit=key.unit.plain) if key.unit.text else say["wrong-dimension-pure"]
    elif outcome == "unreadable" and key.words:
        summary = say["unreadable-verdict"].format(words=", ".join(words[0] for words in key.words.values()))
    score = key.points if outcome == "correct" else 0.0
    return Mark(key.label, typed, status, score, key.points, summary, None if key.words else judgement.value)


@dataclass(frozen=True)
class Examiner:
    """Gives partial credit on one problem."""

    language: str
    texts: Texts
    follow_through: float
    shares: Mapping[str, float]

    def credit(self, mark: Mark, key: Key, judgement: Judgement, credit: Credit, labels: Sequence[str]) -> None:
        """Amend the mark of a wrong answer. `labels` are those of the problem's columns on this paper."""
        say, shown = reasons(self.language), _shown(key, judgement, self.language)
        *others, last = [labels[column] for column in credit.sources] or [""]
        shown["sources"] = f"{', '.join(others)} {say['and']} {last}" if others else last
        if credit.other_reading:
            mark.status, mark.summary = "review", say["ambiguous"].format_map(shown)
            return
        if not credit.mistake:
            mark.status, share, sentence = "follow-through", self.follow_through, "follow-through"
        elif credit.sources:  # one mistake is paid for once
            share, sentence = max(self.shares[credit.mistake], self.follow_through), "same-mistake"
            mark.status, mark.mistake = "known-mistake", credit.mistake
        else:
            share, sentence = self.shares[credit.mistake], "known-mistake"
            mark.status, mark.mistake = "known-mistake", credit.mistake
            mark.feedback = feedback(credit.mistake, self.texts, self.language)
        # Leaving a term out can give 0, but so can writing 0 in every box.
        trivial = key.kind == "number" and judgement.value == 0
        mark.score = 0.0 if trivial else round(share * key.points, 6)
        mark.summary = say[sentence].format_map(shown)


def hold(mark: Mark, language: str) -> None:
    """Leave a mark to the teacher, in words that say nothing of why."""
    mark.status, mark.score, mark.summary = "review", 0.0, reasons(language)["waiting"]
    mark.mistake = mark.feedback = ""


def _shown(key: Key, judgement: Judgement, language: str) -> dict[str, str]:
    def show(value: float | str | None) -> str:
        if value is None:
            return ""
        if key.words:
            return key.words[value if isinstance(value, str) else list(key.words)[int(value)]][0]
        number, unit = plain_number(float(value) / key.unit.factor, language), key.unit.plain
        return number + unit if unit in ("", "°") else f"{number} {unit}"

    return {"read": show(judgement.value), "alternative": show(judgement.alternative), "key": show(key.value)}
