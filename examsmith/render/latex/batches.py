"""Compiling documents many to a run, since starting TeX costs more than typesetting a paper."""

import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from examsmith.render.latex.images import write_images
from examsmith.render.latex.layout import document
from examsmith.render.latex.pdflatex import TexRun
from examsmith.render.pdf import split


@dataclass(frozen=True)
class Source:
    body: str
    name: str  # for messages
    pdf: Path


def compile_batches(
    batches: Iterable[Sequence[Source]],
    language: str,
    jobs: int,
    advance: Callable[[int], None] = lambda count: None,
) -> list[str]:
    """Write each source's PDF, with up to `jobs` runs of TeX at once. Returns the flaws that TeX saw."""
    running: dict[TexRun, Sequence[Source]] = {}
    flaws: dict[str, None] = {}

    def collect(limit: int) -> None:
        while len(running) > limit:
            run = next((run for run in running if run.over), None)
            if run is None:
                time.sleep(0.01)
                continue
            batch = running.pop(run)
            pages, found = run.outcome()
            flaws.update(dict.fromkeys(found))
            split(run.pdf, pages, [source.pdf for source in batch])
            run.pdf.unlink()
            advance(len(batch))

    with tempfile.TemporaryDirectory(prefix="examsmith-") as scratch:
        try:
            for batch in filter(None, batches):
                source = document((each.body for each in batch), language)
                collect(jobs - 1)
                folder = Path(tempfile.mkdtemp(dir=scratch))
                write_images(source, folder)
                running[TexRun(source, [each.name for each in batch], folder)] = batch
            collect(0)
        finally:
            for run in running:
                run.stop()
    return list(flaws)
