"""The catalogue: one folder per problem, with its code, its texts and its figures."""

from examsmith.templates.loader import catalogue, load, problem_files

__all__ = ["catalogue", "load", "problem_files"]
