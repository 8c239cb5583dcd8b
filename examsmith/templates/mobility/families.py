"""The mechanisms: three forms of each family. One description gives the count, the Jacobian and the figure."""

from collections.abc import Iterator
from math import radians

from examsmith.model import polar

from .linkage import FRAME, Joint, Link, Mechanism, bar, belt, block, disc, guide, on_rail, plate, touch

FORMS = ("a", "b", "c")


def _slider_cranks() -> Iterator[Mechanism]:
    pin, end = 12 + 17j, 62 + 0j
    piston = block(end)
    yield Mechanism([bar(0, pin), bar(pin, end), piston], [0], [guide(piston, end)])

    end = 52 - 12j
    rod = bar(pin, end)
    yield Mechanism([bar(0, pin), rod], [0], [Joint("slot", (FRAME, rod), end)])

    # A V-twin, with both rods on one crank pin.
    pin, ways = 4 + 13j, (polar(1, radians(145)), polar(1, radians(35)))
    left, right = 44 * ways[0], 52 * ways[1]
    pistons = block(left), block(right)
    guides = [guide(pistons[0], left, -ways[0]), guide(pistons[1], right, ways[1])]
    yield Mechanism([bar(0, pin), bar(pin, left), bar(pin, right), *pistons], [0], guides)


def _four_bars() -> Iterator[Mechanism]:
    crank, rocker, pivot = 7 + 18j, 46 + 31j, 54 + 0j
    yield Mechanism([bar(0, crank), bar(crank, rocker), bar(rocker, pivot)], [0, pivot])

    # The rocker drives a ram.
    arm, end = 64 + 24j, 100 + 6j
    ram = block(end)
    links = [bar(0, crank), bar(crank, rocker), plate(pivot, rocker, arm), bar(arm, end), ram]
    yield Mechanism(links, [0, pivot], [guide(ram, end)])

    # A point of the coupler drives a slotted lever.
    crank, rocker, pivot, point, fulcrum = 5 + 15j, 38 + 17j, 45 + 0j, 30 + 42j, 68 + 36j
    coupler = plate(crank, rocker, point)
    lever = Link("bar", ((fulcrum, 2.8), (point + 0.36 * (point - fulcrum), 2.8)), (fulcrum,))
    slot = Joint("slot", (lever, coupler), point, fulcrum - point)
    yield Mechanism([bar(0, crank), coupler, bar(rocker, pivot), lever], [0, pivot, fulcrum], [slot])


def _five_bars() -> Iterator[Mechanism]:
    left, apex, right, pivot = -7 + 19j, 22 + 36j, 52 + 17j, 42 + 0j
    chain = [bar(0, left), bar(left, apex), bar(apex, right), bar(right, pivot)]
    yield Mechanism(chain, [0, pivot])

    # The two cranks are gears in mesh.
    first, second, centre, top = -3 + 8j, 38 + 11j, 33.6 + 0j, 14 + 36j
    gears = Link("gear", ((0, 14.4),), (0, first)), Link("gear", ((centre, 19.2),), (centre, second))
    mesh = touch("gears", *gears, note=-17j)
    yield Mechanism([*gears, bar(first, top), bar(top, second)], [0, centre], [mesh])

    # A third rod on the middle pin drives a ram.
    end = 84 + 32j
    ram = block(end)
    yield Mechanism([*chain, bar(apex, end), ram], [0, pivot], [guide(ram, end)])


def _belt_drives() -> Iterator[Mechanism]:
    small, large = disc(0, 10), disc(56, 17)
    yield Mechanism([small, large], [0, 56], [belt(small, large)])

    stepped, last = disc(46, 18, 9), disc(96, 14)
    yield Mechanism([small, stepped, last], [0, 46, 96], [belt(small, stepped), belt(stepped, last, step=1)])

    # A crossed belt, whose driven pulley is the crank of a slider.
    pin, end = 50 + 10j, 100 + 0j
    crank, ram = disc(45, 16, pins=(pin,)), block(end)
    yield Mechanism([small, crank, bar(pin, end), ram], [0, 45], [belt(small, crank, crossed=True), guide(ram, end)])


def _cams() -> Iterator[Mechanism]:
    nose = polar(12, radians(62))
    cam = Link("cam", ((0, 11), (nose, 6)), (0,))
    contact = nose + 6j
    face = 1j * contact.imag
    tappet = Link("tappet", ((face + 1j, 1), (face + 25j, 1.2)))
    pairs = [Joint("slipping", (cam, tappet), contact, note=9 + 8j), guide(tappet, face + 16j, 1j)]
    yield Mechanism([cam, tappet], [0], pairs)

    centre = nose + polar(11, radians(80))
    roller, stem = disc(centre, 5), Link("stem", ((centre, 1.4), (centre + 24j, 1.4)), (centre,))
    pairs = [touch("rolling", cam, roller, 11 + 6j), guide(stem, centre + 17j, 1j)]
    yield Mechanism([cam, roller, stem], [0], pairs)

    pivot = centre - 44 + 7j
    yield Mechanism([cam, roller, bar(pivot, centre)], [0, pivot], [touch("slipping", cam, roller, 11 + 6j)])


def _wheels() -> Iterator[Mechanism]:
    wheel = disc(0, 14)
    yield Mechanism([wheel], others=[on_rail("rolling", wheel)])
    yield Mechanism([wheel], others=[on_rail("slipping", wheel)])

    rear, front = disc(0, 11), disc(48, 11)
    yield Mechanism([rear, front, bar(0, 48)], others=[on_rail("slipping", rear), on_rail("rolling", front)])


def _structures() -> Iterator[Mechanism]:
    # A three-hinged arch, a wall crane, and a bracket that holds a strut.
    crown, foot = 32 + 27j, 70 + 0j
    yield Mechanism([plate(0, 6 + 23j, crown), plate(crown, 63 + 22j, foot)], [0, foot])

    top, knee, tip = 30j, 32 + 7j, 64 + 30j
    bars = [bar(0, knee), bar(top, knee), bar(knee, tip), bar(top, tip)]
    yield Mechanism(bars, [0, top], walls={0: -1, top: -1})

    pivot, foot, top, end = 20j, 24 + 0j, 30 + 30j, 70 + 6j
    bracket, strut = plate(pivot, foot, top), bar(top, end)
    slots = [Joint("slot", (FRAME, bracket), foot), Joint("slot", (FRAME, strut), end)]
    yield Mechanism([bracket, strut], [pivot], slots, walls={pivot: -1})


FAMILIES = {
    family: dict(zip(FORMS, forms, strict=True))
    for family, forms in {
        "slider-crank": _slider_cranks(),
        "four-bar": _four_bars(),
        "five-bar": _five_bars(),
        "belt-drive": _belt_drives(),
        "cam-follower": _cams(),
        "wheel": _wheels(),
        "structure": _structures(),
    }.items()
}
