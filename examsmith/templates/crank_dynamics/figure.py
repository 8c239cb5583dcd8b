from math import pi, radians
from types import SimpleNamespace

from examsmith.model import Sketch, polar
from examsmith.templates.crank_mechanism import drawing


def mechanism(s: Sketch, v: SimpleNamespace) -> None:
    A, B = drawing.slider_crank(s, v.theta, "M", "m_1")
    G, across = (A + B) / 2, 1j * polar(1, v.theta)
    s.dot(G)
    s.label(G - 1.1 * across, "G", -across)
    s.label(G + 1.1 * across, "m_2, J_2", across)
    s.word(22 + 18j, "view")


def substitute(s: Sketch, v: SimpleNamespace) -> None:
    along = polar(1, v.theta)
    s.slider(0)
    s.dot(0, 1.3)
    s.arrow(-4.5, -16, "F_B", "inertia")
    s.arrow(0, 17 * along, "P")
    s.arrow(-2.5j, -12j, "S_B")
    s.label(-2 + 2.5j, "m_1 + m_B", -0.6 + 1j)

    O = 80 - 6j
    A = O + polar(28, pi - v.theta)
    s.link(O, A, massless=True)
    s.pin(O)
    s.dot(A, 1.3)
    s.arrow(A, A + polar(12, pi - v.theta), "F_A", "inertia")
    s.arrow(A, A - 15 * along, "P")
    s.push(O + 13, O + 0.9, "S_{Ox}")
    s.arrow(O - 0.9j, O - 10j, "S_{Oy}")
    s.turn(O, 6, radians(105), radians(20), "M")
    s.label(A + 1.3, "m_A", 1 + 1j)
    s.label(O - 0.8, "O", -1 - 1j)


def real_rod(s: Sketch, v: SimpleNamespace) -> None:
    A = polar(21, v.theta)
    B = -A
    s.link(B, A)
    s.pin(A)
    s.pin(B)
    s.dot(0)
    s.arrow(B, B - 11, "K")
    s.arrow(B, B - 10j, "S_B")
    s.push(A + 12, A + 1.2, "S_{Ox}")
    s.push(A + 11j, A + 1.2j, "S_{Oy}")
    s.arrow(0, -16, "m_2 a_{Gx}", "inertia")
    s.arrow(0, -12j, "m_2 a_{Gy}", "inertia")
    s.turn(0, 7, radians(160), radians(90), r"J_2 \dot{\omega}_2", "inertia")
    s.label(1.2 - 0.6j, "G", 1 - 1j)
    s.label(A - 1.2j, "A", 1 - 1j)
    s.label(B + 1.2, "B", 1 - 1j)
