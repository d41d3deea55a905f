"""The cells into which the quadrature cuts the real line.

Every kink, pole, peak and end of either law is an anchor. A cell is a range of offsets from its nearest anchor,
and is integrated in the logarithm of the offset: there a pole or a heavy tail is a smooth exponential, and it
does not matter how far the anchor lies from the origin. The cells that reach an anchor or infinity are open.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from .doubled import Array
from .laws.base import Law

_SMALLEST, _LARGEST = 1e-300, 1e300
_PIECES = 4


@dataclass(frozen=True)
class Mesh:
    """Cells in order of their pair of laws, and from left to right within a pair."""

    pair: Array
    anchor_high: Array
    anchor_low: Array
    left: Array
    right: Array

    def __len__(self) -> int:
        return len(self.pair)

    def take(self, index: Any) -> Mesh:
        return Mesh(*(column[index] for column in vars(self).values()))

    def open_ends(self) -> tuple[Array, Array]:
        return (self.left == 0) | np.isinf(self.left), (self.right == 0) | np.isinf(self.right)

    def closed(self, depth: float) -> tuple[Array, Array]:
        """The ends of the cells, with each open end replaced by a point e^depth times further its way."""

        def beyond(end: Array, other: Array) -> Array:
            inward = np.maximum(np.abs(other) * np.exp(-depth), np.minimum(np.abs(other), _SMALLEST) / 3000)
            outward = np.minimum(np.abs(other) * np.exp(depth), _LARGEST * 3000)
            return np.copysign(np.where(end == 0, inward, outward), other)

        open_left, open_right = self.open_ends()
        return (
            np.where(open_left, beyond(self.left, self.right), self.left),
            np.where(open_right, beyond(self.right, self.left), self.right),
        )

    def divisible(self) -> Array:
        left, right = self.closed(20)
        return np.abs(np.log(right / left)) > np.where(np.logical_or(*self.open_ends()), 12, 1e-14)

    def split(self, chosen: Array, depth: float) -> tuple[Mesh, Array]:
        """The mesh with the chosen cells divided, and for each of its cells the index of the one it came from."""
        origin = np.repeat(np.arange(len(self)), np.where(chosen, _PIECES, 1))
        left, right = (end[chosen, None] for end in self.closed(depth))
        edges = left * np.exp(np.log(right / left) * np.linspace(0, 1, _PIECES + 1))
        edges[:, 0], edges[:, -1] = self.left[chosen], self.right[chosen]
        mesh, new = self.take(origin), chosen[origin]
        mesh.left[new], mesh.right[new] = edges[:, :-1].ravel(), edges[:, 1:].ravel()
        return mesh, origin


def first_mesh(first: Law, second: Law, size: int) -> Mesh:
    marks = [mark for law in (first, second) for mark in (*law.landmarks(), *law.support())]
    high, low = np.empty((2, size, len(marks)))
    for column, mark in enumerate(marks):
        high[:, column], low[:, column] = mark.high, mark.low
    # An infinite end becomes a copy of the first landmark, and the cells between copies are dropped below.
    finite = np.isfinite(high)
    high, low = np.where(finite, high, high[:, :1]), np.where(finite, low, low[:, :1])
    order = np.lexsort((low, high))
    high, low = np.take_along_axis(high, order, 1), np.take_along_axis(low, order, 1)

    widths = np.clip(np.broadcast_arrays(first.width(), second.width(), np.empty(size))[:2], 1e-280, 1e280)
    outer = 8 * widths.max(axis=0)[:, None]
    halves = (np.diff(high) + np.diff(low)) / 2
    reach = np.stack([np.hstack([outer, halves]), np.hstack([halves, outer])], axis=-1)  # pair, anchor, side
    inner = np.minimum(reach, widths.min(axis=0)[:, None, None])
    far = reach.copy()
    far[:, 0, 0] = far[:, -1, 1] = np.inf
    edges = np.stack(
        [0 * reach, inner * 1e-7, inner / 50, np.sqrt(inner) * np.sqrt(reach) / 2, reach, far], -1
    )
    edges[:, :, 0] = -edges[:, :, 0, ::-1]

    left, right = edges[..., :-1], edges[..., 1:]
    pair, anchor, _, _ = kept = np.nonzero(left < right)
    return Mesh(pair, high[pair, anchor], low[pair, anchor], left[kept], right[kept])
