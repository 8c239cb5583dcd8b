from math import radians
from types import SimpleNamespace

from examsmith.model import Sketch, polar

_LENGTH = 76  # mm on the page from A to B


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    G = _centre(v)
    s.body(3.6j, _LENGTH + 2j, _LENGTH - 2j, -3.6j, shaded=True)
    for pin, radius, name in ((0, 7.5, "A"), (_LENGTH, 4.5, "B")):
        s.disc(pin, radius, shaded=True)
        s.disc(pin, 0.62 * radius)
        s.dot(pin)
        s.label(pin + polar(radius, radians(90)), name)
    s.dot(G)
    s.label(G + 3.3j, "G")
    s.label(0.7 * _LENGTH + 2.6j, "m, I")
    s.dimension(0, G, -10.5, "a")
    s.dimension(0, _LENGTH, -17, "L")
    # Not to scale, or c could be measured.
    _dynamic(s, _LENGTH + 22 + 7j, 17, 43, "")
    _static(s, _LENGTH + 22 - 14j, 17, 52, "")


def dynamic(s: Sketch, v: SimpleNamespace) -> None:
    G = _centre(v)
    C = G + min(max(_LENGTH * v.c / v.L, 10), 70)
    _dynamic(s, 0, G, C, "a")


def static(s: Sketch, v: SimpleNamespace) -> None:
    _static(s, 0, _centre(v), _LENGTH, "a")
    s.dimension(_centre(v) - 2j, _LENGTH - 2j, -4, "b")


def _centre(v: SimpleNamespace) -> float:
    return _LENGTH * min(max(float(v.a / v.L), 0.2), 0.8)


def _dynamic(s: Sketch, A: complex, G: float, C: float, near: str) -> None:
    _two_masses(s, A, G, C, ("m_A", "m_C"), "C", near)
    s.dimension(A + G - 2j, A + C - 2j, -4, "c")


def _static(s: Sketch, A: complex, G: float, B: float, near: str) -> None:
    _two_masses(s, A, G, B, ("m'_A", "m'_B"), "B", near)
    s.label(A + (G + B) / 2, "I_0")


def _two_masses(s: Sketch, A: complex, G: float, end: float, masses: tuple[str, str], name: str, near: str) -> None:
    s.link(A, A + end, massless=True)
    for at, mass, point, side in ((A, masses[0], "A", -1), (A + end, masses[1], name, 1)):
        s.dot(at, 1.8)
        s.label(at + 1.8j, mass)
        s.label(at + 1.8 * side, point, side)
    s.pin(A + G)
    s.label(A + G + 0.8j, "G")
    if near:
        s.dimension(A - 2j, A + G - 2j, -4, near)
