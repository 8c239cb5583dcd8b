"""The keys of an exam file, and what to say when one is wrong."""

import datetime
import re
import tomllib
import unicodedata
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field, ValidationError

from examsmith.errors import InputError, suggest
from examsmith.generator.access import tidy_address
from examsmith.tables import read_text


def _as_text(value: object) -> object:
    """TOML reads an unquoted seed as a number and an unquoted date as a date. Texts that look alike are made
    alike, or a seed would give other data once an editor had changed its spaces or its accents."""
    if isinstance(value, datetime.datetime):
        return f"{value:%Y-%m-%d %H:%M}"
    if type(value) in (str, int, datetime.date):
        return " ".join(unicodedata.normalize("NFC", str(value)).split())
    return value


def _as_lines(text: str) -> str:
    return "\n".join(str(_as_text(line)) for line in text.strip().splitlines())


def _lower(value: object) -> object:
    return value.strip().lower() if isinstance(value, str) else value


Text = Annotated[str, BeforeValidator(_as_text), Field(max_length=300)]


class Use(BaseModel, extra="forbid", strict=True):
    use: str
    ask: Any = None
    tolerance: Any = None
    givens: dict[str, Any] = {}
    mistakes: dict[str, Any] = {}
    text: str = ""


class ProblemTable(Use):
    use: str = ""
    points: float = Field(default=10, gt=0, le=10_000)
    pool: list[Annotated[Use, BeforeValidator(lambda x: {"use": x} if isinstance(x, str) else x)]] = []
    pick: int | None = None


class MarkingTable(BaseModel, extra="forbid", strict=True, allow_inf_nan=False):
    follow_through: Any = None
    mistakes: dict[str, Any] = {}
    scale: float | None = Field(default=None, gt=0)
    honours: bool | float | None = None
    pass_mark: float | None = Field(default=None, ge=0)
    round_to: float | None = Field(default=None, gt=0)


class ExamTable(BaseModel, extra="forbid", strict=True):
    title: Text = Field(min_length=1)
    language: Annotated[Literal["en", "it"], BeforeValidator(_lower)] = "en"
    seed: Text = Field(min_length=1)
    institution: Text = ""
    subtitle: Text = ""
    date: Text = ""
    duration: Text = ""
    server: Annotated[str, AfterValidator(tidy_address)] = ""
    header: Annotated[str, AfterValidator(_as_lines)] = Field(default="", max_length=600)
    instructions: Annotated[str, AfterValidator(_as_lines)] | None = Field(default=None, max_length=5000)
    paper: Annotated[Literal["a4", "letter"], BeforeValidator(_lower)] = "a4"
    logo: str = ""
    template: str = ""
    problem: list[ProblemTable] = Field(min_length=1)
    marking: MarkingTable = MarkingTable()


_EXAMPLES = {
    "title": 'title = "Applied Mechanics"',
    "language": 'language = "en" or language = "it"',
    "seed": 'seed = "any text that students cannot guess"',
    "problem": '[[problem]], with use = "hoist" on the next line',
    "use": 'use = "hoist"',
    "points": "points = 10",
    "givens": 'givens = { M_C = "50 kg" }',
    "pool": 'pool = ["lift-drum", "rolling-disc"]',
    "paper": 'paper = "A4" or paper = "letter"',
    "server": 'server = "https://exams.example.org"',
    "logo": 'logo = "logo.png"',
    "template": 'template = "page.tex"',
    "text": 'text = "hoist.md"',
    "pick": "pick = 1",
    "marking": "[marking], with scale = 30 on the next line",
    "mistakes": 'mistakes = { sign = "25%" }',
    "scale": "scale = 30",
    "honours": "honours = 32",
    "pass_mark": "pass_mark = 18",
    "round_to": "round_to = 0.5",
}


# What a word processor, a web page or Windows leaves on a line that TOML cannot read.
_SLIPS = {
    r"^\s*```": "Remove this line: it is not part of the exam.",
    r"[=\[,]\s*[“”„‘’«]": 'Type straight quotes (") in place of the curly ones.',
    r"\\": "Write a path with /, and a backslash as two.",
}


def parse_exam(path: Path) -> ExamTable:
    text = read_text(path).replace("\u00a0", " ")
    try:
        return ExamTable.model_validate(tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        number = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(number[1]) - 1] if number else ""
        mend = next(
            (mend for slip, mend in _SLIPS.items() if re.search(slip, line)),
            'Each line should read like title = "Mechanics": text in straight quotes, numbers with a decimal '
            "point, and no key twice.",
        )
        raise InputError(f"{path}: {error}. {mend}" + (f"\n  {line[:120]}" if line.strip() else "")) from error
    except ValidationError as error:
        raise InputError("\n".join(_explain(path, fault) for fault in error.errors())) from error


def _explain(path: Path, fault: Any) -> str:
    location = fault["loc"][:2] if fault["loc"][0] == "marking" else fault["loc"]
    tables = [step for step in location if isinstance(step, str)]
    key = tables.pop()
    place = f"{path}, problem {location[1] + 1}" if tables[:1] == ["problem"] else str(path)
    if fault["type"] != "extra_forbidden":
        cause = (
            "is missing"
            if fault["type"] == "missing"
            else f"is not valid ({fault['msg'].lower().removeprefix('value error, ')})"
        )
        return f"{place}: '{key}' {cause}. Write it like: " + _EXAMPLES.get(key, f'{key} = "some text"')
    if tables and key in ExamTable.model_fields:
        return f"{place}: '{key}' belongs to the whole exam. Move it to the top of the file."
    if key in MarkingTable.model_fields:
        return f"{place}: '{key}' does not belong here. Put it below a line [marking]."
    if key in ProblemTable.model_fields:
        return f"{place}: '{key}' does not belong here. Put it on a line of its own below [[problem]]."
    models: dict[str, type[BaseModel]] = {"": ExamTable, "problem": ProblemTable, "pool": Use}
    models["marking"] = MarkingTable
    known = models["".join(tables[-1:])].model_fields
    return f"{place}: unknown key '{key}'. {suggest(key, known)}"
