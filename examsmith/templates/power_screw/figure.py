from math import ceil, cos, pi, sin
from types import SimpleNamespace

from examsmith.model import Sketch, polar
from examsmith.model.drawing.shapes import RED, Pen, Polyline

_RADIUS, _DEPTH = 8, 1.1  # on the page: the mean radius, and half the thread's depth
_TOP = 42


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    """A right-hand screw in a fixed nut. Its lead is to the scale of its diameter."""
    lead = 2 * _RADIUS * min(max(v.lead / v.d_m, 0.14), 1.2)
    pitch = lead / ceil(lead / 4.6)
    core, crest = _RADIUS - _DEPTH, _RADIUS + _DEPTH
    s.block(11j, 34, 11)  # the nut, cut open to show the screw
    s.ground(-17 + 16.5j, -17 + 5.5j)
    s.ground(17 + 5.5j, 17 + 16.5j)
    s.line(-13 + 14j, -18 + 21j, width=0.15)
    s.word(-18 + 21j, "nut", -1 + 1j)
    s.block(0.5j * (_TOP + 3), 2 * core, _TOP + 3)
    # Seen from one side, a thread climbs half a lead.
    feet = [k * pitch for k in range(int((_TOP - lead / 2 - pitch / 2) / pitch) + 1)]
    for foot in feet:
        left, right = complex(-crest, foot), complex(crest, foot + lead / 2)
        s.body(left, right, right + 0.5j * pitch, left + 0.5j * pitch, shaded=True)
    high = complex(crest, feet[-1] + lead / 2 + pitch / 2)
    s.dimension(high - 1j * lead, high, -12, "L")
    s.dimension(-_RADIUS, _RADIUS, -5, "d_m")

    head = (_TOP + 5) * 1j
    s.block(head, 24, 4, shaded=True)
    s.push(head + 17j, head + 2j, "P")
    # A circle round the axis, seen from a little above: its near side runs to the right.
    ring = [head + 8j + complex(10 * cos(k * pi / 18), 2.8 * sin(k * pi / 18)) for k in range(13, 32)]
    s.add(Polyline(tuple(ring), Pen(0.4, RED)))
    s.arrow(ring[-1], ring[-1] + 3.5 + 1j, "M")


def unrolled(s: Sketch, v: SimpleNamespace) -> None:
    up = polar(1, v.helix)
    top = 105 * up
    s.body(0, top.real, top)
    s.dimension(0, top.real, -14, r"\pi d_m")
    s.dimension(top.real, top, -5, "L")
    s.line(*(polar(30, v.helix * k / 8) for k in range(9)), width=0.15)
    s.label(polar(30, v.helix / 2), r"\alpha", 1)
    s.label(90 * up, "l", 1j * up)

    foot = 62 * up
    centre = foot + 3.5j * up
    s.slider(centre, up, length=13, height=7)
    s.push(centre + 3.5j * up + 13j, centre + 3.5j * up, "P")
    s.push(centre + (-6.5 + 2j) * up - 14, centre + (-6.5 + 2j) * up, "F")
    s.push(foot + polar(11, v.helix - pi / 2), foot, "N")
    s.arrow(foot + (19 + 1j) * up, foot + (6.5 + 1j) * up)
    s.label(foot + (14 + 1.3j) * up, "f N", 1j * up)
