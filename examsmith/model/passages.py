"""A passage of a text. Its slips are found as it is read, in every branch, not on the one paper that shows them."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from examsmith.errors import ProblemError, suggest
from examsmith.model.variables import Variable, Verdict

_JINJA_TAG = re.compile(r"\{\{.*?\}\}|\{%.*?%\}", re.DOTALL)
_MATHS = re.compile(r"\\.|(\$\$?)((?:\\.|(?!\n\s*\n)[^$\\])*)(\1)?", re.DOTALL)
_TABLE_RULE = re.compile(r"^ *\|? *:?-{2,}:? *\|[-:| ]*$", re.MULTILINE)


@dataclass
class Passage:
    """Markdown with $maths$ and Jinja placeholders, and where it stands in its file."""

    source: str
    markdown: str = ""
    line: int = 0  # of its first line, if it is from a file

    @property
    def place(self) -> str:
        return self.at(1 + self.markdown.count("\n", 0, len(self.markdown) - len(self.markdown.lstrip())))

    @property
    def has_placeholders(self) -> bool:
        return "{{" in self.markdown or "{%" in self.markdown

    def at(self, line: int) -> str:
        """The place of one of its own lines, counted from 1."""
        return f"{self.source}, line {self.line + line - 1}" if self.line else self.source


def check_passage(passage: Passage, names: Mapping[str, Variable], results: Collection[str]) -> None:
    """`names` are those that its placeholders may use, and `results` all those that the problem has."""
    if passage.has_placeholders:
        _check_placeholders(passage, names, results)
    markdown = _JINJA_TAG.sub(lambda tag: "x" + "\n" * tag[0].count("\n"), passage.markdown)
    if rule := _TABLE_RULE.search(markdown):
        place = passage.at(1 + markdown.count("\n", 0, rule.start()))
        raise ProblemError(f"{place}: Markdown tables are not typeset. Use problem.table for data, or write a list.")
    for maths in _MATHS.finditer(markdown):
        place = passage.at(1 + markdown.count("\n", 0, maths.start()))
        if maths[0] in (r"\(", r"\["):
            raise ProblemError(f"{place}: {maths[0]} does not start maths here. Write it between dollars, like $x_1$.")
        if not maths[1]:
            continue
        bare = re.sub(r"\\.", "", maths[2])
        if not maths[3]:
            raise ProblemError(rf"{place}: a $ in this paragraph is never closed. Close it, or write \$ for a dollar.")
        if bare.count("{") != bare.count("}"):
            raise ProblemError(f"{place}: the braces in {maths[0]} do not match. Add the one that is missing.")
        if "%" in bare:
            raise ProblemError(rf"{place}: in maths, % starts a comment. Write \% in {maths[0]}.")


def _check_placeholders(passage: Passage, names: Mapping[str, Variable], results: Collection[str]) -> None:
    import jinja2
    from jinja2 import meta, nodes

    try:
        tree = jinja2.Environment().parse(passage.markdown)
        unknown = meta.find_undeclared_variables(tree).difference(names)
    except jinja2.TemplateSyntaxError as error:
        # Jinja notices an unclosed placeholder some lines after it opens.
        lines = enumerate(passage.markdown.splitlines()[: error.lineno], start=1)
        line = max((number for number, text in lines if "{{" in text or "{%" in text), default=error.lineno)
        raise ProblemError(
            f"{passage.at(line)}: this placeholder cannot be read ({error.message}). Write it like "
            "{{ M }}; in maths, put a space between two opening braces."
        ) from error
    for node in tree.find_all(nodes.Name):
        if node.name in unknown and node.name in results:
            raise ProblemError(
                f"{passage.at(node.lineno)}: '{node.name}' is a result, which only the text of a method that finds "
                "it can show. Use a given here, or its symbol."
            )
        if node.name in unknown:
            raise ProblemError(
                f"{passage.at(node.lineno)}: there is no quantity '{node.name}' for this placeholder. "
                + suggest(node.name, names)
            )
    # A misspelt outcome is never equal, so the wrong branch would be printed without a word.
    for comparison in tree.find_all(nodes.Compare):
        left, right = comparison.expr, comparison.ops[0].expr
        verdict = names.get(left.name) if isinstance(left, nodes.Name) else None
        # The search for names has folded a list of words into one constant.
        if isinstance(verdict, Verdict) and isinstance(right, nodes.Const):
            for word in right.value if isinstance(right.value, list | tuple) else [right.value]:
                if word not in verdict.outcomes:
                    place, mend = passage.at(comparison.lineno), suggest(str(word), verdict.outcomes)
                    raise ProblemError(f"{place}: {verdict.name} is never {word!r}. {mend}")
