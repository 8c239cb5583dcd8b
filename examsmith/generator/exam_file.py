"""Reading an exam file."""

import datetime
import re
import tomllib
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, Field, ValidationError

from examsmith.answer_keys.tolerance import DEFAULT_TOLERANCE
from examsmith.errors import InputError, suggest
from examsmith.generator.exam import Exam, Heading, Part
from examsmith.generator.givens import override
from examsmith.generator.points import share_points
from examsmith.model import Problem
from examsmith.tables import read_text
from examsmith.templates import load


def _as_text(value: object) -> object:
    """TOML reads an unquoted seed as a number and an unquoted date as a date."""
    return str(value) if type(value) in (int, datetime.date) else value


Text = Annotated[str, BeforeValidator(_as_text), Field(max_length=300)]


class ProblemTable(BaseModel, extra="forbid", strict=True):
    use: str
    points: float = Field(default=10, gt=0, le=10_000)
    ask: Any = None
    tolerance: Any = None
    givens: dict[str, Any] = {}


class ExamTable(BaseModel, extra="forbid", strict=True):
    title: Text = Field(min_length=1)
    language: Literal["en", "it"] = "en"
    seed: Text = Field(min_length=1)
    institution: Text = ""
    subtitle: Text = ""
    date: Text = ""
    duration: Text = ""
    problem: list[ProblemTable] = Field(min_length=1)


_EXAMPLES = {
    "title": 'title = "Applied Mechanics"',
    "language": 'language = "en" or language = "it"',
    "seed": 'seed = "any text that students cannot guess"',
    "problem": '[[problem]], with use = "hoist" on the next line',
    "use": 'use = "hoist"',
    "points": "points = 10",
    "givens": 'givens = { M_C = "50 kg" }',
}


def read_exam(path: Path) -> Exam:
    try:
        table = ExamTable.model_validate(tomllib.loads(read_text(path)))
    except tomllib.TOMLDecodeError as error:
        raise InputError(
            f'{path}: {error}. Each line should read like title = "Mechanics": text in straight quotes, '
            "numbers with a decimal point, and no key twice."
        ) from error
    except ValidationError as error:
        raise InputError("\n".join(_explain(path, fault) for fault in error.errors())) from error
    heading = Heading(**table.model_dump(exclude={"seed", "problem"}))
    parts: dict[str, Part] = {}
    for number, entry in enumerate(table.problem, start=1):
        place = f"{path}, problem {number} ({entry.use})"
        try:
            part = _resolve(entry, place, path.parent, heading.language)
        except InputError as error:
            raise InputError(f"{place}: {error}") from error
        if parts.setdefault(part.id, part) is not part:
            raise InputError(
                f"{place}: the exam already has this problem. Put all its questions in one 'ask'."
            )
    return Exam(heading, table.seed, tuple(parts.values()))


def _explain(path: Path, fault: Any) -> str:
    location = fault["loc"]
    inside = len(location) > 2
    place = f"{path}, problem {location[1] + 1}" if inside else str(path)
    key = str(location[2] if inside else location[0])
    if fault["type"] == "extra_forbidden":
        if inside and key in ExamTable.model_fields:
            return f"{place}: '{key}' belongs to the whole exam. Move it above the first [[problem]]."
        if not inside and key in ProblemTable.model_fields:
            return f"{place}: '{key}' belongs to one problem. Move it below a [[problem]] line."
        known = (ProblemTable if inside else ExamTable).model_fields
        return f"{place}: unknown key '{key}'. {suggest(key, known)}"
    cause = "is missing" if fault["type"] == "missing" else f"is not valid ({fault['msg'].lower()})"
    return f"{place}: '{key}' {cause}. Write it like: " + _EXAMPLES.get(key, f'{key} = "some text"')


def _resolve(entry: ProblemTable, place: str, folder: Path, language: str) -> Part:
    template = load(entry.use.strip(), folder)
    template.texts(language)
    problem = template.problem
    givens = dict(problem.givens)
    for name, values in entry.givens.items():
        if name not in givens:
            raise InputError(f"there is no given '{name}'. {suggest(name, givens)}")
        givens[name] = override(givens[name], values, language)
    weights = {name: problem.questions[name].weight for name in _asked(problem, entry.ask)}
    points = share_points(entry.points, weights)
    return Part(
        place, entry.use, template, givens, frozenset(entry.givens), points, _tolerance(entry.tolerance)
    )


def _asked(problem: Problem, ask: object) -> list[str]:
    if ask is None:
        return [name for name, question in problem.questions.items() if question.usual]
    if ask in ("all", ["all"]):
        return list(problem.questions)
    names = [ask] if isinstance(ask, str) else ask
    if not isinstance(names, list) or not names or not all(isinstance(name, str) for name in names):
        first = next(iter(problem.questions))
        raise InputError(
            f'\'ask\' is not a list of answers. Write it like ask = ["{first}"], or ask = "all".'
        )
    for index, name in enumerate(names):
        if name not in problem.questions:
            raise InputError(f"there is no answer '{name}' to ask. {suggest(name, problem.questions)}")
        if name in names[:index]:
            raise InputError(f"'ask' has '{name}' twice. Remove one.")
    return names


def _tolerance(text: object) -> float:
    if text is None:
        return DEFAULT_TOLERANCE
    match = re.fullmatch(r"\s*(\d*[.,]?\d+)\s*%\s*", text) if isinstance(text, str) else None
    if not match or not 0 < (percent := float(match[1].replace(",", "."))) <= 50:
        raise InputError(
            f'the tolerance {text!r} is not a percentage up to 50. Write it like tolerance = "2%".'
        )
    return percent / 100
