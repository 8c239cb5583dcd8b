"""Marking a table of responses against a run."""

from dataclasses import dataclass
from pathlib import Path

from examsmith.answer_keys.marking import Mark, mark
from examsmith.answer_keys.responses import Candidate, read_responses
from examsmith.generator.store import Run


@dataclass(frozen=True)
class StudentMarks:
    id: str
    name: str
    code: str
    submitted: bool
    answers: dict[str, Mark]  # by "problem.answer"

    @property
    def score(self) -> float:
        return round(sum(each.score for each in self.answers.values()), 6)

    @property
    def max_score(self) -> float:
        return round(sum(each.max_score for each in self.answers.values()), 6)

    @property
    def pending(self) -> float:
        """The points of the answers that the teacher should look at."""
        return round(sum(each.max_score for each in self.answers.values() if each.pending), 6)

    @property
    def problem_scores(self) -> list[float]:
        scores: dict[str, float] = {}
        for answer, each in self.answers.items():
            problem = answer.partition(".")[0]
            scores[problem] = round(scores.get(problem, 0) + each.score, 6)
        return list(scores.values())


def grade_run(run: Run, path: Path) -> tuple[list[StudentMarks], list[str]]:
    """Every student's marks, in print order, and notes for the teacher."""
    candidates = []
    for each in run.variants:
        keys = run.exam.keys(each)
        labels = {key.column: key.label for key in keys}
        open_parts = frozenset(key.column for key in keys if key.kind == "open")
        candidates.append(Candidate(each.student, each.code, each.name, each.email, labels, open_parts))
    responses = read_responses(path, candidates)
    students = []
    for variant in run.variants:
        typed = responses.typed.get(variant.student)
        answers = {
            key.column: mark(
                key,
                (typed or {}).get(key.column, ""),
                run.exam.heading.language,
                doubtful=(variant.student, key.column) in responses.doubtful,
            )
            for key in run.exam.keys(variant)
        }
        students.append(StudentMarks(variant.student, variant.name, variant.code, typed is not None, answers))
    notes = list(responses.notes)
    if absent := [student.id for student in students if not student.submitted]:
        more = f" and {len(absent) - 20} more" if len(absent) > 20 else ""
        notes.append(f"No answers from {len(absent)} student(s): {', '.join(absent[:20])}{more}.")
    return students, notes
