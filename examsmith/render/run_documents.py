"""Typesetting a run: the papers, the solutions, the key and the file for the printer."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path

from examsmith.errors import InputError
from examsmith.files import replacing, write_text
from examsmith.generator.access import access_codes
from examsmith.generator.exam import Exam
from examsmith.generator.record import ExamRecord, Variant
from examsmith.generator.reopen import load_part
from examsmith.generator.store import Run
from examsmith.model.images import Image
from examsmith.render.latex.batches import Source, compile_batches, in_batches
from examsmith.render.latex.documents import Bodies, bodies
from examsmith.render.latex.images import SHOWN, write_images
from examsmith.render.latex.layout import document
from examsmith.render.latex.lists import key_list
from examsmith.render.pdf import join_for_duplex
from examsmith.render.run_folder import pdf_paths, tex_path
from examsmith.render.workers import spread

# One process writes LaTeX about as fast as two runs of TeX read it, and takes some seconds to start.
_STUDENTS_PER_WORKER, _MOST_WORKERS = 150, 3
_PAPERS_PER_RUN = 80  # at least: a paper is a quarter of a solution's work, and starting TeX is as much as 16 papers

Written = tuple[list[Bodies], dict[str, Image]]


def write_documents(
    folder: Path,
    exam: Exam,
    run: Run,
    *,
    pdf: bool,
    tex: bool,
    jobs: int,
    advance: Callable[[int, int], None],
) -> list[str]:
    """Make the documents that are missing. An existing one may be in a student's hands, and is left alone."""
    if not pdf and not tex:
        return []
    language, key, printed = exam.heading.language, folder / "key.pdf", folder / "print.pdf"
    access = access_codes(folder) if exam.heading.server else None

    def wanted(path: Path) -> bool:
        return (pdf and not path.exists()) or (tex and not tex_path(folder, path).exists())

    def to_compile(sources: Sequence[Source]) -> list[Source]:
        for source in sources:
            if tex and not tex_path(folder, source.pdf).exists():
                write_images(source.body, folder / "tex")
                write_text(tex_path(folder, source.pdf), document([source.body], language))
        return [source for source in sources if pdf and not source.pdf.exists()]

    def batches(written: Iterator[Written]) -> Iterator[list[Source]]:
        # The key is quick to write, so TeX has work from the start.
        if wanted(key):
            yield to_compile([Source(key_list(run), "the key", key)])
        papers: list[Source] = []
        for variants, (found, images) in zip(groups, written, strict=True):
            SHOWN.update(images)
            solutions = []
            for variant, body in zip(variants, found, strict=True):
                paper, solution = pdf_paths(folder, variant)
                papers.append(Source(body.paper, f"paper {variant.code}", paper))
                solutions.append(Source(body.solution, f"solution {variant.code}", solution))
            # Apart, so that no paper shares so much as a font with a solution. The solutions go first, so that a
            # fault in their text shows before there is a paper to hand out.
            yield to_compile(solutions)
            if len(papers) >= _PAPERS_PER_RUN or variants is groups[-1]:
                yield to_compile(papers)
                papers = []

    todo = [variant for variant in run.variants if any(map(wanted, pdf_paths(folder, variant)))]
    total = sum(not path.exists() for path in [key, *(path for each in todo for path in pdf_paths(folder, each))])
    groups = in_batches(todo)
    workers = min((jobs - 1) // 2, len(todo) // _STUDENTS_PER_WORKER, _MOST_WORKERS)
    here, elsewhere = partial(_write, exam, run.exam, access), partial(_reopened, folder.resolve(), run.exam, access)
    with closing(spread(here, groups, workers, elsewhere)) as written:
        flaws = compile_batches(batches(written), language, jobs, lambda done: advance(done, total))
    papers = [pdf_paths(folder, variant)[0] for variant in run.variants]
    if tex and not tex_path(folder, printed).exists():
        _join_tex([tex_path(folder, paper) for paper in papers], tex_path(folder, printed))
    if pdf and not printed.exists():
        join_for_duplex(papers, printed)
    return flaws


def _write(exam: Exam, record: ExamRecord, access: Mapping[str, str] | None, variants: Sequence[Variant]) -> Written:
    return list(bodies(exam, record, variants, access)), dict(SHOWN)


def _reopened(
    folder: Path, record: ExamRecord, access: Mapping[str, str] | None
) -> Callable[[Sequence[Variant]], Written]:
    """In a worker, which has the run folder to go by."""
    parts = {id: load_part(folder, id, part) for id, part in record.parts.items()}
    if any(part.template.fingerprint != record.parts[id].fingerprint for id, part in parts.items()):
        raise InputError(f"{folder}: a problem has changed during the build.")
    return partial(_write, record.as_exam(parts), record, access)


def _join_tex(papers: Sequence[Path], target: Path) -> None:
    """As print.pdf is joined from the papers' PDFs: under the first one's preamble, and each on a fresh sheet."""
    begin, finish = b"\\begin{document}", b"\\finishdocument"
    with replacing(target) as scratch, scratch.open("wb") as joined:
        for path in papers:
            preamble, _, rest = path.read_bytes().partition(begin)
            if finish not in rest:
                raise InputError(f"{path}: its {finish.decode()} has gone. Put it back, or delete the file.")
            joined.write(b"" if joined.tell() else preamble + begin)
            joined.write(rest.rpartition(finish)[0] + b"\\blankback" + finish + b"\n")
        joined.write(b"\\end{document}\n")
