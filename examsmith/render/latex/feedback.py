"""A student's marks and their reasons, before the worked solution, as LaTeX."""

from collections.abc import Iterator, Sequence

from examsmith.generator.class_marks import StudentMarks
from examsmith.generator.exam import Exam
from examsmith.generator.record import ExamRecord, Variant
from examsmith.render.gradebook import outcome, settled
from examsmith.render.latex.documents import page_context, problem_views
from examsmith.render.latex.layout import fill
from examsmith.render.latex.typed import as_typed


def feedback_bodies(
    exam: Exam, record: ExamRecord, variants: Sequence[Variant], students: Sequence[StudentMarks]
) -> Iterator[str]:
    """It is given the students' own marks and nothing else of the class, so it cannot tell of copying."""
    for variant, views, student in zip(variants, problem_views(exam, record, variants), students, strict=True):
        yield fill(
            "feedback",
            exam.heading.language,
            heading=exam.heading,
            student=student,
            marks={mark.label: mark for mark in student.answers.values()},
            outcome=outcome(student),
            settled=settled(student),
            as_typed=as_typed,
            **page_context(exam.heading, variant, views, student.max_score),
        )
