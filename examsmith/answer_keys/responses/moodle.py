"""The ways of Moodle's quiz-response export."""

import re
from itertools import count

from examsmith.tables import Row, heading, tidy
from examsmith.tables.headings import headings

_RESPONSE = re.compile(r"(?:response|risposta(?: data)?) (\d{1,4})", re.IGNORECASE)
_FIRST_PART = re.compile(r"\s*([^\W\d]+) 1: ?")
_AVERAGES = headings("overall average, group average, media generale, media del gruppo")
_FINISHED = headings("finished, submitted, completato, terminato, inviato")


def response_name(number: int) -> str:
    return f"Response {number}"


def response_heading(text: str) -> str:
    """`Response 2` for that heading in either language, else nothing."""
    match = _RESPONSE.fullmatch(text)
    return response_name(int(match[1])) if match else ""


def undashed(cell: str) -> str:
    """Moodle writes a dash for no answer."""
    return "" if tidy(cell) in ("-", "'-") else cell


def parts(cell: str) -> list[str]:
    """The answers in a cloze cell such as `part 1: 3; part 2: 4`. Any other cell is one answer."""
    first = _FIRST_PART.match(cell)
    if not first:
        return [undashed(cell)]
    found, start = [], first.end()
    # Only the next part's own mark ends an answer, which may hold a semicolon.
    for number in count(2):
        mark = f"; {first[1]} {number}:"
        end = cell.find(mark, start)
        found.append(undashed(cell[start : None if end < 0 else end].removeprefix(" ")))
        if end < 0:
            break
        start = end + len(mark)
    return found


def is_average(row: Row) -> bool:
    return any(heading(cell) in _AVERAGES for cell in row.cells[:3])


def is_finished(state: str) -> bool:
    return heading(state) in ("", *_FINISHED)
