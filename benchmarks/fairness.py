"""How fairly simulated classes are marked: python -m benchmarks.fairness [EXAMPLE or PROBLEM]..."""

import argparse
import csv
import math
import random
import re
import tempfile
from collections import Counter
from pathlib import Path

import examsmith
from benchmarks.students import Answers, Student
from examsmith.api.grading import GradeResult
from examsmith.generator.reopen import reopen
from examsmith.generator.store import require_run
from examsmith.templates import catalogue

Papers = dict[str, dict[str, str]]  # typed answers, by student and "problem.answer"


class Sitting:
    """One class sits one exam again and again, with other kinds of student each time."""

    def __init__(self, folder: Path, name: str, size: int, seed: int) -> None:
        if name in catalogue():
            text = f'title = "Sample"\nseed = ""\n[[problem]]\nuse = "{name}"\n'
        else:
            text = examsmith.init(folder, example=name)[0].read_text("utf-8")
        exam = folder / "exam.toml"
        exam.write_text(re.sub(r"(?m)^seed = .*", f'seed = "fairness {seed}"', text), "utf-8")
        examsmith.build(exam, folder / "run", variants=size, pdf=False)
        self._folder, self._chance = folder, random.Random(seed)
        self._run = require_run(folder / "run")
        self._parts = reopen(folder / "run", self._run)[0].parts
        self.counts: Counter[str] = Counter()
        self.misses: Counter[str] = Counter()

    def careful(self) -> Papers:
        papers: Papers = {}
        for variant in self._run.variants:
            student, papers[variant.student] = Student(self._chance), {}
            for draw in variant.draws:
                answers = student.careful(self._parts[draw.problem], draw)
                papers[variant.student] |= self._typed(student, draw.problem, answers)
        for each in self._grade(papers, honest=True).students:
            lost = [answer for answer, mark in each.answers.items() if mark.typed and mark.status != "correct"]
            self._count("careful", not lost, " ".join(lost))
        return papers

    def mistaken(self, careful: Papers) -> None:
        papers, made = {}, {}
        for variant in self._run.variants:
            student = Student(self._chance)
            keys = {key.column: key for key in self._run.rules.keys(variant)}
            # A mistake that changes no answer, or leads to the root of a negative number, is not handed in.
            for _ in range(50):
                draw = self._chance.choice(variant.draws)
                name, answers = student.mistaken(self._parts[draw.problem], draw)
                numbers = [(keys[f"{draw.problem}.{x}"], value) for x, value in answers.items()]
                shows = any(not key.words and abs(value - key.value) > 1.3 * key.allowed for key, value in numbers)
                if name and shows and all(map(math.isfinite, answers.values())):
                    papers[variant.student] = careful[variant.student] | self._typed(student, draw.problem, answers)
                    made[variant.student] = draw.problem, name
                    break
        share = self._run.rules.scheme.follow_through
        for each in self._grade(papers, honest=True).students:
            problem, name = made[each.id]
            marks = [mark for answer, mark in each.answers.items() if answer.startswith(f"{problem}.") and mark.typed]
            self._count("diagnosed", any(mark.mistake == name for mark in marks), f"{problem} {name}")
            charged = [mark for mark in marks if mark.score < share * mark.max_score - 1e-6]
            self._count("charged once", len(charged) <= 1, f"{problem} {name}")

    def muddled(self) -> None:
        papers: Papers = {}
        for variant in self._run.variants:
            student, papers[variant.student] = Student(self._chance), {}
            for draw in variant.draws:
                answers = student.muddled(self._parts[draw.problem], draw)
                papers[variant.student] |= self._typed(student, draw.problem, answers)
        self._grade(papers, honest=True)

    def copying(self, careful: Papers, kind: str) -> None:
        """Every fifth student copies a whole problem of three or more numbers from a careful one."""
        variants, papers, copied = self._run.variants, dict(careful), {}
        for position in range(2, len(variants) - 2, 5):
            near = [position + step for step in (-2, -1, 1, 2)]
            far = [k for k in range(len(variants)) if k % 5 != 2 and k not in near]
            source = variants[self._chance.choice(near if kind == "neighbour" else far)]
            shared = {draw.problem for draw in source.draws} & {draw.problem for draw in variants[position].draws}
            long = [
                id
                for id in sorted(shared)
                if sum(each.kind == "number" for each in self._run.rules.parts[id].questions.values()) >= 3
            ]
            if long:
                problem, id = self._chance.choice(long), variants[position].student
                papers[id] = papers[id] | {
                    k: v for k, v in careful[source.student].items() if k.startswith(f"{problem}.")
                }
                copied[id] = problem, source.student
        flags = {(each.student, each.problem, each.source) for each in self._grade(papers, honest=False).flags}
        for id, (problem, source) in copied.items():
            self._count(f"copied from {kind}", (id, problem, source) in flags, problem)

    def _typed(self, student: Student, problem: str, answers: Answers) -> dict[str, str]:
        language = self._run.exam.heading.language
        return {
            f"{problem}.{x}": student.write(self._parts[problem], x, value, language) for x, value in answers.items()
        }

    def _grade(self, papers: Papers, *, honest: bool) -> GradeResult:
        path = self._folder / "responses.csv"
        with path.open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, ["student", *dict.fromkeys(x for each in papers.values() for x in each)])
            writer.writeheader()
            writer.writerows({"student": id, **answers} for id, answers in papers.items())
        result = examsmith.grade(self._folder / "run", path, pdf=False)
        flagged = {flag.student: flag.problem for flag in result.flags}
        for id in papers if honest else ():
            self._count("honest, not flagged", id not in flagged, flagged.get(id, ""))
        return result

    def _count(self, measure: str, success: bool, where: str) -> None:
        self.counts[measure] += 1
        self.counts[f"{measure} ok"] += success
        self.misses[f"{measure}: {where}"] += not success


def measure(name: str, size: int, classes: int) -> tuple[Counter[str], Counter[str]]:
    """How many students of each kind there were and how many fared as they should; and where the rest did not."""
    counts, misses = Counter[str](), Counter[str]()
    for seed in range(classes):
        with tempfile.TemporaryDirectory() as scratch:
            sitting = Sitting(Path(scratch), name, size, seed)
            careful = sitting.careful()
            sitting.mistaken(careful)
            sitting.muddled()
            sitting.copying(careful, "neighbour")
            sitting.copying(careful, "anyone")
        counts, misses = counts + sitting.counts, misses + sitting.misses
    return counts, misses


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=["machines", "biomedical", "systems"])
    parser.add_argument("--size", type=int, default=300)
    parser.add_argument("--classes", type=int, default=5)
    options = parser.parse_args()
    for name in options.names:
        counts, misses = measure(name, options.size, options.classes)
        print(f"{name}: {options.classes} simulated class(es) of {options.size}")
        for kind, total in counts.items():
            if not kind.endswith(" ok"):
                print(f"  {kind:22} {counts[f'{kind} ok']:5} of {total:5}  {counts[f'{kind} ok'] / total:7.2%}")
        for where, count in misses.most_common(12):
            print(f"    missed {count}: {where}")


if __name__ == "__main__":
    main()
