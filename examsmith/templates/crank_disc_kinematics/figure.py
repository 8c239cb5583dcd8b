from itertools import pairwise
from math import radians
from types import SimpleNamespace

from examsmith.model import Sketch, polar
from examsmith.templates.crank_mechanism import drawing


def mechanism(s: Sketch, v: SimpleNamespace) -> None:
    _, D, radius = drawing.with_disc(s, v, r"\omega", v.r_disc)
    s.radius(D, radius, radians(125), "r_5")


def triangles(s: Sketch, v: SimpleNamespace) -> None:
    scale = min(24 / v.v_Ay, 32 / (v.omega * v.r))
    v_A, v_B = scale * complex(v.v_Ax, v.v_Ay), scale * v.v_B
    _sum(s, [0, v_A, v_B], [r"\vec{v}_A", r"\vec{v}_{BA}", r"\vec{v}_B"])
    pole = v_B + 18 - min(0, scale * v.v_C)
    corners = [pole, pole + scale * complex(v.v_tx, v.v_ty), pole + scale * v.v_C]
    _sum(s, corners, [r"\vec{v}_t", r"\vec{v}_{\mathrm{rel}}", r"\vec{v}_C"])


def polygon(s: Sketch, v: SimpleNamespace) -> None:
    carried = complex(v.a_tx, v.a_ty)
    turned = carried + 1j * polar(v.a_Cor, v.theta)
    scale = min(30 / max(abs(turned.imag), abs(carried.imag)), 130 / max(abs(v.a_disc), abs(turned.real)))
    names = [r"\vec{a}_t", r"\vec{a}_{\mathrm{Cor}}", r"\vec{a}_{\mathrm{rel}}", r"\vec{a}_D"]
    _sum(s, [0, scale * carried, scale * turned, scale * v.a_disc], names)


def centres(s: Sketch, v: SimpleNamespace) -> None:
    scale = min(52 / v.r, 62 / (max(v.icr2_y, v.icr5_y) - min(0, v.icr5_y)))
    I_2, I_5 = scale * complex(v.icr2_x, v.icr2_y), scale * complex(v.icr5_x, v.icr5_y)
    A, B = I_2 / 2, I_2.real + 0j
    C, radius = complex(I_5.real, A.imag), scale * v.r_disc
    s.disc(C + 1j * radius, radius)
    s.line(0, A, B, width=0.6)
    s.line(B - 5, 0, width=0.15)
    for start, end in ((B, I_2), (A, I_2), (C, I_5), (I_2, I_5)):
        s.line(start, end, width=0.15, dashed=True)
    s.support(0)
    s.pin(A)
    s.pin(B)
    s.point(I_2, "I_2", -1 + 1j)
    s.point(I_5, "I_5", 1 - 1j)
    s.point(C, "C", -1 - 1j)
    s.label(A + 0.8, "A", 1 + 0.5j)
    s.label(B - 0.8j, "B", -1j)
    s.label(1, "O", 1 + 1j)


def _sum(s: Sketch, corners: list[complex], names: list[str]) -> None:
    """Vectors head to tail, then their sum. Each is named on the outside of the polygon."""
    middle = sum(corners) / len(corners)
    sides = [*pairwise(corners), (corners[0], corners[-1])]
    for (tail, tip), name in zip(sides, names, strict=True):
        s.arrow(tail, tip, kind="load" if name == names[-1] else "motion")
        normal = 1j * (tip - tail)
        outward = ((tail - middle) * normal.conjugate()).real > 0
        s.label((tail + tip) / 2, name, normal if outward else -normal)
    s.dot(corners[0])
