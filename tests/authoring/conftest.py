import sys

import pytest

import examsmith
from examsmith.cli import main


class Draft:
    """A problem as `examsmith new` writes it, to be edited."""

    def __init__(self, folder):
        self.folder = folder
        examsmith.new(folder)

    def edit(self, name, old, new):
        """Returns the place of the edit, as an error should name it."""
        path = self.folder / name
        text = path.read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), encoding="utf-8")
        return f"{path}, line {text.count(chr(10), 0, text.index(old)) + 1}"

    def append(self, name, lines):
        path = self.folder / name
        text = path.read_text("utf-8")
        path.write_text(text + lines + "\n", encoding="utf-8")
        return f"{path}, line {text.count(chr(10)) + 1}"

    def finding(self, check, status="failed", *, pdf=False):
        """What one check says. No earlier check may have failed, and the later ones are not run."""

        class Reached(Exception):
            pass

        def stop(finding):
            if finding.check == check or finding.status == "failed":
                raise Reached(finding)

        with pytest.raises(Reached) as reached:
            examsmith.check(self.folder, pdf=pdf, progress=stop)
        [finding] = reached.value.args
        assert (finding.check, finding.status) == (check, status), finding
        return "\n".join([finding.summary, *finding.details])


@pytest.fixture
def draft(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Draft(tmp_path / "crate")


@pytest.fixture
def command(monkeypatch, capsys):
    """Run the command line. Returns its status and all that it printed."""

    def run(*words):
        monkeypatch.setattr(sys, "argv", ["examsmith", *map(str, words)])
        with pytest.raises(SystemExit) as stopped:
            main()
        return stopped.value.code, "".join(capsys.readouterr())

    return run
