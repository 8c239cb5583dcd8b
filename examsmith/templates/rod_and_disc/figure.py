from math import pi, radians
from types import SimpleNamespace

from examsmith.model import Sketch, polar


def mechanism(s: Sketch, v: SimpleNamespace) -> None:
    A, rod = polar(v.a, v.theta), polar(v.l, v.gamma)
    top, bottom = max(A.imag, 0), min((A + rod).imag - v.r, 0)
    scale = min(100, 48 / (top - bottom), 100 / (abs((A + rod).real) + v.r))
    A, C, r = scale * A, scale * (A + rod), scale * v.r
    slope = polar(1, v.alpha)
    contact = C - 1j * slope * r
    foot = contact - (r + 21) * slope

    s.ground(foot + 17 * slope, contact + (r + 8) * slope)
    s.line(foot, foot + 17 * slope, width=0.35)
    s.angle(foot, 14, v.alpha, r"\alpha")
    s.disc(C, r)
    s.link(A, C)
    s.link(0, A, "a", massless=True)
    s.support(0)
    s.pin(A)
    s.pin(C)
    s.angle(0, 5.5, v.theta, r"\theta")
    s.angle(A, 4.5, v.gamma - radians(17), r"\gamma")  # the arrow stops at the rod's edge
    s.turn(0, 14, v.theta - radians(50), v.theta - radians(8), r"\Omega, \dot{\Omega}", "motion")
    s.turn(C, r + 2.5, radians(95), radians(170), "C_m")
    s.label(-1, "O", -1)
    s.label(A + 1, "A", 1 - 1j)
    s.label(C + 0.8j, "C", -1 + 1j)
    s.point((A + C) / 2)
    s.label((A + C) / 2 + polar(1, v.gamma - pi / 2), "G", polar(1, v.gamma - pi / 2))
    s.label(A + 0.6 * (C - A) + polar(1, v.gamma + pi / 2), "M, l", polar(1, v.gamma + pi / 2))
    s.label(C - r, "m, r", -1)
    s.axes(28 - 2j)


def free_bodies(s: Sketch, v: SimpleNamespace) -> None:
    A = polar(24, v.gamma + pi)
    C = -A
    s.link(A, C)
    s.pin(A)
    s.pin(C)
    s.point(0)
    s.arrow(A, A + polar(12, v.theta), "S")
    s.arrow(C, C - 11, "H_x")
    s.arrow(C, C - 11j, "H_y")
    s.arrow(0, -12j, "M g")
    s.arrow(0, -17, "M a_{Gx}", "inertia")
    s.push(15j, 1.5j, "M a_{Gy}", "inertia")
    s.turn(0, 8.5, radians(5), radians(-65), r"J_G \dot{\omega}_{AC}", "inertia")
    s.label(A + 1, "A", 1)
    s.label(C + 1.2j, "C", 1j)
    s.label(1 + 2.5j, "G", 1 + 1j)

    C, r, slope = 85 + 2j, 15, polar(1, v.alpha)
    contact = C - 1j * slope * r
    s.disc(C, r)
    s.pin(C)
    s.arrow(C, C + 9, "H_x")
    s.arrow(C, C + 9j, "H_y")
    s.arrow(C, C - 8j, "m g")
    s.arrow(C, C + 24 * slope, r"m \dot{\omega}_D r", "inertia")
    s.push(contact - 10j * slope, contact, "N")
    s.arrow(contact, contact + 14 * slope, "T")
    s.turn(C, r + 2.5, radians(70), radians(125), "C_m + C_v")
    s.turn(C, r + 2.5, radians(205), radians(150), r"J_C \dot{\omega}_D", "inertia")
    s.label(C - 1, "C", -1)
