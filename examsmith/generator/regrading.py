"""Bringing a run's marking up to date with its exam file and its problems' code. The issued data never change."""

from dataclasses import dataclass, field, replace
from pathlib import Path

from examsmith.errors import ExamsmithError, InputError
from examsmith.generator.exam import Exam, Part
from examsmith.generator.exam_file import read_exam
from examsmith.generator.rebuild import same_key, solve_again
from examsmith.generator.record import ExamRecord, PartRecord, Variant, record_exam, record_part, source_paths
from examsmith.generator.reopen import fit_part, load_part
from examsmith.generator.store import Run
from examsmith.templates import catalogue


@dataclass
class Update:
    run: Run
    notes: list[str] = field(default_factory=list)
    corrected: dict[str, Part] = field(default_factory=dict)  # the problems whose new code was adopted


def update_rules(folder: Path, run: Run, exam_file: Path | None, *, corrections: bool) -> Update:
    """Adopt the exam file's tolerances, points and marking scheme; with `corrections`, new code and keys too."""
    update, rules = Update(run), run.rules
    path, exam = _current_exam(folder, rules, exam_file, update.notes, insist=corrections)
    if path and exam:
        rules = _with_settings(rules, record_exam(exam), path, update.notes)
        rules = rules.model_copy(update={"sources": source_paths(path, folder)}) if exam_file else rules
    parts = dict(rules.parts)
    for id, record in rules.parts.items():
        template = exam.parts[id].template if exam else None
        if corrections:
            part = fit_part(f"{folder}, problem {id}", record, template) if template else load_part(folder, id, record)
            if _correct(update, part, record):
                fresh = record_part(part, rules.heading.language)
                parts[id] = record.model_copy(update={"fingerprint": fresh.fingerprint, "questions": fresh.questions})
        elif template and template.fingerprint != record.fingerprint and record.use.strip() not in catalogue():
            update.notes.append(
                f"{template.folder}: the code or texts of {id} have changed since the build, and it is marked as it "
                f"was issued. If that is a correction, run: examsmith regrade {folder}"
            )
    rules = rules.model_copy(update={"parts": parts})
    update.run = replace(update.run, regraded=None if rules == run.exam else rules)
    return update


def _current_exam(
    folder: Path, rules: ExamRecord, named: Path | None, notes: list[str], *, insist: bool
) -> tuple[Path | None, Exam | None]:
    """The exam file, if it is still there and still describes the papers."""
    path = named or next((found for each in rules.sources if (found := (folder / each).resolve()).is_file()), None)
    kept = "The tolerances, points and marking scheme stay as they were."
    if path is None:
        if insist:
            notes.append(f"{folder}: its exam file is no longer where it was; name it with --exam. {kept}")
        return None, None
    try:
        exam = read_exam(path)
    except ExamsmithError as error:
        if named or insist:
            raise
        notes.append(f"{error}\n{kept}")
        return None, None
    if difference := _difference(rules, exam):
        message = f"{path}: this is no longer the exam of {folder}, as it differs in {difference}."
        if named:
            raise InputError(f"{message} Restore that. To take a question out, use 'examsmith decide'.")
        notes.append(f"{message} {kept}")
        return None, None
    return path, exam


def _difference(rules: ExamRecord, exam: Exam) -> str:
    if exam.seed != rules.seed:
        return "the seed"
    if exam.slots != rules.slots:
        return "the list of problems"
    asked = [id for id, part in exam.parts.items() if list(part.points) != list(rules.parts[id].questions)]
    return f"the questions of {', '.join(asked)}" if asked else ""


def _with_settings(rules: ExamRecord, new: ExamRecord, path: Path, notes: list[str]) -> ExamRecord:
    changed = ["the marking scheme"] if new.scheme != rules.scheme else []
    parts = {}
    for id, old in rules.parts.items():
        now = new.parts[id]
        questions = {x: q.model_copy(update={"points": now.questions[x].points}) for x, q in old.questions.items()}
        parts[id] = old.model_copy(update={"tolerance": now.tolerance, "shares": now.shares, "questions": questions})
        names = {"tolerance": "tolerance", "questions": "points", "shares": "mistakes' shares"}
        changed += [f"the {name} of {id}" for x, name in names.items() if getattr(parts[id], x) != getattr(old, x)]
        if now.tolerance < old.tolerance:
            notes.append(
                f"{path}: the data of {id} were drawn to be fair at a wider tolerance. At {100 * now.tolerance:g}%, "
                "a student who rounds to three figures may lose marks."
            )
    if changed:
        notes.append(f"{path}: marking now follows its new settings: {', '.join(changed)}.")
    return rules.model_copy(update={"parts": parts, "scheme": new.scheme})


def _correct(update: Update, part: Part, record: PartRecord) -> bool:
    """Solve the issued data with today's code, and take its keys. Says whether anything differs."""
    run = update.run
    solved = solve_again(run, part)
    if solved is None:
        raise InputError(
            f"{part.place}: its code now refuses some of the issued data, so it cannot mark them. "
            "Relax the new assumption; to take a question out, use 'examsmith decide'."
        )
    fresh, counts = iter(solved), dict.fromkeys(part.answers, 0)
    variants: list[Variant] = []
    for variant in run.variants:
        draws = list(variant.draws)
        for index, draw in enumerate(draws):
            if draw.problem == part.id:
                moved = {name: key for name, key in next(fresh).items() if not same_key(key, draw.keys[name])}
                counts |= {name: counts[name] + 1 for name in moved}
                draws[index] = draw.model_copy(update={"keys": draw.keys | moved})
        variants.append(variant.model_copy(update={"draws": tuple(draws)}))
    moved_keys = ", ".join(f"{name} on {count} paper(s)" for name, count in counts.items() if count)
    if not moved_keys and part.template.fingerprint == record.fingerprint:
        return False
    outcome = f"New keys: {moved_keys}" if moved_keys else "Its keys are the same"
    update.notes.append(f"{part.place}: its code or texts have changed since the build. {outcome}.")
    update.run, update.corrected[part.id] = replace(run, variants=variants), part
    return True
