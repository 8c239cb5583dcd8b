"""What the server keeps in memory of a run, until a command changes it."""

import hashlib
import hmac
import json
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from examsmith.answer_keys.responses.candidates import Directory
from examsmith.errors import ExamsmithError
from examsmith.generator.access import grouped, issue_codes
from examsmith.generator.answer_store import Submission
from examsmith.generator.exam import Exam
from examsmith.generator.importing import candidates
from examsmith.generator.record import Variant
from examsmith.generator.reopen import reopen
from examsmith.generator.sitting import Sitting, start_sitting
from examsmith.generator.store import require_run, transaction
from examsmith.render.content.papers import paper_views
from examsmith.render.content.problems import ProblemView
from examsmith.render.html import WEB
from examsmith.web.boxes import Box, Section, bare_sections, section


def sign(secret: str, *words: object) -> str:
    return hmac.new(secret.encode(), json.dumps(words).encode(), hashlib.sha256).hexdigest()


class Edition:
    def __init__(self, folder: Path) -> None:
        # The revision is read first: a run saved in between is then only loaded once more.
        with transaction(folder, write=True) as connection:
            self.codes = issue_codes(connection)
            self._sitting = start_sitting(connection)
        self.secret = self._sitting.secret
        self.run = require_run(folder)
        self.heading = self.run.rules.heading
        self.language = self.heading.language
        papers = [each for each in self.run.variants if each.student in self.codes]
        self.by_student = {each.student: each for each in papers}
        self.by_paper = {each.code: each for each in papers}
        self.by_access = {self.codes[each.student]: each for each in papers}
        self.by_session = {self.session(each): each for each in papers}
        self.units = {question.unit for part in self.run.rules.parts.values() for question in part.questions.values()}
        self.exam: Exam | None
        try:
            self.exam, self.warnings = reopen(folder, self.run)
            views = paper_views(self.exam, self.run.rules, self.run.variants, WEB)
            forms = [list(map(section, problems)) for problems in views]
        except ExamsmithError as error:  # answers must still come in
            self.exam, self.warnings = None, [f"{error}\nUntil then the pages show no texts and no solutions."]
            forms = [bare_sections(self.run.rules, each) for each in self.run.variants]
        self._forms = {each.student: form for each, form in zip(self.run.variants, forms, strict=True)}

    def is_current(self, sitting: Sitting) -> bool:
        return replace(sitting, phase=self._sitting.phase, was_released=self._sitting.was_released) == self._sitting

    @cached_property
    def directory(self) -> Directory:
        return Directory(candidates(self.run))

    def session(self, variant: Variant) -> str:
        """It outlives the server's process, and ends with the access code."""
        return sign(self.secret, "session", self.codes[variant.student])

    def receipt(self, submission: Submission) -> str:
        """It cannot be made up, so it shows that these very answers came in."""
        digest = sign(self.secret, "receipt", submission.id, submission.student, submission.typed)
        return grouped(digest[:8].upper())

    def sections(self, variant: Variant) -> list[Section]:
        return self._forms[variant.student]

    def boxes(self, variant: Variant) -> list[Box]:
        return [box for each in self.sections(variant) for box in each.boxes]

    def views(self, variant: Variant) -> list[ProblemView]:
        """They hold the keys. There are none while the problems' code is missing or wrong."""
        if self.exam is None:
            return []
        own = replace(self.exam, parts={draw.problem: self.exam.parts[draw.problem] for draw in variant.draws})
        return paper_views(own, self.run.rules, [variant], WEB)[0]
