"""Compiling documents many to a run, since starting TeX costs more than typesetting a paper."""

import shutil
import time
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from examsmith.files import scratch_folder
from examsmith.render.latex.images import write_images
from examsmith.render.latex.layout import document
from examsmith.render.latex.pdflatex import TexRun
from examsmith.render.pdf import split

Item = TypeVar("Item")

_FIRST_BATCH, _LARGEST_BATCH = 16, 48
_BACKLOG = 4  # runs for each job that may be over, and wait for an earlier one


@dataclass(frozen=True)
class Source:
    body: str
    name: str  # for messages
    pdf: Path


def in_batches(items: Sequence[Item]) -> list[Sequence[Item]]:
    """Small at both ends, to set every core to work soon and let all finish together.

    The number of jobs has no say, since the documents of a batch share their fonts' subsets, and so their bytes.

    >>> [len(batch) for batch in in_batches(range(300))]
    [16, 32, 48, 48, 48, 48, 30, 16, 14]
    """
    batches, start = [], 0
    while left := len(items) - start:
        size = min(_FIRST_BATCH + start, _LARGEST_BATCH, max(left // 2, _FIRST_BATCH), left)
        batches.append(items[start : start + size])
        start += size
    return batches


def compile_batches(
    batches: Iterable[Sequence[Source]],
    language: str,
    jobs: int,
    advance: Callable[[int], None] = lambda count: None,
) -> list[str]:
    """Write each source's PDF, with up to `jobs` runs of TeX at once. Returns the flaws that TeX saw.

    The PDFs appear in the order of the batches, and none after a batch that fails, whatever `jobs` is.
    """
    started: deque[tuple[TexRun, list[Path]]] = deque()
    flaws: dict[str, None] = {}

    def collect() -> None:
        if not started[0][0].over:
            time.sleep(0.005)
            return
        run, targets = started[0]
        pages, found = run.outcome()
        started.popleft()
        flaws.update(dict.fromkeys(found))
        split(run.pdf, pages, targets)
        shutil.rmtree(run.pdf.parent, ignore_errors=True)
        advance(len(targets))

    with scratch_folder() as scratch:
        try:
            for number, batch in enumerate(filter(None, batches)):
                source = document((each.body for each in batch), language)
                while sum(not run.over for run, _ in started) >= jobs or len(started) >= _BACKLOG * jobs:
                    collect()
                folder = scratch / str(number)
                folder.mkdir()
                write_images(source, folder)
                started.append((TexRun(source, [each.name for each in batch], folder), [each.pdf for each in batch]))
                while started and started[0][0].over:
                    collect()
            while started:
                collect()
        finally:
            for run, _ in started:
                run.stop()
    return list(flaws)
