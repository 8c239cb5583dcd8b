"""Looking up the people who sat an exam, by id, email, paper code or name."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from examsmith.answer_keys.codes import tidy_code
from examsmith.answer_keys.responses.moodle import response_name
from examsmith.tables import id_stem, tidy_id

_LONGEST_GUESS = 80


@dataclass(frozen=True)
class Candidate:
    """The owner of a paper. With anonymous papers the id is the code."""

    id: str
    code: str
    name: str = ""
    email: str = ""
    labels: Mapping[str, str] = field(default_factory=dict, compare=False)
    """Each "problem.answer" on this paper, in printed order, with its label."""
    open_parts: frozenset[str] = field(default=frozenset(), compare=False)
    """The keys that the teacher marks by hand, for which a table needs no column."""

    def cloze_parts(self) -> dict[str, list[str]]:
        """The keys of each problem but its open parts, under Moodle's heading for that problem."""
        problems: dict[str, list[str]] = {}
        for key in self.labels:
            keys = problems.setdefault(key.rpartition(".")[0], [])
            if key not in self.open_parts:
                keys.append(key)
        return {response_name(number): keys for number, keys in enumerate(problems.values(), 1)}

    def __str__(self) -> str:
        return f"{self.id} ({self.name})" if self.name else self.id


Found = frozenset[Candidate]


class Directory:
    """Every look-up gives all the candidates that fit, so that no tie is broken by chance."""

    def __init__(self, candidates: Sequence[Candidate]) -> None:
        self._candidates = candidates
        self._ids = {candidate.id: candidate for candidate in candidates}
        self._stems = self._index(lambda c: (id_stem(c.id),))
        self._emails = self._index(lambda c: (id_stem(c.email),))
        self._codes = self._index(lambda c: (tidy_code(c.code),))
        self._names = self._index(lambda c: (" ".join(name_words(c.name)),))

    def as_written(self, text: str) -> Candidate | None:
        return self._ids.get(text) or self._ids.get(tidy_id(text))

    def by_any(self, text: str) -> Found:
        stem = id_stem(text)
        found = self._stems.get(stem, frozenset())
        if exact := self.as_written(text):
            # A spreadsheet makes 007 into 7, but never 7 into 007.
            return frozenset(c for c in found | {exact} if c == exact or len(c.id) > len(exact.id))
        return self._emails.get(stem) or found | self.by_code(text)

    def by_code(self, text: str) -> Found:
        return self._codes.get(tidy_code(text), frozenset())

    def by_name(self, text: str) -> Found:
        return self._names.get(" ".join(name_words(text)), frozenset())

    def near(self, text: str) -> Found:
        """Those with an id, email or code about one slip of the finger away."""
        forms = _slips(tidy_code(text)) | _slips(tidy_code(id_stem(text)))
        return frozenset().union(*(self._near.get(form, ()) for form in forms))

    @cached_property
    def _near(self) -> dict[str, Found]:
        return self._index(lambda c: (form for text in (c.id, c.email, c.code) for form in _slips(tidy_code(text))))

    def _index(self, keys: Callable[[Candidate], Iterable[str]]) -> dict[str, Found]:
        index = defaultdict(list)
        for candidate in self._candidates:
            for key in filter(None, keys(candidate)):
                index[key].append(candidate)
        return {key: frozenset(found) for key, found in index.items()}


def name_words(name: str) -> list[str]:
    """The words of a name, the same whichever way round it is written."""
    return sorted(tidy_id(name).casefold().replace(",", " ").split())


def is_slip(typed: str, meant: str) -> bool:
    return not _slips(typed).isdisjoint(_slips(meant))


def _slips(text: str) -> set[str]:
    """The text with at most one character dropped: two texts one slip apart share one of these."""
    if len(text) > _LONGEST_GUESS:
        return set()
    return {text[:i] + text[i + 1 :] for i in range(len(text) + 1)}
