"""Reading a table of responses: who typed what for which answer."""

from examsmith.answer_keys.responses.candidates import Candidate
from examsmith.answer_keys.responses.reading import Responses, read_responses

__all__ = ["Candidate", "Responses", "read_responses"]
