"""A drawing as PNG, which every learning system shows. PDFium paints the same lines as on paper."""

from contextlib import closing
from functools import lru_cache
from io import BytesIO

from examsmith.model.drawing.canvas import Drawing
from examsmith.model.images import Image as ImageFile
from examsmith.render.html.lettering import SIZE, Stroke, outline
from examsmith.render.latex.figures import operators

PIXELS_PER_MM = 16 / SIZE  # on the page: labels as large as a browser's usual text
_DENSITY = 2  # image pixels for each, to stay sharp on a dense screen
_COLOURS = 32  # enough for smooth edges, at a third of the size: a bank holds hundreds of figures


def png(drawing: Drawing) -> bytes:
    if drawing.image:
        return _from_file(drawing.image, drawing.size)
    import pikepdf
    import pypdfium2
    from PIL import Image

    low, high = drawing.corner, drawing.corner + drawing.size
    content = ["1 j 1 J", *operators(drawing.shapes)]
    content += ["{:g} {:g} {:g} rg ".format(*x.label.colour) + _filled(outline(x)) for x in drawing.labels]
    source, result = BytesIO(), BytesIO()
    with pikepdf.new() as pdf:
        page = pdf.add_blank_page()
        page.obj.MediaBox = pikepdf.Array([low.real, low.imag, high.real, high.imag])
        page.obj.Contents = pdf.make_stream("\n".join(content).encode())
        pdf.save(source, compress_streams=False)
    document = pypdfium2.PdfDocument(source.getvalue())
    try:
        image = document[0].render(scale=_DENSITY * PIXELS_PER_MM).to_pil().convert("RGB")
    finally:
        document.close()
    paletted = image.quantize(_COLOURS, Image.Quantize.FASTOCTREE)
    # Each colour is an average, which would leave the background a shade off white.
    paletted.putpalette([255 if part > 250 else part for part in paletted.getpalette() or []])
    paletted.save(result, "PNG")
    return result.getvalue()


@lru_cache(maxsize=32)
def _from_file(file: ImageFile, size: complex) -> bytes:
    """No finer than a screen needs, and on white, as on paper."""
    import pypdfium2
    from PIL import Image

    pixels = size * _DENSITY * PIXELS_PER_MM
    if file.kind == "pdf":
        with closing(pypdfium2.PdfDocument(file.data)) as document:
            image = document[0].render(scale=pixels.real / document[0].get_width()).to_pil().convert("RGBA")
    else:
        image = Image.open(BytesIO(file.data))
        # Converting would clip 16-bit greys to white, not scale them.
        image = (image.point(lambda grey: grey / 257) if image.mode == "I;16" else image).convert("RGBA")
        image.thumbnail((max(1, pixels.real), max(1, pixels.imag)))
    result = BytesIO()
    Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB").quantize().save(result, "PNG")
    return result.getvalue()


def _filled(strokes: list[Stroke]) -> str:
    pieces, here = [], 0j
    for letter, points in strokes:
        if letter == "Q":  # PDF has only cubic curves
            points = ((here + 2 * points[0]) / 3, (points[1] + 2 * points[0]) / 3, points[1])
        pieces += [f"{point.real:.3f} {point.imag:.3f}" for point in points]
        pieces.append({"M": "m", "L": "l", "Z": "h"}.get(letter, "c"))
        here = points[-1] if points else here
    return " ".join([*pieces, "f"])
