"""The teacher's pages for marks: the list, the review queue, and overrides."""

from collections import Counter
from dataclasses import dataclass

from starlette.responses import Response

from examsmith.answer_keys.decisions import Decision
from examsmith.answer_keys.marking import Mark
from examsmith.errors import InputError
from examsmith.generator.answer_store import add_decisions
from examsmith.generator.class_marks import StudentMarks
from examsmith.generator.deciding import DecisionReader
from examsmith.model.numbers import plain_number
from examsmith.web.boxes import Box, with_unit
from examsmith.web.edition import sign
from examsmith.web.guard import Pages
from examsmith.web.student import history, results_page, solution_page
from examsmith.web.visit import Visit

_QUEUE_PAGE = 50

pages = Pages("teacher")


@dataclass(frozen=True)
class Case:
    """One answer, laid before the teacher."""

    student: StudentMarks
    box: Box
    mark: Mark
    key: str
    points: float
    seen: str  # stands for the text on the page, which the student may change before the teacher saves


@pages.route("GET", "/teacher/marks", "marking")
def mark_list(visit: Visit) -> Response:
    marks = visit.site.marks(visit.edition)
    return visit.page("marks", marks=marks, scheme=visit.edition.run.rules.scheme)


@pages.route("GET", "/teacher/review", "marking")
def queue(visit: Visit, faults: dict[str, str] | None = None) -> Response:
    edition, marks, chosen = visit.edition, visit.site.marks(visit.edition), visit.query("question")
    pending = [(each, column) for each in marks.present for column, mark in each.answers.items() if mark.pending]
    shown = [(each, column) for each, column in pending if chosen in ("", column)]
    questions = {
        f"{id}.{name}": f"{label} · {edition.run.rules.parts[id].title}"
        for label, found in edition.run.rules.labels().items()
        for id, name in found.items()
    }
    return visit.page(
        "review",
        400 if faults else 200,
        cases=[_case(visit, each, column) for each, column in shown[:_QUEUE_PAGE]],
        more=max(0, len(shown) - _QUEUE_PAGE),
        counts=Counter(column for _, column in pending),
        chosen=chosen,
        questions=questions,
        voided={x for each in marks.students for x, mark in each.answers.items() if mark.decision == "void"},
        flags=sorted(marks.flags, key=lambda flag: bool(flag.decision)),
        papers=edition.by_student,
        titles={id: part.title for id, part in edition.run.rules.parts.items()},
        warnings=marks.warnings,
        **_outcome(visit, faults),
    )


@pages.route("POST", "/teacher/review", "marking")
def decide_queue(visit: Visit) -> Response:
    count, faults = _decide(visit)
    if faults:
        return queue(visit, faults)
    return visit.redirect("teacher/review", saved=count, question=visit.query("question"))


@pages.route("GET", "/teacher/paper/{paper}", "marking")
def marked_paper(visit: Visit, faults: dict[str, str] | None = None) -> Response:
    paper, edition = visit.paper(), visit.edition
    [marks] = [each for each in visit.site.marks(edition).students if each.id == paper.student]
    return visit.page(
        "marked",
        400 if faults else 200,
        paper=paper,
        marks=marks,
        cases=[_case(visit, marks, column) for column in marks.answers],
        versions=[(each, edition.receipt(each)) for each in history(visit, paper)],
        access_code=edition.codes[paper.student],
        **_outcome(visit, faults),
    )


@pages.route("POST", "/teacher/paper/{paper}", "marking")
def decide_paper(visit: Visit) -> Response:
    paper = visit.paper()
    count, faults = _decide(visit)
    return marked_paper(visit, faults) if faults else visit.redirect(f"teacher/paper/{paper.code}", saved=count)


@pages.route("GET", "/teacher/preview/{paper}", "marking")
def preview(visit: Visit) -> Response:
    return results_page(visit, visit.paper())


@pages.route("GET", "/teacher/preview/{paper}/{number:int}", "problems")
def preview_solution(visit: Visit) -> Response:
    return solution_page(visit, visit.paper())


def _case(visit: Visit, student: StudentMarks, column: str) -> Case:
    edition = visit.edition
    paper, mark = edition.by_student[student.id], student.answers[column]
    [box] = [each for each in edition.boxes(paper) if each.column == column]
    [key] = [each for each in edition.run.rules.keys(paper) if each.column == column]
    shown = key.printed
    shown = shown if isinstance(shown, str) else with_unit(plain_number(shown, edition.language), key.unit)
    return Case(student, box, mark, shown, key.points, _seen(visit, mark.typed))


def _seen(visit: Visit, typed: str) -> str:
    return sign(visit.edition.secret, "seen", typed)[:12]


def _decide(visit: Visit) -> tuple[int, dict[str, str]]:
    """Store all the form's decisions, or none and say what is wrong with which.

    Fields are named as in "verdict:CODE:hoist.v_down", with no code for the whole class.
    """
    form, edition = visit.form, visit.edition
    reader = DecisionReader(visit.site.folder, edition.run)
    decisions: list[Decision] = []
    faults = {}
    for place in [name.removeprefix("verdict:") for name in form if name.startswith("verdict:")]:
        code, _, question = place.partition(":")
        verdict = "undo" if f"undo:{place}" in form else form[f"verdict:{place}"].strip()
        comment = form.get(f"comment:{place}", "").strip()
        if not verdict:
            if comment:
                faults[place] = visit.say["comment_alone"]
            continue
        try:
            decision = reader.read(code, question or form.get("question", ""), verdict, comment)
        except InputError as error:
            faults[place] = str(error)[:1].upper() + str(error)[1:]
            continue
        if decision.action == "mark" and form.get(f"seen:{place}") != _seen(visit, decision.typed):
            faults[place] = visit.say["answer_changed"]
        decisions.append(decision)
    if decisions and not faults:
        add_decisions(visit.site.folder, decisions)
    return len(decisions), faults


def _outcome(visit: Visit, faults: dict[str, str] | None) -> dict[str, object]:
    saved = visit.query("saved")
    return {
        "faults": faults or {},
        "form": visit.form,
        "error": visit.say["nothing_saved"] if faults else "",
        "saved": saved if saved.isdecimal() and not faults else "",
    }
