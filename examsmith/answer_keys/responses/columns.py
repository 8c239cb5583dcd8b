"""What each column of a responses table holds."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from examsmith.errors import InputError
from examsmith.tables import Fit, Table, heading, tidy
from examsmith.tables import headings as known

_CODE = known.headings("code, paper code, variant, variant code, codice, codice compito, codice del compito")
_ROLES = {
    **dict.fromkeys((*known.STUDENT, *known.STUDENT_NUMBER), "student"),
    **dict.fromkeys((*known.EMAIL, *known.LOGIN), "account"),
    **dict.fromkeys(_CODE, "code"),
    **dict.fromkeys((*known.FULL_NAME, *known.FIRST_NAME, *known.LAST_NAME), "name"),
    "id": "id",
}
# Google's quiz columns start with the question's text, and so with its label.
_FORM_MARKING = re.compile(r"\[(?:score|feedback|punteggio|commenti)\]$", re.IGNORECASE)


@dataclass(frozen=True)
class Columns:
    answers: dict[str, int]
    student: list[int]
    account: list[int]
    """An email or a login, which a form may collect though the roster does not have it."""
    code: list[int]
    name: list[int]


class ColumnFinder:
    """Recognises the headings of one exam, given the label of each answer's key."""

    def __init__(self, labels: Mapping[str, str]) -> None:
        self._labels = labels
        self._exact = {label: key for key, label in labels.items()} | {key: key for key in labels}
        self._folded: dict[str, list[str]] = defaultdict(list)
        for name, key in self._exact.items():
            self._folded[name.casefold()].append(key)
        names = "|".join(map(re.escape, sorted(self._exact, key=len, reverse=True)))
        self._leading = re.compile(
            rf"['(]?(?:(?:question|domanda|q) ?(?=\d))?({names})(?!\w|(?<=\d)[.,]\w)", re.IGNORECASE
        )

    def judge(self, cells: Sequence[str]) -> Fit:
        texts = [tidy(cell) for cell in cells]
        roles = {_role(text) for text in texts} - {""}
        answers = {name for text in texts if (name := self._answer_name(text))}
        return Fit(bool(answers and roles - {"name"}), len(roles) + len(answers))

    def find(self, table: Table) -> Columns:
        """The columns of `table`, with notes on those that are left over or lacking."""
        answers = self._answers(table)
        roles: dict[str, list[int]] = defaultdict(list)
        for column, text in enumerate(table.headings):
            if column not in answers.values() and (text or any(tidy(row[column]) for row in table.rows)):
                roles[_role(text)].append(column)
        # Microsoft Forms counts its responses under `ID`; in any language, its other columns give it away.
        alone = not (roles[""] or roles["student"] or roles["account"])
        roles["student" if alone else ""] += roles["id"]
        if not (roles["student"] or roles["account"] or roles["code"]):
            raise table.header_error("no student column", "Put 'student' above the ids, emails or paper codes.")
        if not answers:
            raise table.header_error(
                "no answer column",
                f"Head each answer's column with its label or key: {self._listed(list(self._labels))}.",
            )
        if unused := sorted(roles[""]):
            described = ", ".join(self._unused(table, column) for column in unused)
            table.note(table.header_row, f"columns not used: {described}.")
        if lacking := [key for key in self._labels if key not in answers]:
            table.note(table.header_row, f"no column for {self._listed(lacking)}, so blank for everyone.")
        return Columns(answers, roles["student"], roles["account"], roles["code"], roles["name"])

    def _answer_name(self, text: str) -> str:
        """The label or key that a heading starts with, as it is written there."""
        match = self._leading.match(text)
        return match[1] if match and not _FORM_MARKING.search(text) else ""

    def _answers(self, table: Table) -> dict[str, int]:
        answers: dict[str, int] = {}
        place = table.at(table.header_row)
        for column, text in enumerate(table.headings):
            name = self._answer_name(text)
            keys = [self._exact[name]] if name in self._exact else self._folded.get(name.casefold())
            if not keys:
                continue
            if len(keys) > 1:
                raise InputError(
                    f"{place}: the column '{text}' could be any of {self._listed(keys)}. Head it with the label."
                )
            key = keys[0]
            if answers.setdefault(key, column) != column:
                raise InputError(
                    f"{place}: two columns for {self._listed(keys)}: '{table.headings[answers[key]]}' "
                    f"(column {answers[key] + 1}) and '{text}' (column {column + 1}). Remove or rename one."
                )
            # In a key the case can tell two quantities apart.
            if name != key and name.casefold() == key.casefold():
                table.note(table.header_row, f"the column '{text}' was taken for {self._listed(keys)}.")
        return answers

    def _listed(self, keys: Sequence[str]) -> str:
        return ", ".join(f"{self._labels[key]} ({key})" for key in keys)

    def _unused(self, table: Table, column: int) -> str:
        close = get_close_matches(table.headings[column], self._labels, n=1, cutoff=0.85)
        return table.column_name(column) + (f" (did you mean '{close[0]}'?)" if close else "")


def _role(text: str) -> str:
    # A form asks "Your student number", and Microsoft's numbers a repeated heading: "Email2".
    return _ROLES.get(heading(text).removeprefix("your").removesuffix("2"), "")
