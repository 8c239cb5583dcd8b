"""Each check must fail on a problem that is made faulty for it."""

import shlex
from dataclasses import replace

import pytest

import examsmith
from examsmith.authoring import marking
from examsmith.authoring.checks import CHECKS

WORK = "(F - mu * m * g) * d"


def with_max(draft):
    draft.edit("problem.py", "import Eq, sqrt", "import Eq, Max, sqrt")


def test_the_starter_is_sound_and_the_check_leaves_nothing_behind(draft, command, tmp_path):
    status, said = command("check", "crate")
    assert status == 0 and said.endswith("crate is sound.\n")
    assert [line.split()[:2] for line in said.splitlines() if line[:1].isalpha()][:-1] == [["ok", x] for x in CHECKS]
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["crate", "en.md", "figure.py", "problem.py"]


def test_exit_statuses(draft, command):
    assert command("check", "nowhere")[0] == 2
    assert command("check", "crate", "--language", "it")[0] == 2
    draft.edit("problem.py", "mu * m * g)", "mu * m)")
    status, said = command("check", "crate", "--no-pdf")
    assert status == 1 and "FAILED   definition" in said and said.count("skipped") == len(CHECKS) - 1


def test_it_needs_no_tex_without_the_pdf(draft, monkeypatch):
    monkeypatch.setenv("PATH", "")
    result = examsmith.check(draft.folder, pdf=False)
    assert result.ok and result.findings[-1].status == "skipped"
    with pytest.raises(examsmith.TexError, match="--no-pdf"):
        examsmith.check(draft.folder)


def test_a_disagreement_is_shrunk_to_a_command_that_shows_it(draft, command):
    with_max(draft)
    draft.edit("problem.py", WORK, WORK + " * (1 + Max(0, mu - 0.405))")
    said = draft.finding("agreement")
    words = shlex.split(said.splitlines()[-1])
    assert words[3:] == ["--set", "m=20 kg", "--set", "F=200 N", "--set", "mu=0.41", "--set", "d=2 m"]
    status, solved = command(*words[1:])
    assert status == 2 and "disagree" in solved
    assert draft.finding("agreement") == said


def test_a_disagreement_is_found_under_tight_constraints(draft):
    with_max(draft)
    draft.edit("problem.py", "between(200, 600, step=10)", "between(200, 600, step=1)")
    draft.edit("problem.py", WORK, WORK + " * (1 + Max(0, mu - 0.405))")
    draft.append("problem.py", "problem.limit((a >= 3) & (a <= 3.01))")
    assert draft.finding("constraints", "ok").startswith("0.1% ")
    assert '--set d="2 m"' in draft.finding("agreement")


def test_one_method_is_a_warning(draft):
    for name, start, end in (("problem.py", "energy = ", "# Data that"), ("en.md", "## Method `energy`", None)):
        text = (draft.folder / name).read_text()
        draft.edit(name, text[text.index(start) : text.index(end) if end else None], "")
    assert "no key is cross-checked" in draft.finding("agreement", "warning")


def test_rejection_rates_and_the_count_of_variants_are_exact_for_few_data(draft):
    for old, new in (("20, 80, step=1", "20, 30, step=10"), ("0.15, 0.45, step=0.01", "0.3, 0.3, step=1")):
        draft.edit("problem.py", old, new)
    draft.edit("problem.py", "200, 600, step=10", "200, 230, step=10")
    draft.append("problem.py", "problem.limit(F > 205)")
    assert "25% break the limit F > 205" in draft.finding("constraints", "ok")
    assert draft.finding("variants", "warning").startswith(f"{2 * 3 * 13} for")


def test_a_constraint_that_nothing_meets(draft):
    place = draft.append("problem.py", "problem.limit(a > 500)")
    assert f"{place}: no data meet the limit a > 500" in draft.finding("constraints")


def test_constraints_that_nothing_meets_together(draft):
    places = [draft.append("problem.py", f"problem.limit({each})") for each in ("m > 60", "d > 3", "m < 40")]
    said = draft.finding("constraints")
    assert [place in said for place in places] == [True, False, True]


def test_defaults_that_break_an_assumption(draft):
    draft.edit("problem.py", "default=300", "default=30")
    assert "the defaults break" in draft.finding("constraints", "warning")


def test_too_few_variants(draft):
    draft.append("problem.py", "problem.limit((m < 21) & (F < 215) & (mu > 0.445))")
    draft.edit("problem.py", "20, 80, step=1", "20, 22, step=1")
    assert "too few for a class" in draft.finding("variants")
    draft.edit("problem.py", '"crate"', '"crate", few_variants=True')
    draft.finding("variants", "ok")


