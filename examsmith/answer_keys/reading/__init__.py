"""Reads what a student typed as a number in the asked unit, and says so when the text leaves a doubt."""

from examsmith.answer_keys.reading.answer import Reading, read_answer

__all__ = ["Reading", "read_answer"]
