"""A planar mechanism as links and joints in one position. Points are complex numbers, in mm on the page."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from examsmith.errors import ProblemError
from examsmith.model.drawing.shapes import unit

Kind = Literal["pin", "slide", "rolling", "slipping", "slot", "gears", "belt"]
Round = tuple[complex, float]  # a circle's centre and radius


@dataclass(frozen=True, eq=False)
class Link:
    """A rigid body, whose outline is drawn tight round its circles."""

    shape: Literal["frame", "bar", "plate", "disc", "gear", "cam", "block", "stem", "tappet"]
    circles: tuple[Round, ...] = ()
    holes: tuple[complex, ...] = ()  # links with a hole at the same point are pinned together there


FRAME = Link("frame")


@dataclass(frozen=True)
class Joint:
    kind: Kind
    links: tuple[Link, ...]  # two, or more on one pin
    at: complex
    way: complex = 1  # along the guide or the common tangent; for a belt, its taut span from `at`
    note: complex = 0  # from `at` to where the figure names it; 0 for close by


@dataclass(frozen=True)
class Mechanism:
    links: Sequence[Link]  # the moving ones, numbered from 1
    pivots: Sequence[complex] = ()  # the frame's holes
    others: Sequence[Joint] = ()  # the joints that are not pins
    walls: Mapping[complex, complex] = field(default_factory=dict)  # where the frame lies from a pivot, if not below

    @cached_property
    def joints(self) -> list[Joint]:
        on_pin = {at: [FRAME] for at in self.pivots}
        for link in self.links:
            for at in link.holes:
                on_pin.setdefault(at, []).append(link)
        pins = [Joint("pin", tuple(links), at) for at, links in on_pin.items() if len(links) > 1]
        return sorted([*pins, *self.others], key=lambda joint: (round(joint.at.real), joint.at.imag))

    def number(self, link: Link) -> int:
        return [FRAME, *self.links].index(link)


def bar(*holes: complex) -> Link:
    return Link("bar", tuple((at, 1.4) for at in holes), holes)


def plate(*holes: complex) -> Link:
    return Link("plate", tuple((at, 2.2) for at in holes), holes)


def disc(centre: complex, *radii: float, pins: tuple[complex, ...] = ()) -> Link:
    """A wheel, a roller or a pulley. Several radii, largest first, make a stepped pulley."""
    return Link("disc", tuple((centre, radius) for radius in radii), (centre, *pins))


def block(centre: complex) -> Link:
    return Link("block", ((centre, 4),), (centre,))


def guide(link: Link, at: complex, way: complex = 1) -> Joint:
    return Joint("slide", (FRAME, link), at, way)


def on_rail(kind: Kind, wheel: Link, way: complex = 1) -> Joint:
    centre, radius = wheel.circles[0]
    return Joint(kind, (FRAME, wheel), centre - 1j * way * radius, way, -6j * way)


def touch(kind: Kind, first: Link, second: Link, note: complex = 0) -> Joint:
    """The contact between the last circles of two links."""
    (centre, radius), (other, other_radius) = first.circles[-1], second.circles[-1]
    if not math.isclose(abs(other - centre), radius + other_radius):
        raise ProblemError("These two links do not touch. Move one, or change a radius.")
    normal = unit(other - centre)
    return Joint(kind, (first, second), centre + radius * normal, 1j * normal, note)


def belt(first: Link, second: Link, *, step: int = 0, crossed: bool = False) -> Joint:
    """A belt from the circle `step` of one pulley to the rim of another, given by its left-hand span."""
    (centre, radius), (other, other_radius) = first.circles[step], second.circles[0]
    if crossed:
        other_radius = -other_radius
    cosine = (radius - other_radius) / abs(other - centre)
    normal = unit(other - centre) * complex(cosine, math.sqrt(1 - cosine**2))
    start, end = centre + radius * normal, other + other_radius * normal
    return Joint("belt", (first, second), start, end - start)
