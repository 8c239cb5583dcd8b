"""A problem's words in one language: a Markdown file whose headings and list keys name its parts."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from examsmith.errors import ProblemError, suggest
from examsmith.model.problem import Problem
from examsmith.model.variables import Verdict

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
class Passage:
    """Markdown with $maths$ and Jinja placeholders, and where it stands in its file."""

    place: str
    markdown: str = ""


@dataclass
class Section:
    title: str = ""
    intro: Passage = field(default_factory=lambda: Passage(""))
    items: dict[str, Passage] = field(default_factory=dict)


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


def read_texts(path: Path, problem: Problem) -> Texts:
    texts = Texts(path, "", {})
    section = Section()
    passage = section.intro
    for number, line in enumerate(path.read_text(encoding="utf-8-sig").splitlines(), start=1):
        place = f"{path}, line {number}"
        if line.startswith("# "):
            texts.title = line[2:].strip()
        elif heading := _HEADING.fullmatch(line.rstrip()):
            kind, method, title = heading.groups("")
            if kind not in _SECTIONS:
                raise ProblemError(f"{place}: there is no section '{kind}'. {suggest(kind, _SECTIONS)}")
            passage = Passage(place)
            section = texts.sections[f"{kind} {method}".strip()] = Section(title, passage)
        elif item := _ITEM.fullmatch(line):
            passage = Passage(place, item[2].strip() + "\n")
            section.items.update(dict.fromkeys(re.findall(r"`(.+?)`", item[1]), passage))
        else:
            passage.markdown += line.removeprefix("  ") + "\n"
    _check_complete(texts, problem)
    return texts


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
            raise ProblemError(f"{items[key].place}: the problem has no '{key}' here. {suggest(key, keys)}")
        if missing := [key for key in keys if key not in items]:
            raise ProblemError(f"{texts.path}: under '## {name}', add a line '- `{missing[0]}`: its text'.")
