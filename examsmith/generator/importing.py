"""Taking a table of responses into a run."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from examsmith.answer_keys.responses import Candidate, Responses, read_responses
from examsmith.answer_keys.responses.repeats import Keep
from examsmith.generator.answer_store import Submission, add_submission, submissions, withdraw
from examsmith.generator.notes import listed
from examsmith.generator.store import Run, transaction


def candidates(run: Run) -> list[Candidate]:
    """Everyone who has a paper, with the labels on it."""
    layouts: dict[tuple[str, ...], tuple[dict[str, str], frozenset[str]]] = {}
    found = []
    for variant in run.variants:
        problems = tuple(draw.problem for draw in variant.draws)
        if problems not in layouts:
            keys = run.rules.keys(variant)
            open_parts = frozenset(key.column for key in keys if key.kind == "open")
            layouts[problems] = {key.column: key.label for key in keys}, open_parts
        found.append(Candidate(variant.student, variant.code, variant.name, variant.email, *layouts[problems]))
    return found


def read_table(run: Run, path: Path, columns: Mapping[str, str] | None = None, keep: Keep = "last") -> Responses:
    return read_responses(path, candidates(run), columns=columns, keep=keep)


def store_responses(folder: Path, responses: Responses, name: str, *, only: bool = False) -> list[str]:
    """Store the rows of the table called `name`, and say what became of earlier answers.

    A row that has gone from a table read before is withdrawn; with `only`, so is every answer from elsewhere.
    """
    source = f"file:{name}"
    garbled = defaultdict(set)
    for student, answer in responses.doubtful:
        garbled[student].add(answer)
    told: dict[str, list[str]] = defaultdict(list)
    with transaction(folder, write=True) as connection:
        history = defaultdict(list)
        for each in submissions(connection):
            history[each.student].append(each)
        for student in [student for student in history if student not in responses.typed]:
            gone = [each.id for each in history[student] if only or each.source == source]
            withdraw(connection, gone)
            told["withdrawn" if len(gone) == len(history[student]) else "kept"].append(student)
        for student, typed in responses.typed.items():
            new, earlier = Submission(student, source, typed, frozenset(garbled[student])), history[student]
            if not only and _overtaken(earlier, new):
                told["overtaken"].append(student)
                continue
            if not only and (others := [each for each in earlier if each.source != source]):
                new = _laid_over(others[-1], new)
                if any(new.typed[answer].strip() for answer in new.typed.keys() - typed.keys()):
                    told["joined"].append(student)
            if earlier and _same(earlier[-1], new) and earlier[-1].source == source:
                continue
            add_submission(connection, new)
            if earlier and earlier[-1].source != source and _overwrites(new, earlier[-1]):
                told["replaced"].append(student)
    sentences = {
        "withdrawn": "The earlier answers of {} no longer count, as they have no row in this table.",
        "kept": "The answers of {} came in earlier and still count. Add --only to mark this table alone.",
        "overtaken": "The rows of {} were read before, and newer answers from the browser still count.",
        "joined": "For the questions that have no column here, the earlier answers of {} still count.",
        "replaced": "The rows of {} replace answers that came in earlier from elsewhere.",
    }
    return [f"{Path(name).name}: {sentences[kind].format(listed(students))}" for kind, students in told.items()]


def _same(one: Submission, other: Submission) -> bool:
    return (one.typed, one.garbled) == (other.typed, other.garbled)


def _laid_over(old: Submission, new: Submission) -> Submission:
    """Two assistants may each type in some of the problems."""
    return replace(new, typed={**old.typed, **new.typed}, garbled=old.garbled.difference(new.typed) | new.garbled)


def _overwrites(new: Submission, old: Submission) -> bool:
    return any(text.strip() and new.typed.get(answer) != text for answer, text in old.typed.items())


def _overtaken(earlier: Sequence[Submission], new: Submission) -> bool:
    """Reading an old row again must not undo what was typed in since."""
    read_before = any(each.source.startswith("file:") and new.typed.items() <= each.typed.items() for each in earlier)
    return read_before and not earlier[-1].source.startswith("file:")
