from __future__ import annotations

import operator
import os
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, Union, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._numbers import (
    Floats,
    Indices,
    Number,
    exact_text,
    fraction_of,
    indices_of,
    pieces_of,
    points_of,
    small,
    whole_of,
)
from ._substitution import Substitution

Source = Union[str, "os.PathLike[str]", Substitution]
ExactPoint = tuple[Decimal, Decimal]


@dataclass(frozen=True)
class Tiles:
    """Some tiles of one level, in visiting order. Each member has an item for each."""

    indices: Indices
    names: NDArray[np.str_]
    """Of their prototiles."""
    points: Floats
    """Their centroids."""
    neighbours: list[Indices] | None
    """The indices of the tiles that share an edge with each, which may lie outside the box."""
    corners: list[Floats] | None

    def __len__(self) -> int:
        return len(self.indices)


@dataclass(frozen=True)
class TileAddress:
    """Where a tile is along the curve."""

    index: int
    name: str
    interval: tuple[Fraction, Fraction]
    """The values of t that it owns."""


def _box_texts(box: Sequence[Number] | None) -> list[str] | None:
    if box is None:
        return None
    texts = [exact_text(value) for value in np.array(box, object).ravel()]
    if len(texts) != 4:
        raise ValueError("a box has four numbers. Give x0, y0, x1 and y1 for two opposite corners.")
    return texts


