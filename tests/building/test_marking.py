"""Students' work is written out here by hand, so that no test borrows the grader's own route."""

import math

import pytest

from examsmith import InputError
from examsmith.answer_keys.keys import Key
from examsmith.answer_keys.marking import mark
from examsmith.answer_keys.scheme import Grade, Scheme
from examsmith.model.units import parse_unit

G = 9.81


def sit(desk, work, position=0):
    """The marks by label of one student, whose `work(data, keys)` gives the answers that differ from the key."""
    student = desk.variants()[position]["student"]
    typed = {x: v if isinstance(v, str) else f"{v:.3g}" for x, v in work(*desk.draws()[position]).items()}
    [found] = desk.grade({student: typed}, only=True).students
    return {each.label: each for each in found.answers.values()}


def outcome(marks):
    return {x: (m.status, round(m.score / m.max_score, 3)) for x, m in marks.items() if m.status != "correct"}


@pytest.fixture(scope="module")
def catalogue_desk(new_desk):
    desks = {}

    def built(use, below="", top=""):
        if (use, below, top) not in desks:
            desks[use, below, top] = new_desk().write(below, use=use, top=top)
            desks[use, below, top].build(8)
        return desks[use, below, top]

    return built


@pytest.mark.parametrize(
    ("value", "unit", "allowed", "typed", "status"),
    [
        (0, "N", 0.001, "0", "correct"),
        (0, "N", 0.001, "0 kN", "correct"),
        (0, "N", 0.001, "0.9 mN", "correct"),
        (0, "N", 0.001, "0.0009 kN", "wrong"),
        (5, "N", 0.1, "0 m", "wrong-dimension"),
        (5, "N", 0.1, "0", "wrong"),
        (1e-9, "m", 2e-11, "1e-10", "wrong"),
        (4, "", 0.4, "4.44", "wrong"),
        (4, "", 0.4, "4.4", "correct"),
        (-4, "", 0.4, "-3.6", "correct"),
        (-4, "", 0.4, "-3.59", "wrong"),
        (0.0035, "mm", 0.00007, "3.57", "correct"),
        (1.234, "N", 0.02, "1,234", "review"),
        (1234, "N", 20, "1,234", "correct"),
        (0.85, "", 0.017, "85%", "correct"),
        (0.85, "", 0.017, "85", "review"),
        (5, "N", 0.1, "five or so", "unreadable"),
        (5, "N", 0.1, " ", "blank"),
    ],
)
def test_one_answer(value, unit, allowed, typed, status):
    given = mark(Key("p", "x", "1a", 2, "number", value, parse_unit(unit), allowed), typed, "en")
    assert (given.status, given.score, given.typed) == (status, 2 * (status == "correct"), typed)
    assert given.reason
    assert given.pending == (status in ("review", "unreadable"))


def test_a_wrong_mass_is_paid_for_once(catalogue_desk):
    def work(data, keys):
        m, r, k = 2.37 * keys["m_eq"], keys["r_eq"], keys["k_eq"]
        elastic, viscous = k - m * data["Omega"] ** 2, r * data["Omega"]
        ratio = data["Omega"] / math.sqrt(k / m)
        return {
            "1a": m,
            "1d": math.sqrt(k / m),
            "1e": r / (2 * math.sqrt(k * m)),
            "1f": 1000 * data["C_0"] / data["R"] / math.hypot(elastic, viscous),
            "1g": math.degrees(math.atan2(viscous, elastic)),
            "1h": "quasi-static" if ratio < 0.8 else "resonance" if ratio <= 1.2 else "seismographic",
        }

    seen = set()
    for position in range(8):
        marks = sit(catalogue_desk("discs-and-springs"), work, position)
        found = outcome(marks)
        assert found.pop("1a")[0] in ("wrong", "known-mistake")
        assert set(found.values()) == {("follow-through", 0.75)}
        assert "your own 1a" in marks["1d"].reason
        seen |= found.keys()
    assert seen == {"1d", "1e", "1f", "1g", "1h"}


@pytest.mark.parametrize("between", ["", "no idea"])
def test_follow_through_passes_over_a_blank_or_unreadable_answer(catalogue_desk, between):
    def work(data, keys):
        omega = data["omega_s"] * (1 + 0.9)
        return {"1a": -0.9 * data["C_0"], "1b": between, "1c": omega * data["tau"] * data["R_2"] / 2}

    found = outcome(sit(catalogue_desk("hoist"), work))
    assert found["1c"] == ("follow-through", 0.75)
    assert found.keys() == {"1a", "1b", "1c"}


