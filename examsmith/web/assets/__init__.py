"""The style sheet, the script and the font. No page needs anything from another host."""

import gzip
import hashlib
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files

from examsmith.render.html import maths_font, stylesheet


@dataclass(frozen=True)
class Asset:
    kind: str
    content: bytes

    @cached_property
    def packed(self) -> bytes:
        return gzip.compress(self.content, 6)


@cache
def assets() -> dict[str, Asset]:
    own = files(__package__)
    return {
        "site.css": Asset("text/css", stylesheet("maths.ttf").encode() + own.joinpath("site.css").read_bytes()),
        "site.js": Asset("text/javascript", own.joinpath("site.js").read_bytes()),
        "maths.ttf": Asset("font/ttf", maths_font()),
    }


@cache
def asset_url(name: str) -> str:
    """It changes with the content, so a browser may keep it."""
    return f"assets/{name}?{hashlib.sha256(assets()[name].content).hexdigest()[:8]}"
