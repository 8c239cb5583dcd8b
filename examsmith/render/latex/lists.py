"""The teacher's printed lists: the key and the marks."""

from collections.abc import Sequence
from string import ascii_lowercase, digits

from pylatex import LongTable, NoEscape

from examsmith.answer_keys.keys import Key
from examsmith.generator.class_marks import StudentMarks
from examsmith.generator.exam import Heading
from examsmith.generator.record import Variant
from examsmith.generator.store import Run
from examsmith.model.numbers import plain_number, tex_number
from examsmith.render.gradebook import grade_text, outcome, settled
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
        return _fitted(value) if isinstance(value, str) else NoEscape(f"${tex_number(value, language)}$")

    tables = []
    for problem, part in run.exam.parts.items():
        rows = [[key for key in paper if key.problem == problem and key.kind != "open"] for paper in keys]
        variants = [variant for variant, row in zip(run.variants, rows, strict=True) if row]
        rows = list(filter(None, rows))
        numbers = sorted({int(row[0].label.rstrip(ascii_lowercase)) for row in rows})
        tolerance = plain_number(100 * part.tolerance, language)
        caption = f"{say['problem']} {'/'.join(map(str, numbers))}. {part.title}"
        caption += f" ({say['tolerance'].lower()} {tolerance}%)"
        for start in range(0, len(rows[0]) if rows else 0, _ANSWERS_ACROSS):
            shown = slice(start, start + _ANSWERS_ACROSS)
            # In a pool the problem's number differs from paper to paper.
            labels = [key.label if len(numbers) == 1 else key.label.lstrip(digits) for key in rows[0][shown]]
            titles = [
                NoEscape(rf"\textbf{{{x}}} ${key.unit.tex}$") for x, key in zip(labels, rows[0][shown], strict=True)
            ]
            tables.append((caption, _table(language, variants, titles, [list(map(cell, row[shown])) for row in rows])))
    return _list(heading, say["key"], tables, say["key_note"])


def _fitted(text: str) -> NoEscape:
    return NoEscape(rf"\fitted{{\linewidth}}{{{escape(text)}}}")


def marks_list(run: Run, students: Sequence[StudentMarks]) -> str:
    heading, scheme = run.rules.heading, run.rules.scheme
    language, say = heading.language, phrases(heading.language)
    titles = [f"{say['problem']} {number}" for number in range(1, len(run.variants[0].draws) + 1)]
    titles += [say["score"], say["max_score"], say["pending"]]
    graded, judged = bool(scheme.scale or scheme.round_to), scheme.pass_mark is not None
    titles += [say["grade"]] * graded + [say["result"]] * judged
    words = {"passed": say["passed"], "failed": say["failed"], "pending": "?", "": ""}
    cells = []
    for student in students:
        scores = [*student.problem_scores, student.score, student.max_score, student.pending]
        numbers = [plain_number(score, language, 6) for score in scores]
        if not student.submitted:
            cells.append([_fitted(say["absent"]) if title == say["score"] else "" for title in titles])
            continue
        grade = escape(grade_text(student.grade, language) + ("" if settled(student) else "*"))
        result = _fitted(words[outcome(student)])
        cells.append(numbers + [NoEscape(rf"\textbf{{{grade}}}")] * graded + [result] * judged)
    table = _table(language, run.variants, [NoEscape(" ".join(map(_fitted, x.split()))) for x in titles], cells)
    provisional = graded and any(each.submitted and not settled(each) for each in students)
    return _list(heading, say["marks"], [("", table)], f"* {say['provisional_grade']}" * provisional)


def _table(
    language: str, variants: Sequence[Variant], titles: Sequence[NoEscape], cells: Sequence[Sequence[str]]
) -> NoEscape:
    say = phrases(language)
    wrapped = r">{\raggedright\arraybackslash}p"
    # Fixed widths, since LaTeX needs a second run to align a long table's columns by itself.
    number = rf">{{\raggedleft\arraybackslash}}p{{{min(24, 174 / len(titles) - 2.9):.1f}mm}}"
    columns = f"p{{14mm}}{wrapped}{{21mm}}{wrapped}{{43mm}}" + number * len(titles)
    table = LongTable(NoEscape(columns), width=3 + len(titles))
    table.append(NoEscape(r"\thickrule"))
    table.add_row([say["short_code"], say["id"], say["name"], *titles])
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
