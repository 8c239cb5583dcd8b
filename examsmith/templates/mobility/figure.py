from cmath import phase
from math import pi, tau
from string import ascii_uppercase
from types import SimpleNamespace

from examsmith.model import Sketch, polar
from examsmith.model.drawing.shapes import WHITE, Pen, Polyline, arc, unit

from .families import FAMILIES
from .linkage import FRAME, Joint, Link, Mechanism, Round

_MODULE = 1.6  # of the gears' teeth
_SLOT = 1  # half a slot's width
_BEHIND = ("disc", "gear", "cam")  # these lie under the belts and the other links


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
        elif joint.kind == "belt":
            start, side = _on_belt(joint), 1j * unit(joint.way)
            s.line(start, start + 7 * side, width=0.15)
            s.word(start + 7 * side, "belt", side)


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
        _number(s, link, mechanism, middle)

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
        elif FRAME in joint.links and joint.kind != "pin":
            _frame(s, joint, mechanism)
    # A slot lies under the link that carries its pin, and a block over its rod.
    slotted = [joint.links[0] for joint in mechanism.others if joint.kind == "slot"]
    for link in sorted(mechanism.links, key=lambda x: (x not in slotted, x.shape == "block", x.shape == "bar")):
        if link.shape not in _BEHIND:
            _link(s, link, mechanism)
    for joint in mechanism.joints:
        if joint.kind == "slot":
            outline = _slot(joint)
            s.line(*outline, outline[0], width=0.15, dashed=True)  # shows where a link hides it
        if joint.kind == "pin" and FRAME in joint.links:
            s.support(joint.at, mechanism.walls.get(joint.at, -1j))
        elif joint.kind in ("pin", "slot"):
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
            s.disc(*circle, shaded=True)
    elif link.shape == "gear":
        # One gear has a tooth on the line of centres, and the other a gap.
        teeth, gap = round(2 * radius / _MODULE), joints["gears"].links.index(link) / 2
        way = unit(joints["gears"].at - centre)
        tooth = ((-0.33, -1), (-0.1, 0.8), (0.1, 0.8), (0.33, -1))
        turns = ((tau * (k + gap + x) / teeth, radius + y * _MODULE) for k in range(teeth) for x, y in tooth)
        s.body(*(centre + way * polar(reach, angle) for angle, reach in turns), shaded=True)
    elif link.shape == "block":
        way = unit(joints["slide"].way)
        s.body(
            *(centre + way * complex(5 * x, radius * y) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))), shaded=True
        )
        # The hidden end of its rod.
        out = unit(sum(hole - centre for hole in _rod(link, mechanism).holes))
        end = arc(centre, 1.4, phase(out) + pi / 2, phase(out) + 3 * pi / 2)
        s.line(end[0] + 5 * out, *end, end[-1] + 5 * out, width=0.15, dashed=True)
    elif link.shape == "tappet":
        length = abs(link.circles[1][0] - centre)
        half = (11 - 1j * radius, 11 + 1j * radius, 1.4 + 1j * radius, 1.4 + 1j * length)
        s.body(*(centre + x for x in half), *(centre - x.conjugate() for x in reversed(half)), shaded=True)
    else:
        s.body(*_hull(*link.circles), shaded=True)
    if "slot" in joints and joints["slot"].links[0] is link:
        s.add(Polyline(_slot(joints["slot"]), Pen(), WHITE))


def _slot(joint: Joint) -> tuple[complex, ...]:
    reach = 10 * unit(joint.way)
    return _hull((joint.at - reach, _SLOT), (joint.at + reach, _SLOT))


def _frame(s: Sketch, joint: Joint, mechanism: Mechanism) -> None:
    at, way, link = joint.at, unit(joint.way), joint.links[1]

    def walls(middle: complex, length: float, gap: float) -> None:
        for along in (way, -way):
            s.ground(middle - (length + 1j * gap) * along, middle + (length - 1j * gap) * along)

    if joint.kind == "slide" and link.shape == "block":
        # The guide runs on only away from the rod, which would cross it.
        away = way if (sum(at - hole for hole in _rod(link, mechanism).holes) / way).real > 0 else -way
        walls(at + 3 * away, 8, link.circles[0][1] + 0.4)
    elif joint.kind == "slide":
        walls(at, 4, 1.8)
    elif joint.kind == "slot":
        s.add(Polyline(_slot(joint), Pen(), WHITE))
        walls(at, 10, _SLOT)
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


def _on_belt(joint: Joint) -> complex:
    """A point of the taut span that is clear of the pulleys and, on a crossed belt, of the crossing."""
    first, second = (link.circles[0][0] for link in joint.links)
    crossed = ((joint.at + joint.way - first) / (second - first)).imag < 0
    return joint.at + (0.2 if crossed else 0.55) * joint.way


def _rod(block: Link, mechanism: Mechanism) -> Link:
    return next(link for link in mechanism.links if link is not block and block.holes[0] in link.holes)


def _leader(s: Sketch, joint: Joint) -> complex:
    s.dot(joint.at, 0.6)
    s.line(joint.at, joint.at + joint.note, width=0.15)
    return joint.at + joint.note


def _letter(s: Sketch, joint: Joint, letter: str, middle: complex) -> None:
    if joint.note:
        s.label(_leader(s, joint), letter, joint.note)
    elif joint.kind == "belt":
        s.label(_on_belt(joint), letter, 1j * joint.way)
    elif joint.kind == "slide":
        way = unit(joint.way)
        s.label(joint.at + (2 - (5.8j if joint.links[1].shape == "block" else 3.4j)) * way, letter, -1j * way)
    elif any(link.shape == "block" for link in joint.links):  # no room inside it
        s.line(joint.at + 0.8j, joint.at + 9j, width=0.15)
        s.label(joint.at + 9j, letter)
    else:
        s.label(joint.at, letter, -1 + 1j if FRAME in joint.links else 1j + 0.5 * unit(joint.at - middle))


def _number(s: Sketch, link: Link, mechanism: Mechanism, middle: complex) -> None:
    text = str(mechanism.number(link))
    centre, radius = link.circles[0]
    centroid = sum(at for at, _ in link.circles) / len(link.circles)
    if link.shape == "plate":
        s.label(centroid, text, 0)
    elif link.shape == "block":
        way = unit(next(joint.way for joint in mechanism.others if link in joint.links))
        way *= 1 if ((centre - middle) / way).real > 0 else -1
        s.label(centre + 5.5 * way, text, way)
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
