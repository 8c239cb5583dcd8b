import json

import pytest

import examsmith

REFERENCE = {"c": 0.1, "m_A": 0.45714, "m_C": 0.34286, "mA_static": 0.5, "mB_static": 0.3, "I_0": -0.0015}


def values(**givens):
    return {name: answer.value for name, answer in examsmith.solve("connecting-rod", givens).answers.items()}


def test_reference_answers_by_both_methods():
    answers = examsmith.solve("connecting-rod").answers
    assert list(answers) == list(REFERENCE)
    for name, value in REFERENCE.items():
        assert answers[name].methods == pytest.approx(dict.fromkeys(("closed-form", "conditions"), value), rel=5e-5), (
            name
        )


@pytest.mark.parametrize("I", [0.004, 0.03])
@pytest.mark.parametrize(("v_A", "omega"), [(2, 0), (0, 30), (1 - 3j, -17)])
def test_both_substitutes_have_the_kinetic_energy_of_the_rod(I, v_A, omega):
    m, L, a = 1.7, 0.26, 0.08
    found = values(m=m, L=f"{L} m", a=f"{a} m", I=I)

    def energy(inertia, *points):
        return (inertia * omega**2 + sum(mass * abs(v_A + 1j * omega * x) ** 2 for mass, x in points)) / 2

    rod = pytest.approx(energy(I, (m, a)))
    assert energy(0, (found["m_A"], 0), (found["m_C"], a + found["c"])) == rod
    assert energy(found["I_0"], (found["mA_static"], 0), (found["mB_static"], L)) == rod


def test_a_rod_with_all_its_mass_at_the_pins_is_its_own_substitute():
    expected = {"c": 0.125, "m_A": 0.5, "m_C": 0.3, "mA_static": 0.5, "mB_static": 0.3, "I_0": 0}
    assert values(I=0.0075) == pytest.approx(expected)


def test_drawn_rods_have_an_inertia_that_a_rod_can_have(tmp_path):
    (tmp_path / "exam.toml").write_text('title = "T"\nseed = "s"\n[[problem]]\nuse = "connecting-rod"\n')
    examsmith.build(tmp_path / "exam.toml", tmp_path / "run", variants=100, pdf=False)
    for variant in json.loads((tmp_path / "run/keys.json").read_text())["variants"]:
        m, L, a, I = (variant["problems"][0]["givens"][name] for name in ("m", "L", "a", "I"))
        # The heavy ends put a real rod above a uniform bar, and no mass between the pins can pass m a b.
        assert m * L**2 / 12 < I < m * a * (L - a)


@pytest.mark.parametrize("a", ["200 mm", "250 mm"])
def test_a_centre_outside_the_pins_is_refused(a):
    with pytest.raises(examsmith.InputError, match="between the pins"):
        values(a=a)
