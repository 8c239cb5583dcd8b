"""Values that a teacher sets for a given: one, a list of choices, or a range."""

import math
import re
from dataclasses import replace

from examsmith.answer_keys.reading import read_answer
from examsmith.errors import InputError, ProblemError, suggest
from examsmith.model import Verdict
from examsmith.model.parts import Given
from examsmith.model.units import Unit, parse_unit
from examsmith.model.values import VALUE, between, magnitude, printed

_NUMBER_AND_UNIT = re.compile(r"\s*([-\d.,/√π]+)\s*(.*?)\s*")


def read_value(given: Given, value: object, language: str) -> float:
    """One value, in the given's unit. A bare number is taken in that unit."""
    name, unit = given.variable.name, given.unit.text
    example = f'Write it like {name} = "{f"{given.default} {unit}".strip()}".'
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        return float(value)
    if not isinstance(value, str):
        raise InputError(f"{name} = {value!r} is not a value. {example}")
    reading = read_answer(value, unit, language)
    if reading.status == "wrong-dimension":
        raise InputError(f"{name} = '{value}' cannot be converted to {unit or 'a pure number'}. {example}")
    if reading.value is None:
        raise InputError(f"{name} = '{value}' is not a number with a unit. {example}")
    # Unlike a student's answer, a datum has no key to settle which reading was meant.
    if reading.status == "ambiguous" or (reading.alternative is not None and "," not in value):
        raise InputError(
            f"{name} = '{value}' could mean {reading.value:g} or {reading.alternative:g} {unit}. Write it "
            "with no thousands separator, and with the decimal mark of the exam's language."
        )
    return reading.value


def read_choice(choice: Verdict, word: object) -> str:
    if word not in choice.outcomes:
        raise InputError(f"{choice.name} cannot be {word!r}. {suggest(str(word), choice.outcomes)}")
    return str(word)


def check_sign(given: Given, number: float) -> None:
    if not given.allows(number):
        raise InputError(f"{given.variable.name} must be {given.sign}, and {number:g} is not. Change its value.")


def override(given: Given, spec: object, language: str) -> Given:
    """The given with the teacher's values, printed in the teacher's unit where that can be done."""
    name = given.variable.name
    if isinstance(given.variable, Verdict):
        words = spec if isinstance(spec, list) and spec else [spec]
        return replace(given, values=tuple(dict.fromkeys(read_choice(given.variable, word) for word in words)))
    if isinstance(spec, dict):
        if set(spec) != {"from", "to", "step"}:
            raise InputError(
                f"the range of {name} needs exactly the keys from, to and step. "
                f"Write it like {name} = {{ from = 10, to = 20, step = 2 }}, with units if you wish."
            )
        items = [spec["from"], spec["to"], spec["step"]]
    else:
        items = spec if isinstance(spec, list) else [spec]
    if not items:
        raise InputError(f"{name} has an empty list of choices. Add one or more values.")
    numbers = [read_value(given, item, language) for item in items]
    unit, texts = _as_written(given, items, numbers) or (
        given.unit,
        [printed(float(f"{number:.6g}")) for number in numbers],
    )
    if isinstance(spec, dict):
        if any(re.search("[/√π]", text) for text in texts):
            raise InputError(f"the range of {name} would give values that are not round. Use decimals, or a list.")
        low, high, step = map(magnitude, texts)
        try:
            texts = list(between(low, high, step=step))
        except ProblemError as error:
            raise InputError(f"{name}: {error}") from error
    distinct = {magnitude(text): text for text in texts}
    for number in distinct:
        check_sign(given, number)
    return replace(given, unit=unit, values=tuple(distinct.values()))


def _as_written(given: Given, items: list[object], numbers: list[float]) -> tuple[Unit, list[str]] | None:
    """The teacher's own digits and unit, if all values share a unit that means the same to the model."""
    matches = [_NUMBER_AND_UNIT.fullmatch(str(item)) for item in items]
    written = [(match[1].replace(",", "."), match[2] or given.unit.text) for match in matches if match]
    if sum(bool(VALUE.fullmatch(text)) for text, _ in written) < len(items) or len({unit for _, unit in written}) > 1:
        return None
    try:
        unit = parse_unit(written[0][1])
    except ProblemError:
        return None
    same = unit.dimension == given.unit.dimension and all(
        math.isclose(magnitude(text) * unit.factor, number * given.unit.factor, rel_tol=1e-9)
        for (text, _), number in zip(written, numbers, strict=True)
    )
    return (unit, [text for text, _ in written]) if same else None
