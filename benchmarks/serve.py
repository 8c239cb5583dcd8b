"""A whole class hands in at once: python benchmarks/serve.py [--students 500]

It builds the starter exam in a scratch folder, starts 'examsmith serve' on a free loopback port, and stops it.
Each request has a connection of its own. It exits with 1 if an answer is lost, a request fails or a burst is slow.
"""

import argparse
import asyncio
import csv
import json
import os
import platform
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import examsmith
from examsmith.generator.answer_store import submissions
from examsmith.generator.store import require_run, transaction

LIMIT = 10  # seconds for the class
TIMEOUT = 60  # for one request


@dataclass
class Browser:
    """Bare HTTP, since a full client would take more of the processor than the server does."""

    port: int
    cookie: str = ""
    token: str = ""

    async def ask(self, path, form=None, *, expect):
        body = "" if form is None else urlencode({"token": self.token, **form})
        request = (
            f"{'GET' if form is None else 'POST'} {path} HTTP/1.1\r\nHost: 127.0.0.1:{self.port}\r\n"
            f"Cookie: {self.cookie}\r\nContent-Type: application/x-www-form-urlencoded\r\n"
            f"Content-Length: {len(body)}\r\nConnection: close\r\n\r\n{body}"
        )
        async with asyncio.timeout(TIMEOUT):
            reader, writer = await asyncio.open_connection("127.0.0.1", self.port)
            writer.write(request.encode())
            head, _, page = (await reader.read()).decode().partition("\r\n\r\n")
            writer.close()
        if head.split()[1:2] != [str(expect)]:
            raise RuntimeError(head.partition("\r")[0])
        if found := re.search(r"set-cookie: ([^;]+)", head):
            self.cookie = found[1]
        if found := re.search(r'name="token" value="(\w+)"', page):
            self.token = found[1]
        return page


async def measure(name, jobs, over=0.0):
    """Start the jobs evenly over `over` seconds. A latency runs from when its job was due."""

    async def timed(job, due):
        await asyncio.sleep(due - time.perf_counter())
        await job
        return time.perf_counter() - due

    start = time.perf_counter()
    dues = (start + over * k / len(jobs) for k in range(len(jobs)))
    outcomes = await asyncio.gather(*map(timed, jobs, dues), return_exceptions=True)
    times = [each for each in outcomes if isinstance(each, float)]
    cuts = statistics.quantiles(times, n=20) if times[1:] else [float("nan")] * 19
    return {
        "load": name,
        "seconds": round(time.perf_counter() - start, 2),
        "median_ms": round(1000 * cuts[9], 1),
        "p95_ms": round(1000 * cuts[18], 1),
        "errors": len(outcomes) - len(times),
    }


def answer_sheets(run, seed):
    """About a third of the numbers are wrong, which gives the marking its usual work."""
    chance = random.Random(seed)

    def typed(key):
        if isinstance(key.printed, str):
            return key.printed
        return f"{key.printed * (chance.uniform(0.3, 3) if chance.random() < 0.33 else 1):.4g}"

    return {
        each.student: {key.column: typed(key) for key in run.rules.keys(each) if key.kind != "open"}
        for each in run.variants
    }


async def sit(folder, teacher_link):
    link, run = urlsplit(teacher_link), require_run(folder)
    teacher = Browser(link.port)
    await teacher.ask(link.path, expect=303)
    await teacher.ask("/teacher/class", expect=200)
    await teacher.ask("/teacher/phase", {"move": "open"}, expect=303)
    with (folder / "access-codes.csv").open(encoding="utf-8-sig") as file:
        codes = {row["student"]: row["access_code"] for row in csv.DictReader(file)}
    browsers = {student: Browser(link.port) for student in codes}
    sent = []

    async def sign_in(student):
        await browsers[student].ask(f"/a/{codes[student]}", expect=303)
        await browsers[student].ask("/paper", expect=200)

    async def hand_in(student, typed):
        sent.append((student, typed))
        await browsers[student].ask("/paper", typed, expect=303)
        if 'id="receipt"' not in await browsers[student].ask("/receipt", expect=200):
            raise RuntimeError("no receipt")

    async def keep_marking():
        while True:
            await teacher.ask("/teacher/review", expect=200)

    def empty():
        return [each.ask("/health", expect=204) for each in browsers.values()]

    def answers(seed):
        return [hand_in(*each) for each in answer_sheets(run, seed).items()]

    spread = LIMIT - 1
    rows = [
        await measure("empty route, all at once", empty()),
        await measure("sign in and load the form, all at once", list(map(sign_in, codes))),
        await measure("submit and load the receipt, all at once", answers(1)),
        await measure(f"empty route, over {spread} s", empty(), spread),
        await measure(f"submit and load the receipt, over {spread} s", answers(2), spread),
    ]
    marking = asyncio.create_task(keep_marking())
    rows.append(await measure("submit and load the receipt, all at once, while the class is marked", answers(3)))
    rows[-1]["errors"] += marking.done()
    marking.cancel()
    return rows, sent


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--students", type=int, default=500, choices=range(2, 901), metavar="2..900")
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="examsmith-") as scratch:
        folder = Path(scratch, "run")
        examsmith.build(examsmith.init(scratch)[0], folder, variants=options.students, pdf=False)
        command = [sys.executable, "-m", "examsmith", "serve", str(folder), "--port", "0"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                link = next(line.split()[-1] for line in server.stdout if line.startswith("Teacher:"))
                rows, sent = asyncio.run(sit(folder, link))
            finally:
                server.kill()  # what is counted below must be on the disk already
        with transaction(folder) as connection:
            stored = {(each.student, json.dumps(each.typed)) for each in submissions(connection)}
    lost = sum((student, json.dumps(typed)) not in stored for student, typed in sent)
    machine = f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}"
    if options.json:
        print(json.dumps({"students": options.students, "machine": machine, "loads": rows, "lost": lost}))
    else:
        print(f"{options.students} students; {machine}\n")
        print("| load | all done in (s) | median (ms) | 95th percentile (ms) | errors |\n|---|--:|--:|--:|--:|")
        for row in rows:
            print("| " + " | ".join(map(str, row.values())) + " |")
        print(f"\n{lost} of {len(sent)} submissions lost.")
    return bool(lost or any(row["errors"] or row["seconds"] > LIMIT for row in rows))


if __name__ == "__main__":
    sys.exit(main())
