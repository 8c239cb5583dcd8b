"""Reading the teacher's decisions, one at a time or from a table."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import cast

from examsmith.answer_keys.decisions import Action, Decision, in_force
from examsmith.answer_keys.reading import read_answer
from examsmith.answer_keys.responses import Candidate
from examsmith.answer_keys.responses.candidates import Directory
from examsmith.errors import InputError, suggest
from examsmith.generator.answer_store import decision_history, submissions
from examsmith.generator.importing import candidates
from examsmith.generator.notes import listed
from examsmith.generator.store import Run, transaction
from examsmith.tables import Fit, heading, read_table, tidy

MAX_COMMENT = 2000
REVIEW_COLUMNS = ("student", "question", "decision", "comment")

_FOR_ALL, _ON_COPYING = ("void", "full-marks"), ("dismiss", "uphold")


class DecisionReader:
    def __init__(self, folder: Path, run: Run) -> None:
        self._rules = run.rules
        self._directory = Directory(candidates(run))
        self._versions = defaultdict(list)
        with transaction(folder) as connection:
            for each in submissions(connection):
                self._versions[each.student].append(each.typed)

    def read(self, student: str, question: str, verdict: str | float, comment: str = "") -> Decision:
        """`verdict` is a number of points, a percentage, or one of the words of `Decision.action`."""
        word, question = str(verdict).strip().casefold(), question.strip()
        if len(comment) > MAX_COMMENT:
            raise InputError(f"the comment is over {MAX_COMMENT} characters. Shorten it.")
        if not student.strip():
            if word not in (*_FOR_ALL, "undo"):
                raise InputError(f"say which student '{verdict}' is for. For all, decide 'void' or 'full-marks'.")
            subject = self._common_question(question)
            return Decision(student="", subject=subject, action=cast(Action, word), comment=comment)
        if word in _FOR_ALL:
            raise InputError(f"'{word}' holds for the whole class. Leave the student out, or give points.")
        owner = self._owner(student)
        problems = list(dict.fromkeys(column.partition(".")[0] for column in owner.labels))
        if word in _ON_COPYING or (word == "undo" and question in problems):
            if question not in problems:
                raise InputError(f"'{word}' is about a problem, not '{question}'. {suggest(question, problems)}")
            return Decision(student=owner.id, subject=question, action=cast(Action, word), comment=comment)
        columns = {label: column for column, label in owner.labels.items()} | {each: each for each in owner.labels}
        if (column := columns.get(question) or columns.get(question.lower())) is None:
            raise InputError(f"the paper of {owner} has no question '{question}'. {suggest(question, columns)}")
        if word == "undo":
            return Decision(student=owner.id, subject=column, action="undo")
        typed = self._versions[owner.id][-1].get(column, "") if self._versions[owner.id] else ""
        share = self._share(column, word)
        return Decision(student=owner.id, subject=column, action="mark", share=share, comment=comment, typed=typed)

    def read_table(self, path: Path) -> list[Decision]:
        """The rows whose decision is filled in. One bad row refuses them all."""
        table = read_table(path, _judge)
        headings = [heading(text) for text in table.headings]
        for name in REVIEW_COLUMNS[:3]:
            if headings.count(name) != 1:
                raise table.header_error(f"no single '{name}' column", "Start from the run's review.csv.")
        decisions: dict[tuple[str, str], tuple[int, Decision]] = {}
        for row in table.rows:
            student, question, verdict, comment, seen = (
                row[headings.index(name)] if name in headings else "" for name in (*REVIEW_COLUMNS, "typed")
            )
            try:
                if headings.index("decision") in row.garbled:
                    raise InputError(f"a spreadsheet has turned the decision into '{verdict}'. Type a decimal number.")
                if tidy(verdict):
                    decision = self.read(student, question, tidy(verdict), comment.strip())
                    self._check_current(decision, seen)
                    number, first = decisions.setdefault((decision.student, decision.subject), (row.number, decision))
                    if first != decision:
                        raise InputError(f"row {number} decides the same question otherwise. Remove one of the two.")
                elif tidy(comment):
                    raise InputError("there is a comment but no decision. Add the points, or remove the comment.")
            except InputError as error:
                raise InputError(f"{table.at(row.number)}: {error}") from error
        return [decision for _, decision in decisions.values()]

    def _check_current(self, decision: Decision, seen: str) -> None:
        """A spreadsheet may have reformatted the text, so only a match with an older answer shows a change."""
        seen, now = _bare(seen), _bare(decision.typed)
        older = (_bare(each.get(decision.subject, "")) for each in self._versions[decision.student])
        if decision.action == "mark" and seen and seen != now and seen in older:
            raise InputError(
                f"this decides on '{seen[:40]}', but the answer is now '{now[:40]}'. Clear the decision, or "
                "clear the cell under 'typed' to apply it to the new answer."
            )

    def _owner(self, student: str) -> Candidate:
        found = self._directory.by_any(student)
        if len(found) == 1:
            return next(iter(found))
        close = sorted(map(str, found or self._directory.near(student)))[:3]
        hint = f" Did you mean {' or '.join(close)}?" if close else ""
        raise InputError(f"'{student}' is not one student of this run.{hint} Give an id, an email or a paper code.")

    def _common_question(self, question: str) -> str:
        meanings = {label: [f"{id}.{x}" for id, x in found.items()] for label, found in self._rules.labels().items()}
        meanings |= {column: [column] for found in meanings.values() for column in found}
        found = meanings.get(question) or meanings.get(question.lower())
        if not found:
            raise InputError(f"the exam has no question '{question}'. {suggest(question, meanings)}")
        if len(found) > 1:
            raise InputError(f"{question} differs from paper to paper. Name one of: {', '.join(found)}.")
        return found[0]

    def _share(self, column: str, text: str) -> float:
        problem, _, answer = column.partition(".")
        points = self._rules.parts[problem].questions[answer].points
        # As in Italian, a comma is a decimal mark: no question has thousands of points.
        value = read_answer(text, "", "it").value
        share = None if value is None else value if "%" in text else value / points
        if share is None or not 0 <= share <= 1 + 1e-9:
            raise InputError(
                f"'{text}' is no decision on {column}. Give points from 0 to {points:g}, a percentage, or 'undo'."
            )
        return min(share, 1.0)


def without_effect(folder: Path, decisions: Sequence[Decision]) -> list[str]:
    """Warnings on those of these new decisions that will do nothing."""
    history = decision_history(folder)
    before, after = in_force(history), in_force([*history, *decisions])
    undone = [each for each in decisions if each.action == "undo" and (each.student, each.subject) not in before]
    hidden = [each for each in decisions if each.action == "mark" and ("", each.subject) in after]
    sentences = [
        (undone, "There was no decision to undo on: {}. One student's is undone with --student, the class's without."),
        (hidden, "These marks count only once 'void' or 'full-marks' is undone for their question: {}."),
    ]
    return [
        sentence.format(listed([f"{each.student} {each.subject}".strip() for each in found]))
        for found, sentence in sentences
        if found
    ]


def has_decisions(path: Path) -> bool:
    """Whether the teacher has written in a review sheet."""
    table = read_table(path, _judge)
    filled = [column for column, text in enumerate(table.headings) if heading(text) in REVIEW_COLUMNS[2:]]
    return any(tidy(row[column]) for row in table.rows for column in filled)


def _bare(typed: str) -> str:
    """Without the apostrophe that keeps it from being a formula."""
    return tidy(typed).removeprefix("'")


def _judge(cells: Sequence[str]) -> Fit:
    known = set(map(heading, cells)).intersection(REVIEW_COLUMNS)
    return Fit(known >= set(REVIEW_COLUMNS[:3]), len(known))
