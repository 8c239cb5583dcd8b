"""A slip in a problem is told in a sentence, at the author's own line."""

import re

import pytest

import examsmith
from examsmith import ProblemError

SLIPS = [
    ("problem.py", "Eq(F - T, m * a)", "Eq(F - T, m)", "These must have one dimension"),
    ("problem.py", '"kg"', '"kgg"', "'kgg' is not a known unit"),
    ("problem.py", "2 * a * d", "2 * a * D", "NameError: name 'D' is not defined"),
    ("problem.py", "sqrt(2 * a * d)", "__import__('math').sqrt(2 * a * d)", "from sympy, not math"),
    ("problem.py", "sqrt(2 * a * d)", "__import__('numpy').sqrt(2 * a * d)", "from sympy, not numpy"),
    ("problem.py", "sqrt(2 * a * d)", "sqrt(2 * a * d) * __import__('sympy').erf(mu)", "cannot use erf"),
    ("problem.py", "v**2", "(v^2)", "Write a power as x**2"),
    ("problem.py", "F > T)", "F > T > 0)", "Join conditions with &"),
    ("problem.py", "F > T)", "F * d > W)", "the first method's results"),
    ("problem.py", "T = newton", "T = = newton", "not valid Python"),
    ("problem.py", "T = newton", "raise SystemExit; T = newton", "SystemExit"),
    ("problem.py", "from sympy", "import figure; from sympy", "from .figure import"),
    ("problem.py", "a = problem.ask(", 'problem.ask("z", "m"); a = problem.ask(', "never finds the answer 'z'"),
    ("en.md", "{{ d }}", "{{ D }}", "no quantity 'D' for this placeholder. Did you mean 'd'?"),
    ("en.md", "is $\\mu$", "is {% if false %}{{ mass }}{% endif %}", "no quantity 'mass'"),
    ("en.md", "is $\\mu$", "is {{ a }}", "'a' is a result"),
    ("en.md", "is $\\mu$", "is {{ mu", "this placeholder cannot be read"),
    ("en.md", "is $\\mu$", "is {{ mu.vlaue }}", "this placeholder cannot be filled in"),
    ("en.md", "is $\\mu$", "is {{ mu > 0.2 }}", "M.value is its number"),
    ("en.md", "is $\\mu$", "is $\\mu", "never closed"),
    ("en.md", "is $\\mu$", "is $\\mu_{0$", "braces"),
    ("en.md", "is $\\mu$", "is $30%$", "Write \\%"),
    ("en.md", "is $\\mu$", "is \\(\\mu\\)", "between dollars"),
    ("en.md", "![](scheme)", "|---|---|", "tables are not typeset"),
    ("en.md", "![](scheme)", "![](schema)", "Did you mean 'scheme'?"),
    ("en.md", "![](scheme)", "![](rig.png)", "there is no image 'rig.png'"),
    ("en.md", "## Questions", "## Question", "Did you mean 'Questions'?"),
    ("en.md", "floor is left out", "floor over {{ d }} is left out", "not placeholders"),
    ("en.md", "## Mistakes", "## Questions", "is here twice"),
    ("en.md", "## Method `energy`: Work and energy", "## Method `energy`", "write a heading like"),
    ("en.md", "- `slides`", "- `slide`", "Did you mean 'slides'?"),
    ("problem.py", '"v", "m/s"', '"v", "knot"', "cannot be read in the unit 'knot'"),
    ("figure.py", '12, "m"', '12, "$m$"', "Leave out its dollars"),
    ("figure.py", "9 + 6j, 26 + 6j", "(9, 6), (26, 6)", "x + y*1j"),
    ("figure.py", "4 * v.d", "4 * v.D", "no quantity 'D' here. Did you mean 'd'?"),
    ("figure.py", "s.block(6j, 18, 12,", "s.block(6j, 18,", "TypeError"),
]


def build(draft, **options):
    exam = draft.folder.parent / "exam.toml"
    exam.write_text('title = "Sample"\nseed = "tests"\n[[problem]]\nuse = "crate"\n')
    return examsmith.build(exam, "run", variants=2, pdf=False, **options)


