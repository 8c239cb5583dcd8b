from math import cos, pi, radians, sin
from types import SimpleNamespace

from examsmith.model import Sketch, polar
from examsmith.model.drawing.shapes import RED, Pen, Polyline, arc

_RADIUS, _DEPTH = 8, 1.1  # on the page: the mean radius, and half the thread's depth
_TOP = 42


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    """A right-hand screw in a fixed nut. It is drawn with one start, so that the lead runs from crest to crest."""
    lead = min(max(2 * _RADIUS * v.lead / v.d_m, 5.2), 8)
    core, crest = _RADIUS - _DEPTH, _RADIUS + _DEPTH
    for x in (-18, core):  # the nut, cut open to show the screw
        _section(s, x + 6j, complex(18 - core, 13))
    s.ground(-26 + 6j, -11 + 6j)
    s.ground(11 + 6j, 26 + 6j)
    s.dot(-14 + 15j, 0.6)
    s.line(-14 + 15j, -18 + 24j, width=0.15)
    s.word(-18 + 24j, "nut", -1 + 1j)
    s.block(0.5j * (_TOP + 3), 2 * core, _TOP + 3)
    # Seen from one side, a thread climbs half a lead.
    feet = [k * lead for k in range(int(_TOP / lead))]
    for foot in feet:
        left, right = complex(-crest, foot), complex(crest, foot + lead / 2)
        s.body(left, right, right + 0.5j * lead, left + 0.5j * lead, shaded=True)
    high = complex(crest, feet[-1] + lead)
    s.dimension(high - 1j * lead, high, -12, "L")
    for x in (-_RADIUS, _RADIUS):  # halfway up the first turn of the thread
        s.line(x, complex(x, lead), width=0.15, dashed=True)
    s.dimension(-_RADIUS, _RADIUS, -5, "d_m")

    head = (_TOP + 5) * 1j
    s.block(head, 24, 4, shaded=True)
    s.push(head + 17j, head + 2j, "P")
    # A circle round the axis, seen from a little above: its near side runs to the right.
    ring = [head + 8j + complex(10 * cos(k * pi / 18), 2.8 * sin(k * pi / 18)) for k in range(13, 32)]
    s.add(Polyline(tuple(ring), Pen(0.4, RED)))
    s.arrow(ring[-1], ring[-1] + 3.5 + 1j, "M")


def reaction(s: Sketch, v: SimpleNamespace) -> None:
    """The nut's force on the thread, which slides up to the right. True angles would be too small to letter."""
    helix, phi = radians(16), radians(18)
    up, R = polar(1, helix), polar(32, pi / 2 + helix + phi)
    s.ground(-24 * up, 24 * up)
    s.arrow((8 + 3j) * up, (20 + 3j) * up, "v", "motion")
    s.line(0, 33j, width=0.15, dashed=True)
    s.word(33j, "axis", 1j)
    s.line(0, 33j * up, width=0.15, dashed=True)
    s.label(33j * up, "n", 1j * up)
    s.arrow(0, R, "R")
    for start, end, name in ((0, helix, r"\alpha"), (helix, helix + phi, r"\varphi")):
        s.line(*arc(0, 21, pi / 2 + start, pi / 2 + end), width=0.15)
        way = polar(1, pi / 2 + (start + end) / 2)
        s.label(21 * way, name, way)
    # Its two components.
    foot = 62 + 0j
    s.arrow(foot, foot + R)
    s.label(foot + R / 2, "R", 1j * R)
    s.arrow(foot, foot + 1j * R.imag)
    s.label(foot + 0.5j * R.imag, "P", 1)
    s.arrow(foot + 1j * R.imag, foot + R)
    s.label(foot + complex(R.real / 2, R.imag + 0.5), r"P \tan(\alpha + \varphi)")


def unrolled(s: Sketch, v: SimpleNamespace) -> None:
    helix = max(v.helix, radians(10))
    up = polar(1, helix)
    top = 105 * up
    s.body(0, top.real, top)
    s.dimension(0, top.real, -7, r"\pi d_m")
    s.dimension(top.real, top, -5, "L")
    s.line(*(polar(30, helix * k / 8) for k in range(9)), width=0.15)
    s.label(polar(30, helix / 2), r"\alpha", 1)
    s.label(90 * up, "l", 1j * up)

    foot = 62 * up
    centre = foot + 3.5j * up
    s.slider(centre, up, length=13, height=7)
    s.push(centre + 3.5j * up + 13j, centre + 3.5j * up, "P")
    s.push(centre + (-6.5 + 2j) * up - 14, centre + (-6.5 + 2j) * up, "F")
    s.push(foot + polar(11, helix - pi / 2), foot, "N")
    s.arrow(foot + (19 + 1j) * up, foot + (6.5 + 1j) * up)
    s.label(foot + (14 + 1.3j) * up, "f N", 1j * up)


def _section(s: Sketch, corner: complex, size: complex) -> None:
    """A rectangle of cut metal, hatched across the frame's hatching."""
    width, height = size.real, size.imag
    s.line(corner, corner + width, corner + size, corner + 1j * height, corner, width=0.35)
    for reach in range(2, int(width + height), 2):
        ends = (min(reach, width), max(reach - height, 0))
        s.line(*(corner + complex(x, reach - x) for x in ends), width=0.15)
