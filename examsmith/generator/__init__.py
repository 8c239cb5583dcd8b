"""Exam file and roster in; drawn, verified variants and the run folder out."""
