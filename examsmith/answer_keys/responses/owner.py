"""Deciding whose a row is, without guessing."""

from collections.abc import Iterable
from dataclasses import dataclass

from examsmith.answer_keys.codes import is_valid_code, tidy_code
from examsmith.answer_keys.responses.candidates import Candidate, Directory, Found, is_slip, name_words
from examsmith.answer_keys.responses.columns import Columns
from examsmith.errors import InputError
from examsmith.tables import Row, Table, tidy, tidy_id


@dataclass(frozen=True)
class _Clue:
    """A cell that says who answered, and everyone it could mean."""

    column: int
    text: str
    found: Found


@dataclass(frozen=True)
class OwnerFinder:
    table: Table
    columns: Columns
    directory: Directory

    def recognises(self, row: Row) -> bool:
        return any(clue.found for clue in self._clues(row))

    def owner(self, row: Row) -> Candidate | None:
        """The one candidate that the row's cells agree on. With none, a note says why."""
        clues = self._clues(row)
        known = [clue for clue in clues if clue.found]
        if not known:
            self._refuse(row, self._unknown(row, clues))
            return None
        found = frozenset.intersection(*(clue.found for clue in known))
        if not found:
            raise self._conflict(row, known)
        owner = next(iter(found)) if len(found) == 1 else self._as_written(row, known, found)
        if owner is None:
            self._refuse(row, f"'{known[0].text}' could be {_either(found)}. Enter the paper code instead.")
            return None
        strays = [clue for clue in clues if not clue.found]
        # Someone who is not on the roster may have been handed an absent student's paper.
        if owner.id != owner.code and all(clue.column in self.columns.code for clue in known):
            for clue in strays:
                if clue.column in self.columns.student and owner not in self.directory.by_name(clue.text):
                    self._refuse(
                        row,
                        f"unknown student '{clue.text}', on the paper of {owner}. "
                        f"If it is the same person, correct the cell to {owner.id}.",
                    )
                    return None
        self._note_doubts(row, owner, strays)
        return owner

    def _clues(self, row: Row) -> list[_Clue]:
        clues = []
        for column in (*self.columns.student, *self.columns.account, *self.columns.code):
            text = tidy(row[column])
            look_up = self.directory.by_code if column in self.columns.code else self.directory.by_any
            # Microsoft Forms writes "anonymous" where it collects no email.
            if tidy_id(text) and not (column in self.columns.account and text in ("anonymous", "anonimo")):
                clues.append(_Clue(column, text, look_up(text)))
        return clues

    def _name(self, row: Row) -> str:
        return tidy(" ".join(row[column] for column in self.columns.name))

    def _as_written(self, row: Row, known: list[_Clue], found: Found) -> Candidate | None:
        """Among ids such as 7 and 007, the one in the cell, unless that is a number and so lost its zeros."""
        texts = [clue.text for clue in known if clue.column not in row.numeric]
        owner = next((exact for text in texts if (exact := self.directory.as_written(text)) in found), None)
        if owner:
            self.table.note(row.number, f"marked as {owner}. Check it is not {_either(found - {owner})}.")
        return owner

    def _note_doubts(self, row: Row, owner: Candidate, strays: list[_Clue]) -> None:
        anonymous = owner.id == owner.code
        for clue in strays:
            if clue.column in self.columns.code:
                near = self.directory.near(clue.text)
                hint = f" It is close to the code of {_either(near)}." if len(near) == 1 else ""
                self.table.note(
                    row.number,
                    f"{_bad_code(clue.text)}. Marked as {owner}, whose paper is {owner.code}."
                    + ("" if owner in near else f"{hint} Check which paper was sat."),
                )
            elif not anonymous and (clue.column in self.columns.student or owner.email):
                self.table.note(row.number, f"'{clue.text}' is not on the roster. Marked as {owner}.")
        name = self._name(row)
        namesakes = self.directory.by_name(name)
        unlike = name and owner.name and set(name_words(name)).isdisjoint(name_words(owner.name))
        if unlike or (namesakes and owner not in namesakes):
            self.table.note(row.number, f"marked as {owner}, but the name is '{name}'. Check whose it is.")

    def _unknown(self, row: Row, clues: list[_Clue]) -> str:
        faults = [
            _bad_code(clue.text) if self._meant_as_code(clue) else f"unknown student '{clue.text}'" for clue in clues
        ]
        guesses = [self.directory.by_name(self._name(row))]
        for clue in clues:
            guesses += [self.directory.by_name(clue.text), self.directory.near(clue.text)]
        likely = next((candidate for found in guesses if len(found) == 1 for candidate in found), None)
        hint = f" Did you mean {likely}?" if likely else ""
        return f"{'; '.join(faults) or 'no student is given'}.{hint} Enter the right id, email or paper code."

    def _meant_as_code(self, clue: _Clue) -> bool:
        typed = tidy_code(clue.text)
        return (
            clue.column in self.columns.code
            or is_valid_code(typed)
            or any(is_slip(typed, candidate.code) for candidate in self.directory.near(typed))
        )

    def _refuse(self, row: Row, reason: str) -> None:
        self.table.note(row.number, f"not marked: {reason}")

    def _conflict(self, row: Row, known: list[_Clue]) -> InputError:
        readings = ", but ".join(
            f"'{clue.text}' under {self.table.column_name(clue.column)} belongs to {_either(clue.found)}"
            for clue in known
        )
        return InputError(
            f"{self.table.at(row.number)}: {readings}. Correct the wrong cell. If the student really sat "
            "another's paper, leave only that paper's code in the row: the mark is then listed under the "
            "paper's owner, and you must move it by hand."
        )


def _bad_code(text: str) -> str:
    if is_valid_code(tidy_code(text)):
        return f"the code '{text}' is not of a paper in this run"
    return f"the code '{text}' is mistyped (it fails its check character)"


def _either(candidates: Iterable[Candidate]) -> str:
    names = sorted(map(str, candidates))
    return " or ".join(names[:3]) + (" or others" if names[3:] else "")
