"""The look of a problem. A web page takes it as a style sheet; a learning system keeps only style attributes."""

from importlib.resources import files

RULES = {
    "figure": "display:block;margin:0.8em 0;text-align:center",
    "data": "margin:0.8em 0;padding:0.3em 0;border-top:1px solid #555;border-bottom:1px solid #555",
    "datum": "display:inline-block;margin:0.2em 1.6em 0.2em 0",
    "unbroken": "white-space:nowrap",
    "wide": "overflow-x:auto",
    "table": "border-collapse:collapse;margin:0.8em 0",
    "cell": "padding:0.3em 0.7em;border-top:1px solid #bbb;border-bottom:1px solid #bbb;text-align:left",
    "question": "margin:0.9em 0",
    "answer": "margin:0.3em 0 0 1.5em",
    "faint": "color:#595959;font-size:0.875em",
    "reasoning": "margin:0.9em 0 0.2em",
    "worked": "margin-left:1.5em;padding:0.25em 0;line-height:1.7;overflow-x:auto;overflow-y:hidden",
}

# What only MathML and SVG need.
_WEB = """\
@font-face{font-family:"STIX Two Math";src:local("STIX Two Math"),url("FONT")}
math{font-family:"STIX Two Math",math;font-size:1.07em}
mtd{text-align:left;text-align:-webkit-left;padding:0.2em}
.es-worked math{padding:0.2em 0}
.es-boxed{border:1px solid;padding:0.2em 0.3em}
.es-drawing{max-width:100%;background:#fff}
"""


def stylesheet(font_url: str) -> str:
    """The CSS for `WEB`. The server gives `maths_font()` at `font_url`."""
    return _WEB.replace("FONT", font_url) + "".join(f".es-{name}{{{rule}}}\n" for name, rule in RULES.items())


def maths_font() -> bytes:
    """A TrueType font without which, on many phones, brackets and roots do not stretch."""
    return files("ziamath.fonts").joinpath("STIXTwoMath-Regular.ttf").read_bytes()
