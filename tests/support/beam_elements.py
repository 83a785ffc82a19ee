"""A model of a runway girder in cubic beam elements, which shares no code or series with the program. In kN and mm.

A node has a value and a slope. Loads and restraints stand on the nodes, which are evenly spaced.
"""

import numpy as np
from scipy import linalg

_GAUSS, _WEIGHTS = np.polynomial.legendre.leggauss(4)


class Mesh:
    def __init__(self, spans, size):
        self.size, self.count = size, round(sum(spans) / size)
        self.nodes = size * np.arange(self.count + 1)
        self.supports = np.concatenate([[0], np.cumsum(spans)])
        s, h = (_GAUSS + 1) / 2, size
        self._along = s
        #: The four shape functions at the points of integration, and their first and second derivatives.
        self._shapes = np.array(
            [
                [1 - 3 * s**2 + 2 * s**3, h * (s - 2 * s**2 + s**3), 3 * s**2 - 2 * s**3, h * (s**3 - s**2)],
                [(6 * s**2 - 6 * s) / h, 1 - 4 * s + 3 * s**2, (6 * s - 6 * s**2) / h, 3 * s**2 - 2 * s],
                [(12 * s - 6) / h**2, (6 * s - 4) / h, (6 - 12 * s) / h**2, (6 * s - 2) / h],
            ]
        )

    def integral(self, first, second, weight=1.0):
        """The matrix of ∫ weight × one derivative × another. `weight` is a number, or one for each node."""
        at_nodes = np.broadcast_to(weight, self.count + 1)
        weights = at_nodes[:-1, None] + np.diff(at_nodes)[:, None] * self._along
        parts = np.einsum(
            "ig,jg,eg->eij", self._shapes[first], self._shapes[second], weights * _WEIGHTS * self.size / 2
        )
        whole = np.zeros((2 * self.count + 2,) * 2)
        for element, part in enumerate(parts):
            whole[2 * element : 2 * element + 4, 2 * element : 2 * element + 4] += part
        return whole

    def free(self, held):
        return np.delete(np.arange(2 * self.count + 2), [2 * round(at / self.size) for at in held])

    def influence(self, bending, twisting=0.0):
        """The moment, or with `twisting` the bimoment, at each node (rows) from a unit load at each node (columns)."""
        stiffness, free = bending * self.integral(2, 2) + twisting * self.integral(1, 1), self.free(self.supports)
        moved = np.zeros((len(stiffness), self.count + 1))
        moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], np.eye(len(stiffness))[free, ::2])
        element = Mesh([self.size], self.size)
        own = bending * element.integral(2, 2) + twisting * element.integral(1, 1)
        ends = [own[1] @ moved[2 * node : 2 * node + 4] for node in range(self.count)]
        return np.array([*ends, 0 * ends[0]])

    def wheels(self, lead, loads, offsets):
        """The load on each node."""
        at_nodes = np.zeros(self.count + 1)
        for load, offset in zip(loads, offsets, strict=True):
            if 0 <= (node := round((lead - offset) / self.size)) <= self.count:
                at_nodes[node] += load
        return at_nodes

    def buckling_factor(self, girder, moments, loads, braces=()):
        """Of the whole girder, which is continuous sideways and in warping. `moments` and `loads` are at the nodes."""
        free = self.free([*self.supports, *braces])
        keep = np.ix_(free, free)
        twist = girder.warping_stiffness * self.integral(2, 2) + girder.torsional_stiffness * self.integral(1, 1)
        elastic = linalg.block_diag(girder.lateral_stiffness * self.integral(2, 2)[keep], twist[keep])
        lowering = np.diag(np.column_stack([loads, 0 * loads]).ravel()) * girder.height
        own = (lowering - girder.asymmetry * self.integral(1, 1, moments))[keep]
        coupling = self.integral(2, 0, moments)[keep]
        geometric = np.block([[0 * own, coupling], [coupling.T, own]])
        return 1 / linalg.eigh(geometric, elastic, eigvals_only=True)[-1]
