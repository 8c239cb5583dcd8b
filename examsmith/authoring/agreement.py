"""Looking for data on which the methods disagree, and shrinking them to the smallest."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from random import Random

import numpy as np
from hypothesis import HealthCheck, Phase, Verbosity, configuration, find, given, seed, settings
from hypothesis import strategies as st
from hypothesis.errors import NoSuchExample

from examsmith.answer_keys.cross_check import methods_for
from examsmith.authoring.findings import Finding, counted, finding
from examsmith.authoring.space import Space
from examsmith.authoring.survey import Survey, constraints_met
from examsmith.errors import ProblemError
from examsmith.generator.candidates import Rows
from examsmith.generator.screening import Screen

_SETTINGS = settings(
    max_examples=100, database=None, deadline=None, verbosity=Verbosity.quiet, suppress_health_check=list(HealthCheck)
)
# Hypothesis favours the integers that it finds in whatever code is loaded. None is this large, so every run is alike.
_OFFSET = 7**15


def check_agreement(survey: Survey) -> Finding:
    space, problem = survey.space, survey.space.problem
    with _leaving_no_files():
        sought = _sought(survey)
        rows = np.unique(np.concatenate([survey.admitted, sought[constraints_met(space, sought).all(axis=0)]]), axis=0)
        if error := _fault(space, rows):
            return finding("agreement", "the methods do not give one key", faults=[_explained(space, rows, error)])
    alone = [name for name in problem.questions if len(methods_for(problem, name)) < 2]
    if len(alone) == len(problem.questions):
        return finding("agreement", "no key is cross-checked", doubts=["Add a second, independent method."])
    return finding(
        "agreement",
        f"{', '.join(problem.methods)} agree on {counted(len(rows), 'set')} of data",
        doubts=[f"Only one method reaches {name}, so that key is not cross-checked." for name in alone],
    )


def _explained(space: Space, rows: Rows, error: ProblemError) -> str:
    row = _first_failing(space, rows[np.argsort((rows / space.sizes).sum(axis=1), kind="stable")])
    if not _fault(space, row[None]):
        return f"{error}\nOne variant alone does not show it: look for a numerical routine that mixes their entries."
    row = _shrink(space, row)
    command = space.command("solve", space.printed(row))
    return f"{_fault(space, row[None])}\nThe smallest data that show it:\n  {command}"


def _fault(space: Space, rows: Rows) -> ProblemError | None:
    """What would stop a build that drew these rows."""
    try:
        Screen(space.asking([])).apply(space.in_si(rows))
    except ProblemError as error:
        return error
    return None


def _ranks(count: int) -> st.SearchStrategy[int]:
    return st.integers(_OFFSET, _OFFSET + count - 1).map(lambda number: number - _OFFSET)


def _sought(survey: Survey) -> Rows:
    """Rows of Hypothesis's choosing, which favours the ends of the ranges.

    Tight constraints would reject nearly all of them. So each also lends its values, one at a time, to a row
    that is known to meet the constraints.
    """
    found: list[Rows] = []
    sizes = survey.space.sizes

    @seed(0)
    @settings(_SETTINGS, phases=[Phase.generate])
    @given(st.tuples(*map(_ranks, sizes)))
    def collect(row: tuple[int, ...]) -> None:
        known = survey.admitted[len(found) % len(survey.admitted)]
        found.append(np.vstack([row, np.where(np.eye(len(sizes), dtype=bool), row, known)]))

    collect()
    return np.concatenate(found)


def _first_failing(space: Space, rows: Rows) -> Rows:
    while len(rows) > 1:
        first, second = np.array_split(rows, 2)
        rows = first if _fault(space, first) else second
    return np.asarray(rows[0])


def _shrink(space: Space, row: Rows) -> Rows:
    """One given at a time, until none can go lower: a search over them all would rarely meet the constraints."""
    ranks = tuple(row.tolist())
    options = settings(_SETTINGS, phases=[Phase.generate, Phase.shrink])

    @cache
    def fails(tried: tuple[int, ...]) -> bool:
        rows = np.array([tried])
        return bool(constraints_met(space, rows).all()) and _fault(space, rows) is not None

    before = None
    while ranks != before:
        before = ranks
        for index in np.flatnonzero(ranks):
            lower = st.tuples(*(_ranks(rank) if k == index else st.just(rank) for k, rank in enumerate(ranks)))
            with suppress(NoSuchExample):
                ranks = find(lower, fails, settings=options, random=Random(0))
    return np.array(ranks)


@contextmanager
def _leaving_no_files() -> Iterator[None]:
    """Even without a database, Hypothesis would keep a cache in the author's working folder."""
    with tempfile.TemporaryDirectory(prefix="examsmith-") as scratch:
        configuration.set_hypothesis_home_dir(scratch)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(None)
