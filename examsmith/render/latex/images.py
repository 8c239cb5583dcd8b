"""Images in LaTeX. TeX may read nothing outside its own folder, so each is written beside the source that shows it."""

import re
from pathlib import Path

from pylatex import NoEscape

from examsmith.files import replacing
from examsmith.model.images import Image

FOLDER = "images"

# By name, which follows from the contents: so a piece of LaTeX is all that has to be passed around.
SHOWN: dict[str, Image] = {}


def graphic(image: Image, size: complex) -> NoEscape:
    SHOWN[image.name] = image
    return NoEscape(rf"\includegraphics[width={size.real:.2f}mm,height={size.imag:.2f}mm]{{{FOLDER}/{image.name}}}")


def write_images(source: str, folder: Path) -> None:
    """Write the images that a source in this folder needs."""
    for name in SHOWN.keys() & re.findall(rf"\{{{FOLDER}/([\w.]+)\}}", source) if SHOWN else ():
        if not (path := folder / FOLDER / name).exists():
            with replacing(path) as scratch:
                scratch.write_bytes(SHOWN[name].data)
