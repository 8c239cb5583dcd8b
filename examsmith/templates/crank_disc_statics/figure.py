from math import pi, radians, sin
from types import SimpleNamespace

from examsmith.model import Sketch, polar
from examsmith.templates.crank_mechanism import drawing


def mechanism(s: Sketch, v: SimpleNamespace) -> None:
    A, D, radius = drawing.with_disc(s, v, "M", 0.13 * v.r)  # no force depends on the disc's radius
    s.push(A + 1j * (2 * radius + 6), A + 1.2j, "F_1")
    s.push(D + 1j * (radius + 6), D + 0.5j, "F_2")


def first_load(s: Sketch, v: SimpleNamespace) -> None:
    A = _crank(s, 0, v.theta, "M_1")
    s.push(A + 11j, A + 0.9j, "F_1")
    s.push(-11j, -0.9j, "F_1")


def free_bodies(s: Sketch, v: SimpleNamespace) -> None:
    along = polar(1, v.theta)
    across = 1j * along

    C = 12j
    s.disc(C + 9j, 9)
    s.point(C + 9j, "D", 1)
    s.push(C + 25j, C + 9.5j, "F_2")
    s.push(C - 12j, C - 0.5j, "N")
    s.push(C - 13, C - 0.5, "T")
    s.push(C - 14 * across, C - 0.5 * across, "R_{25}")
    s.point(C, "C", 1 + 1j)

    B = 46 + 4j
    s.slider(B - 16)
    s.pin(B - 16)
    s.push(B - 16 - 12j, B - 16 - 2.5j, "R_B")
    s.push(B - 16 + 12j, B - 16 + 0.9j, "R_B")
    length = min(46, 30 / max(abs(sin(v.theta)), 0.1))
    A = B + length * along
    s.link(B, A)
    s.pin(A)
    s.pin(B)
    s.push(B - 12j, B - 1.2j, "R_B")
    C = A - length * v.AC / v.r
    foot = A + along * ((C - A) / along).real
    s.push(C + 10 * across, foot + 1.1 * across, "R_{25}")
    s.dot(C)
    s.arrow(A, A + 10, "H_x")
    s.arrow(A, A + 10j, "H_y")
    s.label(C, "C", -1 - 0.4j)
    s.label(A - 1.2j, "A", 1 - 1j)
    s.label(B - 1.2, "B", -1 + 1j)

    O = complex(A.real + 32 + 26 * along.real, 4)
    A = _crank(s, O, v.theta, "M_2")
    s.arrow(A, A - 10, "H_x")
    s.arrow(A, A - 10j, "H_y")
    s.arrow(O, O + 12, "H_x")
    s.push(O - 11j, O - 0.9j, "H_y")


def _crank(s: Sketch, O: complex, theta: float, torque: str) -> complex:
    A = O + polar(26, pi - theta)
    s.link(O, A, massless=True)
    s.pin(O)
    s.pin(A)
    s.turn(O, 6, radians(105), radians(20), torque)
    s.label(O - 0.8, "O", -1 - 1j)
    s.label(A + 0.8, "A", 1 + 1j)
    return A
