"""Interpolating between the nodes of a mesh, at points of its surface."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fatiguebook.mechanics.rainflow import Floats

#: In mm. Programs round their coordinates.
ROUNDING = 0.1
_NEIGHBOURS = 16
_MOST_NODES_OF_AN_ELEMENT = 27


class Blend(NamedTuple):
    """A point as shares of some nodes, which are `span` apart."""

    nodes: tuple[int, ...]
    shares: tuple[float, ...]
    span: float


def on_the_line(coordinates: Floats, origin: Floats, direction: Floats) -> tuple[NDArray[np.intp], Floats]:
    """The nodes that lie from `origin` along a unit `direction`, in order, and their distances."""
    along = (coordinates - origin) @ direction
    aside = np.linalg.norm(coordinates - origin - along[:, None] * direction, axis=1)
    nodes = np.flatnonzero((aside <= ROUNDING * (1 + 1e-9)) & (along >= -ROUNDING))
    nodes = nodes[along[nodes].argsort(kind="stable")]
    return nodes, along[nodes]


def blend_at(
    coordinates: Floats, cells: Sequence[NDArray[np.intp]], origin: Floats, direction: Floats, distance: float
) -> Blend | None:
    """Between two nodes of the line, or else three of the surface. None if the point is off the mesh."""
    nodes, along = on_the_line(coordinates, origin, direction)
    gaps = np.abs(along - distance)
    if len(nodes) and gaps.min() <= 1e-4:
        return Blend((int(nodes[gaps.argmin()]),), (1.0,), 0)
    is_at_a_node = bool(len(nodes)) and gaps.min() <= ROUNDING * (1 + 1e-9)
    found = []
    if 0 < (after := int(np.searchsorted(along, distance))) < len(nodes):
        pair, span = (int(nodes[after - 1]), int(nodes[after])), float(along[after] - along[after - 1])
        share = float(distance - along[after - 1]) / span
        # Two nodes that share no element may have a hole between them.
        if not cells or any(((each == pair[0]).any(axis=1) & (each == pair[1]).any(axis=1)).any() for each in cells):
            found.append(Blend(pair, (1 - share, share), 0 if is_at_a_node else span))
    if is_at_a_node:
        return found[0] if found else Blend((int(nodes[gaps.argmin()]),), (1.0,), 0)
    point = origin + distance * direction
    found += filter(None, (_in_a_triangle(coordinates, each, point) for each in _patches(coordinates, cells, point)))
    return min(found, key=lambda blend: blend.span * (1 if len(blend.nodes) == 2 else 2), default=None)


def _patches(coordinates: Floats, cells: Sequence[NDArray[np.intp]], point: Floats) -> list[NDArray[np.intp]]:
    """The nodes of each element that may hold the point; or, with no elements, the nearest nodes."""
    if not cells:
        return [np.linalg.norm(coordinates - point, axis=1).argsort()[:_NEIGHBOURS]]
    patches: list[NDArray[np.intp]] = []
    for block in (each for each in cells if each.shape[1] <= _MOST_NODES_OF_AN_ELEMENT):
        for axis in range(3):
            offsets = np.where(block >= 0, coordinates[block, axis] - point[axis], np.nan)
            block = block[(offsets <= ROUNDING).any(axis=1) & (offsets >= -ROUNDING).any(axis=1)]
        patches += [np.unique(element[element >= 0]) for element in block]
    return patches


def _in_a_triangle(coordinates: Floats, nodes: NDArray[np.intp], point: Floats) -> Blend | None:
    """The smallest one of these nodes that holds the point. For a point of a face, that lies in the face."""
    if len(nodes) < 3:
        return None
    triangles = nodes[np.array(list(combinations(range(len(nodes)), 3)))]
    corners = coordinates[triangles] - point
    # Twice the area that lies opposite each corner, as a vector.
    opposite = np.cross(np.roll(corners, -1, axis=1), np.roll(corners, -2, axis=1))
    normal = opposite.sum(axis=1)
    squared = (normal**2).sum(axis=1)
    shares = (np.einsum("tcx,tx->tc", opposite, normal) / np.maximum(squared, 1e-12)[:, None]).clip(min=0)
    shares /= np.maximum(shares.sum(axis=1, keepdims=True), 1e-12)
    miss = np.linalg.norm(np.einsum("tc,tcx->tx", shares, corners), axis=1)
    sides = np.sort(np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2), axis=1)
    holding = np.flatnonzero((squared > 1e-12) & (miss <= ROUNDING))
    if not len(holding):
        return None
    best = holding[(sides[holding].sum(axis=1) + 100 * miss[holding]).argmin()]
    used = shares[best] > 1e-9
    return Blend(tuple(triangles[best][used].tolist()), tuple(shares[best][used].tolist()), float(sides[best, 1]))
