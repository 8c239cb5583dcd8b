"""Cutting a batch into its documents, and joining papers for the printer."""

import hashlib
import io
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pikepdf

from examsmith.errors import InputError, TexError
from examsmith.files import replacing

_DIGEST = pikepdf.Name("/Examsmith.Digest")


def split(batch: Path, page_counts: Sequence[int], targets: Sequence[Path]) -> None:
    """Each file gets its own pages and what they refer to, and nothing else of the batch."""
    try:
        source = pikepdf.open(batch, attempt_recovery=False)
    except (pikepdf.PdfError, FileNotFoundError) as error:
        raise TexError("TeX left its PDF unfinished. Check the free space in the temporary folder.") from error
    # Each file waits for the disk, which the next one need not do.
    with source, ThreadPoolExecutor(4) as disk:
        pages = [page.obj for page in source.pages]
        # The counts come from LaTeX's page numbers. One that is wrong would give a student another's page.
        if sum(page_counts) != len(pages) or not all(page_counts):
            raise TexError(
                f"TeX made {len(pages)} page(s) where the documents count {sum(page_counts)}, so they cannot be told "
                "apart. Look in the page template for a command that changes how pages are put out."
            )
        # Once here, so that joining need not work it out again for each copy.
        for each in source.objects:
            if isinstance(each, pikepdf.Dictionary) and each.get("/Type") == pikepdf.Name.Font:
                each[_DIGEST] = pikepdf.String(_digest(each))
        remaining, writes = iter(pages), []
        for count, target in zip(page_counts, targets, strict=True):
            with pikepdf.new() as single:
                single.Root.Lang = source.Root.Lang
                content = _saved(single, [single.copy_foreign(next(remaining)) for _ in range(count)])
            writes.append(disk.submit(_write, target, content))
        for write in writes:
            write.result()


def join_for_duplex(papers: Iterable[Path], target: Path) -> None:
    """Each paper starts on a fresh sheet: one with an odd number of pages gets a blank back."""
    pages: list[pikepdf.Object] = []
    shared: dict[bytes, pikepdf.Object] = {}
    with pikepdf.new() as joined:
        for path in papers:
            try:
                with pikepdf.open(path) as paper:
                    pages += _copy_pages(paper, joined, shared)
            except (pikepdf.PdfError, OSError) as error:
                raise InputError(
                    f"{path}: this PDF is damaged, or cannot be read. Delete it and build again."
                ) from error
            if len(pages) % 2:
                blank = pikepdf.Dictionary(Type=pikepdf.Name.Page, MediaBox=pages[-1].MediaBox, Resources={})
                pages.append(joined.make_indirect(blank))
        _write(target, _saved(joined, pages))


def _copy_pages(paper: pikepdf.Pdf, joined: pikepdf.Pdf, shared: dict[bytes, pikepdf.Object]) -> list[pikepdf.Object]:
    """Fonts and images are nearly all of a paper's size. Those that `joined` has already are not copied again."""
    seen: dict[tuple[int, int], pikepdf.Object] = {}
    pages, borrowed = [page.obj for page in paper.pages], []
    for page in pages:
        found: dict[str, dict[str, pikepdf.Object]] = {}
        for kind in ("/Font", "/XObject"):
            for name, each in page.get("/Resources", pikepdf.Dictionary()).get(kind, pikepdf.Dictionary()).items():
                if not each.is_indirect:
                    each = paper.make_indirect(each)
                if each.objgen not in seen:
                    digest = _digest(each)
                    if digest not in shared:
                        shared[digest] = joined.copy_foreign(each)
                    seen[each.objgen] = shared[digest]
                found.setdefault(kind, {})[name] = seen[each.objgen]
        borrowed.append(found)
    for page, found in zip(pages, borrowed, strict=True):
        for kind in found:
            page.Resources[kind] = pikepdf.Dictionary()
    copies = [joined.copy_foreign(page) for page in pages]
    for copy, found in zip(copies, borrowed, strict=True):
        for kind, named in found.items():
            copy.Resources[kind] = pikepdf.Dictionary(named)
    return copies


def _digest(resource: pikepdf.Object) -> bytes:
    """The same for fonts and images of the same contents, whichever file they are in."""
    if (noted := resource.get(_DIGEST)) is not None:
        return bytes(noted)
    digest, visited = hashlib.sha256(), set()

    def add(each: object) -> None:
        if not isinstance(each, pikepdf.Object):
            digest.update(repr(each).encode() + b" ")
            return
        if each.is_indirect and each.objgen in visited:
            digest.update(each.unparse())
            return
        visited.add(each.objgen)
        if isinstance(each, pikepdf.Stream):
            digest.update(each.read_raw_bytes())
            each = each.stream_dict
        text = each.unparse(resolved=True)
        if b" R " not in text or not isinstance(each, pikepdf.Dictionary | pikepdf.Array):  # it refers to no other
            digest.update(text)
            return
        for key, value in each.items() if isinstance(each, pikepdf.Dictionary) else enumerate(each.as_list()):
            digest.update(f"[{key} ".encode())
            add(value)
            digest.update(b"]")

    # TeX notes the file that a PDF figure came from, and that file is named after its contents.
    add(resource.get("/PTEX.FileName", resource))
    return digest.digest()


def _saved(pdf: pikepdf.Pdf, pages: list[pikepdf.Object]) -> memoryview:
    # Set in one go: adding pages one by one takes a time that grows with the square of their number.
    tree, text = pdf.Root.Pages, hashlib.sha256()
    for page in pages:
        page.Parent = tree
        if isinstance(contents := page.get("/Contents"), pikepdf.Stream):
            text.update(contents.read_raw_bytes())
    # Viewers tell files apart by the first id, which qpdf keeps. Its own would cost a pass over all the fonts.
    pdf.trailer.ID = pikepdf.Array([text.digest()[:16]] * 2)
    tree.Kids, tree.Count = pikepdf.Array(pages), len(pages)
    content = io.BytesIO()  # so that a full disk is met by Python, and not halfway through qpdf
    pdf.save(content, static_id=True)
    return content.getbuffer()


def _write(target: Path, content: memoryview) -> None:
    with replacing(target) as scratch:
        scratch.write_bytes(content)
