"""The teacher's pages for running the sitting: who has answered, opening and closing, and access codes."""

from collections import Counter

from starlette.responses import Response

from examsmith.errors import InputError
from examsmith.files import write_text
from examsmith.generator.access import access_link, issue_codes, renew_code, tidy_address
from examsmith.generator.answer_store import submissions
from examsmith.generator.sitting import MOVES, move
from examsmith.generator.store import transaction
from examsmith.render.access import ACCESS_CODES, code_list, qr_bars
from examsmith.web.addresses import is_loopback
from examsmith.web.guard import Pages
from examsmith.web.visit import RefusalError, Visit

pages = Pages("teacher")


@pages.route("GET", "/teacher/class")
def overview(visit: Visit) -> Response:
    with transaction(visit.site.folder) as connection:
        received = submissions(connection)
    return visit.page(
        "class",
        papers=visit.edition.run.variants,
        latest={each.student: each for each in received},
        versions=Counter(each.student for each in received),
        moves=[name for name, (origins, _) in MOVES.items() if visit.sitting.phase in origins],
        was_released=visit.sitting.was_released,
        practice=visit.site.practice,
        warnings=visit.edition.warnings,
    )


@pages.route("POST", "/teacher/phase")
def change_phase(visit: Visit) -> Response:
    if visit.form.get("move") not in MOVES:
        raise RefusalError(400, "bad_request")
    with transaction(visit.site.folder, write=True) as connection:
        moved = move(connection, visit.form["move"])
    if not moved:
        raise RefusalError(409, "cannot_move")
    return visit.redirect("teacher/class")


@pages.route("GET", "/teacher/slips", "files")
def slips(visit: Visit) -> Response:
    """For papers that were printed without the server's address."""
    edition = visit.edition
    typed = visit.query("address") or edition.heading.server or str(visit.request.base_url)
    chosen = {"typed": typed, "paper": visit.query("paper")}
    try:
        address = tidy_address(typed)
    except ValueError:
        return visit.page("slips", 400, error=visit.say["bad_address"], slips=[], local=False, **chosen)
    papers = [
        (each, edition.codes[id]) for id, each in edition.by_student.items() if chosen["paper"] in ("", each.code)
    ]
    found = [(each, code, *qr_bars(access_link(address, code))) for each, code in papers]
    return visit.page("slips", 200, slips=found, address=address, local=is_loopback(address), **chosen)


@pages.route("POST", "/teacher/renew/{paper}")
def renew(visit: Visit) -> Response:
    """For a code that someone else has seen."""
    paper, folder = visit.paper(), visit.site.folder
    with transaction(folder, write=True) as connection:
        renew_code(connection, paper.student)
        codes = issue_codes(connection)
    try:
        write_text(folder / ACCESS_CODES, code_list(visit.edition.run, codes))
    except InputError as error:
        raise InputError(f"The code was renewed, but the list still has the old one. {error}") from error
    return visit.redirect(f"teacher/paper/{paper.code}")
