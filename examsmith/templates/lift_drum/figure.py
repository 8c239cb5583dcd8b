from math import pi, radians
from types import SimpleNamespace

from examsmith.model import Sketch, polar


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    r = min(max(5 + 20 * v.r, 8), 14)
    cabin = r - 20j
    s.disc(0, r)
    s.support(0)
    s.wrap(0, r, pi / 2, 0)
    s.rope(r, cabin + 5.5j)
    s.block(cabin, 12, 11, "M", shaded=True)
    s.radius(0, r, radians(40), "r")
    s.label(polar(r, radians(215)), "I_0", -1 - 1j)
    s.turn(0, r + 3, radians(95), radians(165), "C_m")
    s.arrow(cabin + 10 - 4j, cabin + 10 + 5j, "a", "motion")
    s.arrow(-r - 14 - 12j, -r - 14 - 21j, "g", "thin")


def free_bodies(s: Sketch, v: SimpleNamespace) -> None:
    s.disc(0, 10)
    s.pin(0)
    s.radius(0, 10, radians(20), "r")
    s.arrow(10, 10 - 15j, "T")
    s.arrow(0, 7j, "R_O")
    s.turn(0, 13, radians(55), radians(125), "C_m")
    s.turn(0, 13, radians(240), radians(170), r"I_0 \dot{\omega}", "inertia")

    cabin = 48 + 0j
    s.block(cabin, 14, 11, shaded=True)
    s.arrow(cabin + 5.5j, cabin + 15j, "T")
    s.arrow(cabin - 1.5 - 5.5j, cabin - 1.5 - 15j, "M g")
    s.arrow(cabin + 4 - 5.5j, cabin + 4 - 11j, r"M r \dot{\omega}", "inertia")
