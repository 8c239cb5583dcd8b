"""Figures composed from mechanical symbols. Points are complex numbers, in millimetres on the page."""

from examsmith.model.drawing.plot import Plot
from examsmith.model.drawing.shapes import polar
from examsmith.model.drawing.sketch import Sketch

__all__ = ["Plot", "Sketch", "polar"]
