"""A drawing as SVG, to stand inside a page."""

from base64 import b64encode

from examsmith.model.drawing.canvas import Drawing
from examsmith.model.drawing.shapes import Circle, Colour, Shape
from examsmith.render.html.lettering import SIZE, outline
from examsmith.render.html.png import png


def svg(drawing: Drawing) -> str:
    """It grows with the page's text, so that its labels are as large as the maths around it."""
    width, height = drawing.size.real, drawing.size.imag
    labels = (
        f'<path fill="{_colour(placed.label.colour)}" d="'
        + "".join(letter + " ".join(map(_xy, points)) for letter, points in outline(placed))
        + '"/>'
        for placed in drawing.labels
    )
    content = "".join(map(_shape, drawing.shapes))
    if drawing.image:
        source = "data:image/png;base64," + b64encode(png(drawing)).decode()
        content = f'<image y="{-height:.2f}" width="{width:.2f}" height="{height:.2f}" href="{source}"/>'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="es-drawing" role="img" width="{width / SIZE:.2f}em" '
        f'viewBox="{_xy(drawing.corner + 1j * height)} {width:.2f} {height:.2f}">'
        f'<g stroke-linecap="round" stroke-linejoin="round">{content}</g>'
        f"{''.join(labels)}</svg>"
    )


def _shape(shape: Shape) -> str:
    pen = shape.pen
    paint = f'fill="{_colour(shape.fill)}" stroke="{_colour(pen.colour)}" stroke-width="{pen.width:g}"'
    paint += ' stroke-dasharray="1.1 0.9"' * pen.dashed
    if isinstance(shape, Circle):
        x, y = _xy(shape.centre).split()
        return f'<circle cx="{x}" cy="{y}" r="{shape.radius:.2f}" {paint}/>'
    return f'<{"polygon" if shape.fill else "polyline"} points="{" ".join(map(_xy, shape.points))}" {paint}/>'


def _xy(point: complex) -> str:
    """In SVG, y points down."""
    return f"{point.real:.2f} {-point.imag:.2f}"


def _colour(colour: Colour | None) -> str:
    return "#" + "".join(f"{round(255 * part):02x}" for part in colour) if colour else "none"
