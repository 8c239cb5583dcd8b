"""An image file, as a figure or a logo. It is held whole, so that a run outlives the file."""

import hashlib
import re
import warnings
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from pathlib import Path
from typing import Literal
from urllib.parse import unquote

from examsmith.errors import InputError

SUFFIXES = (".png", ".jpg", ".jpeg", ".pdf")
MAX_BYTES = 10_000_000  # every paper and every solution carries a copy

_MM_PER_INCH = 25.4
_USUAL_DPI = 150
_ORIENTATION = 0x0112  # the Exif tag
_REFERENCE = re.compile(r"""!\[[^\]]*\]\(\s*<?((?:\{\{.*?\}\}|[^)"'<>\n])+?)>?\s*(?:["'][^)\n]*)?\)""")


@dataclass(frozen=True)
class Image:
    data: bytes
    kind: Literal["png", "jpg", "pdf"]
    size: complex  # mm: the width and the height that the file itself states

    @cached_property
    def name(self) -> str:
        """A file name that TeX can always take, and that no other image has."""
        return f"{hashlib.sha256(self.data).hexdigest()[:16]}.{self.kind}"

    def __repr__(self) -> str:
        return f"Image({self.name})"

    def fitted(self, box: complex) -> complex:
        """The largest size of the same shape that fits in the box."""
        return self.size * min(box.real / self.size.real, box.imag / self.size.imag)


def is_image(reference: str) -> bool:
    """Whether ![](reference) names a file, and not a function of figure.py."""
    return "." in reference


def image_files(markdown: str, folder: Path) -> dict[str, Path]:
    """The files in `folder` that a text shows, by their names in it. A placeholder in a name matches anything."""
    found: dict[str, Path] = {}
    for reference in _REFERENCE.findall(markdown):
        name = unquote(reference).removeprefix("./")
        if name.lower().endswith(SUFFIXES) and not Path(name).anchor and ".." not in Path(name).parts:
            paths = folder.glob(re.sub(r"(\{\{.*?\}\}|\*)+", "*", name)) if "{{" in name else [folder / name]
            found |= {path.relative_to(folder).as_posix(): path for path in sorted(paths) if path.is_file()}
    return found


def read_image(path: Path) -> Image:
    try:
        with path.open("rb") as file:
            return as_image(file.read(MAX_BYTES + 1))
    except OSError as error:
        raise InputError(
            f"{path}: cannot read this image ({error.strerror}). Check the name and the folder."
        ) from error
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def as_image(data: bytes) -> Image:
    """The contents decide the kind, whatever the file was called."""
    if len(data) > MAX_BYTES:
        raise InputError(f"this image is over the limit of {MAX_BYTES // 10**6} MB. Save it at a lower resolution.")
    try:
        image = _as_pdf(data) if data.startswith(b"%PDF") else _as_raster(data)
    except Exception as error:  # decoders raise all sorts
        raise InputError("this is not a sound PNG, JPEG or PDF image. Save it again as one of those.") from error
    return image


def _as_pdf(data: bytes) -> Image:
    import pypdfium2

    document = pypdfium2.PdfDocument(data)
    try:
        return Image(data, "pdf", complex(*document[0].get_size()) * _MM_PER_INCH / 72)
    finally:
        document.close()


def _as_raster(data: bytes) -> Image:
    from PIL import Image as Pillow
    from PIL import ImageOps

    with warnings.catch_warnings(action="ignore"), Pillow.open(BytesIO(data), formats=["PNG", "JPEG"]) as picture:
        picture.load()
        kind: Literal["png", "jpg"] = "png" if picture.format == "PNG" else "jpg"
        dpi = float(picture.info.get("dpi", [0])[0])
        # A camera stores a photo on its side and says so. Browsers obey, and TeX does not.
        if picture.getexif().get(_ORIENTATION, 1) != 1:
            ImageOps.exif_transpose(picture, in_place=True)
            upright = BytesIO()
            picture.save(upright, "PNG" if kind == "png" else "JPEG", quality=92)
            data = upright.getvalue()
        return Image(data, kind, complex(*picture.size) * _MM_PER_INCH / (dpi if dpi >= 50 else _USUAL_DPI))
