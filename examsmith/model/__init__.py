"""What a problem is: givens, steps, methods, questions, units and drawings."""

from examsmith.model.drawing import Plot, Sketch, polar
from examsmith.model.method import Method
from examsmith.model.problem import Problem
from examsmith.model.values import between, one_of
from examsmith.model.variables import Variable, Verdict, g, lcm

__all__ = [
    "Method",
    "Plot",
    "Problem",
    "Sketch",
    "Variable",
    "Verdict",
    "between",
    "g",
    "lcm",
    "one_of",
    "polar",
]
