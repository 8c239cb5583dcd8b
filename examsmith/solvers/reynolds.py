"""Slow viscous flow in pipes and thin films, by finite differences.

Arguments are arrays with one entry a variant; a field over a grid has the nodes on its first axis. Central
differences and Simpson's rule are exact for the straight lines and parabolas of a uniform pipe or film, so
there the only error is rounding.
"""

import numpy as np

from examsmith.model.arithmetic import Array, without_noise

AGREEMENT = 1e-6

_CELLS = 16  # even, for Simpson's rule and to have a node in the middle
_NODES = np.linspace(0, 1, _CELLS + 1)[:, None]
_FACES = (_NODES[1:] + _NODES[:-1]) / 2
_SIMPSON = np.array([1, *[4, 2] * (_CELLS // 2 - 1), 4, 1]) / 3


def pipe_pressure_drop(viscosity: Array, length: Array, diameter: Array, flow: Array) -> Array:
    """From the balance of each ring of fluid, d/dr (mu r du/dr) = -r dp/dx, in laminar flow."""
    radius = diameter / 2
    spacing, faces = radius / _CELLS, _FACES * radius
    rings = np.diff(faces**2 / 2, axis=0, prepend=0)
    # The flow for a unit pressure gradient; no shear acts on the axis.
    speed = _balance(viscosity * faces / spacing, rings, None, np.zeros_like(radius))
    return length * flow / _integral(2 * np.pi * _NODES * radius * speed, spacing)


def film_pressure(viscosity: Array, height: Array, span: Array, first: Array, last: Array) -> Array:
    """Reynolds' equation between still walls, d/dx (h^3/(12 mu) dp/dx) = 0, from one end of `span` to the other."""
    conductance = np.ones_like(_FACES) * height**3 / (12 * viscosity) / (span / _CELLS)
    return _balance(conductance, np.zeros_like(conductance), first, last)


def film_velocity(viscosity: Array, height: Array, gradient: Array) -> Array:
    """The profile across a film between still walls: mu d2u/dy2 = dp/dx."""
    spacing = np.ones_like(_FACES) * height / _CELLS
    wall = np.zeros_like(height)
    return _balance(viscosity / spacing, -gradient * spacing, wall, wall)


def centre_fed_pad(viscosity: Array, height: Array, half_width: Array, gauge: Array) -> tuple[Array, ...]:
    """For a long pad fed at `gauge` above the pressure at its edges: the load for a unit length, the peak speed,
    the size of the wall shear stress, and the net drag for a unit length."""
    edge, dx = np.zeros_like(gauge), half_width / _CELLS
    loads, peaks, shears = [], [], []
    for ends in ((edge, gauge), (gauge, edge)):
        pressure = film_pressure(viscosity, height, half_width, *ends)
        # The film is uniform, so one section stands for the whole side.
        speed = film_velocity(viscosity, height, np.gradient(pressure, axis=0)[_CELLS // 2] / dx)
        loads.append(_integral(pressure, dx))
        peaks.append(np.abs(speed).max(axis=0))
        shears.append(viscosity * np.gradient(speed, axis=0, edge_order=2)[0] / (height / _CELLS))
    shear = np.abs(shears).max(axis=0)
    return np.sum(loads, axis=0), np.max(peaks, axis=0), shear, without_noise(np.add(*shears), shear) * half_width


def gap_roughness(first: Array, second: Array) -> Array:
    """The r.m.s. waviness of the gap between two unrelated profiles that have these r.m.s. heights."""
    phase = 2 * np.pi * _FACES
    gap = np.sqrt(2) * (first * np.sin(2 * phase) - second * np.sin(3 * phase))
    return np.asarray(gap.std(axis=0))


def _integral(values: Array, spacing: Array) -> Array:
    return np.asarray(_SIMPSON @ values * spacing)


def _balance(conductance: Array, source: Array, first: Array | None, last: Array) -> Array:
    """The values at the nodes for which the flux leaving each node equals its `source` (Thomas' algorithm).

    `conductance[i]` joins nodes i and i + 1. The ends are held at `first` and `last`; None is a closed end.
    """
    # value[i] = share[i] * value[i + 1] + offset[i]
    shares = [np.full_like(last, first is None)]
    offsets = [source[0] / conductance[0] if first is None else first]
    for before, after, supplied in zip(conductance[:-1], conductance[1:], source[1:], strict=True):
        pivot = before * (1 - shares[-1]) + after
        offsets.append((supplied + before * offsets[-1]) / pivot)
        shares.append(after / pivot)
    values = [last]
    for share, offset in zip(reversed(shares), reversed(offsets), strict=True):
        values.append(share * values[-1] + offset)
    return np.array(values[::-1])
