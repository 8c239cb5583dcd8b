"""Mechanics, with no notion of exams. Each module turns a description of bodies into SymPy expressions.

Axes: x right, y up, counter-clockwise positive. The names below are public; the modules are not.
"""

from examsmith.solvers.free_body import FreeBody
from examsmith.solvers.lagrange import lagrange_equation
from examsmith.solvers.loop_closure import Coordinate, closure_rates, coordinate, time_derivative
from examsmith.solvers.planar import ZERO, Vector, X, Y, direction, point_acceleration, point_velocity
from examsmith.solvers.power import virtual_power

__all__ = [
    "ZERO",
    "Coordinate",
    "FreeBody",
    "Vector",
    "X",
    "Y",
    "closure_rates",
    "coordinate",
    "direction",
    "lagrange_equation",
    "point_acceleration",
    "point_velocity",
    "time_derivative",
    "virtual_power",
]
