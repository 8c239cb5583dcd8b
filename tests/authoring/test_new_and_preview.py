import pikepdf
import pypdfium2
import pytest

import examsmith
from examsmith import InputError
from examsmith.authoring import watching
from examsmith.templates import load


def pages(path):
    document = pypdfium2.PdfDocument(path.read_bytes())
    return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


@pytest.mark.parametrize(
    ("folder", "id"), [("Trave già 2", "trave-gia-2"), ("3_bar", "problem-3-bar"), ("梁", "my-problem")]
)
def test_a_new_problem_is_named_after_its_folder(tmp_path, folder, id):
    examsmith.new(tmp_path / folder, language="it")
    template = load(folder, tmp_path)
    assert (template.problem.id, list(template.languages)) == (id, ["it"])


def test_the_starter_gives_the_textbook_answer(draft):
    answers = examsmith.solve(draft.folder).answers
    assert answers["a"].value == pytest.approx(300 / 40 - 0.3 * 9.81)
    assert answers["v"].methods["energy"] == pytest.approx(6.7506, rel=1e-4)


def test_new_overwrites_nothing_and_hides_behind_no_catalogue_id(draft, command):
    (draft.folder / "problem.py").unlink()
    status, said = command("new", "crate")
    assert status == 2 and "figure.py already exists" in said and not (draft.folder / "problem.py").exists()
    assert command("new", "hoist")[0] == command("new", "other", "--language", "fr")[0] == 2


def test_a_preview_has_the_paper_and_the_solution_of_the_extremes(draft):
    result = examsmith.preview("crate", variants=14)
    text = pages(result.path)
    assert result.path.name == "crate-preview.pdf" and len(result.contents) == 14 and not result.warnings
    for why, datum in (("least m", "= 20 kg"), ("greatest m", "= 80 kg"), ("greatest F", "= 600 N")):
        [page] = [page for page, whys in result.contents.items() if why in whys.split(", ")]
        assert datum in text[page - 1] and "Worked solution" not in text[page - 1] and "Worked solution" in text[page]
    with pikepdf.open(result.path) as pdf, pdf.open_outline() as outline:
        assert [item.title for item in outline.root[:2]] == ["Paper 1", "Solution 1"]


def test_a_preview_of_chosen_data_in_a_chosen_language(draft, command, tmp_path):
    examsmith.new("cassa", language="it")[-1].rename(draft.folder / "it.md")
    assert command("preview", "crate", "--language", "it", "--set", "m=2.5 kg", "--out", "one.pdf")[0] == 0
    paper, *_ = pages(tmp_path / "one.pdf")
    assert "Cassa" in paper and "= 2,5 kg" in paper and "= 300 N" in paper


@pytest.mark.parametrize(
    ("options", "told"),
    [
        ({"givens": {"F": "1 N"}}, "the force overcomes the friction"),
        ({"givens": {"M": 1}}, "Did you mean 'm'"),
        ({"variants": 0}, "--variants"),
        ({"out": "crate/problem.py"}, "name of a PDF"),
        ({"language": "it"}, "no text in 'it'"),
    ],
)
def test_a_preview_refuses(draft, options, told):
    with pytest.raises(InputError, match=told):
        examsmith.preview("crate", **options)


def test_watching_survives_a_faulty_save_and_ignores_its_own_output(draft, command, monkeypatch):
    def author():
        yield draft.edit("problem.py", "mu * m * g)", "mu * m)")
        yield from range(3)
        draft.edit("problem.py", "mu * m)", "mu * m * g)")
        yield draft.edit("en.md", "# Crate", "# Chest")
        yield from range(5)
        raise KeyboardInterrupt

    turns = author()
    monkeypatch.setattr(watching, "sleep", lambda seconds: next(turns))
    status, said = command("preview", "crate", "--watch", "--variants", "1", "--out", "crate/preview.pdf")
    assert (status, said.count("Wrote"), said.count("Error:")) == (0, 2, 1)
    assert "Chest" in pages(draft.folder / "preview.pdf")[0]
