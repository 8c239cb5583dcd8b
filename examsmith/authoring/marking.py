"""Handing the grader a problem's own keys."""

from collections.abc import Iterator, Sequence

from examsmith.answer_keys.keys import Key
from examsmith.answer_keys.marking import mark
from examsmith.authoring.findings import Finding, counted, finding
from examsmith.authoring.space import Space
from examsmith.authoring.specimens import Specimen, as_exam
from examsmith.model.numbers import plain_number


def check_marking(space: Space, specimens: Sequence[Specimen], languages: Sequence[str]) -> Finding:
    faults: dict[str, str] = {}
    count = 0
    for language in languages:
        _, record, variants = as_exam(space, specimens, language)
        for key in (key for variant in variants for key in record.keys(variant) if key.kind != "open"):
            for typed, right in _answers(key, language):
                count += 1
                given = mark(key, typed, language)
                if (given.status == "correct") != right:
                    mend = "Give that outcome a word." if key.words else "Check its unit and its floor."
                    faults.setdefault(
                        key.answer,
                        f"For {key.answer} in '{language}', the {'right' if right else 'wrong'} answer '{typed}' is "
                        f"marked {given.status} ({given.reason}). {mend}",
                    )
    return finding("marking", f"{counted(count, 'answer')} marked, right and wrong", faults=faults.values())


def _answers(key: Key, language: str) -> Iterator[tuple[str, bool]]:
    """What a student might type, and whether it is right."""
    if isinstance(key.value, str):
        yield from ((word, outcome == key.value) for outcome, words in key.words.items() for word in words)
        return
    value = key.value / key.unit.factor
    number = plain_number(value, language)
    yield number, True
    yield f"{number} {key.unit.plain}", True
    yield plain_number(value + (3 * key.allowed / key.unit.factor or 1), language, 8), False
