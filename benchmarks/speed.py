"""Time the `machines` exam against each speed target. Exits with 1 if one is missed."""

import argparse
import compileall
import csv
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from pathlib import Path
from statistics import median
from typing import NamedTuple, TypeVar

import numpy as np

import examsmith
from benchmarks import r_exams
from benchmarks.timing import Cost, average, cpu_of_children, hardware, measure
from examsmith.generator.reopen import reopen
from examsmith.generator.store import require_run
from examsmith.render.workers import cores

CLASS, LARGE_CLASS, KEYS_CLASS, R_CLASS = 300, 3000, 10_000, 11
TURNS = 8
EXAMSMITH = [sys.executable, "-m", "examsmith"]

Result = TypeVar("Result")


class Row(NamedTuple):
    work: str
    measured: str
    target: str
    met: bool | None  # None if it could not be measured


class Benchmark:
    """Each measurement is a new process that writes into a new folder. Examsmith keeps no cache anywhere else."""

    def __init__(self, folder: Path, jobs: int, scale: float) -> None:
        self.folder, self.jobs = folder, jobs
        self.size, self.large, self.many = (max(2, round(n * scale)) for n in (CLASS, LARGE_CLASS, KEYS_CLASS))
        self.exam = examsmith.init(folder / "exam")[0]
        self.exam.write_text(re.sub(r'(?m)^seed = ".*"', 'seed = "speed"', self.exam.read_text("utf-8")), "utf-8")

    def build(self, name: str, students: int, *options: str) -> Cost:
        roster = self.folder / f"{name}.csv"
        roster.write_text("id,name\n" + "".join(f"S{k:05},Sample Student {k}\n" for k in range(students)))
        command = ["build", self.exam, "--out", name, "--roster", roster, "--jobs", self.jobs, *options]
        return measure([*EXAMSMITH, *command], self.folder)

    def full(self) -> Cost:
        cost = self.build("full", self.size)
        shutil.rmtree(self.folder / "full")
        return cost

    def beside_full(self, work: Callable[[], Result]) -> tuple[Cost, Result]:
        """The mean of two full builds before the work and two after it: a shared machine's speed drifts."""
        before, result, after = [self.full(), self.full()], work(), [self.full(), self.full()]
        return average(before + after), result

    @cached_property
    def keys(self) -> Cost:
        return self.build("keys", self.many, "--no-pdf")

    @cached_property
    def tex(self) -> Path:
        self.build("sources", self.size, "--no-pdf", "--keep-tex")
        return self.folder / "sources" / "tex"

    def against_pdflatex(self) -> Iterator[Row]:
        def compile(source: Path) -> None:
            command = ["pdflatex", "-no-shell-escape", "-interaction=batchmode", "-halt-on-error", source.name]
            subprocess.run(command, cwd=source.parent, stdout=subprocess.DEVNULL, check=True)

        sources = [each for each in self.tex.glob("*.tex") if each.name != "print.tex"]
        builds, seconds, cpu = [], 0.0, 0.0
        for turn in range(TURNS):  # so that both meet the same drift
            builds.append(self.full())
            start, before = time.perf_counter(), cpu_of_children()
            with ThreadPoolExecutor(self.jobs) as pool:
                list(pool.map(compile, sources[turn::TURNS]))
            seconds, cpu = seconds + time.perf_counter() - start, cpu + cpu_of_children() - before
        ours = average(builds)
        yield Row(
            f"{self.size} students, against one pdflatex run for each of {len(sources)} documents",
            f"{ours.seconds:.1f} s against {seconds:.1f} s: {seconds / ours.seconds:.1f}× as fast "
            f"(CPU {ours.cpu:.1f} s against {cpu:.1f} s)",
            "at least 8×",
            seconds >= 8 * ours.seconds,
        )

    def against_r(self) -> Iterator[Row]:
        if not (version := r_exams.version()):
            yield Row("against R/exams", "R or its package exams is absent", "at least 20×", None)
            return
        full, theirs = self.beside_full(lambda: r_exams.seconds_for(self.size, R_CLASS, self.tex, self.folder / "r"))
        ours = full.seconds
        yield Row(
            f"against R/exams {version}, scaled from {R_CLASS} students",
            f"{ours / self.size:.3f} s against {theirs / self.size:.2f} s a student: {theirs / ours:.1f}× as fast",
            "at least 20×",
            theirs >= 20 * ours,
        )

    def large_class(self) -> Iterator[Row]:
        small, large = self.beside_full(lambda: self.build("large", self.large))
        shutil.rmtree(self.folder / "large")
        times, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
        work = f"{self.large} students against {self.size}"
        yield Row(
            f"{work}: time",
            f"{large.seconds:.1f} s against {small.seconds:.1f} s: {times:.1f}×",
            "at most 11×",
            times <= 11,
        )
        yield Row(
            f"{work}: peak memory",
            f"{large.megabytes:.0f} MB against {small.megabytes:.0f} MB: {memory:.2f}×",
            "at most 2×, and under 1 GB",
            memory <= 2 and large.megabytes < 1000,
        )

    def keys_alone(self) -> Iterator[Row]:
        full, keys = self.beside_full(lambda: self.keys)
        share = (keys.seconds / self.many) / (full.seconds / self.size)
        yield Row(
            f"keys alone, {self.many} students",
            f"{keys.seconds:.1f} s, {keys.megabytes:.0f} MB: {share:.3f} of a full build's time a student",
            "at most 0.1",
            share <= 0.1,
        )

    def marking(self) -> Iterator[Row]:
        keys, quarter = self.keys, self.many // 4
        self.build("quarter", quarter, "--no-pdf")
        smaller, cost = self.mark("quarter"), self.mark("keys")
        with (self.folder / "keys" / "answers.csv").open(encoding="utf-8-sig") as file:
            followed = Counter(row["status"] for row in csv.DictReader(file))["follow-through"]
        flags = (self.folder / "keys" / "review.csv").read_text("utf-8").count("dismiss or uphold")
        yield Row(
            f"marking {self.many} students ({followed} answers followed through, {flags} copies flagged)",
            f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB: {cost.seconds / keys.seconds:.2f}× their keys",
            "at most 2×",
            cost.seconds <= 2 * keys.seconds and followed > 0 and flags > 0,
        )
        growth = cost.seconds / smaller.seconds
        measured = f"{growth:.1f}× the time"
        yield Row(f"marking {self.many} against {quarter}", measured, "no quadratic step: at most 4.4×", growth <= 4.4)

    def mark(self, name: str) -> Cost:
        write_responses(self.folder / name, self.folder / "responses.csv")
        return measure([*EXAMSMITH, "grade", name, "responses.csv", "--no-pdf"], self.folder)

    def help(self) -> Iterator[Row]:
        commands = [*EXAMSMITH, "--help"], [sys.executable, "-c", "import typer"]
        pairs = [[measure(each, self.folder, memory=False).seconds for each in commands] for _ in range(21)]
        ours, typer = map(median, zip(*pairs, strict=True))
        measured = f"{1000 * ours:.0f} ms against {1000 * typer:.0f} ms: {ours / typer:.2f}×"
        yield Row("`examsmith --help`, against importing Typer", measured, "at most 2×", ours <= 2 * typer)


