from cmath import phase
from math import pi, tau
from string import ascii_uppercase
from types import SimpleNamespace

from examsmith.model import Sketch, polar
from examsmith.model.drawing.shapes import WHITE, Pen, Polyline, unit

from .families import FAMILIES
from .linkage import FRAME, Joint, Link, Mechanism, Round

_MODULE = 1.6  # of the gears' teeth
_BEHIND = ("disc", "gear", "cam")  # these are drawn before the supports that would vanish under them


def scheme(s: Sketch, v: SimpleNamespace) -> None:
    mechanism = FAMILIES[v.family][v.form]
    _draw(s, mechanism)
    for joint in mechanism.joints:
        if joint.kind in ("rolling", "slipping"):
            s.word(_leader(s, joint), joint.kind, joint.note)
        elif joint.kind == "slot":
            end = joint.at + 8 * unit(joint.way)
            s.line(end, end + 4 + 6j, width=0.15)
            s.word(end + 4 + 6j, "slot", 1 + 1j)


def numbered(s: Sketch, v: SimpleNamespace) -> None:
    """The links numbered, the joints lettered, and below them a table of the joints."""
    mechanism = FAMILIES[v.family][v.form]
    _draw(s, mechanism)
    ink = s.finish()
    middle = ink.corner + ink.size / 2
    rows = []
    for letter, joint in zip(ascii_uppercase, mechanism.joints, strict=False):
        _letter(s, joint, letter, middle)
        rows.append((letter, r",\ ".join(map(str, sorted(map(mechanism.number, joint.links)))), joint))
    for link in mechanism.links:
        _number(s, link, str(mechanism.number(link)), middle)

    top = complex(middle.real, ink.corner.imag - 14)
    for x, heading in ((-38, "joint"), (-22, "links"), (8, "kind"), (38, "pairs")):
        s.word(top + x, heading)
    s.line(top - 45 - 2.4j, top + 45 - 2.4j, width=0.15)
    for k, (letter, numbers, joint) in enumerate(rows):
        row = top - 1j * (5 + 4.2 * k)
        s.label(row - 38, letter, 0)
        s.label(row - 22, numbers, 0)
        s.word(row + 8, f"{joint.kind}_pair")
        s.label(row + 38, str(len(joint.links) - 1), 0)


def _draw(s: Sketch, mechanism: Mechanism) -> None:
    for link in mechanism.links:
        if link.shape in _BEHIND:
            _link(s, link, mechanism)
    for joint in mechanism.joints:
        if joint.kind == "belt":
            _belt(s, joint)
        elif FRAME in joint.links:
            _frame(s, joint, mechanism)
    for link in sorted(mechanism.links, key=lambda link: link.shape == "bar"):
        if link.shape not in _BEHIND:
            _link(s, link, mechanism)
    for joint in mechanism.joints:
        if joint.kind in ("pin", "slot"):
            s.pin(joint.at)


def _hull(*circles: Round) -> tuple[complex, ...]:
    """The outline drawn tight round some circles: in each direction, the point that reaches farthest."""
    outline = []
    for way in (polar(1, tau * k / 72) for k in range(72)):
        centre, radius = max(circles, key=lambda circle: (circle[0] / way).real + circle[1])
        outline.append(centre + radius * way)
    return tuple(outline)


def _link(s: Sketch, link: Link, mechanism: Mechanism) -> None:
    centre, radius = link.circles[0]
    joints = {joint.kind: joint for joint in mechanism.others if link in joint.links}
    if link.shape == "disc":
        for circle in link.circles:
            s.disc(*circle)
        s.dot(centre)
    elif link.shape == "gear":
        # One gear has a tooth on the line of centres, and the other a gap.
        teeth, gap = round(2 * radius / _MODULE), joints["gears"].links.index(link) / 2
        way = unit(joints["gears"].at - centre)
        tooth = ((-0.33, -1), (-0.1, 0.8), (0.1, 0.8), (0.33, -1))
        turns = ((tau * (k + gap + x) / teeth, radius + y * _MODULE) for k in range(teeth) for x, y in tooth)
        s.body(*(centre + way * polar(reach, angle) for angle, reach in turns))
    elif link.shape == "block":
        s.slider(centre, joints["slide"].way, height=2 * radius)
    elif link.shape == "tappet":
        length = abs(link.circles[1][0] - centre)
        half = (11 - 1j * radius, 11 + 1j * radius, 1.4 + 1j * radius, 1.4 + 1j * length)
        s.body(*(centre + x for x in half), *(centre - x.conjugate() for x in reversed(half)), shaded=True)
    else:
        s.body(*_hull(*link.circles), shaded=link.shape != "cam")
    if "slot" in joints and joints["slot"].links[0] is link:
        _slot(s, joints["slot"])


