from math import pi

from examsmith.model import polar


def scheme(s, v):
    large = 80  # the centres are always this far apart on the page
    r_1, r_2 = (large * d / v.c / 2 for d in (v.d_1, v.d_2))
    top = pi - v.theta / 2  # where the upper side leaves both pulleys
    for centre, radius in ((0, r_1), (large, r_2)):
        s.disc(centre, radius)
        s.pin(centre)
    s.wrap(0, r_1, top, 2 * pi - top)
    s.wrap(large, r_2, -top, top)
    for angle, tension in ((top, "T_2"), (-top, "T_1")):
        start, end = polar(r_1, angle), large + polar(r_2, angle)
        s.rope(start, end)
        s.label((start + end) / 2, tension, polar(1, angle))
    s.turn(0, r_1 + 3, 1.2 * pi, 0.8 * pi, "n", "motion")
    s.label(polar(r_1, top), "d_1", 1j)
    s.label(large + polar(r_2, 0.6), "d_2", 1 + 1j)
    s.dimension(0, large, -r_2 - 5, "c")
