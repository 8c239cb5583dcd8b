"""Documents share a run of TeX and may be written by other processes. Neither may show in them."""

import os
import re
import select
import signal
import subprocess
import sys
import time
from dataclasses import replace
from functools import partial

import pikepdf
import pypdfium2
import pytest

from examsmith import TexError
from examsmith.render import run_documents, workers
from examsmith.render.latex import batches
from examsmith.render.latex.batches import Source, compile_batches
from examsmith.render.workers import spread

CLASS = {f"S{number}": f"Sample {name}" for number, name in enumerate(["Alpha", "Beta", "Gamma"])}


def everything_in(path):
    """The strings of every object in the file, whether a page shows it or not; and its streams of text."""
    with pikepdf.open(path) as pdf:
        streams = [each.read_bytes() for each in pdf.objects if isinstance(each, pikepdf.Stream)]
        texts = [each for each in streams if re.search(rb"\bBT\s", each) and b"TJ" in each and b"eexec" not in each]
        pages = sum(isinstance(x, pikepdf.Dictionary) and x.get("/Type") == "/Page" for x in pdf.objects)
        assert pages == len(texts) == len(pdf.pages)
    return b"".join(re.findall(rb"\(((?:\\.|[^\\)])*)\)", b"".join(texts))).decode("latin-1")


def test_no_file_holds_anything_of_another_student_nor_a_paper_of_a_solution(desk):
    codes = desk.build(CLASS, pdf=True).codes
    for variant, (_, keys) in zip(desk.variants(), desk.draws(), strict=True):
        own = variant["student"]
        paper, solution = (everything_in(*desk.run.glob(f"{kind}/{own}_*")) for kind in ("papers", "solutions"))
        for student, name in CLASS.items():
            for mark in (codes[student], name.split()[1]):
                assert (mark in paper) == (mark in solution) == (student == own)
        for secret in ("Solution", f"{keys['T']:.0f}"):
            assert secret in solution and secret not in paper


def test_a_document_that_sets_its_page_numbers_keeps_its_own_pages(desk):
    bodies = [r"one\newpage two\setcounter{page}{1}", r"\setcounter{page}{2}three"]
    sources = [Source(body, "a test", desk.run / f"{k}.pdf") for k, body in enumerate(bodies)]
    compile_batches([sources], "en", 1)
    assert [[page.split()[0] for page in desk.pages(each.pdf)] for each in sources] == [["one", "two"], ["three"]]


def test_pages_that_escape_the_count_stop_the_batch(desk):
    sources = [Source(r"\pdfprimitive\shipout\hbox{stray}one", "a test", desk.run / "1.pdf")]
    with pytest.raises(TexError, match="cannot be told apart"):
        compile_batches([sources], "en", 1)
    assert not sources[0].pdf.exists()


def test_a_late_student_costs_only_their_own_documents_and_the_key(desk, monkeypatch):
    desk.build(CLASS, pdf=True)
    compiled, start = [], batches.TexRun
    monkeypatch.setattr(batches, "TexRun", lambda *given: compiled.extend(given[1]) or start(*given))
    code = desk.build(CLASS | {"S9": "Sample Late"}, pdf=True).codes["S9"]
    assert sorted(compiled) == [f"paper {code}", f"solution {code}", "the key"]


def test_the_print_file_shows_papers_of_different_runs_with_their_own_letters(desk, monkeypatch):
    monkeypatch.setattr(batches, "_FIRST_BATCH", 1)
    monkeypatch.setattr(run_documents, "_PAPERS_PER_RUN", 2)
    desk.build(CLASS | {"S3": "Sample Žółć", "S4": "Sample Ærø"}, pdf=True)

    def inked(path):
        pages = pypdfium2.PdfDocument(path)
        return [bytes(page.render(1).buffer) for page in pages if page.get_textpage().count_chars()]

    papers = sorted(desk.run.glob("papers/*.pdf"))
    assert len(papers) == 5
    assert inked(desk.run / "print.pdf") == [page for paper in papers for page in inked(paper)]
    # Viewers keep notes and the last page read under this id.
    assert len({pypdfium2.PdfDocument(path).get_identifier() for path in desk.run.glob("**/*.pdf")}) == 12


