from types import SimpleNamespace

from examsmith.model import Plot, Sketch


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    # The film is thousands of times thinner than it is wide, so each size has a scale of its own.
    a = 24 + 150 * min(v.a, 0.15)
    h = 6 + 6e4 * min(v.h, 5e-5)
    bore = 1 + 500 * min(v.d, 0.003)
    groove, roof, top = 4.5, h + 4.5, h + 8
    mouth = top + 9 + 7 * min(v.l, 1.5)

    s.ground(-a - 7, a + 7)
    for side in (1, -1):
        half = ((bore, roof), (groove, roof), (groove, h), (a, h), (a, top), (bore, top))
        s.body(*(complex(side * x, y) for x, y in half))
        s.line(complex(side * bore, top), complex(side * bore, mouth), width=0.35)
        s.arrow(complex(side * (a - 8), h / 2), complex(side * (a + 2), h / 2), "", "motion")
        s.label(complex(side * (a + 1), h + 2.5), "p_a", side)
    for start, end in ((-a, 0), (0, a)):
        s.dimension(start - 1.5j, end - 1.5j, -4.5, "a")
    s.dimension(-a / 2 + 1j * h, -a / 2 + 0j, 0, "h")
    s.dimension(complex(-bore, mouth - 5), complex(bore, mouth - 5), 0, "")
    s.label(complex(bore + 4, mouth - 5), "d", 1)
    s.line(complex(-bore - 1, mouth), complex(-12.5, mouth), width=0.15)
    s.line(complex(-groove - 1, roof), complex(-12.5, roof), width=0.15)
    s.dimension(complex(-11, roof), complex(-11, mouth), 0, "")
    s.label(complex(-11, (top + mouth) / 2), "l", -1)
    s.push((mouth + 6) * 1j, (mouth - 2) * 1j, "Q", "motion")
    s.label(complex(bore, mouth), "p_s", 1 + 1j)
    s.label((h + 2) * 1j, "p_0", 0)
    # The x axis lies on the base, so it shows only where it runs on beyond it.
    s.arrow(a + 7, a + 18, "x", "thin")
    s.arrow(0j, (h - 0.5) * 1j, "", "thin")
    s.label(complex(0.5, h - 2.5), "y", 1)
    s.word(complex(-a / 2 - 6, h + 4), "pad")
    s.line(complex(groove - 1, h + 2), complex(13, top + 2.5), width=0.15)
    s.word(complex(13, top + 2.5), "groove", 1 + 0.3j)
    s.label(complex(a / 2 + 4, h / 2), r"\mu", 0)


def pressure(s: Sketch, v: SimpleNamespace) -> None:
    a, p_0, p_a = 1e3 * v.a, v.p_0 / 1e6, v.p_a / 1e6
    plot = Plot(s, 0j, 80 + 30j, (-a, a), (0, p_0), r"x\ (\mathrm{mm})", r"p\ (\mathrm{MPa})")
    line = [(-a, p_a), (0, p_0), (a, p_a)]
    plot.shade(line, p_a)
    plot.level(p_a, "p_a")
    plot.curve(line)
    s.point(plot.at(0, p_0), "p_0")
    s.label(plot.at(0, (2 * p_a + p_0) / 3), "N", 0)


def velocity(s: Sketch, v: SimpleNamespace) -> None:
    peak, h = 1e3 * v.u_max, 1e6 * v.h
    plot = Plot(s, 0j, 80 + 28j, (-peak, peak), (0, h), r"u\ (\mathrm{mm/s})", r"y\ (\mu\mathrm{m})")
    plot.level(h, "h")
    plot.divide(0)
    for side, text in ((1, "x>0"), (-1, "x<0")):
        profile = [(side * 4 * peak * k / 24 * (1 - k / 24), h * k / 24) for k in range(25)]
        plot.curve(profile, style="first" if side > 0 else "second")
        s.label(plot.at(side * peak / 2, h / 2), text, 0)