def _slot(s: Sketch, joint: Joint) -> None:
    reach = 10 * unit(joint.way)
    s.add(Polyline(_hull((joint.at - reach, 1), (joint.at + reach, 1)), Pen(), WHITE))


def _frame(s: Sketch, joint: Joint, mechanism: Mechanism) -> None:
    at, way = joint.at, unit(joint.way)

    def walls(length: float, gap: float) -> None:
        for along in (way, -way):
            s.ground(at - (length + 1j * gap) * along, at + (length - 1j * gap) * along)

    if joint.kind == "pin":
        s.support(at, mechanism.walls.get(at, -1j))
    elif joint.kind == "slide":
        block = joint.links[1].shape == "block"
        walls(9 if block else 4, 2.9 if block else 1.8)
    elif joint.kind == "slot":
        _slot(s, joint)
        walls(10, 1)
    else:
        s.ground(at - 24 * way, at + 24 * way)


def _belt(s: Sketch, joint: Joint) -> None:
    """The taut span, its mirror image in the line of centres, and the two arcs of wrap."""
    first, second = (link.circles[0][0] for link in joint.links)
    axis = unit(second - first)
    ends = joint.at, joint.at + joint.way
    for mirror in (False, True):
        s.line(*(first + axis * ((x - first) / axis).conjugate() if mirror else x for x in ends), width=0.8)
    for centre, end, outward in zip((first, second), ends, (-axis, axis), strict=True):
        half = abs(phase((end - centre) / outward))
        s.line(*(centre + outward * polar(abs(end - centre), half * k / 16) for k in range(-16, 17)), width=0.8)


def _leader(s: Sketch, joint: Joint) -> complex:
    s.dot(joint.at, 0.6)
    s.line(joint.at, joint.at + joint.note, width=0.15)
    return joint.at + joint.note


def _letter(s: Sketch, joint: Joint, letter: str, middle: complex) -> None:
    if joint.note:
        s.label(_leader(s, joint), letter, joint.note)
    elif joint.kind == "belt":
        s.label(joint.at + 0.2 * joint.way, letter, 1j * joint.way)
    elif joint.kind == "slide":
        way = unit(joint.way)
        s.label(joint.at + (2 - 4.2j) * way, letter, -1j * way)
    else:
        s.label(joint.at, letter, -1 + 1j if FRAME in joint.links else 1j + 0.5 * unit(joint.at - middle))


def _number(s: Sketch, link: Link, text: str, middle: complex) -> None:
    centre, radius = link.circles[0]
    centroid = sum(at for at, _ in link.circles) / len(link.circles)
    if link.shape == "plate":
        s.label(centroid, text, 0)
    elif link.shape == "block":
        s.label(centre + 4 * unit(centre - middle), text, centre - middle)
    elif link.shape in _BEHIND:
        if radius > 8:
            way = 1 if centre.real >= middle.real - 1 else -1
            s.label(centre + (radius - 1.5) * way, text, -way)
        else:  # a roller has no room inside
            s.label(centre + radius * polar(1, 1.1 * pi), text, -1)
    else:
        span = link.circles[1][0] - centre
        side = 1j * unit(span)
        side *= 1 if ((centroid - middle) / side).real >= 0 else -1
        # A follower's guide is about its middle.
        s.label(centre + (0.5 if link.shape == "bar" else 0.95) * span + radius * side, text, side)
