"""One row's cells as answers to the questions on its owner's paper."""

from dataclasses import dataclass, field

from examsmith.answer_keys.reading.answer import is_blank
from examsmith.answer_keys.responses import moodle
from examsmith.answer_keys.responses.candidates import Candidate
from examsmith.answer_keys.responses.columns import Columns
from examsmith.tables import Row, tidy


@dataclass
class Submission:
    typed: dict[str, str] = field(default_factory=dict)
    doubtful: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)


def has_answers(row: Row, columns: Columns) -> bool:
    parts = (part for column in columns.problems.values() for part in moodle.parts(row[column]))
    return not (all(is_blank(row[column]) for column in columns.answers.values()) and all(map(is_blank, parts)))


def read_submission(row: Row, columns: Columns, owner: Candidate) -> Submission:
    submission = Submission()
    if len(row.cells) <= max([*columns.answers.values(), *columns.problems.values()]):
        submission.notes.append("fewer cells than the header; the last answers were taken as blank.")
    if columns.problems:
        for name, keys in owner.cloze_parts().items():
            if name in columns.problems:
                _read_cloze(submission, row, columns.problems[name], name, keys)
    keys_by_label = {label: key for key, label in owner.labels.items()}
    for name, column in columns.answers.items():
        text = _text(row, column, columns)
        if key := (name if name in owner.labels else keys_by_label.get(name)):
            submission.typed[key] = text
            if column in row.garbled:
                submission.doubtful.add(key)
        elif not is_blank(text):
            submission.notes.append(
                f"'{tidy(text)[:40]}' under {name} was not marked: the paper of {owner} has no such question."
            )
    return submission


def _text(row: Row, column: int, columns: Columns) -> str:
    return moodle.undashed(row[column]) if columns.from_moodle else row[column]


def _read_cloze(submission: Submission, row: Row, column: int, name: str, keys: list[str]) -> None:
    parts = moodle.parts(row[column])
    if not any(map(tidy, parts)):
        submission.typed |= dict.fromkeys(keys, "")
    elif len(parts) == len(keys):
        submission.typed |= zip(keys, parts, strict=True)
        if column in row.garbled:
            submission.doubtful.update(keys)
    else:
        # Which part answers which question is then anyone's guess.
        submission.typed |= dict.fromkeys(keys, row[column])
        submission.doubtful.update(keys)
        submission.notes.append(
            f"{name} has {len(parts)} part(s), but that problem has {len(keys)} on this student's paper, so "
            f"'{tidy(row[column])[:40]}' is left for you to mark. If the quiz has one question for each answer, "
            f"name their columns, as in --column '1a={name}'."
        )
