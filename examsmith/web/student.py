"""A student's pages. Which student is known from the session alone, never from the address or the form."""

import logging

from starlette.responses import Response

from examsmith.answer_keys.decisions import in_force
from examsmith.answer_keys.reading.answer import MAX_LENGTH
from examsmith.errors import ExamsmithError
from examsmith.generator.answer_store import Submission, decision_history, submissions
from examsmith.generator.record import Variant
from examsmith.generator.store import transaction
from examsmith.web.boxes import typed_answers
from examsmith.web.guard import Pages
from examsmith.web.inbox import FROM_STUDENT
from examsmith.web.visit import RefusalError, Visit

pages = Pages("student")


@pages.route("GET", "/paper")
def paper(visit: Visit) -> Response:
    if visit.sitting.phase != "open":
        return visit.redirect("results" if visit.sitting.phase == "released" else "receipt")
    versions = history(visit, visit.student)
    last = versions[-1] if versions else None
    return _form(visit, typed=last.typed if last else {}, last=last)


@pages.route("POST", "/paper")
async def hand_in(visit: Visit) -> Response:
    """Whatever goes wrong, the student gets their answers back on the page."""
    typed = typed_answers(visit.edition.boxes(visit.student), visit.form)
    if any(len(text) > MAX_LENGTH for text in typed.values()):
        return _form(visit, 400, typed=typed, last=None, error=visit.say["too_long"].format(MAX_LENGTH))
    try:
        taken = await visit.site.inbox.take(visit.edition.secret, visit.student.student, FROM_STUDENT, typed)
    except ExamsmithError as error:
        logging.getLogger("examsmith").error("%s", error)
        return _form(visit, 503, typed=typed, last=None, error=visit.say["not_stored"])
    if not taken:
        return _form(visit, 409, typed=typed, last=None, error=visit.say["too_late"])
    return visit.redirect("receipt")


@pages.route("GET", "/receipt")
def receipt(visit: Visit) -> Response:
    student, edition = visit.student, visit.edition
    versions = history(visit, student)
    return visit.page(
        "receipt",
        student=student,
        boxes=edition.boxes(student),
        versions=versions,
        receipt=edition.receipt(versions[-1]) if versions else "",
        access_code=edition.codes[student.student],
    )


@pages.route("GET", "/problems", "problems")
def problems(visit: Visit) -> Response:
    """What the paper prints, for those who cannot read it there."""
    if visit.sitting.phase != "open":
        return visit.redirect("paper")
    return visit.page("problems", student=visit.student, views=visit.edition.views(visit.student))


@pages.route("GET", "/results", "marking")
def results(visit: Visit) -> Response:
    if visit.sitting.phase != "released":
        raise RefusalError(403, "not_released")
    return results_page(visit, visit.student)


@pages.route("GET", "/solution/{number:int}", "problems")
def solution(visit: Visit) -> Response:
    if visit.sitting.phase != "released":
        raise RefusalError(403, "not_released")
    if not (history(visit, visit.student) or _has_decisions(visit)):
        raise RefusalError(403, "none_received")
    return solution_page(visit, visit.student)


@pages.route("POST", "/leave")
async def leave(visit: Visit) -> Response:
    return visit.sign_in("student", "", "")


def results_page(visit: Visit, student: Variant) -> Response:
    """An absentee sees no solution: they may yet sit that paper."""
    [marks] = [each for each in visit.site.marks(visit.edition).students if each.id == student.student]
    if not marks.submitted:
        return visit.page("results", student=student, marks=None)
    edition = visit.edition
    # A whole class asks at once, so the slow worked solutions have pages of their own.
    views = edition.views(student) if any(mark.feedback for mark in marks.answers.values()) else []
    sections, solved = edition.sections(student), edition.exam is not None
    return visit.page("results", student=student, marks=marks, sections=sections, views=views, solved=solved)


def solution_page(visit: Visit, student: Variant) -> Response:
    views, number = visit.edition.views(student), visit.request.path_params["number"]
    if not 1 <= number <= len(views):
        raise RefusalError(404, "not_found")
    return visit.page("solution", student=student, number=number, view=views[number - 1])


def history(visit: Visit, student: Variant) -> list[Submission]:
    with transaction(visit.site.folder) as connection:
        return submissions(connection, student.student)


def _has_decisions(visit: Visit) -> bool:
    """A paper that the teacher marked wholly by hand has no submission."""
    return any(student == visit.student.student for student, _ in in_force(decision_history(visit.site.folder)))


def _form(visit: Visit, status: int = 200, **context: object) -> Response:
    student = visit.student
    return visit.page("paper", status, student=student, sections=visit.edition.sections(student), **context)
