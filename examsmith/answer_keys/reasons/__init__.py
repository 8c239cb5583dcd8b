"""The sentences that explain a mark to a student, one file per language."""

import tomllib
from functools import cache
from importlib.resources import files


@cache
def reasons(language: str) -> dict[str, str]:
    return tomllib.loads(files(__package__).joinpath(f"{language}.toml").read_text(encoding="utf-8"))
