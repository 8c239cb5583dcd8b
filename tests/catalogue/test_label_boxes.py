"""Labels are placed by estimated boxes, so the check for collisions is only as good as the estimate."""

import re
import string

from examsmith.authoring.space import Space
from examsmith.authoring.specimens import extremes
from examsmith.authoring.survey import take_survey
from examsmith.authoring.typesetting import make_proofs
from examsmith.model.drawing.metrics import _ITALIC, label_size
from examsmith.render.latex.layout import document
from examsmith.render.latex.pdflatex import TexRun
from examsmith.render.latex.text import escape
from examsmith.templates import catalogue

FORMS = [
    r"\vec{a}_{\mathrm{Cor}}", r"(m_C + m_P)\,\dot{\omega}\,r \sin\theta", r"I_r\ [\mathrm{kg\,m^2}]", "m'_B", "J^2_g",
    r"\theta\ [{}^\circ]", r"P = -12{,}5\,\mathrm{kW}", r"\frac{1}{2} m g", r"\sqrt{k/m}", r"\sqrt{J_p^2}", "a_{B}^{t}",
    r"\ddot{\theta}_{y}", r"\bar{M}", r"2 \times 10^{-5}", r"\text{no slip}", r"\mathbf{W}", "x_{a_1}",
    r"\dot{\varphi}_p", r"\Downarrow", r"\frac{J_p}{g}", "F_{x,y}",
]  # fmt: skip
WORDS = ["motor", "gearbox", "WWW mmm", "velocità (È)", "fill it", string.ascii_letters, "12.5 %"]


def misfits(labels, folder):
    """Those of the (text, maths) pairs that TeX sets larger than their estimate, or much narrower."""
    labels = sorted(labels)
    boxes = (f"${text}$" if maths else escape(text) for text, maths in labels)
    body = "".join(rf"\sbox0{{\small {box}}}\typeout{{box \the\wd0,\the\dimexpr\ht0+\dp0}}" + "\n" for box in boxes)
    run = TexRun(document([body + "."], "en"), ["the labels"], folder)
    run._process.wait()
    run.outcome()
    sizes = re.findall(r"^box ([\d.]+)pt,([\d.]+)pt", (folder / "batch.log").read_text("latin-1"), re.MULTILINE)
    found = {}
    for label, size in zip(labels, sizes, strict=True):
        (width, height), room = (float(each) * 25.4 / 72.27 for each in size), label_size(*label)
        if not (width <= room.real <= 1.25 * width + 3 and height <= room.imag):
            found[label[0]] = f"{width:.2f} x {height:.2f}, estimated {room.real:.2f} x {room.imag:.2f}"
    return found


def test_every_glyph_and_form_fits_its_box(tmp_path):
    forms = [form % glyph for glyph in _ITALIC for form in ("%s", "x %s y", "x_{%s}", "x^{%s}", r"\mathrm{%s}")]
    assert not misfits([(each, True) for each in FORMS + forms] + [(each, False) for each in WORDS], tmp_path)


def test_every_label_of_the_catalogue_fits_its_box(tmp_path):
    labels = set()
    for id in catalogue():
        space = Space(id)
        specimens = extremes(space, take_survey(space).screened([])[0])
        # Only words differ much between languages, and every variant has those.
        for language, count in zip(space.template.languages, (6, 2), strict=True):
            sketches = [
                each for proof in make_proofs(space, specimens[:count], language) for each in proof.sketches.values()
            ]
            labels |= {(each.label.text, each.label.maths) for sketch in sketches for each in sketch.finish().labels}
    assert len(labels) > 5 * len(catalogue())
    assert not misfits(labels, tmp_path)
