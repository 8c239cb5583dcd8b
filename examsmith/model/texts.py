"""A problem's words in one language: a Markdown file whose headings and list keys name its parts."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

from examsmith.errors import ProblemError, suggest
from examsmith.model.passages import Passage, check_passage
from examsmith.model.problem import Problem
from examsmith.model.variables import Variable, Verdict
from examsmith.tables import read_text

__all__ = ["LANGUAGES", "Passage", "Section", "Texts", "letters", "read_texts", "reworded"]

LANGUAGES = ("en", "it")

_SECTIONS = (
    "Statement",
    "Questions",
    "Model answers",
    "Verdicts",
    "Assumptions",
    "Mistakes",
    "Labels",
    "Definitions",
    "Method",
)
_HEADING = re.compile(r"## ([\w ]+?)(?: `([\w-]+)`: (.+))?")
_ITEM = re.compile(r"- ((?:`[\w-]+`(?:, )?)+):(.*)")


@dataclass
class Section:
    title: str = ""
    intro: Passage = field(default_factory=lambda: Passage(""))
    items: dict[str, Passage] = field(default_factory=dict)
    place: str = ""


@dataclass
class Texts:
    path: Path
    title: str
    sections: dict[str, Section]

    def section(self, name: str) -> Section:
        return self.sections.get(name) or Section()

    def method(self, name: str) -> Section:
        return self.section(f"Method {name}")

    def words(self, section: str) -> dict[str, str]:
        """The items of a section as plain one-line texts."""
        return {key: " ".join(item.markdown.split()) for key, item in self.section(section).items.items()}

    def verdict_words(self, outcome: str) -> list[str]:
        """The printed word for an outcome, then the other words that are accepted for it."""
        return [word.strip() for word in self.words("Verdicts")[outcome].split("|")]


@lru_cache(maxsize=4096)
def letters(text: str) -> str:
    """Case, accents, spaces and punctuation make no difference to a verdict."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text).casefold())


def read_texts(path: Path, problem: Problem) -> Texts:
    texts = _parse(read_text(path), path)
    _check_complete(texts, problem)
    _check_verdicts(texts, problem)
    _check_passages(texts, problem)
    return texts


def reworded(texts: Texts, markdown: str, source: str, problem: Problem) -> Texts:
    """The texts with the title, the sections' openings and the items that `markdown` has in place of their own."""
    new = _parse(markdown, source)
    if not new.title and not new.sections:
        raise ProblemError(f"{source}: it replaces nothing. Start it with a heading, like ## Statement.")
    sections = dict(texts.sections)
    for name, section in new.sections.items():
        old = texts.section(name)
        intro = section.intro if section.intro.markdown.strip() else old.intro
        sections[name] = Section(section.title or old.title, intro, old.items | section.items, section.place)
    merged = Texts(texts.path, new.title or texts.title, sections)
    _check_complete(merged, problem)
    _check_verdicts(merged, problem)
    _check_passages(merged, problem)
    return merged


def _parse(markdown: str, source: Path | str) -> Texts:
    texts = Texts(Path(source), "", {})
    section = Section()
    passage = section.intro
    for number, line in enumerate(markdown.splitlines(), start=1):
        place = f"{source}, line {number}"
        if line.startswith("# "):
            texts.title = line[2:].strip()
        elif heading := _HEADING.fullmatch(line.rstrip()):
            kind, method, title = heading.groups("")
            if kind not in _SECTIONS:
                raise ProblemError(f"{place}: there is no section '{kind}'. {suggest(kind, _SECTIONS)}")
            if (name := f"{kind} {method}".strip()) in texts.sections:
                raise ProblemError(f"{place}: the section '{name}' is here twice. Join the two.")
            passage = Passage(str(source), "", number + 1)
            section = texts.sections[name] = Section(title, passage, place=place)
        elif line.startswith("## "):
            raise ProblemError(f"{place}: write a heading like ## Statement, or like ## Method `energy`: Its title.")
        elif line.strip() and not texts.sections:
            raise ProblemError(f"{place}: this text is in no section. Put it below a heading, like ## Statement.")
        elif item := _ITEM.fullmatch(line):
            passage = Passage(str(source), item[2].strip() + "\n", number)
            section.items.update(dict.fromkeys(re.findall(r"`(.+?)`", item[1]), passage))
        else:
            passage.markdown += line.removeprefix("  ") + "\n"
    return texts


def _check_passages(texts: Texts, problem: Problem) -> None:
    """A paper's texts see only the givens, so that none can print a result."""
    first = problem.first_method.known
    givens = {name: given.variable for name, given in problem.givens.items()}
    sees: dict[str, Mapping[str, Variable]] = {"Statement": givens, "Questions": givens, "Model answers": first}
    sees |= {"Mistakes": {}}
    for passage in texts.section("Mistakes").items.values():
        if passage.has_placeholders:
            raise ProblemError(
                f"{passage.place}: feedback is the same for every paper. Write symbols, not placeholders."
            )
    sees |= {"Definitions": problem.definitions.known} | {f"Method {x}": m.known for x, m in problem.methods.items()}
    results = {name for method in problem.methods.values() for name in method.known}
    for name, section in texts.sections.items():
        if name.startswith("Method") and name not in sees:
            headings = (f"## Method `{each}`: Its title" for each in problem.methods)
            raise ProblemError(f"{section.place}: the problem has no such method. Use: {' or '.join(headings)}.")
        for passage in (section.intro, *section.items.values()) if name in sees else ():
            check_passage(passage, sees[name], results)


def _check_verdicts(texts: Texts, problem: Problem) -> None:
    """A word that stood for two outcomes would be marked as the first of them."""
    for verdict in (each.variable for each in problem.questions.values() if isinstance(each.variable, Verdict)):
        meanings = {letters(outcome): outcome for outcome in verdict.outcomes}
        for outcome in verdict.outcomes:
            for word in texts.verdict_words(outcome):
                if (other := meanings.setdefault(letters(word), outcome)) != outcome:
                    raise ProblemError(
                        f"{texts.section('Verdicts').items[outcome].place}: '{word}' could also mean '{other}', as "
                        "only letters and digits count. Give each outcome words of its own."
                    )


def _check_complete(texts: Texts, problem: Problem) -> None:
    if not texts.title or not texts.section("Statement").intro.markdown.strip():
        raise ProblemError(f"{texts.path}: add a '# Title' line and a '## Statement' section.")
    variables = [*(q.variable for q in problem.questions.values())]
    variables += [variable for method in problem.methods.values() for variable in method.known.values()]
    needed = {
        "Questions": [*problem.questions, *problem.open_parts],
        "Model answers": list(problem.open_parts),
        "Mistakes": list(problem.mistakes),
        "Verdicts": [outcome for each in variables if isinstance(each, Verdict) for outcome in each.outcomes],
        "Assumptions": [each.name for each in problem.constraints if each.physical],
        "Definitions": [step.name for step in problem.definitions.steps],
    } | {f"Method {name}": [step.name for step in method.steps] for name, method in problem.methods.items()}
    for name, keys in needed.items():
        items = texts.section(name).items
        for key in sorted(items.keys() - keys):
            mend = suggest(key, keys) if keys else "Remove this line."
            raise ProblemError(f"{items[key].place}: the problem has no '{key}' here. {mend}")
        if missing := [key for key in keys if key not in items]:
            place, heading = texts.section(name).place or texts.path, re.sub("^Method (.+)", r"Method `\1`: ...", name)
            lines = ", ".join(f"'- `{key}`: its text'" for key in dict.fromkeys(missing))
            raise ProblemError(f"{place}: under '## {heading}', add {lines}.")