class Curve:
    """The space-filling curve of one seed of a rule, and its approximants."""

    def __init__(
        self,
        source: Source,
        seed: str | None = None,
        intervals: Literal["rule", "theorem"] = "rule",
    ) -> None:
        """`source` is a built-in name, a path or a Substitution, and `seed` a tile or a patch.

        `intervals` says which Cantor set t is on: with the tiles' own intervals, or the theorem's.
        """
        if intervals not in ("rule", "theorem"):
            raise ValueError(f'there are no intervals {intervals!r}. Give "rule" or "theorem".')
        self._substitution = source if isinstance(source, Substitution) else Substitution(source)
        self._intervals = intervals
        self._curve = _core.Curve(self._substitution._rule, seed or "", intervals == "theorem")

    @property
    def substitution(self) -> Substitution:
        """Its rule."""
        return self._substitution

    @property
    def seed(self) -> str:
        """The name of the tile or patch that it fills."""
        return self._curve.seed()

    @property
    def intervals(self) -> str:
        """Which Cantor set t is on: "rule" or "theorem"."""
        return self._intervals

    def tile_count(self, level: int) -> int:
        """How many tiles the seed has once it is cut so many times."""
        return whole_of(self._curve.tile_count(small(level, "the level")))

    def points(self, level: int) -> Floats:
        """The centroids of a level in visiting order, with shape (n, 2): 20 million at most."""
        return points_of(self._curve.points(small(level, "the level")))

    def point(self, level: int, index: int, digits: int = 17) -> ExactPoint:
        """The centroid of one tile of any level, rounded to so many decimal places."""
        if not 0 <= operator.index(index) < self.tile_count(level):
            raise ValueError(
                f"level {level} has no such tile. Give an index from 0, below its tile_count."
            )
        x, y = self._curve.point(level, exact_text(int(index) + 1), small(digits, "digits"))
        return Decimal(x), Decimal(y)

    def tiles(
        self,
        level: int,
        box: Sequence[Number] | None = None,
        *,
        neighbours: bool = False,
        corners: bool = False,
    ) -> Tiles:
        """The tiles of a level, or those that meet the box (x0, y0, x1, y1), at any level."""
        indices, numbers, names, points, adjacent, adjacent_ends, outlines, outline_ends = (
            self._curve.tiles(small(level, "the level"), _box_texts(box), neighbours, corners)
        )
        return Tiles(
            indices_of(indices),
            np.array(sorted(numbers, key=numbers.__getitem__))[np.frombuffer(names, np.int32)],
            points_of(points),
            pieces_of(indices_of(adjacent), adjacent_ends) if neighbours else None,
            pieces_of(points_of(outlines), outline_ends) if corners else None,
        )

    def neighbours(self, level: int, box: Sequence[Number] | None = None) -> Indices:
        """The pairs of tiles that share an edge, with shape (m, 2), each once and rising.

        With a box, these are the pairs of which at least one tile meets it.
        """
        own, _, _, _, adjacent, ends, _, _ = self._curve.tiles(
            small(level, "the level"), _box_texts(box), True, False
        )
        indices, second = indices_of(own), indices_of(adjacent)
        first = np.repeat(indices, np.diff(np.frombuffer(ends, np.int64), prepend=0))
        if box is None:
            return np.column_stack((first, second))[first < second]
        pairs = sorted({(min(pair), max(pair)) for pair in zip(first.tolist(), second.tolist())})
        return np.array(pairs, np.result_type(first, second)).reshape(-1, 2)

    @overload
    def at(self, t: str | Decimal | Fraction, digits: int | None = None) -> ExactPoint: ...
    @overload
    def at(self, t: float, digits: int) -> ExactPoint: ...
    @overload
    def at(self, t: float | Sequence[float] | NDArray[Any]) -> Floats: ...
    def at(self, t: Any, digits: int | None = None) -> ExactPoint | Floats:
        """F(t), for t from 0 to 1.

        A text such as "1/3", a Fraction or a Decimal is taken exactly, and gives two Decimals with
        `digits` places, 17 by default. A float or an array gives an array with one more axis.
        """
        if digits is not None or isinstance(t, (str, Decimal, Fraction)):
            if np.ndim(t) > 0:
                raise ValueError("digits are for one value of t. Leave them out for an array.")
            x, y = self._curve.at(exact_text(t), 17 if digits is None else small(digits, "digits"))
            return Decimal(x), Decimal(y)
        values = np.asarray(t, np.float64)
        return points_of(self._curve.values_at(values.tobytes())).reshape(*values.shape, 2)

    def locate(self, level: int, points: ArrayLike | Sequence[Sequence[Number]]) -> Indices:
        """For points of shape (..., 2), the first tile that holds each, or -1 outside the seed.

        Coordinates that are texts, Fractions or Decimals are taken exactly. The indices are int64,
        or Python's ints where one would not fit.
        """
        array: NDArray[Any] = np.asarray(points)
        if array.size > 0 and array.shape[-1:] != (2,):
            raise ValueError(f"the points have shape {array.shape}. Give x and y for each.")
        if array.dtype.kind in "iuf":
            exact = array.astype(np.float64).tobytes()
            indices = indices_of(self._curve.indices_at(small(level, "the level"), exact))
        else:
            tiles = (self._find(level, point) for point in array.reshape(-1, 2))
            found = [whole_of(tile[0]) - 1 if tile else -1 for tile in tiles]
            indices = np.array(found, np.int64 if max(found, default=0) < 2**63 else object)
        return indices.reshape(array.shape[:-1] if array.shape != (0,) else 0)

    def address(self, level: int, point: Sequence[Number]) -> TileAddress | None:
        """The first tile that holds a point, or None outside the seed."""
        tile = self._find(level, point)
        if tile is None:
            return None
        index, name, start, end = tile
        return TileAddress(whole_of(index) - 1, name, (fraction_of(start), fraction_of(end)))

    def _find(self, level: int, point: Sequence[Number]) -> tuple[str, str, str, str] | None:
        x, y = point
        return self._curve.address(small(level, "the level"), exact_text(x), exact_text(y))

    def __reduce__(self) -> tuple[Any, ...]:
        return Curve, (self.substitution, self.seed, self.intervals)

    def __repr__(self) -> str:
        return f"<supertile.Curve {self.seed!r} of {self.substitution.title!r}>"


def curve_of(source: Curve | Source) -> Curve:
    return source if isinstance(source, Curve) else Curve(source)
