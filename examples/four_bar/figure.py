from cmath import phase

from examsmith.model import polar


def scheme(s, v):
    # Not drawn from the student's data, or a protractor would give two of the answers.
    A, Q = polar(22, 1.1), 60
    B = Q + polar(36, 1.75)
    s.link(0, A, "a")
    s.link(A, B, "b")
    s.link(Q, B, "c")
    for at, name in ((0, "O"), (Q, "Q")):
        s.support(at)
        s.label(at - 4 - 3j, name, -1)
    for at, name, side in ((A, "A", -1 + 1j), (B, "B", 1j)):
        s.pin(at)
        s.label(at, name, side)
    s.angle(0, 7, phase(A), r"\theta")
    s.angle(A, 18, phase(B - A), r"\beta")
    s.angle(Q, 7, phase(B - Q), r"\psi")
    s.dimension(-5j, Q - 5j, -4, "d")
