from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike, fspath
from pathlib import Path

from examsmith.authoring.preview import choose_specimens, chosen_specimen, write_preview
from examsmith.authoring.space import Space
from examsmith.errors import InputError
from examsmith.render.latex.pdflatex import require_tex

MAX_VARIANTS = 100


@dataclass(frozen=True)
class PreviewResult:
    path: Path
    contents: dict[int, str]  # by its first page, why each variant is shown
    warnings: list[str]


def preview(
    problem: str | PathLike[str],
    out: str | PathLike[str] | None = None,
    *,
    language: str | None = None,
    variants: int = 4,
    givens: Mapping[str, str | float] | None = None,
) -> PreviewResult:
    """Write one PDF with the paper and the solution of an ordinary variant and of the extremes, every question asked.

    `out` is ID-preview.pdf by default. With `givens`, as in `solve`, it shows that one variant.
    """
    if not 1 <= variants <= MAX_VARIANTS:
        raise InputError(f"--variants is {variants}. Give a number from 1 to {MAX_VARIANTS}.")
    if out is not None and Path(out).suffix.lower() != ".pdf":
        raise InputError(f"--out is {fspath(out)}. Give the name of a PDF file, like preview.pdf.")
    space = Space(fspath(problem), givens)
    language = language or next(iter(space.template.languages))
    space.template.texts(language)
    require_tex()
    specimens = [chosen_specimen(space)] if givens else choose_specimens(space, variants)
    path = Path(out or f"{space.problem.id}-preview.pdf")
    pages, flaws = write_preview(space, specimens, language, path)
    return PreviewResult(path, {page: each.why for page, each in zip(pages, specimens, strict=True)}, flaws)
