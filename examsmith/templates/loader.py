"""Loading a problem's folder, from the catalogue or from a path."""

import hashlib
import importlib
import inspect
import os
import sys
from functools import cache
from pathlib import Path
from types import ModuleType

from examsmith.errors import InputError, ProblemError, at_author_line, suggest
from examsmith.model import Problem
from examsmith.model.template import Template
from examsmith.model.texts import LANGUAGES, read_texts

_CATALOGUE = Path(__file__).parent


def catalogue() -> list[str]:
    return sorted(path.parent.name.replace("_", "-") for path in _CATALOGUE.glob("*/problem.py"))


def load(use: str, base: Path = Path()) -> Template:
    """The problem with this catalogue id, or in this folder (counted from `base`)."""
    if use in catalogue():
        folder = _CATALOGUE / use.replace("-", "_")
        return _load(folder, f"{__package__}.{folder.name}", _fingerprint(folder))
    path = base / use
    folder = path.parent if path.name == "problem.py" else path
    if not os.path.isfile(folder / "problem.py"):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        raise InputError(
            f"'{use}' is neither in the catalogue nor a folder that holds a problem.py. " + suggest(use, catalogue())
        )
    folder = folder.resolve()
    fingerprint = _fingerprint(folder)
    # A package of its own lets the folder's files import each other, and an edit load afresh.
    package = ModuleType("examsmith_problem_" + hashlib.sha256(bytes(folder)).hexdigest()[:8] + fingerprint)
    package.__path__ = [str(folder)]
    sys.modules.setdefault(package.__name__, package)
    # Python trusts cached bytecode by a file's size and second, which a sign just corrected need not change.
    before, sys.dont_write_bytecode = sys.dont_write_bytecode, True
    try:
        return _load(folder, package.__name__, fingerprint)
    finally:
        sys.dont_write_bytecode = before


def problem_files(folder: Path) -> list[Path]:
    """The files that make up a problem."""
    return sorted([*folder.glob("*.py"), *folder.glob("??.md")], key=lambda path: path.name)


def _fingerprint(folder: Path) -> str:
    digest = hashlib.sha256()
    for path in problem_files(folder):
        digest.update(path.name.encode() + b"\0" + path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


@cache
def _load(folder: Path, package: str, fingerprint: str) -> Template:
    problem = getattr(_import(folder, package, "problem"), "problem", None)
    if not isinstance(problem, Problem):
        raise ProblemError(f'{folder / "problem.py"}: add a line like problem = Problem("my-problem").')
    try:
        problem.validate()
    except ProblemError as error:
        raise ProblemError(f"{folder / 'problem.py'}: {error}") from error
    figures = {}
    if (folder / "figure.py").is_file():
        module = _import(folder, package, "figure")
        functions = inspect.getmembers(module, inspect.isfunction)
        figures = {name: f for name, f in functions if name[0] != "_"}
    paths = {language: folder / f"{language}.md" for language in LANGUAGES}
    texts = {language: read_texts(path, problem) for language, path in paths.items() if path.is_file()}
    if not texts:
        raise ProblemError(f"{folder}: the problem has no text. Add en.md or it.md.")
    return Template(problem, folder, texts, figures, fingerprint)


def _import(folder: Path, package: str, name: str) -> ModuleType:
    try:
        return importlib.import_module(f"{package}.{name}")
    except Exception as error:
        raise at_author_line(error, folder, folder / f"{name}.py") from error
