"""A small run, served by the real server on a free loopback port."""

import csv
import html
import json
import queue
import re
import shutil
import threading
from contextlib import ExitStack, contextmanager
from pathlib import Path

import httpx
import pytest

import examsmith
from examsmith.generator.answer_store import submissions
from examsmith.generator.store import transaction

DRUM = Path(__file__).parents[1] / "problems" / "lift_drum"
EXAM = (
    'title = "Sample exam"\nseed = "browser"\n{top}\n[[problem]]\nuse = "drum"\nask = ["all", "sketch"]\npoints = 14\n'
)
NAMES = {"S1": "Sample Alpha", "S2": "Sample Beta", "S3": "Sample Gamma", "S4": "Sample Delta"}


class Client(httpx.Client):
    """A browser with no script. It sends back the token of the last page that had one."""

    token = ""

    def __init__(self, address):
        super().__init__(base_url=address, follow_redirects=True, trust_env=False, verify=False, timeout=60)

    def send(self, request, **options):
        response = super().send(request, **options)
        if found := re.search(rb'name="token" value="(\w+)"', response.content):
            self.token = found[1].decode()
        return response

    def submit(self, path, fields=None, **options):
        return self.post(path, data={"token": self.token, **(fields or {})}, **options)

    def read(self, path):
        """The words of a page."""
        return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", self.get(path).text)).split())

    def decide(self, path, verdicts, **more):
        seen = dict(re.findall(r'name="(seen:[^"]+)" value="(\w+)"', self.get(path).text))
        return self.submit(path, seen | {f"verdict:{place}": word for place, word in verdicts.items()} | more)


class Exam:
    def __init__(self, folder):
        self.folder, self.run, self.file = folder, folder / "run", folder / "exam.toml"
        self.stack = ExitStack()

    def build(self, names=NAMES, text=None, **options):
        if text:
            self.file.write_text(text, encoding="utf-8")
        with (self.folder / "roster.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("id", "name"), *names.items()])
        examsmith.build(self.file, self.run, roster=self.folder / "roster.csv", pdf=False, **options)
        return self

    def _variant(self, student):
        variants = json.loads((self.run / "keys.json").read_text("utf-8"))["variants"]
        return next(each for each in variants if each["student"] == student)

    def paper(self, student):
        return self._variant(student)["code"]

    def right(self, student):
        """The right answers, as a student would type them."""
        keys = {name: each["value"] for name, each in self._variant(student)["problems"][0]["answers"].items()}
        keys["T"] /= 1000
        return {f"test-drum.{name}": key if isinstance(key, str) else f"{key:.4g}" for name, key in keys.items()}

    def access(self, student):
        with (self.run / "access-codes.csv").open(encoding="utf-8-sig") as file:
            rows = csv.DictReader(file, delimiter=";" if '"it"' in self.file.read_text("utf-8") else ",")
            return next(row["access_code"] for row in rows if row["student"] == student)

    def stored(self, student=None):
        with transaction(self.run) as connection:
            return submissions(connection, student)

    def client(self):
        return self.stack.enter_context(Client(self.address))

    def student(self, id):
        client = self.client()
        assert client.get(f"/a/{self.access(id)}").status_code == 200
        return client

    def move(self, *moves):
        for move in moves:
            assert self.teacher.submit("/teacher/phase", {"move": move}).status_code == 200

    def meet(self, teacher_link):
        self.teacher_link, self.address = teacher_link, teacher_link.partition("/t/")[0]
        self.teacher = self.client()
        assert self.teacher.get(teacher_link).status_code == 200

    def serve(self, **options):
        self.serving = self.stack.enter_context(_serving(self.run, **options))
        self.meet(self.serving.teacher_link)
        return self


@contextmanager
def _serving(run, **options):
    started = queue.Queue()
    thread = threading.Thread(target=examsmith.serve, args=[run], kwargs={"port": 0, "ready": started.put, **options})
    thread.start()
    serving = started.get(timeout=60)
    try:
        yield serving
    finally:
        serving.stop()
        thread.join()


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    shutil.copytree(DRUM, folder / "drum", ignore=shutil.ignore_patterns("__pycache__"))
    return Exam(folder).build(text=EXAM.format(top="")).folder


@pytest.fixture
def unserved(built, tmp_path):
    exam = Exam(shutil.copytree(built, tmp_path / "exam"))
    with exam.stack:
        yield exam


@pytest.fixture
def exam(unserved):
    """Served, and open."""
    unserved.serve(practice=True).move("open")
    return unserved
