"""The user's own word on which column holds what."""

from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches

from examsmith.errors import InputError
from examsmith.tables.cells import heading, tidy
from examsmith.tables.headings import PRIVATE
from examsmith.tables.table import Table


class ColumnMap:
    """Roles, each with the heading of its column."""

    def __init__(self, columns: Mapping[str, str] | None, roles: Collection[str], summary: str) -> None:
        self.headings: dict[str, str] = {}
        for given, text in (columns or {}).items():
            role = _role(tidy(given), roles, summary)
            if role in self.headings or not tidy(text):
                raise InputError(f"--column {given}={text}: give {role} one heading, as in {role}=HEADING.")
            if heading(text) in PRIVATE:
                raise InputError(f"--column {given}={text}: that column is private and is never read. Name another.")
            self.headings[role] = tidy(text)
        self._roles = {text.casefold(): role for role, text in self.headings.items()}

    def role(self, text: str) -> str:
        """The role given to a heading, if any."""
        return self._roles.get(tidy(text).casefold(), "") if self._roles else ""

    def all_among(self, cells: Sequence[str]) -> bool:
        return not self._roles or self._roles.keys() <= {tidy(cell).casefold() for cell in cells}

    def locate(self, table: Table) -> dict[str, int]:
        """The column of each role."""
        located = {}
        for role, wanted in self.headings.items():
            alike = [i for i, text in enumerate(table.headings) if text.casefold() == wanted.casefold()]
            found = [i for i in alike if table.headings[i] == wanted] or alike
            if len(found) > 1:
                raise table.header_error(f"two '{wanted}' columns", "Remove or rename one.")
            if not found:
                close = get_close_matches(wanted, table.headings, n=1)
                mend = f"Did you mean '{close[0]}'?" if close else "Give the whole heading, as the file has it."
                raise table.header_error(f"no column '{wanted}' for {role}", mend)
            located[role] = found[0]
        return located


def _role(given: str, roles: Collection[str], summary: str) -> str:
    alike = [role for role in roles if role.casefold() == given.casefold()]
    if given in roles or len(alike) == 1:
        return given if given in roles else alike[0]
    close = get_close_matches(given, list(roles), n=1)
    hint = f" Did you mean '{close[0]}'?" if close else ""
    raise InputError(f"--column: '{given}' is not a role.{hint} Before the = sign write {summary}.")
