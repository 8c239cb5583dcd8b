"""Engineering exams with different data for every student, cross-checked keys and fair marking."""

from importlib import import_module
from typing import TYPE_CHECKING

from examsmith.errors import DisagreementError, ExamsmithError, InputError, ProblemError, TexError

if TYPE_CHECKING:
    from examsmith.answer_keys.reading import read_answer
    from examsmith.api.building import build
    from examsmith.api.checking import check
    from examsmith.api.creating import new
    from examsmith.api.diagnosis import doctor
    from examsmith.api.exporting import export
    from examsmith.api.grading import decide, grade, regrade
    from examsmith.api.listing import list_problems
    from examsmith.api.previewing import preview
    from examsmith.api.solving import solve
    from examsmith.api.starting import init
    from examsmith.web.server import serve

__all__ = [
    "DisagreementError",
    "ExamsmithError",
    "InputError",
    "ProblemError",
    "TexError",
    "build",
    "check",
    "decide",
    "doctor",
    "export",
    "grade",
    "init",
    "list_problems",
    "new",
    "preview",
    "read_answer",
    "regrade",
    "serve",
    "solve",
]

# SymPy takes a while to import, and 'examsmith --help' should not wait for it.
_MODULES = {
    "build": "api.building",
    "check": "api.checking",
    "decide": "api.grading",
    "doctor": "api.diagnosis",
    "export": "api.exporting",
    "grade": "api.grading",
    "init": "api.starting",
    "list_problems": "api.listing",
    "new": "api.creating",
    "preview": "api.previewing",
    "read_answer": "answer_keys.reading",
    "regrade": "api.grading",
    "serve": "web.server",
    "solve": "api.solving",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'examsmith' has no attribute '{name}'")
        return getattr(import_module(f"examsmith.{_MODULES[name]}"), name)
