"""The kit has no electrical symbols, and a few lines make them."""

from math import exp

from examsmith.model import Plot


def _resistor(s, start, end, text, side):
    way, middle = (end - start) / abs(end - start), (start + end) / 2
    s.line(start, end)
    s.body(*(middle + way * corner for corner in (-5 - 1.8j, 5 - 1.8j, 5 + 1.8j, -5 + 1.8j)))
    s.label(middle + 1.8 * side, text, side)


def _plates(s, x, upper, lower):
    """A cell or a capacitor, on the upright wire at x."""
    for wire, plate, half in ((24j, 12.8j, upper), (0, 11.2j, lower)):
        s.line(x + wire, x + plate)
        s.line(x + plate - half, x + plate + half, width=0.5)


def circuit(s, v):
    _plates(s, 0, 4, 2)
    s.label(-4 + 12j, "E", -1)
    s.label(2 + 14j, "+", 1 + 1j)
    s.line(24j, 8 + 24j, 15 + 27.5j)
    s.word(12 + 27j, "switch", 1j)
    _resistor(s, 16 + 24j, 44 + 24j, "R_1", 1j)
    _resistor(s, 44 + 24j, 44, "R_2", -1)
    _plates(s, 66, 3.5, 3.5)
    s.label(62.5 + 12j, "C", -1)
    s.line(44 + 24j, 66 + 24j)
    s.line(0, 66)
    for joint in (8 + 24j, 16 + 24j, 44 + 24j, 44):
        s.dot(joint, 0.6)
    s.arrow(51 + 26.5j, 59 + 26.5j, "i_C", "motion")
    s.push(73 + 5j, 73 + 19j, "v_C", "motion")


def response(s, v):
    end = 4000 * v.tau  # ms
    plot = Plot(s, 0, 80 + 35j, (0, end), (0, v.V_f), r"t\ (\mathrm{ms})", r"v_C\ (\mathrm{V})")
    plot.curve((end * k / 60, v.V_f * (1 - exp(-4 * k / 60))) for k in range(61))
    plot.mark(1000 * v.t, v.v_C)
