"""The same exam for R/exams, where that is installed.

The exercises are made from one issued paper and its solution, so they are as long as ours and use the same TeX.
R scales each decimal by a random factor. It solves nothing, checks nothing and draws no figure, which favours it.
"""

import re
import shutil
import subprocess
from pathlib import Path

from benchmarks.timing import measure

_SCRIPT = """\
options(tinytex.install_packages = FALSE)
exams::exams2pdf(Sys.glob("exercise*.Rnw"), n = {students}, dir = "out{students}", name = c("paper", "solution"),
                 template = normalizePath(c("paper.tex", "solution.tex")))
"""
_EXERCISE = """<<echo=FALSE, results=hide>>=
k <- runif(1, 0.9, 1.1)
@
\\begin{{question}}
{question}
\\end{{question}}
\\begin{{solution}}
{solution}
\\end{{solution}}
%% \\extype{{num}}
%% \\exsolution{{\\Sexpr{{k}}}}
%% \\exname{{exercise}}
"""


def version() -> str:
    """Empty if R or the package is absent."""
    if not shutil.which("Rscript"):
        return ""
    command = ["Rscript", "-e", 'cat(packageDescription("exams", fields = "Version"))']
    found = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    return found if found[:1].isdigit() else ""


def seconds_for(size: int, sample: int, tex: Path, folder: Path) -> float:
    """The time for a class of `size`, from a class of one and a class of `sample`: R's start counts once."""
    paper = min(tex.glob("*-paper.tex"))
    solution = paper.with_name(paper.name.replace("-paper", "-solution"))
    folder.mkdir()
    for number, (question, working) in enumerate(zip(_problems(paper), _problems(solution), strict=True)):
        exercise = _EXERCISE.format(
            question=_drawn(question), solution=_drawn(working.partition("\\heading{Answers}")[2])
        )
        (folder / f"exercise{number}.Rnw").write_text(exercise, "utf-8")
    preamble = _read(paper).partition("\\begin{document}")[0] + "\\usepackage{verbatim}\n"
    for name, shown in (("paper", "{\\comment}{\\endcomment}"), ("solution", "{}{\\clearpage}")):
        environments = f"\\newenvironment{{question}}{{}}{{}}\\newenvironment{{solution}}{shown}\n"
        body = "\\begin{document}\\shortcuts\n%% \\exinput{exercises}\n\\end{document}\n"
        (folder / f"{name}.tex").write_text(preamble + environments + body, "utf-8")
    one, many = (measure(["Rscript", "-e", _SCRIPT.format(students=n)], folder).seconds for n in (1, sample))
    if len(list(folder.glob(f"out{sample}/*.pdf"))) != 2 * sample:
        raise SystemExit("R/exams did not make a paper and a solution for each student.")
    return one + (many - one) * (size - 1) / (sample - 1)


def _read(source: Path) -> str:
    """R/exams needs the name of our macro for an environment."""
    return source.read_text("utf-8").replace("\\question", "\\asked")


def _problems(source: Path) -> list[str]:
    return re.split(r"\\at\{problem .*\n", _read(source).rpartition("\\finishdocument")[0])[1:]


def _drawn(tex: str) -> str:
    def scaled(maths: re.Match[str]) -> str:
        return re.sub(r"\d+\.\d+", lambda number: f"\\Sexpr{{signif({number[0]} * k, 4)}}", maths[0])

    return re.sub(r"\$[^$]*\$", scaled, tex)
