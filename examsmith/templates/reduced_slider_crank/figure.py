from math import cos, radians, sin, sqrt, tau
from types import SimpleNamespace

from examsmith.model import Plot, Sketch, polar

_CRANK, _ROD = 26, 100


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    theta = v.theta % tau
    B = _crank(s, theta, "r, I_m")
    reach = 19 if theta < radians(50) else 13
    s.angle(0, reach, max(theta - 1.2 / reach, 0), r"\theta")  # up to the crank's edge
    C = B.real + sqrt(_ROD**2 - B.imag**2)
    s.ground(C - 11 - 4.5j, C + 14 - 4.5j)
    s.ground(C + 14 + 4.5j, C - 11 + 4.5j)
    s.slider(C + 1, length=11, height=8.4)
    s.link(B, C, massless=True)
    s.break_mark(B + 0.68 * (C - B), C - B)
    s.dot(C, 1.7)
    s.label(B * (1 + 1.7 / _CRANK), "B, m_B", B)
    s.label(C - 6j, "C, m_C", -1j)
    s.label(C + 1 + 6j, "m_P")
    s.push(C + 22, C + 6.5, "F")


def inertia_curve(s: Sketch, v: SimpleNamespace) -> None:
    top = v.I_rot + v.I_alt or 1
    units = r"I_r\ [\mathrm{kg{\cdot}m^2}]"
    plot = Plot(s, 0, 100 + 32j, (0, 360), (0, top), r"\theta\ [{}^\circ]", units, x_step=90)
    plot.curve((angle, v.I_rot + v.I_alt * sin(radians(angle)) ** 2) for angle in range(0, 361, 4))
    s.line(plot.at(0, v.I_mean), plot.at(360, v.I_mean), width=0.15, dashed=True)
    s.label(plot.at(360, v.I_mean), r"\bar{I}_r", 1)
    plot.mark(v.theta % tau * 360 / tau, v.I_r)


def free_bodies(s: Sketch, v: SimpleNamespace) -> None:
    theta = v.theta % tau
    B = _crank(s, theta)
    if cos(theta) > 0:
        s.push(B + 15, B + 1.7, "S")
    else:
        s.arrow(B, B - 14, "S")
    s.arrow(B, B - 11j * B / _CRANK, r"m_B\,r\,\dot{\omega}", "inertia")
    away = radians(270 if sin(theta) >= 0 else 90)
    s.turn(0, 9.5, away + radians(10), away + radians(65), "M")
    s.turn(0, 9.5, away - radians(10), away - radians(65), r"I_m \dot{\omega}", "inertia")

    piston = 76 + 0j
    s.slider(piston, length=11, height=8.4)
    s.push(piston - 19, piston - 5.5, "S")
    s.push(piston + 19, piston + 5.5, "F")
    s.arrow(piston - 5 + 7j, piston + 7 + 7j, kind="inertia")
    s.label(piston + 8j, r"m_{\mathrm{alt}}\,\dot{\omega}\,r \sin\theta")


def _crank(s: Sketch, theta: float, text: str = "") -> complex:
    """The crank on its bearing. Returns the crank pin."""
    B = polar(_CRANK, theta)
    s.link(0, B)
    if text:  # on the side away from the rod
        side = 1j * B / _CRANK * (1 if sin(theta) >= 0 else -1)
        s.label(0.75 * B + 1.1 * side, text, side)
    s.support(0, -1j if sin(theta) >= 0 else 1j)
    side = -1 if cos(theta) > 0 else 1 + (1j if sin(theta) >= 0 else -1j)
    s.label(1.5 * side / abs(side), "O", side)
    s.dot(B, 1.7)
    return B
