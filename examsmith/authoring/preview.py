"""A problem's paper and worked solution, for a few variants, in one PDF."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

from examsmith.answer_keys.cross_check import cross_check
from examsmith.authoring.space import Space
from examsmith.authoring.specimens import Specimen, as_exam, extremes, ordinary
from examsmith.authoring.statistics import check_constraints, check_variants
from examsmith.authoring.survey import take_survey
from examsmith.authoring.tex_places import at_author_lines
from examsmith.authoring.typesetting import make_proofs
from examsmith.errors import ProblemError
from examsmith.files import replacing
from examsmith.render.latex.batches import Source, compile_batches


def choose_specimens(space: Space, count: int) -> list[Specimen]:
    """An ordinary variant, then the extremes that show the most, then more ordinary ones."""
    survey = take_survey(space)
    if not len(survey.admitted):
        raise ProblemError("\n".join(check_constraints(survey).details))
    rows, _ = survey.screened(space.usual)
    if not len(rows):
        raise ProblemError("\n".join([f"{space.template.folder / 'problem.py'}:", *check_variants(survey).details]))
    first, *others = ordinary(space, rows, count)
    distinct: dict[tuple[str, ...], Specimen] = {}
    for specimen in (first, *extremes(space, rows), *others):
        distinct.setdefault(tuple(specimen.data.values()), specimen)
    return list(distinct.values())[:count]


def chosen_specimen(space: Space) -> Specimen:
    """The one variant of a space whose givens the author has set; the others take their defaults."""
    part, problem = space.part, space.problem
    data = {name: given.values[0] if name in part.overridden else given.default for name, given in part.givens.items()}
    results = problem.run(part.in_si([data]))
    space.template.require_solution(results)
    cross_check(problem, results)
    return Specimen("the data that you set", data)


def write_preview(
    space: Space, specimens: Sequence[Specimen], language: str, path: Path
) -> tuple[list[int], list[str]]:
    """Returns the page on which each specimen starts, and the flaws that TeX saw."""
    import pikepdf

    with tempfile.TemporaryDirectory(prefix="examsmith-") as scratch, pikepdf.new() as joined:
        sources = [
            Source(body, f"{kind} {number}", Path(scratch, f"{kind}-{number}.pdf"))
            for number, proof in enumerate(make_proofs(space, specimens, language), start=1)
            for kind, body in (("paper", proof.bodies.paper), ("solution", proof.bodies.solution))
        ]
        with at_author_lines(as_exam(space, specimens, language)[0]):
            flaws = compile_batches([sources], language, 1)
        starts = []
        with joined.open_outline() as outline:
            for source in sources:
                starts.append(len(joined.pages) + 1)
                with pikepdf.open(source.pdf) as document:
                    joined.pages.extend(document.pages)
                outline.root.append(pikepdf.OutlineItem(source.name.capitalize(), starts[-1] - 1))
        with replacing(path) as partial:
            joined.save(partial, deterministic_id=True)
    return starts[::2], flaws
