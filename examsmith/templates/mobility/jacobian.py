"""Mobility from the rank of the constraint Jacobian: it knows what each joint forbids, and no counting rule."""

from itertools import combinations
from math import radians

import numpy as np

from examsmith.model import polar
from examsmith.model.arithmetic import Array
from examsmith.model.drawing.shapes import unit

from .linkage import Joint, Link, Mechanism

_PRESSURE_ANGLE = radians(20)
_SPAN = 50  # mm: lengths are taken over this, so that the columns of turning and of moving are of one size
_ZERO = 1e-9  # singular values are near 1e-16 or above 1e-2


def jacobian(mechanism: Mechanism, joint: Joint) -> Array:
    """A joint's rows. The columns are x, y and angular velocity for each moving link, taken at the origin."""

    def speed(link: Link, at: complex, way: complex) -> Array:
        """The speed of a link's point along a direction."""
        way, row = unit(way), np.zeros((len(mechanism.links) + 1, 3))
        row[mechanism.number(link)] = way.real, way.imag, (at.conjugate() * way).imag / _SPAN
        return row[1:].ravel()  # the frame stands still

    at, way, normal = joint.at, joint.way, 1j * joint.way
    # Each condition: this point of one link and that point of the other have one speed along this direction.
    conditions = {
        "pin": [(at, at, 1), (at, at, 1j)],
        "slide": [(end, end, normal) for end in (at - 5 * way, at + 5 * way)],
        "rolling": [(at, at, normal), (at, at, way)],
        "slipping": [(at, at, normal)],
        "slot": [(at, at, normal)],
        "gears": [(at, at, way * polar(1, _PRESSURE_ANGLE))],
        "belt": [(at, at + way, way)],
    }[joint.kind]
    return np.array(
        [
            speed(one, here, along) - speed(other, there, along)
            for one, other in combinations(joint.links, 2)
            for here, there, along in conditions
        ]
    )


def by_rank(mechanism: Mechanism) -> tuple[int, int, int, int]:
    """The velocities that enter the constraints, the lower and higher pairs, and the rank of the whole."""
    blocks = [jacobian(mechanism, joint) for joint in mechanism.joints]
    ranks = [_rank(block) for block in blocks]
    whole = np.vstack(blocks)
    tied = whole.reshape(len(whole), -1, 3).any(axis=(0, 2))
    return 3 * int(tied.sum()), sum(rank // 2 for rank in ranks), sum(rank % 2 for rank in ranks), _rank(whole)


def _rank(matrix: Array) -> int:
    return int(np.linalg.matrix_rank(matrix, tol=_ZERO))
