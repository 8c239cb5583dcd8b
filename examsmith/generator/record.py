"""What a run has issued. It is complete in itself: the keys need neither the exam file nor the problems."""

import os
from pathlib import Path
from string import ascii_lowercase

from pydantic import BaseModel

from examsmith.answer_keys.keys import Key
from examsmith.answer_keys.scheme import Scheme
from examsmith.answer_keys.tolerance import single_allowance
from examsmith.generator.attachments import Rewording
from examsmith.generator.exam import Exam, Heading, Part, Slot
from examsmith.model import Verdict
from examsmith.model.parts import Kind
from examsmith.model.units import parse_unit
from examsmith.model.values import magnitude


class QuestionRecord(BaseModel, frozen=True):
    kind: Kind
    points: float
    unit: str = ""
    floor: float = 0.0
    words: dict[str, list[str]] = {}


class GivenRecord(BaseModel, frozen=True):
    unit: str | None  # None for a choice among words
    values: tuple[str, ...]


class PartRecord(BaseModel, frozen=True):
    use: str
    title: str
    fingerprint: str
    tolerance: float
    givens: dict[str, GivenRecord]
    questions: dict[str, QuestionRecord]
    shares: dict[str, float] = {}
    rewording: Rewording | None = None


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
    lms: dict[str, str] = {}  # see `Student.lms`


class ExamRecord(BaseModel, frozen=True):
    heading: Heading
    seed: str
    parts: dict[str, PartRecord]
    slots: tuple[Slot, ...]
    scheme: Scheme = Scheme()
    sources: tuple[str, ...] = ()  # where the exam file was: counted from the run's folder, and in full

    def as_exam(self, parts: dict[str, Part]) -> Exam:
        return Exam(self.heading, self.seed, parts, self.slots, self.scheme)

    def givens(self, draw: Draw) -> dict[str, float | str]:
        """The printed data, in SI. A choice is its id."""
        units = {name: given.unit for name, given in self.parts[draw.problem].givens.items()}
        return {
            name: text if (unit := units[name]) is None else magnitude(text) * parse_unit(unit).factor
            for name, text in draw.data.items()
        }

    def keys(self, variant: Variant) -> list[Key]:
        keys = []
        for number, draw in enumerate(variant.draws, start=1):
            part = self.parts[draw.problem]
            for index, (name, question) in enumerate(part.questions.items()):
                value = draw.keys.get(name, "")
                numeric = question.kind == "number"
                allowed = single_allowance(float(value), part.tolerance, question.floor) if numeric else 0.0
                label, unit = f"{number}{letter(index)}", parse_unit(question.unit)
                keys.append(
                    Key(
                        draw.problem,
                        name,
                        label,
                        question.points,
                        question.kind,
                        value,
                        unit,
                        allowed,
                        question.words,
                    )
                )
        return keys

    def labels(self) -> dict[str, dict[str, str]]:
        """Each label that some paper may have, and for each problem the question that it stands for."""
        labels: dict[str, dict[str, str]] = {}
        # Picked problems keep their pool's order, so its last is never the first of two.
        places = [
            slot.problems[k : k + len(slot.problems) - slot.pick + 1] for slot in self.slots for k in range(slot.pick)
        ]
        for number, problems in enumerate(places, start=1):
            for problem in problems:
                for index, name in enumerate(self.parts[problem].questions):
                    labels.setdefault(f"{number}{letter(index)}", {})[problem] = name
        return labels


def record_exam(exam: Exam, sources: tuple[str, ...] = ()) -> ExamRecord:
    parts = {id: record_part(part, exam.heading.language) for id, part in exam.parts.items()}
    return ExamRecord(
        heading=exam.heading, seed=exam.seed, parts=parts, slots=exam.slots, scheme=exam.scheme, sources=sources
    )


def source_paths(exam_file: Path, folder: Path) -> tuple[str, ...]:
    """The exam file can be found again whether it moves with the run, or the run moves alone."""
    path = exam_file.resolve()
    try:
        return os.path.relpath(path, folder.resolve()), str(path)
    except ValueError:  # on another Windows drive
        return (str(path),)


def record_part(part: Part, language: str) -> PartRecord:
    template = part.template
    # The printed word comes first; a student may still answer in another language.
    translations = [template.texts(language), *template.languages.values()]
    questions = {}
    for name, points in part.points.items():
        if name in template.problem.open_parts:
            questions[name] = QuestionRecord(kind="open", points=points)
            continue
        question = template.problem.questions[name]
        outcomes = question.variable.outcomes if isinstance(question.variable, Verdict) else ()
        words = {
            outcome: list(dict.fromkeys(word for texts in translations for word in texts.verdict_words(outcome)))
            for outcome in outcomes
        }
        unit = question.variable.unit.text
        questions[name] = QuestionRecord(
            kind=question.kind, points=points, unit=unit, floor=question.floor, words=words
        )
    return PartRecord(
        use=part.use,
        title=translations[0].title,
        fingerprint=template.fingerprint,
        tolerance=part.tolerance,
        givens={
            name: GivenRecord(unit=None if isinstance(each.variable, Verdict) else each.unit.text, values=each.values)
            for name, each in part.givens.items()
        },
        questions=questions,
        shares=dict(part.chosen_shares),
        rewording=part.rewording,
    )


def letter(index: int) -> str:
    return ascii_lowercase[index % 26] * (index // 26 + 1)
