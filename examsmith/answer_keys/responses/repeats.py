"""Which of a student's submissions counts."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from examsmith.answer_keys.responses.columns import Columns
from examsmith.answer_keys.responses.moodle import is_finished
from examsmith.answer_keys.responses.times import Moment, read_time
from examsmith.tables import Row, Table

Keep = Literal["last", "first"]
_Times = dict[int, Moment | None]  # by row number


@dataclass
class Chooser:
    table: Table
    columns: Columns
    keep: Keep
    _readings: dict[int, list[_Times]] = field(default_factory=dict)

    def choose(self, rows: Sequence[Row]) -> tuple[Row, str]:
        """The row that counts among several, and why."""
        rows = [row for row in rows if not self.unfinished(row)] or rows
        if len(rows) == 1:
            return rows[0], "the only finished attempt"
        for column in self.columns.time:
            chosen = {self._by_time(rows, times) for times in self._read(column)}
            if len(chosen) == 1 and (row := chosen.pop()):
                return row, f"the {self.keep} by {self.table.column_name(column)}"
        doubt = ", as the times do not settle it" if self.columns.time else ""
        return rows[-1 if self.keep == "last" else 0], f"the {self.keep} in the file{doubt}"

    def unfinished(self, row: Row) -> str:
        """The state of a Moodle attempt that was not handed in."""
        return next((row[column] for column in self.columns.state if not is_finished(row[column])), "")

    def _by_time(self, rows: Sequence[Row], times: _Times) -> Row | None:
        moments = {row.number: moment for row in rows if (moment := times[row.number])}
        if len(moments) < len(rows) or len({moment.zone for moment in moments.values()}) > 1:
            return None
        best, second, *_ = sorted(rows, key=lambda row: moments[row.number], reverse=self.keep == "last")
        return None if moments[best.number] == moments[second.number] else best

    def _read(self, column: int) -> list[_Times]:
        """The column with the day first and with the month first, less a reading that some date rules out."""
        if column not in self._readings:
            both = [
                {row.number: read_time(row[column], day_first=day_first) for row in self.table.rows}
                for day_first in (True, False)
            ]
            possible = [one for one, other in (both, both[::-1]) if all(one[n] or not other[n] for n in one)]
            self._readings[column] = possible
        return self._readings[column]
