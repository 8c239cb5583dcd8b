from types import SimpleNamespace

from examsmith.model import Sketch

_STAGES = (32 + 0j, 66 + 9j, 92 + 9j, 79 - 9j)
_FORK, _END = 48, 112


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    for shaft in ((9, 25), (39, _FORK), (59 + 9j, _FORK + 9j, _FORK - 9j, 72 - 9j), (73 + 9j, 85 + 9j)):
        s.line(*shaft, width=0.9)
    s.line(99 + 9j, _END + 9j, width=0.9)
    s.line(86 - 9j, _END - 9j, width=0.9)
    s.dot(_FORK, 1)
    s.block(0, 18, 12, shaded=True)
    s.word(0, "motor")
    s.arrow(12 + 2.5j, 22 + 2.5j, "", "motion")
    s.label(17 + 3j, "P_m")
    for number, centre in enumerate(_STAGES):
        s.block(centre, 14, 10, rf"\eta_{number}")
    for number, y in ((1, 9j), (2, -9j)):
        s.arrow(_END - 10 + y + 2.5j, _END - 2 + y + 2.5j, "", "motion")
        s.label(_END - 6 + y + 3j, f"P_{number}")
        s.block(_END + 13 + y, 26, 12, shaded=True)
        s.word(_END + 13 + y, f"load_{number}")


def power_flow(s: Sketch, v: SimpleNamespace) -> None:
    """A Sankey diagram: each band is as wide as its power. Losses leave from the outer edges."""
    scale = 26 / v.P_motor

    def text(symbol: str, power: float) -> str:
        return rf"{symbol} = {s.number(power / 1000)}\,\mathrm{{kW}}"

    def leak(x: float, edge: float, stage: int, side: int, reach: float) -> list[complex]:
        """The outline of a loss that turns off an edge of the band, upward for side 1."""
        power = getattr(v, f"L_{stage}")
        width = scale * power
        tip = complex(x + width / 2, reach + side * (1.5 + width / 4))
        s.label(tip, text(f"L_{stage}", power), side * 1j)
        inner = edge - side * width
        corners = [(x - 1.5, edge), (x, edge + side * 1.5), (x, reach), (x - 0.8, reach), (tip.real, tip.imag)]
        corners += [(x + width + 0.8, reach), (x + width, reach), (x + width, edge), (x, inner)]
        return [complex(*corner) for corner in corners]

    def outlet(low: float, high: float, number: int) -> list[complex]:
        tip = complex(108, (low + high) / 2)
        s.label(tip, text(f"P_{number}", getattr(v, f"P_{number}")), 1)
        return [complex(104, high), tip, complex(104, low)]

    top = [26 - scale * lost for lost in (0, v.L_0, v.L_0 + v.L_1, v.L_0 + v.L_1 + v.L_2)]
    fork, bottom, drop = scale * (v.P_2 + v.L_3), scale * v.L_3, 6
    s.body(
        26j,
        *leak(14, top[0], 0, 1, 30),
        *leak(50, top[1], 1, 1, 30),
        *leak(82, top[2], 2, 1, 30),
        *outlet(fork, top[3], 1),
        complex(32, fork),
        complex(46, fork - drop),
        *outlet(bottom - drop, fork - drop, 2),
        *reversed(leak(66, -drop, 3, -1, -drop - 4)),
        complex(46, -drop),
        32,
        0,
    )
    s.label(13j, text("P_m", v.P_motor), -1)
