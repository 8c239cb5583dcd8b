from math import radians
from types import SimpleNamespace

from examsmith.model import Sketch, polar


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    r = min(max(5 + 20 * v.r, 8), 14)
    centre, stop = r * 1j, 70
    s.ground(-r - 6, stop + r + 6)
    s.disc(centre, r)
    s.radius(centre, r, radians(130), "r")
    s.point(centre, "G", -1j)
    s.label(centre + polar(r, radians(50)), "m, I_G", 1 + 1j)
    s.arrow(centre, centre + r + 10, "v_0", "motion")
    s.line(*(stop + centre + polar(r, radians(k)) for k in range(0, 361, 6)), width=0.15, dashed=True)
    s.point(stop + centre, "v = 0")
    s.dimension(-1.5j, stop - 1.5j, -4, "s")


def free_body(s: Sketch, v: SimpleNamespace) -> None:
    r, u = 15, 5.5  # u is far from scale: it would not show
    centre = r * 1j
    s.disc(centre, r)
    s.line(centre, -13j, width=0.15, dashed=True)
    s.arrow(centre, centre - 9j, "m g")
    s.arrow(centre, centre + 10, "m a", "inertia")
    s.point(centre, "G", -1 + 1j)
    s.turn(centre, r + 3, radians(60), radians(5), "I_G\\,a/r", "inertia")
    s.push(u - 10j, u, "N")
    s.arrow(u, -16, "T")
    s.dimension(-12j, u - 12j, 0, "u")
    s.arrow(centre - r - 20, centre - r - 8, "v", "motion")
