"""Practice: one problem at a time, marked at once. It needs no access code, and stores nothing."""

import secrets

from starlette.responses import Response

from examsmith.generator.practice import Exercise, mark_exercise
from examsmith.web.boxes import section, typed_answers
from examsmith.web.edition import sign
from examsmith.web.guard import Pages
from examsmith.web.visit import RefusalError, Visit

pages = Pages("anyone")


@pages.route("GET", "/practice", "practice")
def practice(visit: Visit) -> Response:
    parts = visit.edition.run.rules.parts
    return visit.page("practice", titles={id: part.title for id, part in parts.items() if _exercises(visit, id)})


@pages.route("GET", "/practice/{problem}", "practice")
def exercise(visit: Visit) -> Response:
    exercises = _exercises(visit, visit.request.path_params["problem"])
    if not exercises:
        raise RefusalError(404, "not_found")
    others = [each for each in exercises if _name(visit, each) != visit.query("after")]
    return _page(visit, secrets.choice(others or exercises), marked=False)


@pages.route("POST", "/practice/{problem}", "practice")
def mark(visit: Visit) -> Response:
    """Only an exercise on offer is marked, so no one can ask for the solution to data of their choice."""
    for each in _exercises(visit, visit.request.path_params["problem"]):
        if _name(visit, each) == visit.form.get("exercise"):
            return _page(visit, each, marked=True)
    raise RefusalError(410, "exercise_gone")


def _exercises(visit: Visit, problem: str) -> list[Exercise]:
    if problem not in visit.edition.run.rules.parts:
        return []
    return visit.site.exercises(visit.edition, problem, released=visit.sitting.phase == "released")


def _name(visit: Visit, exercise: Exercise) -> str:
    return sign(visit.edition.secret, "exercise", exercise.variant.draws[0].data)[:16]


def _page(visit: Visit, exercise: Exercise, *, marked: bool) -> Response:
    edition = visit.edition
    [view] = edition.views(exercise.variant)
    form = section(view.asking([key for key in view.keys if key.answer not in exercise.withheld]))
    marks = None
    if marked and edition.exam:
        typed = typed_answers(form.boxes, visit.form)
        marks = mark_exercise(edition.run, edition.exam.parts[view.id], exercise, typed)
    name = _name(visit, exercise)
    return visit.page("exercise", view=view, section=form, marks=marks, name=name, solved=not exercise.withheld)
