"""The folder of feedback PDFs. A file stays only while it says what the marks say."""

import hashlib
import json
from collections.abc import Callable, Iterator
from pathlib import Path

from examsmith.errors import ExamsmithError, InputError
from examsmith.files import write_text
from examsmith.generator.class_marks import ClassMarks, StudentMarks
from examsmith.generator.record import ExamRecord, Variant
from examsmith.generator.reopen import reopen
from examsmith.generator.store import Run
from examsmith.render.gradebook import outcome, settled
from examsmith.render.latex.batches import Source, compile_batches, in_batches
from examsmith.render.latex.feedback import feedback_bodies
from examsmith.render.run_folder import FEEDBACK, feedback_path, remove
from examsmith.render.workers import cores

_INDEX = ".contents.json"  # for each file, a digest of all that it was made from


def remove_outdated_feedback(folder: Path, run: Run, marks: ClassMarks) -> list[InputError]:
    """Returns the errors of the files that would not go, which the index then leaves out.

    It is true of all the others, and of those that `write_feedback` makes, however either function ends.
    """
    index, heading = folder / FEEDBACK / _INDEX, run.rules.heading.model_dump_json()
    made, wanted, failures = _read_index(index), {}, []
    for variant, student in zip(run.variants, marks.students, strict=True):
        path = feedback_path(folder, variant)
        digest = _digest(heading, run.rules, variant, student) if student.submitted else None
        try:
            if digest is None or made.get(path.name) != digest:
                remove(path)
            wanted[path.name] = digest
        except InputError as error:
            failures.append(error)
    if wanted != made:
        write_text(index, json.dumps(wanted))
    return failures


def write_feedback(folder: Path, run: Run, marks: ClassMarks, advance: Callable[[int, int], None]) -> list[str]:
    """Make the files that are missing, and return warnings. `advance` gets the number made so far, and the total."""
    todo = [
        (variant, student)
        for variant, student in zip(run.variants, marks.students, strict=True)
        if student.submitted and not feedback_path(folder, variant).exists()
    ]
    if not todo:
        return []
    try:
        exam = reopen(folder, run)[0]
    except ExamsmithError as error:
        return [f"The feedback of {len(todo)} student(s) was not made, as it needs the worked solutions. {error}"]

    def batches() -> Iterator[list[Source]]:
        for batch in in_batches(todo):
            variants, students = zip(*batch, strict=True)
            yield [
                Source(body, f"the feedback on paper {variant.code}", feedback_path(folder, variant))
                for variant, body in zip(variants, feedback_bodies(exam, run.rules, variants, students), strict=True)
            ]

    done = 0

    def count(more: int) -> None:
        nonlocal done
        done += more
        advance(done, len(todo))

    count(0)
    return compile_batches(batches(), exam.heading.language, cores(), count)


def _read_index(path: Path) -> dict[str, str | None]:
    """Without an index, no file can be trusted."""
    try:
        found = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return found if isinstance(found, dict) else {}


def _digest(heading: str, rules: ExamRecord, variant: Variant, student: StudentMarks) -> str:
    parts = [rules.parts[draw.problem] for draw in variant.draws]
    problems = [(part.fingerprint, part.rewording, [each.points for each in part.questions.values()]) for part in parts]
    marks = [
        (m.typed, m.pending, m.score, m.max_score, m.summary, m.feedback, m.comment) for m in student.answers.values()
    ]
    grade = student.scheme.scale, student.scheme.honours, student.grade, settled(student), outcome(student)
    paper = variant.model_dump_json(exclude={"email", "lms"})
    return hashlib.sha256(ascii((heading, problems, paper, marks, grade)).encode()).hexdigest()[:32]
