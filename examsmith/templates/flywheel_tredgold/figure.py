from math import degrees, radians, sin, sqrt
from types import SimpleNamespace

from examsmith.model import Plot, Sketch, polar
from examsmith.model.drawing.plot import round_step, staircase

from .problem import CYCLE, GROUP, LOAD

_ANGLE = r"\theta\ [{}^\circ]"


def _engine(v: SimpleNamespace, count: int) -> list[float]:
    return [getattr(v, f"M_{k % CYCLE}") for k in range(count)]


def _edges(v: SimpleNamespace, count: int) -> list[float]:
    return [k * round(degrees(v.interval)) for k in range(count + 1)]


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    r, rod = 7 + 50 * min(v.r, 0.1), 32
    crank = 2j
    pin = crank + polar(r, radians(160))
    piston = (pin.imag + sqrt(rod**2 - pin.real**2)) * 1j
    s.disc(crank, r + 2.5)
    s.line(crank, piston, width=0.15, dashed=True)
    s.ground(piston + 4.3 - 6j, piston + 4.3 + 7j)
    s.ground(piston - 4.3 + 7j, piston - 4.3 - 6j)
    s.block(piston, 8, 7, shaded=True)
    s.link(crank, pin)
    s.link(pin, piston, massless=True)
    s.break_mark(pin + 0.6 * (piston - pin), piston - pin)
    for joint in (crank, pin, piston):
        s.pin(joint)
    s.label(piston + 3.5j, "m")
    s.label((crank + pin) / 2 - 0.6 - 0.9j, "r", -0.6 - 0.9j)
    s.turn(crank, 6, radians(90), radians(148), r"\theta", "thin")
    s.label(crank - (r + 2.5) * 1j, "I_0 + I_v", -1j)
    s.turn(crank, r + 4.5, radians(10), radians(60), r"\omega", "motion")

    edges, levels = _edges(v, CYCLE), _engine(v, CYCLE)
    span = min(0, *levels), max(0, *levels)
    plot = Plot(s, 36 - 4j, 48 + 34j, (0, edges[-1]), span, _ANGLE, r"M\ [\mathrm{N{\cdot}m}]", x_step=edges[1])
    plot.curve(staircase(edges, levels))
    s.word(plot.at(0.65 * edges[-1], span[1]), "engine")

    end, top = edges[LOAD], max(1.5 * v.M_a, 1)
    label = r"M_r - \bar{M}_r\ [\mathrm{N{\cdot}m}]"
    plot = Plot(s, 110 - 4j, 32 + 34j, (0, end), (-top, top), _ANGLE, label, x_step=edges[1], y_step=round_step(top, 3))
    plot.curve(staircase([0, end / 2, end], [v.M_a, -v.M_a]), style="second")
    s.word(plot.at(0.78 * end, top), "load")


def torques(s: Sketch, v: SimpleNamespace) -> None:
    edges, engine = _edges(v, GROUP), _engine(v, GROUP)
    load = [v.M_heavy if k % LOAD < LOAD / 2 else v.M_light for k in range(GROUP)]
    span = min(0, *engine), max(*engine, *load)
    plot = Plot(s, 0j, 132 + 38j, (0, edges[-1]), span, _ANGLE, r"M\ [\mathrm{N{\cdot}m}]", x_step=edges[1])
    for k, (given, taken) in enumerate(zip(engine, load, strict=True)):
        plot.shade([(edges[k], given), (edges[k + 1], given)], taken, light=given < taken)
    plot.curve(staircase(edges, engine))
    s.label(plot.at(edges[1], engine[0]), "M", 1)
    plot.curve(staircase(edges, load), "M_r", "second")


def energy(s: Sketch, v: SimpleNamespace) -> None:
    edges = _edges(v, GROUP)
    ends = [0, *(getattr(v, f"E_{k + 1:02}") for k in range(GROUP))]
    work = [each + v.K * sin(radians(angle)) ** 2 for each, angle in zip(ends, edges, strict=True)]
    line = []
    for k in range(GROUP):
        for share in (n / 8 for n in range(9)):
            angle = edges[k] + share * edges[1]
            line.append((angle, work[k] + share * (work[k + 1] - work[k]) - v.K * sin(radians(angle)) ** 2))
    plot = Plot(s, 0j, 132 + 38j, (0, edges[-1]), (v.E_min, v.E_max), _ANGLE, r"E\ [\mathrm{J}]", x_step=edges[1])
    plot.curve(line)
    for angle, each in zip(edges, ends, strict=True):
        s.dot(plot.at(angle, each), 0.6)
    plot.level(v.E_max, r"E_{\max}")
    plot.level(v.E_min)
    plot.rise(edges[-1] - edges[1] / 8, v.E_min, v.E_max, r"\Delta E")
