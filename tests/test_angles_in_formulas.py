"""An angle in degrees is filled in as degrees wherever the formula treats it as an angle."""

import pytest
from sympy import cos, sign, sin, tan

from examsmith.model import Variable
from examsmith.render.content.formulas import with_numbers

theta, r, x = Variable("theta", "deg"), Variable("r", "m"), Variable("x", "m")


def fill(variable, place):
    if variable is not theta:
        return "1"
    return "DEG" if place.startswith("angle") else "RAD"


@pytest.mark.parametrize("expr", [sin(theta), sin(2 * theta), tan(theta / 2), cos(3 * theta / 2), r * sin(2 * theta)])
def test_a_multiple_of_an_angle_keeps_its_degrees(expr):
    assert "DEG" in with_numbers(expr, "en", fill)


@pytest.mark.parametrize("expr", [r * theta, 2 * theta, theta / 2, sin(theta**2), sin(1 / theta)])
def test_an_angle_that_acts_as_a_number_is_in_radians(expr):
    assert "RAD" in with_numbers(expr, "en", fill)


def test_a_result_in_degrees_is_worked_in_degrees():
    assert "DEG" in with_numbers(-sign(x) * theta, "en", fill, place="angle")
