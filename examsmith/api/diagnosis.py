import platform
import tempfile
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

from examsmith.api.building import build
from examsmith.api.solving import solve
from examsmith.api.starting import init
from examsmith.errors import ExamsmithError
from examsmith.render.latex.pdflatex import install_advice, missing_tex
from examsmith.templates import catalogue


@dataclass(frozen=True)
class Check:
    name: str
    ok: bool
    detail: str  # what was found, and the mend if it is not ok


def doctor() -> list[Check]:
    """Check that this machine can solve the catalogue and typeset a real paper."""
    checks = [Check("Examsmith", True, f"{version('examsmith')} on Python {platform.python_version()}")]
    try:
        solved = [solve(problem) for problem in catalogue()]
        checks.append(Check("Solvers", True, f"the methods of all {len(solved)} problems agree"))
    except ExamsmithError as error:
        checks.append(Check("Solvers", False, str(error)))
    if missing := missing_tex():
        return [*checks, Check("PDF", False, f"{missing}; only --no-pdf works. {install_advice()}")]
    try:
        with tempfile.TemporaryDirectory(prefix="examsmith-") as scratch:
            build(init(scratch)[0], Path(scratch, "run"), variants=1)
        checks.append(Check("PDF", True, "pdflatex typeset a paper, its solution and the key"))
    except ExamsmithError as error:
        checks.append(Check("PDF", False, str(error)))
    return checks
