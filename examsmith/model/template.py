"""A problem with all that lies in its folder: code, texts and figures."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from types import SimpleNamespace
from typing import NoReturn

from examsmith.errors import InputError, ProblemError, at_author_line, suggest
from examsmith.model.arithmetic import Values
from examsmith.model.drawing import Sketch
from examsmith.model.drawing.canvas import Drawing
from examsmith.model.images import Image, is_image
from examsmith.model.problem import Problem
from examsmith.model.texts import Texts
from examsmith.model.variables import Verdict

Figure = Callable[[Sketch, SimpleNamespace], None]

_IMAGE_BOX = 170 + 80j  # mm: an image is no larger than this, unless its text gives a width
_PAGE = 174 + 200j


class _Quantities(SimpleNamespace):
    def __getattr__(self, name: str) -> NoReturn:
        raise _NoQuantity(f"the figure has no quantity '{name}' here. {suggest(name, vars(self))}")


class _NoQuantity(ProblemError, AttributeError):
    """An AttributeError too, so that hasattr still works."""


@dataclass(frozen=True, eq=False)
class Template:
    problem: Problem
    folder: Path
    languages: Mapping[str, Texts]
    figures: Mapping[str, Figure]
    fingerprint: str  # changes whenever a file of the folder does
    images: Mapping[str, Image] = field(default_factory=dict)  # by their names in the texts

    def texts(self, language: str) -> Texts:
        if language not in self.languages:
            raise InputError(
                f"The problem '{self.problem.id}' has no text in '{language}'. Add {language}.md to its "
                f"folder, or set the exam's language to one of: {', '.join(self.languages)}."
            )
        return self.languages[language]

    def assumption(self, name: str) -> str:
        """A physical assumption in words, for the teacher."""
        return next(iter(self.languages.values())).words("Assumptions")[name]

    def require_solution(self, results: Mapping[str, Values]) -> None:
        """Refuse one set of data that a user has chosen, if it is unphysical or leaves an answer without a value."""
        problem = self.problem
        for constraint, holds in problem.satisfied(results):
            if constraint.physical and not holds[0]:
                assumption = self.assumption(constraint.name)
                raise InputError(f"{problem.id}: these data break the assumption that {assumption}. Change the values.")
        for name, question in problem.questions.items():
            if not math.isfinite(results[problem.first_method.name][name][0]):
                gap = ", or make its conditions cover this case" if question.kind == "verdict" else ""
                raise InputError(f"{problem.id}: {name} has no finite value for these data. Change the values{gap}.")

    def drawing(self, name: str, width: str, values: Mapping[str, float], language: str) -> Drawing:
        """What a text shows for ![](name "width"): an image file, or a figure drawn for one variant."""
        if not is_image(name):
            return self.sketch(name, values, language).finish()
        if not (image := self.images.get(name.removeprefix("./"))):
            raise ProblemError(
                f"there is no image '{name}'. Put a PNG, JPEG or PDF file of that name beside the text, or in a "
                "folder below it."
            )
        if not width:
            return Drawing([], [], 0j, min(image.size, image.fitted(_IMAGE_BOX), key=abs), image)
        if not (match := re.fullmatch(r"([1-9]\d*(?:\.\d+)?) ?(mm|cm)", width.strip())):
            raise ProblemError(f'"{width}" is not a width. Write it like ![]({name} "60 mm").')
        across = float(match[1]) * (10 if match[2] == "cm" else 1)
        return Drawing([], [], 0j, image.fitted(complex(min(across, _PAGE.real), _PAGE.imag)), image)

    def sketch(self, name: str, values: Mapping[str, float], language: str) -> Sketch:
        """Draw a figure for one variant, from its givens and results in SI."""
        if name not in self.figures:
            mend = suggest(name, self.figures) if self.figures else f"Add def {name}(s, v), or name an image file."
            raise ProblemError(f"figure.py has no function '{name}'. {mend}")
        sketch = Sketch(self.texts(language).words("Labels"), language)
        variables = [x for method in self.problem.methods.values() for x in method.known.values()]
        words = {
            x.name: x.outcomes[int(values[x.name])] for x in variables if isinstance(x, Verdict) and x.name in values
        }
        try:
            self.figures[name](sketch, _Quantities(**{**values, **words}))
            sketch.check()
        except Exception as error:
            raise at_author_line(error, self.folder, self.folder / "figure.py") from error
        return sketch