def test_an_answer_that_ignores_the_written_one_does_not_follow(catalogue_desk):
    def work(data, keys):
        return {"1a": -0.9 * data["C_0"], "1c": 1.9 * data["omega_s"] * data["tau"] * data["R_2"] / 2}

    assert outcome(sit(catalogue_desk("hoist"), work))["1c"] == ("wrong", 0)


def test_a_wrong_verdict_carries_into_the_numbers(catalogue_desk):
    def work(data, keys):
        load = (data["M_P"] + data["M_3"]) * G * data["tau"] * data["R_2"] / 2
        return {"1d": "direct", "1a": data["M_C"] * G * data["R_1"] - load / data["eta"]}

    assert outcome(sit(catalogue_desk("hoist"), work)) == {"1a": ("follow-through", 0.75), "1d": ("wrong", 0)}


def test_the_second_methods_route_counts_too(catalogue_desk):
    def work(data, keys):
        a = 1.43 * keys["deceleration"]
        return {"1d": a, "1e": data["v_0"] / a, "1c": data["v_0"] ** 2 / (2 * a), "1b": keys["E_0"] / 1.43}

    found = outcome(sit(catalogue_desk("rolling-disc"), work))
    assert sorted(status for status, _ in found.values()).count("follow-through") == 3
    assert len(found) == 4


def test_two_answers_cannot_excuse_each_other(desk):
    desk.build()
    found = outcome(sit(desk, lambda data, keys: {"1a": 1.13 * keys["T"] / 1000, "1b": 1.13 * keys["C"]}))
    assert sorted(found.values()) == [("follow-through", 0.75), ("wrong", 0)]


@pytest.mark.parametrize(
    ("use", "work"),
    [
        ("hoist", lambda data, keys: {"1a": "0", "1b": data["omega_s"]}),
        ("lift-drum", lambda data, keys: {"1b": "0", "1c": keys["I_r"] * data["a"] / data["r"]}),
        ("discs-and-springs", lambda data, keys: {"1a": "1", "1c": "1", "1d": "1"}),
        ("discs-and-springs", lambda data, keys: {"1a": "7", "1c": "7", "1d": "1"}),
        ("discs-and-springs", lambda data, keys: {"1b": "0", "1e": "0"}),
        ("rod-and-disc", lambda data, keys: dict.fromkeys(["1a", "1b", "1c", "1d", "1e", "1f", "1g"], "0")),
    ],
)
def test_a_trivial_earlier_answer_earns_nothing(catalogue_desk, use, work):
    assert set(outcome(sit(catalogue_desk(use), work)).values()) == {("wrong", 0)}


@pytest.mark.parametrize(
    ("label", "answer", "factor", "mistake"),
    [
        ("1a", "m_eq", -1, "sign"),
        ("1i", "X", 1, "prefix"),
        ("1j", "lag", 1, "degrees-for-radians"),
        ("1g", "f_d", math.tau, "two-pi"),
        ("1d", "omega_0", 60 / math.tau, "two-pi"),
    ],
)
def test_general_mistakes(catalogue_desk, label, answer, factor, mistake):
    marks = sit(catalogue_desk("discs-and-springs", 'ask = "all"'), lambda data, keys: {label: factor * keys[answer]})
    assert outcome(marks) == {label: ("known-mistake", 0.5)}
    assert marks[label].mistake == mistake


def test_a_calculator_in_radians_is_recognised(catalogue_desk):
    def work(data, keys):
        slope = math.degrees(data["alpha"])
        return {"1a": data["P"] * (math.sin(slope) + data["f"] * math.cos(slope))}

    assert sit(catalogue_desk("inclined-plane"), work)["1a"].mistake == "degrees-for-radians"


def test_a_stray_match_is_no_diagnosis(catalogue_desk):
    def work(data, keys, mass):
        lighter = keys["m_eq"] - data["m_1"] / 8 - data["m_3"] / 2
        return {"1a": mass, "1d": math.sqrt(keys["k_eq"] / lighter)}

    desk = catalogue_desk("discs-and-springs")
    assert sit(desk, lambda data, keys: work(data, keys, ""))["1d"].mistake == "rotation-left-out"
    assert sit(desk, lambda data, keys: work(data, keys, 3.3 * keys["m_eq"]))["1d"].status == "wrong"


def without_the_half(data, keys):
    arm = data["tau"] * data["R_2"]
    torque = data["M_C"] * G * data["R_1"] - data["eta"] * (data["M_P"] + data["M_3"]) * G * arm
    omega = data["omega_s"] * (1 - torque / data["C_0"])
    return {"1a": torque, "1b": omega, "1c": omega * arm}


