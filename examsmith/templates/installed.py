"""Problems that other packages add, each through an entry point that names its folder as a module."""

import importlib.util
from importlib.metadata import entry_points
from pathlib import Path

from examsmith.errors import ProblemError

GROUP = "examsmith.problems"


def installed() -> list[str]:
    return sorted(entry_points(group=GROUP).names)


def installed_folder(id: str) -> Path:
    entry, *others = entry_points(group=GROUP, name=id)
    packages = " and ".join(sorted(each.dist.name for each in (entry, *others) if each.dist))
    if any(other.value != entry.value for other in others):
        raise ProblemError(f"The packages {packages} each have a problem '{id}'. Uninstall one, or use it by its path.")
    place = f"The package {packages}, entry point {id} = {entry.value}"
    try:
        spec = importlib.util.find_spec(entry.module)
    except Exception as error:  # finding a module runs the packages above it
        raise ProblemError(f"{place}: it cannot be imported ({error}). Mend or reinstall the package.") from error
    for folder in map(Path, (spec and spec.submodule_search_locations) or ()):
        if (folder / "problem.py").is_file():
            return folder
    raise ProblemError(f'{place}: it must name a folder that holds a problem.py, like "my_package.belt_drive".')