@pytest.mark.parametrize(("name", "old", "new", "told"), SLIPS, ids=[slip[3] for slip in SLIPS])
def test_a_slip_is_told_at_its_line(draft, name, old, new, told):
    place = draft.edit(name, old, new)
    with pytest.raises(ProblemError) as error:
        build(draft)
    assert f"{place}: " in str(error.value) and told in str(error.value)
    assert not (draft.folder.parent / "run" / "run.sqlite").exists()


@pytest.mark.parametrize(
    ("routine", "line", "told"),
    [("x[len(x)]", 0, "IndexError"), ("x[:1].sum()", 1, "one real array"), ("x + 0j", 1, "one real array")],
)
def test_a_faulty_numerical_routine(draft, routine, line, told):
    places = [
        draft.append("problem.py", f"def routine(x): return {routine}"),
        draft.append("problem.py", 'energy.numerical([energy.unknown("z", "kg")], routine, m)'),
    ]
    draft.edit("en.md", "- `W`", "- `z`, `W`")
    assert re.search(re.escape(places[line]) + f": .*{told}", draft.finding("agreement"))


def test_a_build_names_the_constraint_that_nothing_meets(draft):
    place = draft.append("problem.py", "problem.limit(a > 500)")
    with pytest.raises(examsmith.InputError, match=re.escape(f"a > 500 (in SI), at {place}")):
        build(draft)


@pytest.mark.parametrize("point", ["float('nan')", "1000 * v.F"])
def test_a_figure_that_cannot_be_laid_out(draft, point):
    draft.append("figure.py", f"    s.line(0, {point})")
    with pytest.raises(ProblemError, match=r"figure\.py: the figure has a point that is undefined, or metres off"):
        build(draft)


def test_a_placeholder_may_stand_in_maths_or_in_text(draft):
    draft.edit("problem.py", "between(2, 8, step=0.5)", "between(5, 5, step=1)")
    draft.edit("en.md", "$d = {{ d }}$", r"\$ $d = {{ d }}$, {{ d }}")
    build(draft, keep_tex=True)
    paper = next((draft.folder.parent / "run" / "tex").glob("*-paper.tex")).read_text()
    assert r"\$ $d = 5\ \mathrm{m}$, $5\ \mathrm{m}$" in paper


def with_a_verdict(draft, slow="v <= v_0"):
    place = draft.append("problem.py", 'pace = problem.ask_verdict("pace", ("fast", "slow"))')
    draft.edit("problem.py", "problem.assume(", 'v_0 = problem.given("v_0", "m/s", ("6",), default=6); problem.assume(')
    draft.append("problem.py", f'newton.decide(pace, {{"fast": v > v_0, "slow": {slow}}})')
    draft.edit("en.md", "## Questions", "## Questions\n- `pace`: Its pace.")
    draft.edit("en.md", "- `T`", "- `pace`: Compare.\n- `T`")
    draft.append("en.md", "## Verdicts\n- `fast`: quick | yes\n- `slow`: unhurried")
    return place


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("Compare.", '{% if pace == "fats" %}Fast.{% endif %}', "pace is never 'fats'. Did you mean 'fast'?"),
        ("Compare.", '{{ "Fast." if pace in ["fast", "rapid"] else "" }}', "pace is never 'rapid'"),
        ("unhurried", "unhurried | Yes!", "'Yes!' could also mean 'fast'"),
    ],
)
def test_a_slip_in_a_verdicts_words(draft, old, new, told):
    with_a_verdict(draft)
    place = draft.edit("en.md", old, new)
    with pytest.raises(ProblemError, match=re.escape(f"{place}: {told}")):
        build(draft)


def test_a_gap_between_a_verdicts_conditions(draft):
    place = with_a_verdict(draft, slow="v < v_0 / 2")
    assert re.search(
        re.escape(place) + ": pace has no value .* cover every case", draft.finding("constraints", "warning")
    )
