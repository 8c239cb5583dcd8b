"""Measuring a command together with all the processes that it starts."""

import os
import platform
import re
import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import astuple, dataclass
from pathlib import Path
from statistics import mean
from threading import Event, Thread

import psutil

from examsmith.render.workers import cores


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu: float  # user and system, children included
    megabytes: float  # the peak of the sum of the resident sets


def average(costs: Sequence[Cost]) -> Cost:
    return Cost(*map(mean, zip(*map(astuple, costs), strict=True)))


def cpu_of_children() -> float:
    return os.times().children_user + os.times().children_system


def measure(command: Sequence[object], folder: Path, *, memory: bool = True) -> Cost:
    peak, over = 0, Event()

    def watch(root: psutil.Process) -> None:
        nonlocal peak
        while not over.wait(0.1):
            with suppress(psutil.Error):
                # Between fork and exec a child is counted with its parent's memory, which is not a second copy.
                own = root.cmdline()
                family = [root, *(each for each in root.children(recursive=True) if each.cmdline() != own)]
                peak = max(peak, sum(each.memory_info().rss for each in family))

    with tempfile.TemporaryFile() as said:
        start, cpu = time.perf_counter(), cpu_of_children()
        process = subprocess.Popen(list(map(str, command)), cwd=folder, stdout=said, stderr=said)
        if memory:
            Thread(target=watch, args=[psutil.Process(process.pid)], daemon=True).start()
        process.wait()
        cost = Cost(time.perf_counter() - start, cpu_of_children() - cpu, peak / 1e6)
        over.set()
        if process.returncode:
            said.seek(0)
            raise SystemExit(f"{process.args} failed:\n{said.read().decode(errors='replace')[-2000:]}")
    return cost


def hardware() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, IndexError):
        processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())[0]
    tex = subprocess.run(["pdflatex", "--version"], capture_output=True, text=True, check=True).stdout.splitlines()[0]
    return (
        f"{processor}, {cores()} cores, {psutil.virtual_memory().total / 2**30:.0f} GB, {platform.system()}, "
        f"Python {platform.python_version()}, {tex}"
    )
