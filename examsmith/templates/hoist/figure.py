from math import pi, radians
from types import SimpleNamespace

from examsmith.model import Sketch

_SCALE = 38  # mm on the page for a metre of radius


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    R_1, R_2 = (min(max(_SCALE * radius, 5), 16) for radius in (v.R_1, v.R_2))
    pulley, gearbox, drum = 0j, R_1 + 19 + 0j, R_1 + 38 + R_2 + 0j
    motor = -R_1 - 21 + 0j
    s.disc(pulley, R_1)
    s.disc(drum, R_2)
    # The shafts are bars that run to the hubs, and the rope passes over them, lest they seem tied together.
    s.link(motor + 9, gearbox - 9)
    s.link(gearbox + 9, drum)
    for centre, word, symbols in ((motor, "motor", r"C, \omega"), (gearbox, "gearbox", r"\tau, \eta")):
        s.block(centre, 18, 12)
        s.word(centre + 2.2j, word)
        s.label(centre - 2.2j, symbols, 0)
    for centre, radius, number in ((pulley, R_1, 1), (drum, R_2, 2)):
        s.pin(centre)
        s.radius(centre, radius, radians(50), f"R_{number}")
        s.label(centre + radius * (-0.5 + 0.87j), f"J_{number}", -0.5 + 1j)

    weight = -R_1 - 24j
    s.wrap(pulley, R_1, pi / 2, pi)
    s.rope(-R_1, weight)
    s.block(weight, 11, 11, "M_C", shaded=True)
    s.ground(weight - 5.5 + 10j, weight - 5.5 - 10j)
    s.label(weight - 7, "f_d", -1)
    s.push(weight + 17, weight + 5.5, "F")

    r_3 = R_2 / 2
    sheave = drum + R_2 + r_3 - 15j
    anchor = sheave + r_3 + 21j
    s.disc(sheave, r_3)
    s.wrap(drum, R_2, pi / 2, 0)
    s.rope(drum + R_2, sheave - r_3)
    s.wrap(sheave, r_3, pi, 2 * pi)
    s.rope(sheave + r_3, anchor)
    s.ground(anchor + 4, anchor - 4)
    load = sheave - (r_3 + 8.5) * 1j
    s.line(sheave, load, width=0.6)
    s.pin(sheave)
    s.block(load, 15, 9, "M_P", shaded=True)
    s.label(sheave + r_3, "M_3, J_3", 1)


def free_bodies(s: Sketch, v: SimpleNamespace) -> None:
    weight = 0j
    s.block(weight, 10, 12, shaded=True)
    s.arrow(weight + 6j, weight + 16j, "T_C")
    s.arrow(weight - 6j, weight - 16j, "M_C g")
    s.arrow(weight - 5, weight - 5 - 11j, "f_d F")
    s.arrow(weight + 4 + 6j, weight + 4 + 12j, r"M_C \dot{\omega}_1 R_1", "inertia")

    for centre, side, number, tension, torques in ((41, -1, 1, "T_C", "C - C_1"), (80, 1, 2, "T_1", "C_2")):
        s.disc(centre, 9)
        s.pin(centre)
        s.arrow(centre + 9 * side, centre + 9 * side - 15j, tension)
        s.turn(centre, 11.5, radians(55), radians(125), torques)
        start = 305 if side < 0 else 265
        inertia = rf"J_{number} \dot{{\omega}}_{number}"
        s.turn(centre, 11.5, radians(start + 15), radians(start - 45), inertia, "inertia")

    sheave = 122 + 4j
    s.disc(sheave, 6)
    s.line(sheave, sheave - 12j, width=0.6)
    s.pin(sheave)
    s.block(sheave - 12j, 13, 6, shaded=True)
    s.arrow(sheave - 6, sheave - 6 + 12j, "T_1")
    s.arrow(sheave + 6, sheave + 6 + 12j, "T_2")
    s.arrow(sheave - 3 - 15j, sheave - 3 - 23j, "M g")
    s.arrow(sheave + 4 - 15j, sheave + 4 - 23j, "M a", "inertia")
    s.turn(sheave, 9, radians(-40), radians(25), "J_3 a/r_3", "inertia")
