"""The mechanism on the page, with O at the origin."""

from math import pi, radians, sin
from types import SimpleNamespace

from examsmith.model import Sketch, polar

# Below these sizes in mm, the disc and its track would be too small to read, and are drawn out of scale.
_LEAST_RADIUS, _CLEARANCE = 7, 4.5


def crank_length(theta: float) -> float:
    """In mm on the page: as long as leaves the figure a modest height."""
    return min(62, 42 / max(abs(sin(theta)), 0.1))


def slider_crank(s: Sketch, theta: float, drive: str, slider: str) -> tuple[complex, complex]:
    """`drive` labels the clockwise arrow at O, and `slider` the block. Returns A and B."""
    along = polar(1, theta)
    A = -crank_length(theta) * along.conjugate()
    B = 2 * A.real + 0j
    s.line(B, 0, width=0.15, dashed=True)
    s.ground(B - 8 - 2.5j, B + 8 - 2.5j)
    s.ground(B + 8 + 2.5j, B - 8 + 2.5j)
    s.slider(B)
    s.link(B, A)
    s.link(0, A, massless=True)
    s.support(0)
    s.pin(A)
    s.pin(B)
    s.turn(0, 15, pi, pi - theta, r"\theta", "thin")
    s.turn(0, 7, radians(105), radians(10), drive, "motion" if drive == r"\omega" else "load")
    # Bare axes: the usual arrow for the positive sense of rotation would contradict the one at O.
    s.arrow(22, 32, "x", "thin")
    s.arrow(22, 22 + 10j, "y", "thin")
    s.label(1.5, "O", 1 - 0.3j)
    s.label(A + 1, "A", 1 + 0.6j)
    s.label(B - 2 + 4j, "B", 1j)
    s.label(B - 8, slider, -1)
    return A, B


def with_disc(s: Sketch, v: SimpleNamespace, drive: str, r_disc: float) -> tuple[complex, complex, float]:
    """The whole mechanism. Returns A, the disc's centre and its radius."""
    A, B = slider_crank(s, v.theta, drive, "1")
    scale, along = abs(A) / v.r, polar(1, v.theta)
    radius = min(max(scale * r_disc, _LEAST_RADIUS), 12)  # a larger disc would crowd the questions off the page
    # How far from A the track must end to stay clear of the rod.
    gap = _CLEARANCE / max(abs(along.imag), 0.25)
    C = A - max(scale * v.AC, radius + 5, gap + 4)
    D = C + 1j * radius
    # The arm goes round the end of the track, and meets the rod squarely.
    elbow = C - radius - 2.5 - 3.5j
    sleeve = A + along * ((elbow - A) / along).real
    s.line(sleeve, elbow, complex(elbow.real, D.imag), D - radius + 0.5, width=1)
    s.slider(sleeve, along, length=7, height=4.2)
    s.disc(D, radius)
    s.ground(C - radius + 1, C + min(radius, abs(A - C) - gap))
    s.point(C, "C", 1j)
    s.point(D, "D", 1)
    s.label(D + polar(radius, radians(40)), "5", 1 + 1j)
    # The rod's number goes on whichever side of the sleeve has room, lest it seem to name the sleeve.
    named = (sleeve + max(A, B, key=lambda end: abs(end - sleeve))) / 2
    s.label(named - 1.1j * along, "2", -1j * along)
    s.label(0.55 * A, "3", -1j * A)
    s.label(-4.5 - 4j, "4", -1)
    # The dimension passes over the disc, where it crosses nothing.
    top = 2j * radius
    s.line(A + 1.5j, A + top + 1j, width=0.15)
    s.dimension(C + top, A + top, 2.5, r"\overline{AC}")
    return A, D, radius
