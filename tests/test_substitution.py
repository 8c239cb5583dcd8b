from sympy import Rational, symbols

from examsmith.solvers.substitution import conjugate_distance, correction_inertia, equivalence, static_masses

m, I, a, b, pole = symbols("m I a b pole", positive=True)


def residuals(equations):
    return [(each.lhs - each.rhs).cancel() for each in equations]


def test_static_masses_with_their_correction_are_equivalent_about_any_pole():
    m_A, m_B = static_masses(m, a, b)
    correction = correction_inertia(I, (m_A, a), (m_B, b))
    points = (m_A, pole - a), (m_B, pole + b)
    assert residuals(equivalence(m, I, pole, *points, correction=correction)) == [0, 0, 0]
    assert residuals(equivalence(m, I, pole, *points))[2] != 0


def test_masses_at_conjugate_points_need_no_correction():
    c = conjugate_distance(m, I, a)
    m_A, m_C = static_masses(m, a, c)
    assert residuals(equivalence(m, I, 0, (m_A, -a), (m_C, c))) == [0, 0, 0]


def test_a_uniform_bar_held_at_one_end_has_its_centre_of_percussion_at_two_thirds():
    assert a / 2 + conjugate_distance(m, m * a**2 / 12, a / 2) == Rational(2, 3) * a
