"""What an output format must spell for itself."""

from collections.abc import Hashable, Sequence
from typing import Protocol

from markdown_it.token import Token

from examsmith.model.drawing.canvas import Drawing


class Markup(Hashable, Protocol):
    """Every method returns a plain string of markup, so that the pieces can be joined."""

    gap: str  # a wide space, where a worked line may break
    quad: str  # the same, before the right side of a comparison
    soft_break: str  # no space, and the line may break

    def safe(self, markup: str) -> str:
        """Mark finished markup, so that a page layout does not escape it."""

    def text(self, text: str) -> str: ...

    def maths(self, tex: str) -> str: ...

    def formula(self, tex: str) -> str:
        """A piece of a worked line, with fractions at their full size."""

    def words(self, text: str) -> str:
        """Text, as LaTeX maths."""

    def system(self, rows: Sequence[str]) -> str:
        """Equations behind a brace, as LaTeX maths."""

    def tag(self, label: str) -> str:
        """The label of the question that a result answers."""

    def supposition(self, text: str) -> str:
        """A line that stays with the next."""

    def worked(self, line: str) -> str: ...

    def markdown(self, tokens: Sequence[Token]) -> str:
        """A figure's name is left between two NULs, since the figure differs with every variant."""

    def figure(self, drawing: Drawing) -> str: ...
