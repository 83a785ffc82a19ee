"""Stress tensors as xx, yy, zz, xy, yz and xz in the last axis of an array, and the ranges between states."""

from collections.abc import Sequence

import numpy as np

from fatiguebook.mechanics.rainflow import Floats

_AS_MATRIX = [[0, 3, 5], [3, 1, 4], [5, 4, 2]]
_BLOCK = 1 << 13  # points whose differences stay in the processor's cache


def normal_weights(direction: Sequence[float]) -> Floats:
    """What each component is multiplied by in n·σ·n."""
    x, y, z = np.asarray(direction) / np.linalg.norm(direction)
    return np.array([x * x, y * y, z * z, 2 * x * y, 2 * y * z, 2 * x * z])


def principal_stresses(tensor: Floats) -> Floats:
    """The greatest first."""
    return np.linalg.eigvalsh(tensor[_AS_MATRIX])[::-1].astype(np.float64)


def greatest_principal(components: Floats) -> Floats:
    """In size, by the trigonometric solution of the cubic. Here the components are in the first axis."""
    xx, yy, zz, xy, yz, xz = components
    mean = (xx + yy + zz) / 3
    xx, yy, zz = xx - mean, yy - mean, zz - mean
    radius = np.sqrt((xx * xx + yy * yy + zz * zz + 2 * (xy * xy + yz * yz + xz * xz)) / 6)
    determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz)
    angle = np.arccos((determinant / np.maximum(2 * radius * radius * radius, 1e-300)).clip(-1, 1)) / 3
    size: Floats = np.maximum(mean + 2 * radius * np.cos(angle), 2 * radius * np.cos(np.pi / 3 - angle) - mean)
    return size


def principal_ranges(tensors: Floats) -> Floats:
    """For each point of tensors[state, point], the greatest principal stress of the difference of any two states."""
    ranges = np.zeros(tensors.shape[1])
    for start in range(0, len(ranges), _BLOCK):
        block, found = tensors[:, start : start + _BLOCK].transpose(2, 0, 1).copy(), ranges[start : start + _BLOCK]
        for state in range(1, len(tensors)):
            np.maximum(found, greatest_principal(block[:, :state] - block[:, state, None]).max(axis=0), out=found)
    return ranges


def furthest_states(tensors: Floats) -> tuple[int, int]:
    """The two of one point's tensors that give its principal range, the later first."""
    sizes = [greatest_principal((tensors[:state] - tensors[state]).T) for state in range(1, len(tensors))]
    later = int(np.argmax([each.max() for each in sizes]))
    return later + 1, int(sizes[later].argmax())
