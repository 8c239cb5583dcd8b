"""The mechanism on the page, with O at the origin."""

from math import cos, pi, radians, sin, tan
from types import SimpleNamespace

from examsmith.model import Sketch, polar

# Below these sizes in mm, the disc and its track would be too small to read, and are drawn out of scale.
_LEAST_RADIUS, _LEAST_GAP = 6.5, 5.5


def crank_length(theta: float) -> float:
    """In mm on the page: as long as leaves the figure a modest height."""
    return min(66, 50 / max(abs(sin(theta)), 0.1))


def slider_crank(s: Sketch, theta: float, drive: str, slider: str) -> tuple[complex, complex]:
    """`drive` labels the clockwise arrow at O, and `slider` the block. Returns A and B."""
    along = polar(1, theta)
    A = -crank_length(theta) * along.conjugate()
    B = 2 * A.real + 0j
    s.line(B, 0, width=0.15, dashed=True)
    s.ground(B - 10 - 2.5j, B + 10 - 2.5j)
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
    s.label(B - 1 + 2.5j, "B", 1j)
    s.label(B - 4.5, slider, -1)
    return A, B


def with_disc(s: Sketch, v: SimpleNamespace, drive: str, r_disc: float) -> tuple[complex, complex, float]:
    """The whole mechanism. Returns A, the disc's centre and its radius."""
    A, B = slider_crank(s, v.theta, drive, "1")
    scale, slope = abs(A) / v.r, tan(v.theta)
    radius = max(scale * r_disc, _LEAST_RADIUS)
    AC = max(scale * v.AC, radius + 2, _LEAST_GAP / max(abs(slope), 0.25))
    C = A - AC
    D = C + 1j * radius
    reach = radius + 2.5
    sleeve = A - (AC + reach) * complex(1, slope)
    s.line(sleeve, D - reach, D - radius + 0.5, width=1)
    s.slider(sleeve, polar(1, v.theta), length=7, height=4.2)
    s.disc(D, radius)
    s.ground(C - radius, C + min(radius, AC - 3.2 / abs(sin(v.theta))))
    s.dot(C)
    s.point(D, "D", -1)
    s.label(C + 0.6j, "C", 1 + 1j)
    s.label(D + polar(radius, radians(135)), "5", -1 + 1j)
    # The rod's number goes on whichever side of the sleeve has room, lest it seem to name the sleeve.
    named = (B + sleeve) / 2 if abs(sleeve - B) > 24 else A - (AC + 0.3 * reach) * complex(1, slope)
    across = 1j * polar(1, v.theta)
    s.label(named + 1.1 * across, "2", across)
    s.label(0.55 * A, "3", -1j * A)
    # The dimension passes under the rod, where nothing else is drawn.
    s.dimension(C, A, -(AC * slope + 1.1 / abs(cos(v.theta)) + 3), r"\overline{AC}")
    return A, D, radius
