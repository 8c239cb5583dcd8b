from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike, fspath

from examsmith.authoring.checks import run_checks
from examsmith.authoring.findings import Finding
from examsmith.render.latex.pdflatex import require_tex


@dataclass(frozen=True)
class CheckResult:
    findings: list[Finding]  # one for each check

    @property
    def ok(self) -> bool:
        """No check failed. There may be warnings."""
        return all(each.status != "failed" for each in self.findings)


def check(
    problem: str | PathLike[str],
    *,
    language: str | None = None,
    pdf: bool = True,
    progress: Callable[[Finding], None] | None = None,
) -> CheckResult:
    """Test a problem, in all its languages unless one is named. The same problem always gives the same findings.

    A fault in the problem is a failed finding, not an exception. `progress` is called with each finding in turn.
    """
    if pdf:
        require_tex()
    findings = []
    for finding in run_checks(fspath(problem), language, pdf=pdf):
        findings.append(finding)
        if progress:
            progress(finding)
    return CheckResult(findings)
