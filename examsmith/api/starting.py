import secrets
from importlib.resources import files
from os import PathLike
from pathlib import Path

from examsmith.errors import InputError, suggest
from examsmith.files import write_text

_SAMPLE_CLASS = 30


def init(folder: str | PathLike[str], *, example: str = "machines") -> list[Path]:
    """Write a starter `exam.toml`, with a fresh random seed, and a sample `roster.csv`. Returns their paths."""
    examples = {each.name.removesuffix(".toml"): each for each in (files("examsmith") / "examples").iterdir()}
    if example not in examples:
        raise InputError(f"There is no example '{example}'. {suggest(example, sorted(examples))}")
    rows = (f"S{number:03},Sample Student {number:02}\n" for number in range(1, _SAMPLE_CLASS + 1))
    contents = {
        Path(folder, "exam.toml"): examples[example].read_text("utf-8").replace("SEED", secrets.token_hex(12)),
        Path(folder, "roster.csv"): "id,name\n" + "".join(rows),
    }
    for path in filter(Path.exists, contents):
        raise InputError(f"{path} already exists and is left as it is. Choose another folder.")
    for path, text in contents.items():
        write_text(path, text)
    return list(contents)
