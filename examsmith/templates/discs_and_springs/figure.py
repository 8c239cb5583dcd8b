from math import atan2, hypot, pi, radians
from types import SimpleNamespace

from examsmith.model import Plot, Sketch


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    R = 7.5 + 1.5 * min(v.R, 1)  # every radius is a multiple of R, so only the scale can follow the data
    wheel, pulley = 3.3 * R + 12 + 0j, -3 * R - 9 - 3j * R
    thickness = 2.4
    left, right = -2 * R - 11, wheel.real + 5
    level = (R + thickness / 2) * 1j

    s.disc(0, 2 * R)
    s.disc(0, R, shaded=True)
    s.support(0)
    s.disc(wheel, R)
    s.ground(wheel - 1.5 * R - 1j * R, wheel + 1.5 * R - 1j * R)
    s.block((left + right) / 2 + level, right - left, thickness, shaded=True)
    s.spring_and_damper(left + level, left - 18 + level, "k_2", "r_2")
    s.spring_and_damper(wheel, wheel + R + 21, "k_1", "r_1")
    s.pin(wheel)

    s.disc(pulley, R)
    anchor = -4j * R + 2
    s.rope(-2j * R, pulley + 1j * R)
    s.wrap(0, 2 * R, -pi / 2, -pi / 6)
    s.wrap(pulley, R, pi / 2, 3 * pi / 2)
    s.rope(pulley - 1j * R, anchor)
    s.ground(anchor - 3.5j, anchor + 3.5j)
    s.ground(pulley - 4 - 1.5j, pulley + R + 5 - 1.5j)
    s.ground(pulley + R + 5 + 1.5j, pulley - 4 + 1.5j)
    s.spring_and_damper(pulley, pulley - R - 17, "k_3", "r_3")
    s.slider(pulley, length=4.5, height=3)
    s.pin(pulley)

    s.turn(0, 2 * R + 2, radians(125), radians(65), "C(t)")
    s.radius(0, 2 * R, radians(-28), "2R")
    s.radius(0, R, radians(170), "R")
    s.label(0.5 + 0.5j, "O", 0.6 + 1j)
    s.label(-1.45j * R, "J", 0)
    s.label(2.5 * R + 4 + level + 1.2j, "m_2")
    s.label(wheel - R, "m_1, R", -1 - 0.3j)
    s.label(pulley + R + 5.5, "m_3, R", 1)
    mark = wheel.real - 2 + level + 4.5j
    s.line(mark - 3.3j, mark + 1.5j, width=0.15)
    s.arrow(mark, mark + 10, "x", "motion")


def free_bodies(s: Sketch, v: SimpleNamespace) -> None:
    bar = 56 + 27j
    s.block(bar, 64, 2.4, shaded=True)
    s.arrow(bar - 32, bar - 43, r"k_2 x + r_2 \dot{x}")
    s.arrow(bar + 6 + 3.5j, bar - 6 + 3.5j, r"m_2 \ddot{x}", "inertia")
    s.arrow(bar - 4 - 2.5j, bar - 15 - 2.5j, "F_2")
    s.arrow(bar + 32 - 2.5j, bar + 21 - 2.5j, "F_1")

    discs = 52 + 0j
    s.disc(discs, 14)
    s.disc(discs, 7, shaded=True)
    s.pin(discs)
    s.arrow(discs + 7j, discs + 18 + 7j, "F_2")
    s.arrow(discs - 14j, discs - 14 - 14j, "T_1")
    s.turn(discs, 16, radians(160), radians(115), "C")
    s.turn(discs, 16, radians(-20), radians(-65), r"J \ddot{\theta}", "inertia")

    for centre, n in ((6 - 12j, 3), (112 + 2j, 1)):
        s.disc(centre, 8)
        s.arrow(centre, centre - 14, rf"k_{n} x_{n} + r_{n} \dot{{x}}_{n}")
        s.push(centre + 15, centre + 1, rf"m_{n} \ddot{{x}}_{n}", "inertia")
        s.pin(centre)
        s.turn(centre, 10, radians(160), radians(110), rf"J_{n} \ddot{{\theta}}_{n}", "inertia")
        s.arrow(centre + 8j, centre + 12 + 8j, "T_1" if n == 3 else "F_1")
        s.arrow(centre - 8j, centre + 12 - 8j, "T_2" if n == 3 else "T_0")


def response(s: Sketch, v: SimpleNamespace) -> None:
    def gain(a: float) -> float:
        return 1 / max(hypot(1 - a**2, 2 * v.zeta * a), 1e-9)  # without damping the peak has no top

    def lag(a: float) -> float:
        return atan2(2 * v.zeta * a, 1 - a**2) * 180 / pi

    last = max(3.0, 1.1 * v.ratio)
    ratios = sorted({*(last * k / 90 for k in range(91)), *(0.8 + k / 100 for k in range(41))})
    top = min(max(map(gain, ratios)), max(15, gain(v.ratio)))
    plots = (
        (Plot(s, 0j, 58 + 36j, (0, last), (0, top), "a", "X/X_0"), gain),
        (Plot(s, 82 + 0j, 58 + 36j, (0, last), (0, 180), "a", r"\varphi\ ({}^\circ)", y_step=45), lag),
    )
    for plot, function in plots:
        plot.divide(0.8)
        plot.divide(1.2)
        plot.curve([(a, function(a)) for a in ratios])
        plot.mark(v.ratio, function(v.ratio))
