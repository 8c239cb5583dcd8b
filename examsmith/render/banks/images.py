"""The figures of a bank, as files that its HTML cites."""

import hashlib
import html
import re

from examsmith.model.drawing.canvas import Drawing
from examsmith.render.html import Html
from examsmith.render.html.maths import delimited
from examsmith.render.html.png import PIXELS_PER_MM, png
from examsmith.render.phrases import phrases


class Images:
    def __init__(self, folder: str, language: str) -> None:
        self._folder, self._alt = folder, html.escape(phrases(language)["figure"])
        self.files: dict[str, bytes] = {}
        self.markup = Html(delimited, self._draw, inline_styles=True)

    def cited(self, text: str) -> dict[str, bytes]:
        return {name: self.files[name] for name in re.findall(r"figure-\w+\.png", text) if name in self.files}

    def _draw(self, drawing: Drawing) -> str:
        name = f"figure-{hashlib.sha256(repr(drawing).encode()).hexdigest()[:16]}.png"
        if name not in self.files:
            self.files[name] = png(drawing)
        width = round(drawing.size.real * PIXELS_PER_MM)
        return f'<img src="{self._folder}/{name}" alt="{self._alt}" width="{width}" style="max-width:100%">'
