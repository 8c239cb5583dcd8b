"""The checks of what a student will see: the texts in each language, the figures' labels, and the pages."""

import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from types import SimpleNamespace

from examsmith.answer_keys.mistakes import feedback
from examsmith.authoring.findings import Finding, counted, finding
from examsmith.authoring.space import Space
from examsmith.authoring.specimens import Specimen, as_exam
from examsmith.authoring.tex_places import with_author_line
from examsmith.errors import ProblemError, TexError
from examsmith.model import Sketch
from examsmith.model.template import Figure
from examsmith.render.content.problems import ProblemView
from examsmith.render.latex.batches import Source, compile_batches
from examsmith.render.latex.documents import Bodies, bodies, problem_views
from examsmith.render.latex.text import escape

_TYPESET = 80_000  # characters of LaTeX for each language: three variants of a long problem, all of a short one
# Where TeX is told to say how far it has got: the layouts' own marks, each worked line, and what follows one.
_LANDMARK = re.compile(r"\\at\{.*\}$|^(?=\\worked\{(?P<line>.{,50})|\\reasoning|\\heading)", re.MULTILINE)


@dataclass(frozen=True)
class Proof:
    """One specimen in one language."""

    specimen: Specimen
    language: str
    bodies: Bodies
    sketches: dict[str, Sketch]


def make_proofs(space: Space, specimens: Sequence[Specimen], language: str) -> list[Proof]:
    drawn: dict[str, Sketch] = {}

    def watched(name: str, figure: Figure) -> Figure:
        def draw(sketch: Sketch, values: SimpleNamespace) -> None:
            figure(sketch, values)
            drawn[name] = sketch

        return draw

    template = replace(space.template, figures={name: watched(name, f) for name, f in space.template.figures.items()})
    exam = as_exam(space, specimens, language, template)
    documents = bodies(*exam)
    proofs = []
    for specimen, [view] in zip(specimens, problem_views(*exam), strict=True):
        try:
            pages = next(documents)
            pages = replace(pages, solution=pages.solution + _feedback(space, view))
            proofs.append(Proof(specimen, language, pages, dict(drawn)))
        except ProblemError as error:
            data = f"\nIt happens with the data of:\n  {space.command('solve', specimen.data)}" if proofs else ""
            raise ProblemError(f"{error}{data}") from error
        drawn.clear()
    return proofs


def _feedback(space: Space, view: ProblemView) -> str:
    """What each known mistake tells a student. Otherwise it would first be typeset after the exam."""
    texts = space.template.texts(view.language)
    return "".join(
        f"\n\\heading{{\\texttt{{{escape(name)}}}}}\n{view.remark(feedback(name, texts, view.language))}\\par"
        for name in space.problem.mistakes
    )


def check_texts(space: Space, specimens: Sequence[Specimen], languages: Sequence[str]) -> tuple[Finding, list[Proof]]:
    proofs, faults = [], []
    for language in languages:
        try:
            proofs += make_proofs(space, specimens, language)
        except ProblemError as error:
            faults.append(str(error))
    shown = {each: {x for proof in proofs if proof.language == each for x in proof.sketches} for each in languages}
    for language in [] if faults else languages:
        for name in sorted(set().union(*shown.values()) - shown[language]):
            path = space.template.texts(language).path
            faults.append(f"{path}: another language shows the figure '{name}'. Add ![]({name}) here too.")
    summary = f"{', '.join(languages)}, filled in for {counted(len(specimens), 'variant')}"
    return finding("texts", summary, faults=dict.fromkeys(faults)), proofs


def check_labels(space: Space, proofs: Sequence[Proof]) -> Finding:
    clashes: dict[tuple[str, str], list[Proof]] = {}
    for proof in proofs:
        for name, sketch in proof.sketches.items():
            for text in dict.fromkeys(each.label.text for each in sketch.finish().labels if not each.clear):
                clashes.setdefault((name, text), []).append(proof)
    faults = [
        f"In the figure '{name}', the label '{text}' touches a line or another label in {len(found)} of "
        f"{counted(len(proofs), 'drawing')}. Give it more room. To see it:\n  {_preview_command(space, found[0])}"
        for (name, text), found in clashes.items()
    ]
    count = sum(len(proof.sketches) for proof in proofs)
    return finding("labels", f"placed in {counted(count, 'drawing')}" if count else "no drawings", faults=faults)


def check_pdf(space: Space, proofs: Sequence[Proof]) -> Finding:
    faults, count = [], 0
    for language in dict.fromkeys(proof.language for proof in proofs):
        chosen = _hardest([proof for proof in proofs if proof.language == language])
        faults += _flaws(space, chosen)
        count += len(chosen)
    return finding("pdf", f"{counted(count, 'paper')} typeset, with the solutions", faults=faults)


def _hardest(proofs: Sequence[Proof]) -> list[Proof]:
    """TeX is slow, and most variants differ only in their digits. So choose those that between them have every
    line, whatever its numbers, and then those that have the most lines at their longest."""
    lengths = [
        {
            re.sub(r"[^A-Za-z]|times|tfrac|sqrt|left|right", "", line): len(line)
            for line in (proof.bodies.paper + proof.bodies.solution).splitlines()
            if " RG " not in line  # a stroke of a figure
        }
        for proof in proofs
    ]
    unseen = {words for each in lengths for words in each}
    longest = {(words, max(each.get(words, 0) for each in lengths)) for words in unseen}
    chosen: list[Proof] = []
    while unseen or (longest and sum(len(x.bodies.paper + x.bodies.solution) for x in chosen) < _TYPESET):
        gains = [(len(each.keys() & unseen), len(each.items() & longest)) for each in lengths]
        best = gains.index(max(gains))
        chosen.append(proofs[best])
        unseen -= lengths[best].keys()
        longest -= lengths[best].items()
    return chosen


def _flaws(space: Space, proofs: Sequence[Proof]) -> list[str]:
    """TeX's complaints, each once, with the first variant that has it."""
    places: list[tuple[Proof, str]] = []

    def mark(proof: Proof, kind: str, found: re.Match[str]) -> str:
        places.append((proof, f"the {kind}" + (f"'s line '{found['line']}...'" if found["line"] else "")))
        return rf"\at{{place {len(places) - 1}}}"

    with tempfile.TemporaryDirectory(prefix="examsmith-") as scratch:
        # One source for them all, since nobody will read the pages.
        body = "\n\\clearpage\n".join(
            _LANDMARK.sub(partial(mark, proof, kind), text)
            for proof in proofs
            for kind, text in (("paper", proof.bodies.paper), ("solution", proof.bodies.solution))
        )
        try:
            flaws = compile_batches([[Source(body, "the problem", Path(scratch, "all.pdf"))]], proofs[0].language, 1)
        except TexError as error:
            exam, _, _ = as_exam(space, [proofs[0].specimen], proofs[0].language)
            flaws = [with_author_line(str(error).replace(" of the problem:", ":"), exam)]
    first: dict[str, str] = {}
    for flaw in flaws:
        number = re.search(r"place (\d+)", flaw)
        proof, place = places[int(number[1]) if number else 0]
        said = flaw.replace(number[0], place) if number else flaw
        first.setdefault(re.sub(r"\d", "", said), f"{said} To see it:\n  {_preview_command(space, proof)}")
    return list(first.values())


def _preview_command(space: Space, proof: Proof) -> str:
    return f"{space.command('preview', proof.specimen.data)} --language {proof.language}"
