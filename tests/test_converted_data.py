from examsmith.render.content.quantities import Quantities
from examsmith.render.latex.markup import Latex
from examsmith.templates import load


def filled(use, name, datum):
    template = load(use)
    givens = template.problem.givens
    quantities = Quantities("en", template.texts("en"), givens, {name: datum}, {name: givens[name].si(datum)}, Latex())
    return quantities.fill(givens[name].variable, "operand")


def test_a_datum_keeps_its_digits_unless_its_conversion_makes_new_ones():
    assert filled("hydrostatic-pad", "a", "123.456") == "0.123456"
    assert filled("flywheel", "arc", "120") == "2.094"
