from examsmith.model import polar


def scheme(s, v):
    scale = 300  # mm on the page for a metre
    A, Q = polar(scale * v.a, v.theta), scale * v.d
    B = Q + polar(scale * v.c, v.psi)
    s.link(0, A, "a")
    s.link(A, B, "b")
    s.link(Q, B, "c")
    for at, name in ((0, "O"), (Q, "Q")):
        s.support(at)
        s.label(at - 4 - 3j, name, -1)
    for at, name, side in ((A, "A", -1 + 1j), (B, "B", 1j)):
        s.pin(at)
        s.label(at, name, side)
    s.angle(0, 7, v.theta, r"\theta")
    s.angle(A, 18, v.beta, r"\beta")
    s.angle(Q, 7, v.psi, r"\psi")
    s.dimension(-5j, Q - 5j, -4, "d")
