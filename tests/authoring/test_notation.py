import pytest
from sympy import sqrt

from examsmith import read_answer
from examsmith.model import Variable
from examsmith.model.units import parse_unit
from examsmith.render.content.formulas import in_symbols


@pytest.mark.parametrize(
    ("unit", "coherent"), [("µF", "F"), ("kΩ", "ohm"), ("mJ", "J"), ("kHz", "Hz"), ("1/ms", "1/s"), ("kN·m", "N*m")]
)
def test_a_prefixed_unit_converts_to_its_own_name(unit, coherent):
    assert parse_unit(unit).coherent.text == coherent


def test_micro_prints_alike_however_it_is_typed():
    assert parse_unit("uF").tex == parse_unit("\u03bcF").tex == parse_unit("\u00b5F").tex


def test_a_root_keeps_its_coefficient_inside():
    x, y = Variable("x"), Variable("y")
    assert in_symbols(sqrt(2 * x * y), "en") == r"\sqrt{2\,x\,y}"
    assert in_symbols(sqrt(2) * x, "en") == r"\sqrt{2}\,x"


@pytest.mark.parametrize(
    ("text", "coherent"), [("kWh", "J"), ("kcal", "J"), ("kW/(m^2*K)", "W/(m^2*K)"), ("kΩ", "ohm"), ("mH", "H")]
)
def test_units_of_other_subjects_are_printed_and_read(text, coherent):
    unit = parse_unit(text)
    assert unit.coherent.text == coherent
    assert read_answer(f"2 {unit.plain}", coherent).value == pytest.approx(2 * unit.factor)
    assert read_answer(f"{2 * unit.factor:g} {coherent}", unit.text).value == pytest.approx(2)
