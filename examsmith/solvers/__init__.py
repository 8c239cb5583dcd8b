"""Mechanics, with no notion of exams. Each module turns a description of bodies into SymPy expressions.

Axes: x right, y up, counter-clockwise positive.
"""
