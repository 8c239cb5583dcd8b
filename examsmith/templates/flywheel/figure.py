from math import degrees, pi, radians
from types import SimpleNamespace

from examsmith.model import Plot, Sketch, polar
from examsmith.model.drawing.plot import staircase
from examsmith.model.drawing.shapes import RED, Circle, Pen, Polyline, arc


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    l = 12 + 6 * min(v.l, 1.5)
    motor, flywheel, gearbox, arm, hub = 0j, 19 + 0j, 38 + 0j, 64 + 0j, 92 + l + 0j
    s.line(motor, arm, width=0.9)
    blocks = (motor, "motor", r"I_m, \bar{\omega}"), (gearbox, "gearbox", r"i, \eta"), (arm, "arm", "I_u")
    for centre, word, symbols in blocks:
        s.block(centre, 19, 12)
        s.word(centre + 2.2j, word)
        s.label(centre - 2.2j, symbols, 0)
    s.block(flywheel, 4, 24, shaded=True)
    s.label(flywheel + 12j, "I_v")
    s.word(flywheel - 12j, "flywheel", -1j)

    # The arm again, apart and seen along its axis, near the end of the working arc.
    start = radians(-20)
    s.add(Circle(hub, l, Pen(0.15, dashed=True)))
    s.add(Polyline(arc(hub, l, start, start + v.arc), Pen(0.8, RED)))
    for angle in (start, start + v.arc):
        s.line(hub, hub + polar(l + 9, angle), width=0.15, dashed=True)
    s.turn(hub, l + 8, start, start + v.arc, r"\alpha", "thin")
    way = polar(1, start + 0.65 * v.arc)
    tip = hub + l * way
    s.link(hub, tip)
    s.pin(hub)
    s.arrow(tip, tip - 11j * way, "F")
    s.radius(hub, l, radians(-65), "l")
    s.word(hub - (l + 5) * 1j, "view", -1j)
    s.turn(hub, l + 2.5, 1.02 * pi, 1.27 * pi, r"\bar{\omega}/i", "motion")


def torques(s: Sketch, v: SimpleNamespace) -> None:
    end = degrees(v.arc)
    angle = r"\theta\ [{}^\circ]"
    plot = Plot(s, 0j, 60 + 36j, (0, 360), (0, v.M_u), angle, r"M\ [\mathrm{N{\cdot}m}]", x_step=90)
    plot.shade([(0, v.M_u), (end, v.M_u)], v.M_mean)
    plot.shade([(end, 0), (360, 0)], v.M_mean, light=True)
    plot.level(v.M_mean, r"\bar{M}", "second")
    plot.curve(staircase([0, end, 360], [v.M_u, 0]))
    s.label(plot.at(end, v.M_u), "M_u", 1)
    s.label(plot.at(end / 2, (v.M_u + v.M_mean) / 2), r"\Delta E", 0 if end > 40 else 1)

    plot = Plot(s, 90 + 0j, 55 + 36j, (0, 360), (0, v.delta_E), angle, r"E - E_{\min}\ [\mathrm{J}]", x_step=90)
    plot.curve([(0, v.delta_E), (end, 0), (360, v.delta_E)])
    plot.level(v.delta_E, r"\Delta E")
