"""Taking a table of responses into a run."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from examsmith.answer_keys.responses import Candidate, Responses, read_responses
from examsmith.answer_keys.responses.repeats import Keep
from examsmith.generator.answer_store import Submission, add_submission, entries, versions, withdraw
from examsmith.generator.notes import listed
from examsmith.generator.store import Run, transaction

_TOLD = {
    "withdrawn": "The earlier answers of {} no longer count, as they have no row in this table.",
    "removed": "The rows of {} have gone from this table, and only their answers from elsewhere still count.",
    "kept": "The answers of {} came in earlier and still count. Add --only to mark this table alone.",
    "overtaken": "The answers of {} here were read before, and newer ones from elsewhere still count.",
    "joined": "For the questions that have no column here, the earlier answers of {} still count.",
    "replaced": "The rows of {} replace answers that came in earlier from elsewhere.",
}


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
        for each in entries(connection):
            history[each.student].append(each)
        for student in [student for student in history if student not in responses.typed]:
            gone = [each.id for each in history[student] if only or each.source == source]
            withdraw(connection, gone)
            told["withdrawn" if len(gone) == len(history[student]) else "removed" if gone else "kept"].append(student)
        for student, typed in responses.typed.items():
            row, earlier = Submission(student, source, typed, frozenset(garbled[student])), history[student]
            new = _in_place_of(earlier, row) if only else _news(earlier, row)
            if new.typed:
                add_submission(connection, new)
            for kind in _effects(earlier, row, new):
                told[kind].append(student)
    return [f"{Path(name).name}: {_TOLD[kind].format(listed(students))}" for kind, students in told.items()]


def _news(earlier: Sequence[Submission], row: Submission) -> Submission:
    """The cells that were not read before. The others must not undo what has come in since."""
    if own := versions(each for each in earlier if each.source == row.source):
        return _changed(own[-1], row)
    # The same table may come back under another name, as every upload does.
    if earlier and not earlier[-1].source.startswith("file:"):
        tables = versions(each for each in earlier if each.source.startswith("file:"))
        if any(row.typed.items() <= each.typed.items() for each in tables):
            return replace(row, typed={})
    return row


def _in_place_of(earlier: Sequence[Submission], row: Submission) -> Submission:
    """The whole row, with a blank for every other answer; nothing if that is what was last stored."""
    alone = replace(row, typed={answer: "" for each in earlier for answer in each.typed} | dict(row.typed))
    repeated = earlier and earlier[-1].source == row.source and not _changed(earlier[-1], alone).typed
    return replace(row, typed={}) if repeated else alone


def _changed(old: Submission, new: Submission) -> Submission:
    doubts = old.garbled ^ new.garbled
    typed = {answer: text for answer, text in new.typed.items() if old.typed.get(answer) != text or answer in doubts}
    return replace(new, typed=typed, garbled=new.garbled.intersection(typed))


def _effects(earlier: Sequence[Submission], row: Submission, new: Submission) -> Iterator[str]:
    """What the teacher should hear of a row, of which `new` is stored."""
    origins = {answer: each for each in earlier for answer in each.typed}
    old = {answer: each.typed[answer] for answer, each in origins.items()}
    now = {**old, **new.typed}
    if any(now.get(answer) != text for answer, text in row.typed.items()):
        yield "overtaken"
    if any(now[answer].strip() for answer in now.keys() - row.typed.keys()):
        yield "joined"
    if any(text.strip() and now[x] != text and origins[x].source != row.source for x, text in old.items()):
        yield "replaced"
