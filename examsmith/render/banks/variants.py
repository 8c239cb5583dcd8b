"""A run's papers, cut into problems and parted from their students."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from examsmith.generator.exam import Exam, Slot
from examsmith.generator.record import Draw, Variant, letter
from examsmith.generator.store import Run
from examsmith.render.content.markup import Markup
from examsmith.render.content.papers import paper_views
from examsmith.render.content.problems import ProblemView


@dataclass(frozen=True)
class Source:
    exam: Exam
    run: Run
    most: int | None  # variants of each problem
    advance: Callable[[int], None]  # called with the total, each time that a question is written

    def drawn(self, slot: Slot) -> list[str]:
        """In a small run, a problem of a pool may be on no paper."""
        return [id for id in slot.problems if self.run.draws(id)]

    def draws(self, problems: Sequence[str]) -> list[tuple[Draw, ...]]:
        """The different data sets of problems that are set together, in an order that tells nothing of the roster."""
        together = zip(*map(self.run.draws, problems), strict=True)
        distinct = {repr([draw.data for draw in draws]): draws for draws in together}
        return [distinct[data] for data in sorted(list(distinct)[: self.most])]

    def views(self, problem: str, number: int, draws: Sequence[Draw], markup: Markup) -> list[ProblemView]:
        """A view of each draw, with its questions labelled as in problem `number` of a paper."""
        nameless = [Variant(student="", name="", email="", code="", draws=(draw,)) for draw in draws]
        alone = replace(self.exam, parts={problem: self.exam.parts[problem]})
        return [
            view.asking([replace(key, label=f"{number}{letter(k)}") for k, key in enumerate(view.keys)])
            for [view] in paper_views(alone, self.run.rules, nameless, markup)
        ]

    def warnings(self) -> list[str]:
        return [
            f"No paper of this run has the problem {id}, so the bank lacks it. Build more variants to have it."
            for id in self.exam.parts
            if not self.run.draws(id)
        ]
