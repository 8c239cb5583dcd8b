import csv
import json
import shutil
from pathlib import Path

import pypdfium2
import pytest

import examsmith
from examsmith.model.units import parse_unit

DRUM = Path(__file__).parents[1] / "problems" / "lift_drum"


class Desk:
    """A teacher's folder, with a copy of the test problem in `drum`."""

    def __init__(self, folder):
        self.folder, self.exam, self.run = folder, folder / "exam.toml", folder / "run"
        shutil.copytree(DRUM, folder / "drum", ignore=shutil.ignore_patterns("__pycache__"))
        self.write()

    def write(self, below="", *, use="drum", top="", seed="tests", title="Sample exam"):
        problem = f'[[problem]]\nuse = "{use}"\n' if use else ""
        self.exam.write_text(f"title = '{title}'\nseed = \"{seed}\"\n{top}\n{problem}{below}\n", encoding="utf-8")
        return self

    def edit(self, name, old, new):
        path = self.folder / "drum" / name
        text = path.read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), encoding="utf-8")

    def build(self, students=6, **options):
        """`students` is a number of papers, or the name of each student by id."""
        if isinstance(students, int):
            options["variants"] = students
        else:
            rows = "".join('"{}","{}"\n'.format(*(x.replace('"', '""') for x in row)) for row in students.items())
            options["roster"] = self.folder / "roster.csv"
            options["roster"].write_text("id,name\n" + rows, encoding="utf-8")
        self.result = examsmith.build(self.exam, self.run, **{"pdf": False, "jobs": 1} | options)
        return self.result

    def grade(self, typed, **options):
        """The students of `typed` answer rightly, but for the labels it gives a text, or a function of the key."""
        rows = []
        for variant in (each for each in self.variants() if each["student"] in typed):
            keys = {key["label"]: self.printed(key) for each in variant["problems"] for key in each["answers"].values()}
            own = {x: text(keys[x]) if callable(text) else text for x, text in typed[variant["student"]].items()}
            cells = {label: each if isinstance(each, str) else f"{each:.6g}" for label, each in (keys | own).items()}
            rows.append({"student": variant["code"], **cells})
        with (self.folder / "typed.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
            writer.writeheader()
            writer.writerows(rows)
        return examsmith.grade(self.run, self.folder / "typed.csv", **{"pdf": False} | options)

    @staticmethod
    def printed(key):
        return key["value"] if isinstance(key["value"], str) else key["value"] / parse_unit(key["unit"]).factor

    def variants(self):
        return json.loads((self.run / "keys.json").read_text("utf-8"))["variants"]

    def draws(self, position=0):
        """The data and the keys of one problem, for each paper."""
        problems = (variant["problems"][position] for variant in self.variants())
        return [(each["givens"], {x: key["value"] for x, key in each["answers"].items()}) for each in problems]

    def files(self, pattern="**/*"):
        return {path.relative_to(self.run): path.read_bytes() for path in self.run.glob(pattern) if path.is_file()}

    def document(self, kind, student):
        [path] = (self.run / kind).glob(f"*{self.result.codes[student]}.pdf")
        return self.pages(path)

    def pages(self, path):
        pdf = pypdfium2.PdfDocument((self.run / path).read_bytes())
        return [" ".join(page.get_textpage().get_text_range().split()) for page in pdf]


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


@pytest.fixture(scope="session")
def new_desk(tmp_path_factory):
    return lambda: Desk(tmp_path_factory.mktemp("desk"))
