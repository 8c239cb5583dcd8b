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
    images: dict[str, pikepdf.Object] = {}
    with pikepdf.new() as joined:
        for path in papers:
            try:
                with pikepdf.open(path) as paper:
                    for page in paper.pages:
                        joined.pages.append(page)
                        _share_fonts(joined.pages[-1], fonts)
                        _share_images(joined.pages[-1], images)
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


def _share_images(page: pikepdf.Page, images: dict[str, pikepdf.Object]) -> None:
    """Likewise a logo or a photograph, which would otherwise be there once for each student."""

    def described(each: object) -> object:
        if isinstance(each, pikepdf.Stream):
            return hashlib.sha256(each.read_raw_bytes()).digest(), described(pikepdf.Dictionary(dict(each.items())))
        if isinstance(each, pikepdf.Dictionary):
            return [(key, described(each[key])) for key in sorted(each.keys())]
        return [described(item) for item in each.as_list()] if isinstance(each, pikepdf.Array) else each

    shown = page.Resources.get("/XObject", pikepdf.Dictionary())
    for name, image in list(shown.items()):
        # TeX notes the file that a PDF figure came from, and that file is named after its contents.
        shown[name] = images.setdefault(repr(described(image.get("/PTEX.FileName", image))), image)


def _save(pdf: pikepdf.Pdf, target: Path) -> None:
    with replacing(target) as scratch, scratch.open("wb") as stream:
        pdf.save(stream, deterministic_id=True)
