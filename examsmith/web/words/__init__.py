"""The words of the pages, one file per language."""

import tomllib
from functools import cache
from importlib.resources import files

from examsmith.render.phrases import phrases


@cache
def words(language: str) -> dict[str, str]:
    own = tomllib.loads(files(__package__).joinpath(f"{language}.toml").read_text(encoding="utf-8"))
    return phrases(language) | own
