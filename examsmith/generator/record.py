"""What a run has issued. It is complete in itself: marking needs neither the exam file nor the problems."""

from string import ascii_lowercase

from pydantic import BaseModel

from examsmith.answer_keys.keys import Key
from examsmith.answer_keys.tolerance import allowance
from examsmith.generator.exam import Exam, Heading, Part
from examsmith.model import Verdict
from examsmith.model.units import parse_unit
from examsmith.model.values import magnitude


class QuestionRecord(BaseModel, frozen=True):
    points: float
    unit: str
    floor: float
    words: dict[str, list[str]]


class GivenRecord(BaseModel, frozen=True):
    unit: str
    values: tuple[str, ...]


class PartRecord(BaseModel, frozen=True):
    use: str
    title: str
    fingerprint: str
    tolerance: float
    givens: dict[str, GivenRecord]
    questions: dict[str, QuestionRecord]


class Draw(BaseModel, frozen=True):
    """One problem on one paper."""

    problem: str
    data: dict[str, str]  # as printed
    keys: dict[str, float | str]  # in SI, or a verdict's id


class Variant(BaseModel, frozen=True):
    """One paper. Without a roster, its student is its code."""

    student: str
    name: str
    email: str
    code: str
    draws: tuple[Draw, ...]


class ExamRecord(BaseModel, frozen=True):
    heading: Heading
    seed: str
    parts: dict[str, PartRecord]

    def givens(self, draw: Draw) -> dict[str, float]:
        """The printed data, in SI."""
        givens = self.parts[draw.problem].givens
        return {
            name: magnitude(text) * parse_unit(givens[name].unit).factor for name, text in draw.data.items()
        }

    def keys(self, variant: Variant) -> list[Key]:
        keys = []
        for number, draw in enumerate(variant.draws, start=1):
            part = self.parts[draw.problem]
            for index, (name, question) in enumerate(part.questions.items()):
                value, unit = draw.keys[name], parse_unit(question.unit)
                allowed = (
                    0.0 if isinstance(value, str) else float(allowance(value, part.tolerance, question.floor))
                )
                label = f"{number}{_letter(index)}"
                keys.append(
                    Key(draw.problem, name, label, question.points, value, unit, allowed, question.words)
                )
        return keys


def record_exam(exam: Exam) -> ExamRecord:
    parts = {part.id: _record_part(part, exam.heading.language) for part in exam.parts}
    return ExamRecord(heading=exam.heading, seed=exam.seed, parts=parts)


def _record_part(part: Part, language: str) -> PartRecord:
    template = part.template
    # The printed word comes first; a student may still answer in another language.
    translations = [template.texts(language), *template.languages.values()]
    questions = {}
    for name, points in part.points.items():
        question = template.problem.questions[name]
        outcomes = question.variable.outcomes if isinstance(question.variable, Verdict) else ()
        words = {
            outcome: list(
                dict.fromkeys(word for texts in translations for word in texts.verdict_words(outcome))
            )
            for outcome in outcomes
        }
        unit = question.variable.unit.text
        questions[name] = QuestionRecord(points=points, unit=unit, floor=question.floor, words=words)
    return PartRecord(
        use=part.use,
        title=translations[0].title,
        fingerprint=template.fingerprint,
        tolerance=part.tolerance,
        givens={
            name: GivenRecord(unit=each.unit.text, values=each.values) for name, each in part.givens.items()
        },
        questions=questions,
    )


def _letter(index: int) -> str:
    return ascii_lowercase[index % 26] * (index // 26 + 1)