def test_a_problems_own_mistake_is_named_and_charged_once(catalogue_desk):
    marks = sit(catalogue_desk("hoist"), without_the_half)
    assert outcome(marks) == {
        "1a": ("known-mistake", 0.5),
        "1b": ("follow-through", 0.75),
        "1c": ("known-mistake", 0.75),
    }
    assert "movable pulley" in marks["1a"].reason
    assert "same mistake as 1a" in marks["1c"].reason


def test_the_exam_file_sets_the_shares_and_the_language(catalogue_desk):
    below = 'mistakes = { pulley-half = "10%" }\n[marking]\nfollow_through = "100%"\nmistakes = { sign = "0%" }'
    desk = catalogue_desk("hoist", below, 'language = "it"')
    marks = sit(desk, lambda data, keys: without_the_half(data, keys) | {"1g": -keys["F_brake"]})
    assert {label: share for label, (_, share) in outcome(marks).items()} == {"1a": 0.1, "1b": 1, "1c": 1, "1g": 0}
    assert "carrucola mobile" in marks["1a"].reason
    assert "il segno no" in marks["1g"].reason


def test_a_doubtful_reading_of_a_known_mistake_goes_to_review(desk):
    desk.write('givens = { M = "300 kg", a = "2 m/s^2" }').build()
    assert outcome(sit(desk, lambda data, keys: {"1a": "-3,543"})) == {"1a": ("review", 0)}
    assert outcome(sit(desk, lambda data, keys: {"1a": "-3.543"})) == {"1a": ("known-mistake", 0.5)}


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ('mistakes = { sing = "10%" }', "Did you mean 'sign'"),
        ("follow_through = 0.5", "not a percentage"),
        ("pas_mark = 18", "Did you mean 'pass_mark'"),
        ("scale = 30\npass_mark = 60", "above the top grade"),
        ("honours = 32", "scale = 30"),
        ('scale = "thirty"', "scale = 30"),
    ],
)
def test_a_bad_marking_table_is_explained(desk, table, message):
    with pytest.raises(InputError, match=message):
        desk.write(f"[marking]\n{table}").build()


@pytest.mark.parametrize(
    ("score", "grade"),
    [
        (17.49, Grade(17, False, False)),
        (17.5, Grade(18, True, False)),
        (30.49, Grade(30, True, False)),
        (30.5, Grade(30, True, True)),
    ],
)
def test_the_scale_of_thirty(score, grade):
    assert Scheme(scale=30, honours=32, pass_mark=18, round_to=1).grade(score / 3.2, 10) == grade


def test_each_student_of_a_pool_is_marked_on_their_own_problem(desk):
    desk.write('[[problem]]\npool = ["lift-drum", "rolling-disc"]', use="").build()
    students = desk.grade({each["student"]: {"1a": lambda key: -key} for each in desk.variants()}).students
    firsts = {next(iter(each.answers)): next(iter(each.answers.values())).mistake for each in students}
    assert firsts == {"lift-drum.I_r": "sign", "rolling-disc.R": "sign"}
    assert {each.max_score for each in students} == {10}


@pytest.mark.parametrize(("slip", "expected"), [(1, ("follow-through", 0.75)), (0.985, ("wrong", 0))])
def test_answers_that_barely_pass_are_followed_like_wrong_ones(catalogue_desk, slip, expected):
    def work(data, keys):
        R, E_0 = 1.018 * keys["R"], 0.982 * keys["E_0"]
        return {"1a": f"{R:.5g}", "1b": f"{E_0:.5g}", "1c": f"{slip * E_0 / R:.5g}"}

    desk = catalogue_desk("rolling-disc", 'ask = ["R", "E_0", "distance"]')
    assert outcome(sit(desk, work)) == {"1c": expected}


def test_a_percentage_without_its_sign_keeps_its_follow_through_for_review(catalogue_desk):
    def work(data, keys):
        series = 0.8 * keys["eta_series"]
        parallel = (data["P_1"] + data["P_2"]) / (data["P_1"] / series + data["P_2"] / data["eta_3"])
        eta = data["eta_0"] * parallel
        return {
            "1a": 100 * series,
            "1b": 100 * parallel,
            "1c": 100 * eta,
            "1d": (data["P_1"] + data["P_2"]) / eta / 1e3,
        }

    assert outcome(sit(catalogue_desk("drive-efficiency"), work)) == {
        "1a": ("wrong", 0),
        "1b": ("review", 0),
        "1c": ("follow-through", 0.75),  # in either reading
        "1d": ("follow-through", 0.75),
    }
