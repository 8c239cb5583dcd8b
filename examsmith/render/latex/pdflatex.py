"""Running pdflatex, and saying in plain words what went wrong."""

import os
import re
import shutil
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

from examsmith.errors import InputError, TexError
from examsmith.render.processes import Child

TIMEOUT = 60  # seconds for one run, plus one for each _PACE characters; a batch takes a few
_PACE = 50_000
TEX_FILES = ("article.cls", "geometry.sty", "amsmath.sty", "graphicx.sty", "longtable.sty", "lmodern.sty")

_INSTALL = {
    "apt-get": "sudo apt-get install --no-install-recommends texlive-latex-base lmodern",
    "dnf": "sudo dnf install texlive-scheme-basic texlive-lm",
    "pacman": "sudo pacman -S --needed texlive-latex texlive-fontsrecommended",
    "brew": "brew install --cask basictex",
}
_EVENT = re.compile(
    r"^examsmith at (?P<at>.*)|^examsmith pages (?P<pages>\d+)|^Overfull \\[hv]box \((?P<overfull>[\d.]+)pt"
    r"|^Missing character: (?P<missing>.*)|^!\s?(?P<error>.*)",
    re.MULTILINE,
)


def install_advice() -> str:
    command = next((command for manager, command in _INSTALL.items() if shutil.which(manager)), None)
    return f"Install it with: {command}" if command else "Install TeX Live or MiKTeX, with the Latin Modern fonts."


def missing_tex() -> str | None:
    """What this machine lacks for making PDFs, if anything."""
    if not shutil.which("pdflatex"):
        return "pdflatex is not installed"
    if not shutil.which("kpsewhich"):
        return None
    found = subprocess.run(["kpsewhich", *TEX_FILES], capture_output=True, text=True, check=False).stdout
    absent = [name for name in TEX_FILES if name not in found]
    return f"TeX lacks {', '.join(absent)}" if absent else None


def require_tex() -> None:
    if missing := missing_tex():
        raise TexError(f"Cannot make PDFs: {missing}. {install_advice()}\nOr add --no-pdf to do without them.")


class TexRun:
    """One run of pdflatex in a folder of its own. `names` says what each of its documents is."""

    def __init__(self, source: str, names: Sequence[str], folder: Path) -> None:
        self._names, self._folder = names, folder
        self.pdf = folder / "batch.pdf"
        (folder / "batch.tex").write_text(source, encoding="utf-8")
        self._allowed = _time_allowed(source)
        self._deadline = time.monotonic() + self._allowed
        try:
            self._child = Child(
                ["pdflatex", "-no-shell-escape", "-interaction=batchmode", "-halt-on-error", "batch.tex"],
                cwd=folder,
                # TeX may touch no file outside this folder and its own trees, and must not fold the log's lines.
                env=os.environ | {"openin_any": "p", "openout_any": "p", "max_print_line": "2000"},
            )
        except OSError as error:
            raise TexError(f"Cannot start pdflatex ({error.strerror}). Run 'examsmith doctor'.") from error
        self._process = self._child.process

    @property
    def over(self) -> bool:
        return self._process.poll() is not None or time.monotonic() > self._deadline

    def stop(self) -> None:
        self._child.stop()

    def outcome(self) -> tuple[list[int], list[str]]:
        """The number of pages of each document, and any flaws in them. Call it once the run is over."""
        hung = self._process.poll() is None
        self.stop()
        path = self._folder / "batch.log"
        log = path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""
        pages: list[int] = []
        flaws: list[str] = []
        place = "the preamble"
        for event in _EVENT.finditer(log):
            if event["at"]:
                place = event["at"].replace("{-}", "-")
            elif event["pages"]:
                pages.append(int(event["pages"]))
            elif event["missing"]:
                flaws.append(f"A character is missing from the print in {place}: {event['missing']}")
            elif event["overfull"] and float(event["overfull"]) > 1:
                flaws.append(f"Something runs into the margin in {place}. Shorten it, or split its step.")
            elif event["error"]:
                raise self._failure(len(pages), place, _cause(event["error"], log[event.end() :]))
        if hung:
            cause = (
                f"it was stopped after {self._allowed:g} s. Look for a macro that loops. On a very slow machine, "
                "set EXAMSMITH_TEX_TIMEOUT to more seconds."
            )
            raise self._failure(len(pages), place, cause)
        if self._process.returncode or len(pages) != len(self._names):
            cause = "pdflatex stopped without giving a cause. Check the free space, and run 'examsmith doctor'."
            raise self._failure(len(pages), place, cause)
        return pages, flaws

    def _failure(self, finished: int, place: str, cause: str) -> TexError:
        return TexError(f"TeX failed in {place} of {self._names[min(finished, len(self._names) - 1)]}: {cause}")


def _time_allowed(source: str) -> float:
    if not (chosen := os.environ.get("EXAMSMITH_TEX_TIMEOUT", "").strip()):
        return TIMEOUT + len(source) // _PACE
    if not re.fullmatch(r"[0-9]+(\.[0-9]+)?", chosen) or not float(chosen):
        raise InputError(f"EXAMSMITH_TEX_TIMEOUT is '{chosen}'. Set it to a number of seconds, such as 600.")
    return float(chosen)


def _cause(message: str, after: str) -> str:
    if re.search(r"can't write on file|fwrite\(\) failed|putc\(\) failed|No space left", message):
        return "it cannot write its files. Check the free space in the temporary folder."
    if absent := re.search(r"File `(.+?)' not found|Font \S+=(\S+).* not loadable", message):
        return f"TeX lacks {absent[1] or absent[2]}. {install_advice()}"
    context = after.strip().partition("\n")[0]
    if message.startswith("Undefined control sequence") and (commands := re.findall(r"\\[A-Za-z]+", context)):
        return f"{commands[-1]} is not a LaTeX command. Correct it in the problem's text, symbols or figure."
    near = re.search(r"^(?:l\.\d+|<argument>) (?:\.\.\.)?(.*\S)", after, re.MULTILINE)
    where = f", near '{near[1][-60:]}'" if near else ""
    return f"{message.removeprefix('LaTeX Error: ').rstrip('.')}{where}. Correct the maths in the problem's text."
