"""The marks of a class."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from examsmith.answer_keys.marking import Mark
from examsmith.answer_keys.scheme import Grade, Scheme
from examsmith.generator.answer_store import LastMarks


@dataclass(frozen=True)
class StudentMarks:
    id: str
    name: str
    code: str
    submitted: bool
    answers: dict[str, Mark]  # by "problem.answer", in printed order
    scheme: Scheme

    @cached_property
    def score(self) -> float:
        return round(sum(each.score for each in self.answers.values()), 6)

    @cached_property
    def max_score(self) -> float:
        return round(sum(each.max_score for each in self.answers.values()), 6)

    @cached_property
    def pending(self) -> float:
        """The points that wait for the teacher, and are not yet in the score."""
        return round(sum(each.max_score for each in self.answers.values() if each.pending), 6)

    @property
    def grade(self) -> Grade:
        return self.scheme.grade(self.score, self.max_score)

    @property
    def problem_scores(self) -> list[float]:
        scores: dict[str, float] = {}
        for answer, each in self.answers.items():
            problem = answer.partition(".")[0]
            scores[problem] = round(scores.get(problem, 0) + each.score, 6)
        return list(scores.values())


@dataclass(frozen=True)
class CopyFlag:
    """For the teacher alone: a student's wrong answers to one problem are right for another paper."""

    student: str
    problem: str
    labels: list[str]
    source: str  # the student whose paper they fit
    source_code: str
    chance: float  # that an honest student's wrong answers would fit some paper of this class as well
    decision: str = ""  # "dismiss" or "uphold", once the teacher has looked

    def __str__(self) -> str:
        odds = f"1 in {float(f'{1 / self.chance:.1g}'):,.0f}" if self.chance > 1e-9 else "under 1 in a billion"
        return (
            f"{', '.join(self.labels)} match the key of paper {self.source_code} ({self.source}); "
            f"the odds of that by chance are {odds}"
        )


@dataclass(frozen=True)
class Change:
    student: str
    answer: str
    label: str
    old_status: str
    old_score: float
    status: str
    score: float


@dataclass(frozen=True)
class ClassMarks:
    students: list[StudentMarks]  # everyone who has a paper, in print order
    flags: list[CopyFlag]
    warnings: list[str]

    @property
    def present(self) -> list[StudentMarks]:
        return [each for each in self.students if each.submitted]

    def snapshot(self) -> LastMarks:
        return {s.id: {name: (m.status, m.score) for name, m in s.answers.items()} for s in self.present}

    def changes(self, before: LastMarks) -> Iterator[Change]:
        for student in self.present:
            for answer, (status, score) in before.get(student.id, {}).items():
                mark = student.answers[answer]
                if (status, score) != (mark.status, mark.score):
                    yield Change(student.id, answer, mark.label, status, score, mark.status, mark.score)
