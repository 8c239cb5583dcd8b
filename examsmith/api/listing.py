from dataclasses import dataclass

from examsmith.templates import catalogue, load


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
    """The problems of the catalogue."""
    return [
        ProblemInfo(
            template.problem.id,
            template.texts("en").title,
            {name: given.unit.text for name, given in template.problem.givens.items()},
            {name: question.variable.unit.text for name, question in template.problem.questions.items()},
            [name for name, question in template.problem.questions.items() if question.usual],
            list(template.problem.open_parts),
            list(template.problem.methods),
        )
        for template in map(load, catalogue())
    ]
