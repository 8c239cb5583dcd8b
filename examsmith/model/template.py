"""A problem with all that lies in its folder: code, texts and figures."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace

from examsmith.errors import InputError, ProblemError, at_author_line, suggest
from examsmith.model.drawing import Sketch
from examsmith.model.problem import Problem
from examsmith.model.texts import Texts
from examsmith.model.variables import Verdict

Figure = Callable[[Sketch, SimpleNamespace], None]


@dataclass(frozen=True, eq=False)
class Template:
    problem: Problem
    folder: Path
    languages: Mapping[str, Texts]
    figures: Mapping[str, Figure]
    fingerprint: str  # changes whenever a file of the folder does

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

    def sketch(self, name: str, values: Mapping[str, float], language: str) -> Sketch:
        """Draw a figure for one variant, from its givens and results in SI."""
        if name not in self.figures:
            raise ProblemError(f"figure.py has no function '{name}'. {suggest(name, self.figures)}")
        sketch = Sketch(self.texts(language).words("Labels"), language)
        variables = [x for method in self.problem.methods.values() for x in method.known.values()]
        words = {
            x.name: x.outcomes[int(values[x.name])] for x in variables if isinstance(x, Verdict) and x.name in values
        }
        try:
            self.figures[name](sketch, SimpleNamespace(**{**values, **words}))
        except Exception as error:
            raise at_author_line(error, self.folder, self.folder / "figure.py") from error
        return sketch
