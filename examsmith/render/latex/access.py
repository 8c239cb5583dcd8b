"""The panel on a paper that tells its student where to hand in the answers."""

import re

from pylatex import NoEscape

from examsmith.generator.access import access_link, grouped
from examsmith.generator.exam import Heading
from examsmith.render.access import qr_bars
from examsmith.render.latex.layout import fill
from examsmith.render.latex.text import escape

_SIDE = 27  # mm


def access_panel(heading: Heading, code: str) -> NoEscape:
    pieces = re.findall(r"\w{1,20}|\W+", heading.server)
    context = {
        "address": NoEscape(r"\allowbreak{}".join(map(escape, pieces))),
        "access_code": grouped(code),
        "qr": _qr(access_link(heading.server, code)),
        "side": _SIDE,
    }
    return NoEscape(fill("access", heading.language, **context))


def _qr(link: str) -> NoEscape:
    """One filled path, so that no viewer shows seams between the rows."""
    side, bars = qr_bars(link)
    scale = _SIDE * 72 / 25.4 / side
    path = "\n".join(f"{x} {side - 1 - y} {length} 1 re" for x, y, length in bars)
    return NoEscape(rf"\pdfliteral{{q {scale:.5f} 0 0 {scale:.5f} 0 0 cm 0 g {path} f Q}}")
