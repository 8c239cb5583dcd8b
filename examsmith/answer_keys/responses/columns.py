"""What each column of a responses table holds."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from examsmith.answer_keys.responses import moodle
from examsmith.answer_keys.responses.candidates import Candidate
from examsmith.errors import InputError
from examsmith.tables import ColumnMap, Fit, Table, heading, tidy
from examsmith.tables import headings as known

_CODE = known.headings("code, paper code, variant, variant code, codice, codice compito, codice del compito")
_TIME = known.headings(
    "timestamp, informazioni cronologiche, completion time, ora di completamento, completed, completato, "
    "submitted, submitted at, time"
)
_START = known.headings("start time, ora di inizio, started, started on, iniziato")
_ROLES = {
    **dict.fromkeys((*known.STUDENT, *known.STUDENT_NUMBER), "student"),
    **dict.fromkeys((*known.EMAIL, *known.LOGIN), "email"),
    **dict.fromkeys(_CODE, "code"),
    **dict.fromkeys((*known.FULL_NAME, *known.FIRST_NAME, *known.LAST_NAME), "name"),
    **dict.fromkeys(_TIME, "time"),
    **dict.fromkeys(_START, "start"),
    **dict.fromkeys(known.headings("state, status, stato"), "state"),
    "id": "id",
}
_MAPPABLE = ("student", "email", "code", "name", "time")
_IDENTIFYING = {"student", "email", "code", "id"}
_DECIMAL = re.compile(r"-?[0-9]+[.,][0-9]+")
# Google's quiz columns start with the question's text, and so with its label.
_FORM_MARKING = re.compile(r"\[(?:score|feedback|punteggio|commenti)\]$", re.IGNORECASE)


@dataclass(frozen=True)
class Columns:
    answers: dict[str, int]
    """By label or by key, whichever heads the column."""
    problems: dict[str, int]
    """Moodle's `Response 2`, which holds all the answers to problem 2."""
    student: list[int]
    account: list[int]
    """An email or a login, which a form may collect though the roster does not have it."""
    code: list[int]
    name: list[int]
    time: list[int]
    """The best guide to the order of submissions first."""
    state: list[int]
    from_moodle: bool