def write_responses(folder: Path, path: Path) -> None:
    """In each problem, of a hundred students 30 get one number wrong and work on from it, 10 write noise, 2 copy."""
    run, chance = require_run(folder), np.random.default_rng(1)
    size, columns = len(run.variants), {}
    for id, part in reopen(folder, run)[0].parts.items():
        problem, data = part.template.problem, part.in_si([draw.data for draw in run.draws(id)])
        first = problem.first_method.name
        numbers = [name for name in part.answers if problem.questions[name].kind == "number"]
        habit = chance.choice(["right", "slip", "noise", "copy"], size, p=[0.58, 0.3, 0.1, 0.02])
        slipped = np.where(habit == "slip", chance.choice(numbers, size), "")
        factors = {name: np.where(slipped == name, chance.uniform(1.1, 1.9, size), 1) for name in numbers}
        swaps = {name: lambda found, name=name, by=by: by * found[name] for name, by in factors.items()}
        found = problem.run(data, methods=[first], swaps=swaps)[first]
        for name in part.answers:
            variable = problem.questions[name].variable
            values = np.where(habit == "copy", np.roll(found[name], 1), found[name])
            if name not in numbers:
                columns[f"{id}.{name}"] = [variable.outcomes[int(each)] for each in np.nan_to_num(values)]
                continue
            values = values * np.where(habit == "noise", chance.lognormal(0, 0.5, size), 1) / variable.unit.factor
            units = np.where(chance.random(size) < 0.4, variable.unit.plain, "")
            columns[f"{id}.{name}"] = [f"{float(f'{x:.3g}'):g} {unit}" for x, unit in zip(values, units, strict=True)]
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = zip((each.student for each in run.variants), *columns.values(), strict=True)
        csv.writer(file).writerows([["student", *columns], *rows])


PARTS = {
    "pdflatex": Benchmark.against_pdflatex,
    "r": Benchmark.against_r,
    "large": Benchmark.large_class,
    "keys": Benchmark.keys_alone,
    "marking": Benchmark.marking,
    "help": Benchmark.help,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--jobs", type=int, default=cores())
    parser.add_argument("--scale", type=float, default=1, help="of the class sizes; the targets are meant for 1")
    options = parser.parse_args()
    compileall.compile_dir(Path(examsmith.__file__).parent, quiet=1)  # as installing it does
    print(f"{hardware()}; {options.jobs} job(s)\n\n| work | measured | target | result |\n|---|---|---|---|")
    missed = False
    with tempfile.TemporaryDirectory() as folder:
        benchmark = Benchmark(Path(folder), options.jobs, options.scale)
        for row in (row for name in options.only for row in PARTS[name](benchmark)):
            result = {True: "pass", False: "FAIL", None: "skipped"}[row.met]
            print(f"| {row.work} | {row.measured} | {row.target} | {result} |", flush=True)
            missed |= row.met is False
    sys.exit(missed)


if __name__ == "__main__":
    main()
