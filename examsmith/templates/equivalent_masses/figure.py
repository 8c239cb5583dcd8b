from math import radians
from types import SimpleNamespace

from examsmith.model import Sketch, polar

_DEPTH = polar(0.6, radians(220))  # where a unit along z falls on the page


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    """The distances of the masses are not to scale, or they could be measured."""
    longest = max(v.a, v.b, v.c)
    a, b, c = (max(36 * side / longest, 7) for side in (v.a, v.b, v.c))
    corner, back = -complex(a, b) / 2 - 2 - 2j, -c * _DEPTH
    low, high, left = corner + a, corner + complex(a, b), corner + 1j * b
    s.body(corner, low, high, left)
    s.body(left, high, high + back, left + back)
    s.body(low, low + back, high + back, high, shaded=True)
    G = (corner + high + back) / 2
    for inside, outside, axis in (
        (a / 2, back.real / 2 + 6, "x"),
        (0.5j * b, back.imag / 2 + 6, "y"),
        (-back / 2, 5, "z"),
    ):
        s.line(G, G + inside, width=0.15, dashed=True)
        s.arrow(G + inside, G + inside * (1 + outside / abs(inside)), axis, "thin")
    s.point(G, "G", 1 - 1j)
    s.dimension(corner, low, -4, "a")
    s.dimension(corner, left, 4, "b")
    s.dimension(low, low + back, -4, "c")
    _two_masses(s, 62, 17, 13)
    s.word(60 - 17j, "plane")
    _six_masses(s, 108, (15, 10, 17), ("", "", ""), "")
    s.word(110 - 17j, "space")


def plane(s: Sketch, v: SimpleNamespace) -> None:
    scale = 50 / max(v.a, v.b, v.x_1 + v.x_2)
    _two_masses(s, 0, max(scale * v.x_1, 8), max(scale * v.x_2, 8))


def space(s: Sketch, v: SimpleNamespace) -> None:
    longest = max(v.a, v.b, v.c)
    x, y, z = (max(24 * side / longest, 12) for side in (v.a, v.b, v.c))
    _six_masses(s, 0, (x, y, z), ("m/6", "m/6", "m/6"), "d_x")
    _six_masses(s, 72, (18, 18, 18), ("m_x", "m_y", "m_z"), "d")


def _two_masses(s: Sketch, G: complex, first: float, second: float) -> None:
    s.link(G - first, G + second, massless=True)
    for at, number in ((G - first, 1), (G + second, 2)):
        s.dot(at, 1.7)
        s.label(at + 1.7j, f"m_{number}")
    s.pin(G)
    s.label(G + 0.8j, "G")
    s.dimension(G - first - 2j, G - 2j, -4, "x_1")
    s.dimension(G - 2j, G + second - 2j, -4, "x_2")


def _six_masses(s: Sketch, G: complex, arms: tuple[float, ...], masses: tuple[str, ...], distance: str) -> None:
    for way, arm, mass, axis, side in zip((1, 1j, _DEPTH), arms, masses, "xyz", (1j, -1, 1 - 1j), strict=True):
        end = arm * way
        s.arrow(G - end, G + end + 7 * way / abs(way), axis, "thin")
        s.dot(G - end, 1.3)
        s.dot(G + end, 1.3)
        s.label(G + end + 1.3 * side / abs(side), mass, side)
    s.pin(G)
    s.label(G, "G", -1 + 1j)
    if distance:
        s.dimension(G - 1j, G + arms[0] - 1j, -2.5, distance)