def test_a_worker_writes_the_same_latex(desk, new_desk, monkeypatch):
    other = new_desk()
    for each in (desk, other):
        each.write('[[problem]]\nuse = "hoist"')
    desk.build(40, keep_tex=True)
    answered, ask, own = [], workers._ask, run_documents.bodies

    def after_a_worker(*given):
        deadline = time.monotonic() + 120
        while len(answered) < 2 and time.monotonic() < deadline:
            time.sleep(0.05)
        return own(*given)

    monkeypatch.setattr(workers, "_ask", lambda *given: answered.append(ask(*given)) or answered[-1])
    monkeypatch.setattr(run_documents, "bodies", after_a_worker)
    monkeypatch.setattr(run_documents, "_STUDENTS_PER_WORKER", 1)
    other.build(40, keep_tex=True, jobs=3)
    assert any(answered)
    assert desk.files("tex/*") == other.files("tex/*")


@pytest.mark.parametrize("prepare", [partial(os._exit, 1), partial(partial, os._exit)], ids=["at once", "at a task"])
def test_what_a_worker_fails_at_is_done_here(prepare):
    def slowly(task):
        time.sleep(0.2)
        return -task

    assert list(spread(slowly, range(6), 1, prepare)) == [0, -1, -2, -3, -4, -5]


UNGUARDED_SCRIPT = """
import functools, operator, os, time
from examsmith.render.workers import spread
print("started", flush=True)
tasks = [os.getpid] * 10_000
for pid in spread(lambda task: time.sleep(0.02), tasks, 1, functools.partial(functools.partial, operator.call)):
    if pid:
        print(pid, flush=True)
        time.sleep(600)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="waits on a process descriptor")
@pytest.mark.parametrize("sent", ["SIGINT", "SIGKILL"])
def test_a_worker_does_not_run_the_callers_script_and_ends_with_it(tmp_path, sent):
    (tmp_path / "script.py").write_text(UNGUARDED_SCRIPT)
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
    heeding = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a shell's background job ignores it
    with subprocess.Popen([sys.executable, tmp_path / "script.py"], preexec_fn=heeding, **options) as script:
        assert script.stdout.readline() == "started\n"
        worker = os.pidfd_open(int(script.stdout.readline()))
        script.send_signal(getattr(signal, sent))
    assert select.select([worker], [], [], 60)[0]
    os.close(worker)


def test_the_shortcuts_and_reused_boxes_change_no_pixel(desk):
    desk.write(use="rod-and-disc", top='language = "it"').build(CLASS, keep_tex=True)
    names = [f"{student}_*-{kind}.tex" for student in ("S0", "S1") for kind in ("paper", "solution")]
    bodies = [next(desk.run.glob(f"tex/{x}")).read_text("utf-8").split("\\begin{document}")[1] for x in names]
    body = "".join(bodies).replace("\\end{document}", "") + r"$\dot{\vec v}\ \mathbf{\dot x}\ \hat{ab}$ a\,b"
    body += r"\begin{itemize}\item \emph{one \textbf{two} \emph{three}}\par four \item \texttt{five}\end{itemize} six"
    plain = r"\let\shortcuts\relax " + body
    sources = [Source(each, "a test", desk.run / f"{k}.pdf") for k, each in enumerate([body, plain])]
    for source in sources:  # each is one file, however many documents it finishes
        compile_batches([[replace(source, body=source.body.replace("\\finishdocument", "\\clearpage"))]], "it", 1)
    quick, slow = ([bytes(page.render(1.5).buffer) for page in pypdfium2.PdfDocument(x.pdf)] for x in sources)
    assert len(quick) > 8
    assert [number for number, (a, b) in enumerate(zip(quick, slow, strict=True)) if a != b] == []
