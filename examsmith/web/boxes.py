"""The boxes of an answer form, and how their text is read. Nothing here keeps a key, so no form can show one."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from examsmith.answer_keys.keys import Key
from examsmith.answer_keys.reading import read_answer
from examsmith.generator.record import ExamRecord, Variant
from examsmith.model.numbers import plain_number
from examsmith.model.parts import Kind
from examsmith.model.units import Unit
from examsmith.render.content.problems import ProblemView
from examsmith.web.words import words


@dataclass(frozen=True, slots=True)
class Box:
    column: str
    label: str
    kind: Kind
    unit: Unit
    choices: list[str]
    text: str
    symbol: str


@dataclass(frozen=True, slots=True)
class Section:
    title: str
    boxes: list[Box]


@dataclass(frozen=True)
class Echo:
    text: str
    trouble: bool = False


def section(view: ProblemView) -> Section:
    rows = zip(view.keys, view.questions, strict=True)
    return Section(view.title, [_box(key, row.text, row.symbol) for key, row in rows])


def bare_sections(rules: ExamRecord, variant: Variant) -> list[Section]:
    """Labels and units alone, for which the problems' code is not needed."""
    keys = rules.keys(variant)
    return [
        Section(rules.parts[draw.problem].title, [_box(key) for key in keys if key.problem == draw.problem])
        for draw in variant.draws
    ]


def typed_answers(boxes: Iterable[Box], form: Mapping[str, str]) -> dict[str, str]:
    return {box.column: form.get(box.column, "") for box in boxes if box.kind != "open"}


@lru_cache(maxsize=128)  # a receipt asks twice
def echo(text: str, unit: Unit, language: str) -> Echo:
    """How an answer is read, or why it cannot be."""
    say, reading = words(language), read_answer(text, unit.text, language)

    def show(value: float | None) -> str:
        return "" if value is None else with_unit(plain_number(value, language, 6), unit)

    if reading.status == "blank":
        return Echo("")
    pure = "-pure" if reading.status == "wrong-dimension" and not unit.text else ""
    sentence = say[f"read-{reading.status}{pure}"]
    shown = sentence.format(value=show(reading.value), other=show(reading.alternative), unit=unit.plain)
    return Echo(shown, reading.status != "ok")


def doubtful(boxes: Iterable[Box], typed: Mapping[str, str], language: str) -> list[str]:
    """The labels of the numbers that have no one reading."""
    numbers = (box for box in boxes if box.kind != "open" and not box.choices)
    return [box.label for box in numbers if echo(typed.get(box.column, ""), box.unit, language).trouble]


def with_unit(number: str, unit: Unit) -> str:
    return number + unit.plain if unit.plain in ("", "°") else f"{number} {unit.plain}"


def _box(key: Key, text: str = "", symbol: str = "") -> Box:
    return Box(key.column, key.label, key.kind, key.unit, [each[0] for each in key.words.values()], text, symbol)
