import pytest
from sympy import sqrt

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
