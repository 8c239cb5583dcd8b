import re
import unicodedata
from importlib.resources import files
from os import PathLike
from pathlib import Path

from examsmith.errors import InputError, suggest
from examsmith.files import write_text
from examsmith.model.texts import LANGUAGES
from examsmith.templates import catalogue


def new(folder: str | PathLike[str], *, language: str = "en") -> list[Path]:
    """Write a small working problem to edit, named after its folder. Returns the paths of its files."""
    if language not in LANGUAGES:
        raise InputError(f"There is no language '{language}'. {suggest(language, LANGUAGES)}")
    name = unicodedata.normalize("NFKD", Path(folder).resolve().name).encode("ascii", "ignore").decode()
    id = "-".join(re.findall(r"[a-z0-9]+", name.lower())) or "my-problem"
    id = id if id[0].isalpha() else f"problem-{id}"
    if id in catalogue():
        raise InputError(f"{folder}: the catalogue has a problem '{id}' already. Choose another name, like my-{id}.")
    paths = [Path(folder, each) for each in ("problem.py", "figure.py", f"{language}.md")]
    for path in filter(Path.exists, paths):
        raise InputError(f"{path} already exists and is left as it is. Choose another folder.")
    for path in paths:
        text = (files("examsmith.authoring") / "starter" / path.name).read_text("utf-8")
        write_text(path, text.replace('"my-problem"', f'"{id}"'))
    return paths
