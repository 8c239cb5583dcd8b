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
from examsmith.model.images import image_files, read_image
from examsmith.model.template import Template
from examsmith.model.texts import LANGUAGES, read_texts
from examsmith.tables import read_text
from examsmith.templates.installed import installed, installed_folder

_CATALOGUE = Path(__file__).parent


def catalogue() -> list[str]:
    return sorted(path.parent.name.replace("_", "-") for path in _CATALOGUE.glob("*/problem.py"))


def problem_folder(use: str, base: Path = Path()) -> Path:
    if use in catalogue():
        return _CATALOGUE / use.replace("-", "_")
    path = base / use
    folder = path.parent if path.name == "problem.py" else path
    if os.path.isfile(folder / "problem.py"):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
        return folder.resolve()
    if use in installed():
        return installed_folder(use).resolve()
    raise InputError(
        f"'{use}' is neither in the catalogue nor a folder that holds a problem.py. "
        + suggest(use, [*catalogue(), *installed()])
    )


def load(use: str, base: Path = Path()) -> Template:
    """The problem with this catalogue id, in this folder (counted from `base`), or installed under this id."""
    folder = problem_folder(use, base)
    if use in catalogue():
        return _load(folder, f"{__package__}.{folder.name}", _fingerprint(folder))
    fingerprint = _fingerprint(folder)
    importlib.invalidate_caches()  # a file may have been added since the last look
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
    """The files that make up a problem: its code, its texts, and the images that they show."""
    # An editor's lock file may be called .#problem.py, and may lead nowhere.
    own = [path for pattern in ("[!.]*.py", "??.md") for path in folder.glob(pattern) if path.is_file()]
    return [*sorted(own, key=lambda path: path.name), *_image_files(folder).values()]


def _image_files(folder: Path) -> dict[str, Path]:
    texts = (read_text(path) for language in LANGUAGES if (path := folder / f"{language}.md").is_file())
    return image_files("\n".join(texts), folder)


def _fingerprint(folder: Path) -> str:
    digest = hashlib.sha256()
    for path in problem_files(folder):
        try:
            content = path.read_bytes()
        except OSError as error:
            raise InputError(f"{path}: cannot read this file ({error.strerror}). Check its permissions.") from error
        content = content.replace(b"\r\n", b"\n") if path.suffix in (".py", ".md") else content
        digest.update(path.relative_to(folder).as_posix().encode() + b"\0" + content)
    return digest.hexdigest()[:16]


@cache
def _load(folder: Path, package: str, fingerprint: str) -> Template:
    problem = getattr(_import(folder, package, "problem"), "problem", None)
    if not isinstance(problem, Problem):
        raise ProblemError(f'{folder / "problem.py"}: add a line like problem = Problem("my-problem").')
    problem.validate(folder / "problem.py")
    figures = {}
    if (folder / "figure.py").is_file():
        module = _import(folder, package, "figure")
        functions = inspect.getmembers(module, inspect.isfunction)
        figures = {name: f for name, f in functions if name[0] != "_"}
    paths = {language: folder / f"{language}.md" for language in LANGUAGES}
    texts = {language: read_texts(path, problem) for language, path in paths.items() if path.is_file()}
    if not texts:
        raise ProblemError(f"{folder}: the problem has no text. Add en.md or it.md.")
    try:
        images = {name: read_image(path) for name, path in _image_files(folder).items()}
    except InputError as error:
        raise ProblemError(str(error)) from error
    return Template(problem, folder, texts, figures, fingerprint, images)


def _import(folder: Path, package: str, name: str) -> ModuleType:
    try:
        return importlib.import_module(f"{package}.{name}")
    except (Exception, SystemExit) as error:
        raise at_author_line(error, folder, folder / f"{name}.py") from error
