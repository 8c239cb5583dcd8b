"""A student's grade, in the forms that registers want."""

import math

from examsmith.answer_keys.scheme import Grade
from examsmith.generator.class_marks import StudentMarks
from examsmith.model.numbers import plain_number

ITALIAN_SCALE, _ITALIAN_PASS = 30, 18


def best_grade(student: StudentMarks) -> Grade:
    """The grade if every pending answer were to earn its points."""
    return student.scheme.grade(student.score + student.pending, student.max_score)


def settled(student: StudentMarks) -> bool:
    """Whether the grade stands, whatever the teacher decides on the answers that wait."""
    return student.submitted and (not student.pending or best_grade(student) == student.grade)


def outcome(student: StudentMarks) -> str:
    """ "passed", "failed", "pending" while the points that wait could decide it, or "" without a pass mark."""
    passed = student.grade.passed
    if passed is None:
        return ""
    return "passed" if passed else "pending" if best_grade(student).passed else "failed"


def grade_text(grade: Grade, language: str) -> str:
    """
    >>> grade_text(Grade(30, True, True), "it"), grade_text(Grade(7.5, None, False), "it")
    ('30L', '7,5')
    """
    return plain_number(grade.value, language, 6) + "L" * grade.honours


def esse3(student: StudentMarks) -> int | str:
    """What the Italian registry takes: a whole mark, 31 for honours, 0 for a fail, ASS for an absentee."""
    if not student.submitted:
        return "ASS"
    now, best = _registered(student.grade), _registered(best_grade(student))
    return now if now == best else ""


def _registered(grade: Grade) -> int:
    whole = math.floor(grade.value + 0.5)
    passed = whole >= _ITALIAN_PASS if grade.passed is None else grade.passed
    return ITALIAN_SCALE + 1 if grade.honours else whole if passed else 0
