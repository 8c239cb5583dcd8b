"""The teacher's printed lists: the key and the marks."""

from collections.abc import Sequence

from pylatex import LongTable, NoEscape

from examsmith.answer_keys.keys import Key
from examsmith.generator.exam import Heading
from examsmith.generator.grading import StudentMarks
from examsmith.generator.record import Variant
from examsmith.generator.store import Run
from examsmith.model.numbers import plain_number, tex_number
from examsmith.render.latex.documents import breakable, details, identity
from examsmith.render.latex.layout import fill
from examsmith.render.latex.text import escape
from examsmith.render.phrases import phrases

_ANSWERS_ACROSS = 8


def key_list(run: Run) -> str:
    heading = run.exam.heading
    language, say = heading.language, phrases(heading.language)
    keys = [run.exam.keys(variant) for variant in run.variants]

    def cell(key: Key) -> NoEscape:
        value = key.printed
        return escape(value) if isinstance(value, str) else NoEscape(f"${tex_number(value, language)}$")

    tables = []
    for number, (problem, part) in enumerate(run.exam.parts.items(), start=1):
        rows = [[key for key in paper if key.problem == problem] for paper in keys]
        tolerance = plain_number(100 * part.tolerance, language)
        caption = f"{say['problem']} {number}. {part.title} ({say['tolerance'].lower()} {tolerance}%)"
        for start in range(0, len(part.questions), _ANSWERS_ACROSS):
            shown = slice(start, start + _ANSWERS_ACROSS)
            titles = [NoEscape(rf"\textbf{{{key.label}}} ${key.unit.tex}$") for key in rows[0][shown]]
            cells = [[cell(key) for key in row[shown]] for row in rows]
            tables.append((caption, _table(language, run.variants, titles, cells)))
    return _list(heading, say["key"], tables, say["key_note"])


def marks_list(run: Run, students: Sequence[StudentMarks]) -> str:
    heading = run.exam.heading
    language, say = heading.language, phrases(heading.language)
    titles = [f"{say['problem']} {number}" for number in range(1, len(run.variants[0].draws) + 1)]
    titles += [say["score"], say["max_score"], say["pending"]]
    cells = []
    for student in students:
        scores = [*student.problem_scores, student.score, student.max_score, student.pending]
        numbers = [plain_number(score, language, 6) for score in scores]
        cells.append(numbers if student.submitted else [""] * (len(scores) - 3) + [say["absent"], "", ""])
    table = _table(language, run.variants, [escape(title) for title in titles], cells)
    return _list(heading, say["marks"], [("", table)])


def _table(
    language: str, variants: Sequence[Variant], titles: Sequence[NoEscape], cells: Sequence[Sequence[str]]
) -> NoEscape:
    say = phrases(language)
    wrapped = r">{\raggedright\arraybackslash}p"
    table = LongTable(
        NoEscape(f"l{wrapped}{{22mm}}{wrapped}{{45mm}}" + "r" * len(titles)), width=3 + len(titles)
    )
    table.append(NoEscape(r"\thickrule"))
    table.add_row([say["code"], say["id"], say["name"], *titles])
    table.append(NoEscape(r"\thinrule"))
    table.end_table_header()
    for position, (variant, row) in enumerate(zip(variants, cells, strict=True), start=1):
        name, id = identity(variant)
        table.add_row([NoEscape(rf"\texttt{{{variant.code}}}"), breakable(id, 11), breakable(name), *row])
        if position % 5 == 0 or position == len(variants):
            table.append(NoEscape(r"\thinrule"))
    return NoEscape(table.dumps())


def _list(heading: Heading, title: str, tables: Sequence[tuple[str, NoEscape]], *notes: str) -> str:
    return fill(
        "list",
        heading.language,
        heading=heading,
        title=title,
        details=details(heading, *notes),
        tables=tables,
    )
