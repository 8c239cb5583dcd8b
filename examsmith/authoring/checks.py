"""The checks of a problem, in the order in which each can rely on those before it."""

from collections.abc import Iterator, Sequence

from examsmith.authoring.agreement import check_agreement
from examsmith.authoring.findings import Finding, counted, finding
from examsmith.authoring.marking import check_marking
from examsmith.authoring.space import Space
from examsmith.authoring.specimens import extremes, ordinary
from examsmith.authoring.statistics import (
    check_constraints,
    check_mistakes,
    check_rounding,
    check_variants,
    check_variety,
)
from examsmith.authoring.survey import take_survey
from examsmith.authoring.typesetting import check_labels, check_pdf, check_texts
from examsmith.errors import ProblemError

CHECKS = (
    "definition",
    "constraints",
    "agreement",
    "variants",
    "variety",
    "rounding",
    "mistakes",
    "marking",
    "texts",
    "labels",
    "pdf",
)
_ORDINARY = 4  # variants that are drawn beside the extremes


def run_checks(use: str, language: str | None, *, pdf: bool) -> Iterator[Finding]:
    """One finding for each of CHECKS. Those that an earlier fault makes meaningless are skipped."""
    pending = list(CHECKS)
    try:
        for each in _findings(use, language, pdf):
            pending.remove(each.check)
            yield each
    except ProblemError as error:
        yield finding(pending.pop(0), "the problem has a fault", faults=[str(error)])
    yield from (Finding(name, "skipped", "mend the faults above first") for name in pending)


def _findings(use: str, language: str | None, pdf: bool) -> Iterator[Finding]:
    space = Space(use)
    problem = space.problem
    languages: Sequence[str] = [language] if language else list(space.template.languages)
    space.template.texts(languages[0])
    # Loading has checked them: a step refuses to be written with the wrong dimension.
    steps = sum(len(method.steps) for method in (problem.definitions, *problem.methods.values()))
    yield finding("definition", f"the dimensions of {counted(steps, 'step')} are right, and each has its text")

    survey = take_survey(space)
    yield check_constraints(survey)
    if not len(survey.admitted):
        return
    yield (agreement := check_agreement(survey))
    if agreement.status == "failed":
        return
    yield check_variants(survey)
    physical, _ = survey.screened([])
    if not len(physical):
        return
    dealt, _ = survey.screened(space.usual)
    rows = dealt if len(dealt) else physical
    yield check_variety(space, rows)
    yield check_rounding(space, physical)
    yield check_mistakes(space, physical)

    ends = extremes(space, rows)
    specimens = [*ordinary(space, rows, _ORDINARY), *ends]
    yield check_marking(space, specimens, languages)
    texts, proofs = check_texts(space, specimens, languages)
    yield texts
    if proofs:
        yield check_labels(space, proofs)
        yield check_pdf(space, proofs) if pdf else Finding("pdf", "skipped", "not asked for")
