"""The problems of a stored run, loaded again without its exam file."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from examsmith.errors import ExamsmithError, InputError
from examsmith.files import replacing
from examsmith.generator.exam import Exam, Part
from examsmith.generator.rebuild import keys_stand
from examsmith.generator.record import PartRecord
from examsmith.generator.store import Run
from examsmith.model.template import Template
from examsmith.model.units import parse_unit
from examsmith.templates import catalogue, load, problem_files

PROBLEMS = "problems"


def keep_own_problems(folder: Path, parts: Iterable[Part]) -> None:
    """Copy the teacher's own problems into the run, so that a later edit or move cannot change its marks."""
    for part in parts:
        template = part.template
        for path in problem_files(template.folder) if part.use.strip() not in catalogue() else ():
            copy = _copy(folder, part.id, template.fingerprint) / path.relative_to(template.folder)
            if not copy.exists():
                with replacing(copy) as scratch:
                    scratch.write_bytes(path.read_bytes())


def reopen(folder: Path, run: Run) -> tuple[Exam, list[str]]:
    """The exam as it is marked, and warnings. Every problem must still give the run's keys."""
    parts, warnings = {}, []
    for id in run.rules.parts:
        parts[id], notes = reopen_part(folder, run, id)
        warnings += notes
    return run.rules.as_exam(parts), warnings


def reopen_part(folder: Path, run: Run, id: str) -> tuple[Part, list[str]]:
    part = load_part(folder, id, run.rules.parts[id])
    if not keys_stand(run, part):
        raise InputError(
            f"{part.place}: its code has changed since the build, and now gives other keys. "
            f"If that is a correction, run: examsmith regrade {folder}"
        )
    if part.template.fingerprint != run.rules.parts[id].fingerprint:
        return part, [f"{part.place}: its code or texts have changed since the build. Its keys are the same."]
    return part, []


def load_part(folder: Path, id: str, record: PartRecord) -> Part:
    """The run's own copy of a problem if it has one, else the installed problem."""
    place = f"{folder}, problem {id}"
    copy = _copy(folder, id, record.fingerprint)
    try:
        template = load(str(copy.resolve()) if copy.is_dir() else id)
    except ExamsmithError as error:
        raise InputError(f"{place}: cannot load it. Restore {copy}, or install its package. ({error})") from error
    return fit_part(place, record, template)


def fit_part(place: str, record: PartRecord, template: Template) -> Part:
    """A problem's code, with the data and the questions that were issued."""
    problem = template.problem
    now = {name: (each.kind, each.variable.unit.text) for name, each in problem.questions.items()}
    now |= dict.fromkeys(problem.open_parts, ("open", ""))
    differ = sorted(problem.givens.keys() ^ record.givens.keys())
    differ += [name for name, each in record.questions.items() if now.get(name) != (each.kind, each.unit)]
    if differ:
        raise InputError(
            f"{place}: its code has changed since the build, and no longer fits the papers in: {', '.join(differ)}. "
            "Restore those givens and questions, with their units."
        )
    givens = {
        name: replace(given, values=record.givens[name].values, unit=parse_unit(record.givens[name].unit or ""))
        for name, given in problem.givens.items()
    }
    points = {name: each.points for name, each in record.questions.items()}
    overridden = frozenset(name for name in givens if givens[name] != problem.givens[name])
    template = record.rewording.applied(template) if record.rewording else template
    return Part(
        place, record.use, template, givens, overridden, points, record.tolerance, record.shares, record.rewording
    )


def _copy(folder: Path, id: str, fingerprint: str) -> Path:
    return folder / PROBLEMS / f"{id}-{fingerprint}"
