"""TeX knows nothing of the files that its source was made from. This finds the author's line."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from examsmith.errors import TexError
from examsmith.generator.exam import Exam
from examsmith.tables import read_text
from examsmith.templates import problem_files


def with_author_line(message: str, exam: Exam) -> str:
    """A complaint about an unknown command, led by the first line that has the command."""
    if command := re.search(r"(\\[A-Za-z]+) is not a LaTeX command", message):
        for source, text in _sources(exam):
            if found := re.search(re.escape(command[1]) + "(?![A-Za-z])", text):
                line = 1 + text.count("\n", 0, found.start())
                return f"{source}, line {line}: {message[: command.end()]}. Correct it."
    return message


@contextmanager
def at_author_lines(exam: Exam) -> Iterator[None]:
    try:
        yield
    except TexError as error:
        raise TexError(with_author_line(str(error), exam)) from error


def _sources(exam: Exam) -> Iterator[tuple[str, str]]:
    attached = [exam.heading.template, *(part.rewording.markdown for part in exam.parts.values() if part.rewording)]
    yield from ((each.source, each.text) for each in attached if each)
    for part in exam.parts.values():
        for path in problem_files(part.template.folder):
            if path.suffix == ".py" or path.name == f"{exam.heading.language}.md":
                yield str(path), read_text(path)