def ask_also(draft, formula, unit):
    place = draft.append("problem.py", f'z = problem.ask("z", "{unit}")\nnewton.step(z, {formula})')
    draft.edit("en.md", "- `a`: The crate's", "- `z`: More.\n- `a`: The crate's")
    draft.edit("en.md", "- `T`: The floor", "- `T`, `z`: The floor")
    return place


def test_an_answer_that_never_varies(draft):
    place = ask_also(draft, "T / (mu * m)", "m/s^2")
    assert f"{place}: z never varies: '9.81 m/s²'" in draft.finding("variety")


def test_an_answer_that_rounding_ruins(draft):
    ask_also(draft, "F - 0.9999 * T - m * a", "N")
    draft.edit("problem.py", '"z", "N"', '"z", "N", usual=False')
    result = {each.check: each for each in examsmith.check(draft.folder, pdf=False).findings}
    assert result["rounding"].status == "failed" and "puts z outside" in result["rounding"].details[0]


def test_a_mistake_that_cannot_be_told_from_the_key(draft):
    place = draft.edit("problem.py", "{T: 0}", "{m: 1.001 * m}")
    assert f"{place}: the mistake 'friction-left-out' cannot be told from the key of a" in draft.finding("mistakes")


def test_two_mistakes_that_cannot_be_told_apart(draft):
    draft.append("problem.py", 'problem.mistake("smooth", {mu: 0}, on=[a])')
    draft.edit("en.md", "- `friction-left-out`", "- `smooth`, `friction-left-out`")
    assert "give the same a" in draft.finding("mistakes", "warning")


def test_a_verdicts_word_that_reads_as_a_blank(draft):
    draft.append("problem.py", 'pace = problem.ask_verdict("pace", ("fast", "slow"))')
    draft.append("problem.py", 'newton.decide(pace, {"fast": F > 3 * T, "slow": F <= 3 * T})')
    draft.edit("en.md", "- `a`: The crate's", "- `pace`: Its pace.\n- `a`: The crate's")
    draft.edit("en.md", "- `T`: The floor", "- `T`, `pace`: The floor")
    draft.append("en.md", "## Verdicts\n- `fast`: fast\n- `slow`: slow | -")
    assert "'-' is marked blank" in draft.finding("marking")


@pytest.mark.parametrize(("status", "told"), [("wrong", "the right answer"), ("correct", "the wrong answer")])
def test_a_grader_that_marks_everything_alike(draft, monkeypatch, status, told):
    mark = marking.mark
    monkeypatch.setattr(marking, "mark", lambda *args, **options: replace(mark(*args, **options), status=status))
    assert told in draft.finding("marking")


def test_every_language_must_be_complete(draft):
    examsmith.new("cassa", language="it")[-1].rename(draft.folder / "it.md")
    assert draft.finding("texts", "ok").startswith("en, it")
    draft.edit("it.md", "![](scheme)", "")
    assert "it.md: another language shows the figure 'scheme'" in draft.finding("texts")
    draft.edit("it.md", "- `W`", "- `v`")
    assert "add '- `W`: its text'" in draft.finding("definition")


def test_a_figure_that_fails_only_at_an_extreme(draft):
    place = draft.append("figure.py", "    s.dot(1 / (80 - v.m))")
    said = draft.finding("texts")
    assert f"{place}: Python stopped with ZeroDivisionError" in said and '--set m="80 kg"' in said


def test_labels_that_collide_only_at_an_extreme(draft):
    draft.append("figure.py", '    s.label(30j, "P", 0)\n    s.label(30j + 10 * (8 - v.d), "Q", 0)')
    said = draft.finding("labels")
    assert "the label 'Q' touches" in said and '--set d="8 m"' in said and "'P'" not in said


def test_a_line_that_runs_into_the_margin(draft):
    draft.edit("problem.py", '"T", mu * m * g', '"T", mu * m * g, tex="T" * 90')
    assert "runs into the margin in the solution's line '$TTT" in draft.finding("pdf", pdf=True)


def test_a_tex_error_in_a_rare_branch(draft):
    place = draft.edit("en.md", "The floor carries", r"{% if m.value > 79.5 %}$\heavy${% endif %} The floor carries")
    said = draft.finding("pdf", pdf=True)
    assert place in said and r"\heavy is not a LaTeX command" in said


def test_a_tex_error_in_the_feedback_for_a_mistake(draft):
    place = draft.edit("en.md", "is left out", r"$\friction$ is left out")
    assert place in draft.finding("pdf", pdf=True)
