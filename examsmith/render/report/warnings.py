"""Telling the teacher that many students agree on an answer that is not the key."""

from examsmith.generator.analysis import Analysis, QuestionSummary
from examsmith.model.numbers import plain_number
from examsmith.model.units import parse_unit
from examsmith.render.phrases import phrases


def agreement_warnings(analysis: Analysis, language: str = "en") -> list[str]:
    return [text for question in analysis.questions if (text := _warning(question, language))]


def _warning(question: QuestionSummary, language: str) -> str:
    found, say, unit = question.agreement, phrases(language), parse_unit(question.unit)
    if found is None:
        return ""
    value = plain_number(found.value / (unit.factor if found.on == "number" else 1), language, 3)
    sentence = say[f"agree_{found.on}"].format(
        count=found.count,
        answered=found.answered,
        mistake=found.mistake,
        ratio=value,
        number=f"{value} {unit.plain}".strip(),
    )
    return f"{question.label} ({question.problem}.{question.answer}): {sentence} {say['agree_advice']}"
