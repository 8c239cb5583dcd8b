"""Cutting a batch into its documents, and joining papers for the printer."""

import hashlib
from collections.abc import Iterable, Sequence
from pathlib import Path

import pikepdf

from examsmith.errors import InputError
from examsmith.files import replacing


def split(batch: Path, page_counts: Sequence[int], targets: Sequence[Path]) -> None:
    with pikepdf.open(batch) as source:
        pages = iter(list(source.pages))
        for count, target in zip(page_counts, targets, strict=True):
            with pikepdf.new() as single:
                single.pages.extend(next(pages) for _ in range(count))
                single.Root.Lang = source.Root.Lang
                _save(single, target)


def join_for_duplex(papers: Iterable[Path], target: Path) -> None:
    """Each paper starts on a fresh sheet: one with an odd number of pages gets a blank back."""
    fonts: dict[bytes, pikepdf.Object] = {}
    with pikepdf.new() as joined:
        for path in papers:
            try:
                with pikepdf.open(path) as paper:
                    for page in paper.pages:
                        joined.pages.append(page)
                        _share_fonts(joined.pages[-1], fonts)
                    if len(paper.pages) % 2:
                        _, _, width, height = map(float, page.mediabox)
                        joined.add_blank_page(page_size=(width, height))
            except pikepdf.PdfError as error:
                raise InputError(f"{path}: this PDF is damaged. Delete it and build again.") from error
        _save(joined, target)


def _share_fonts(page: pikepdf.Page, fonts: dict[bytes, pikepdf.Object]) -> None:
    """Papers of one batch carry the same font files, which are most of their size: keep each once."""
    for _, font in page.Resources.Font.items():
        descriptor = font.get("/FontDescriptor")
        if descriptor is not None and "/FontFile" in descriptor:
            digest = hashlib.sha256(descriptor.FontFile.read_raw_bytes()).digest()
            descriptor.FontFile = fonts.setdefault(digest, descriptor.FontFile)


def _save(pdf: pikepdf.Pdf, target: Path) -> None:
    with replacing(target) as scratch, scratch.open("wb") as stream:
        pdf.save(stream, deterministic_id=True)
