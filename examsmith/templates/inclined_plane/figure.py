from math import atan, pi
from types import SimpleNamespace

from examsmith.model import Sketch, polar


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    up = polar(1, v.alpha)
    length = min(112, 34 / up.imag)  # a gentle slope is drawn long, so that its angle has room
    top = length * up
    s.line(top.real, top, 0, width=0.35)
    s.ground(-3, top.real + 3)
    reach = 0.52 * length * up.real**2
    s.turn(0, reach, 0, v.alpha, r"\alpha", "thin")
    centre = (0.76 * length + 5j) * up
    s.slider(centre, up, length=17, height=10)
    s.dot(centre)
    s.push(centre - 24 * up, centre - 8.5 * up, "F")
    s.arrow(centre, centre - 12j, "P")
    s.arrow(centre + (-5 + 8j) * up, centre + (6 + 8j) * up, "v", "motion")
    s.label(top - 2.5 * up, "f", 1j * up)


def free_body(s: Sketch, v: SimpleNamespace) -> None:
    """The block cut free, and beside it the polygon of its forces, to scale."""
    up = polar(1, v.alpha)
    s.slider(0, up, length=17, height=10)
    s.dot(0)
    s.push(-24 * up, -8.5 * up, "F")
    s.arrow(0, -19j, "P")
    s.push((4 - 18j) * up, (4 - 5j) * up, "N")
    s.arrow((-2 - 5.8j) * up, (-16 - 5.8j) * up, "T")

    scale = 32 / v.P
    corner = 45 + 12j
    sides = (("P", -1j * v.P), ("F", v.F_up * up), ("N", 1j * v.N * up), ("T", -v.T * up))
    for name, force in sides:
        if force:
            s.arrow(corner, corner + scale * force)
            s.label(corner + scale * force / 2, name, -1j * force)
            corner += scale * force


def virtual_displacement(s: Sketch, v: SimpleNamespace) -> None:
    up, phi = polar(1, v.alpha), atan(v.f)
    foot = -5j * up
    s.line(foot - 24 * up, foot + 34 * up, width=0.15)
    s.slider(0, up, length=17, height=10)
    s.dot(0)
    s.push(-24 * up, -8.5 * up, "F")
    s.arrow(0, -18j, "P")
    s.line(foot, 24j * up, width=0.15, dashed=True)
    s.arrow(foot, foot + polar(29, v.alpha + pi / 2 + phi), "R")
    s.line(0, 30 * up, width=0.15, dashed=True)
    s.arrow(0, polar(30, v.alpha + phi), r"\delta s", "motion")
    for vertex, start in ((0j, v.alpha), (foot, v.alpha + pi / 2)):
        s.line(*(vertex + polar(22, start + phi * k / 8) for k in range(9)), width=0.15)
        s.label(vertex + polar(22, start + phi / 2), r"\varphi", polar(1, start + phi / 2))