class ColumnFinder:
    """Recognises the headings of one exam. With pools, a label stands for several keys and a key has several labels."""

    def __init__(self, candidates: Sequence[Candidate], columns: Mapping[str, str] | None) -> None:
        self._papers = list({tuple(each.labels.items()): each for each in candidates}.values())
        self._pairs = list(dict.fromkeys(pair for paper in self._papers for pair in paper.labels.items()))
        self._names = dict.fromkeys(name for pair in self._pairs for name in pair)
        self._problems = dict.fromkeys(name for paper in self._papers for name in paper.cloze_parts())
        self._map = ColumnMap(
            columns,
            [*_MAPPABLE, *self._names, *self._problems],
            f"{', '.join(_MAPPABLE)}, or an answer's label or key: {_listed(self._pairs)}",
        )
        self._folded: dict[str, list[str]] = defaultdict(list)
        for name in self._names:
            self._folded[name.casefold()].append(name)
        names = "|".join(map(re.escape, sorted(self._names, key=len, reverse=True)))
        self._leading = re.compile(
            rf"['(]?(?:(?:question|domanda|q) ?(?=\d))?({names})(?!\w|(?<=\d)[.,]\w)", re.IGNORECASE
        )

    def judge(self, cells: Sequence[str]) -> Fit:
        # Every row is judged, lest it be a second header, and most of its cells are plain numbers.
        texts = (tidy(cell) for cell in cells if not _DECIMAL.fullmatch(cell) or self._map.role(cell))
        meanings = {self._map.role(text) or self._answer_name(text) or _role(text) for text in texts} - {""}
        answers = meanings.difference(_ROLES.values())
        return Fit(bool(answers and meanings & _IDENTIFYING) and self._map.all_among(cells), len(meanings))

    def find(self, table: Table) -> Columns:
        """The columns of `table`, with notes on those that are left over or lacking."""
        mapped = self._map.locate(table)
        answers = self._answers(table, mapped)
        from_moodle = any(map(moodle.response_heading, table.headings)) or not self._problems.keys().isdisjoint(answers)
        roles = self._roles(table, mapped, set(answers.values()), from_moodle)
        if not (roles["student"] or roles["email"] or roles["code"]):
            raise table.header_error(
                "no student column",
                "Put 'student' above the ids, emails or paper codes, or name it with --column student=HEADING.",
            )
        if not answers:
            raise table.header_error(
                "no answer column",
                f"Head each answer's column with its label or key: {_listed(self._pairs)}; or name it with "
                "--column LABEL=HEADING. From Moodle, download the Responses report, not Grades.",
            )
        if unused := sorted(roles[""]):
            described = ", ".join(self._unused(table, column) for column in unused)
            table.note(table.header_row, f"columns not used: {described}.")
        if lacking := self._lacking(answers):
            table.note(table.header_row, f"no column for {_listed(lacking)}, so this table has no answer to that.")
        return Columns(
            answers={name: column for name, column in answers.items() if name not in self._problems},
            problems={name: column for name, column in answers.items() if name in self._problems},
            student=roles["student"],
            account=roles["email"],
            code=roles["code"],
            name=roles["name"],
            time=roles["time"] + roles["start"],
            state=roles["state"],
            from_moodle=from_moodle,
        )

    def _roles(
        self, table: Table, mapped: Mapping[str, int], taken: set[int], from_moodle: bool
    ) -> dict[str, list[int]]:
        roles = defaultdict(list, {role: [column] for role, column in mapped.items() if role in _MAPPABLE})
        taken = taken.union(mapped.values())
        for column, text in enumerate(table.headings):
            if column not in taken and (text or any(tidy(row[column]) for row in table.rows)):
                role = _role(text)
                roles["" if role in mapped or (role == "state" and not from_moodle) else role].append(column)
        # Microsoft Forms counts its responses under `ID`; in any language, its other columns give it away.
        alone = not any(roles[role] for role in ("", "student", "email", "time", "start"))
        roles["student" if alone else ""] += roles["id"]
        return roles

    def _answer_name(self, text: str) -> str:
        """The label or key that a heading starts with, as it is written there; or Moodle's name for a problem."""
        match = self._leading.match(text)
        return match[1] if match and not _FORM_MARKING.search(text) else moodle.response_heading(text)

    def _answers(self, table: Table, mapped: Mapping[str, int]) -> dict[str, int]:
        answers = {name: column for name, column in mapped.items() if name not in _MAPPABLE}
        for name, column in answers.items():
            if rival := next((other for other in mapped if other != name and mapped[other] == column), None):
                raise InputError(f"--column: '{table.headings[column]}' is given for {name} and {rival}. Keep one.")
        place = table.at(table.header_row)
        for column, text in enumerate(table.headings):
            written = "" if column in mapped.values() else self._answer_name(text)
            exact = written in self._names or written in self._problems
            names = [written] if exact else self._folded.get(written.casefold())
            if not names:
                continue
            if len(names) > 1:
                raise InputError(
                    f"{place}: the column '{text}' could be any of {self._about(names)}. Head it with the label."
                )
            [name] = names
            if not mapped.keys().isdisjoint(self._synonyms(name)):
                continue
            if answers.setdefault(name, column) != column:
                raise self._two_columns(table, name, answers[name], column)
            # In a key the case can tell two quantities apart.
            if not exact and "." in name:
                table.note(table.header_row, f"the column '{text}' was taken for {self._about(names)}.")
        for key, label in self._pairs:
            if key in answers and label in answers:
                raise self._two_columns(table, label, *sorted((answers[key], answers[label])))
        self._refuse_overlap(table, answers)
        return answers

    def _refuse_overlap(self, table: Table, answers: Mapping[str, int]) -> None:
        """An answer may be in its problem's cloze cell or in a column of its own, not in both."""
        for paper in self._papers:
            for problem, keys in paper.cloze_parts().items():
                for name in (name for key in keys for name in (key, paper.labels[key])):
                    if problem in answers and name in answers:
                        raise self._two_columns(table, name, *sorted((answers[problem], answers[name])))

    def _two_columns(self, table: Table, name: str, one: int, other: int) -> InputError:
        return InputError(
            f"{table.at(table.header_row)}: two columns for {self._about([name]) or name}: '{table.headings[one]}' "
            f"(column {one + 1}) and '{table.headings[other]}' (column {other + 1}). Remove or rename one."
        )

    def _lacking(self, answers: Mapping[str, int]) -> list[tuple[str, str]]:
        pairs = (
            (key, paper.labels[key])
            for paper in self._papers
            for problem, keys in paper.cloze_parts().items()
            if problem not in answers
            for key in keys
        )
        return [pair for pair in dict.fromkeys(pairs) if answers.keys().isdisjoint(pair)]

    def _synonyms(self, name: str) -> set[str]:
        return {name}.union(*(pair for pair in self._pairs if name in pair))

    def _about(self, names: Sequence[str]) -> str:
        return _listed(pair for pair in self._pairs if not set(pair).isdisjoint(names))

    def _unused(self, table: Table, column: int) -> str:
        close = get_close_matches(table.headings[column], {key for key, _ in self._pairs}, n=1, cutoff=0.85)
        return table.column_name(column) + (f" (did you mean '{close[0]}'?)" if close else "")


def _listed(pairs: Iterable[tuple[str, str]]) -> str:
    return ", ".join(f"{label} ({key})" for key, label in pairs)


def _role(text: str) -> str:
    # A form asks "Your student number", and Microsoft's numbers a repeated heading: "Email2".
    return _ROLES.get(heading(text).removeprefix("your").removesuffix("2"), "")
