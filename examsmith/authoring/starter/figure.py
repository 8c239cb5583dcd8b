"""Each function is a figure, shown by ![](its_name) in the text. A point x + y*1j is in mm on the page."""

from types import SimpleNamespace

from examsmith.model import Sketch


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    travel = 30 + 4 * v.d  # v holds this student's data, in SI
    s.ground(-15, travel + 10)
    s.block(6j, 18, 12, "m")
    s.arrow(9 + 6j, 26 + 6j, "F")
    s.label(-13, r"\mu", 1j)
    s.dimension(-2j, travel - 2j, -4, "d")
