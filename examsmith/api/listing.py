from dataclasses import dataclass

from examsmith.errors import ExamsmithError
from examsmith.templates import catalogue, load
from examsmith.templates.installed import installed


@dataclass(frozen=True)
class ProblemInfo:
    id: str
    title: str
    givens: dict[str, str]  # the unit of each
    answers: dict[str, str]  # the unit of each; empty for a verdict or a pure number
    usual: list[str]  # the answers that are asked unless the exam file says otherwise
    open_parts: list[str]
    methods: list[str]


def list_problems() -> list[ProblemInfo]:
    """The problems of the catalogue, then those that installed packages add."""
    problems = [_describe(id) for id in catalogue()]
    for id in (each for each in installed() if each not in catalogue()):
        try:
            problems.append(_describe(id))
        except ExamsmithError as error:  # one faulty package must not hide all the others
            problems.append(ProblemInfo(id, f"cannot be used. {error}", {}, {}, [], [], []))
    return problems


def _describe(id: str) -> ProblemInfo:
    template = load(id)
    problem = template.problem
    return ProblemInfo(
        id,
        next(iter(template.languages.values())).title,
        {name: given.unit.text for name, given in problem.givens.items()},
        {name: question.variable.unit.text for name, question in problem.questions.items()},
        [name for name, question in problem.questions.items() if question.usual],
        list(problem.open_parts),
        list(problem.methods),
    )
