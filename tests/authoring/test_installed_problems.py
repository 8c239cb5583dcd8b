import importlib
import shutil
import sys

import pytest

import examsmith
from examsmith import ProblemError


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Lay a package out as an installer would."""
    site = tmp_path / "site"
    examsmith.new(site / "sample_pack" / "crate")
    (site / "sample_pack" / "__init__.py").touch()
    monkeypatch.syspath_prepend(site)
    monkeypatch.chdir(tmp_path)

    def add(name, *entries):
        info = site / f"{name}-1.0.dist-info"
        info.mkdir()
        (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0\n")
        (info / "entry_points.txt").write_text("\n".join(["[examsmith.problems]", *entries]))
        importlib.invalidate_caches()

    yield add
    sys.modules.pop("sample_pack", None)


def test_an_installed_problem_is_used_by_its_id_and_its_run_outlives_the_package(install, tmp_path):
    install("sample_pack", "crate = sample_pack.crate")
    (tmp_path / "exam.toml").write_text('title = "Sample"\nseed = "tests"\n[[problem]]\nuse = "crate"\n')
    [code] = examsmith.build("exam.toml", "run", variants=1, pdf=False).codes
    with pytest.raises(examsmith.InputError, match="Did you mean 'crate'"):
        examsmith.solve("crates")
    shutil.rmtree(tmp_path / "site")
    (tmp_path / "answers.csv").write_text(f"student,1a\n{code},1e9\n")
    [student] = examsmith.grade("run", "answers.csv", pdf=False).students
    assert student.answers["crate.a"].status == "wrong"


def test_a_faulty_package_hides_no_other(install, monkeypatch):
    install("sample_pack", "crate = sample_pack.crate", "lost = absent_pack.lost", "bare = sample_pack")
    monkeypatch.setattr("examsmith.api.listing.catalogue", lambda: ["hoist"])
    titles = {each.id: each.title for each in examsmith.list_problems()}
    assert list(titles) == ["hoist", "bare", "crate", "lost"] and titles["crate"] == "Crate on a rough floor"
    assert "cannot be imported" in titles["lost"] and "holds a problem.py" in titles["bare"]


def test_two_packages_cannot_have_one_id(install):
    install("sample_pack", "crate = sample_pack.crate")
    install("other_pack", "crate = other_pack.crate")
    with pytest.raises(ProblemError, match="other_pack and sample_pack each have"):
        examsmith.solve("crate")
