"""What `supertile check` and `supertile orders` find out."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from ._curve import Curve, Source, curve_of
from ._numbers import small
from ._substitution import Substitution


@dataclass(frozen=True)
class Anchor:
    """A copy of a tile, with the same orientation, among its own descendants."""

    path: tuple[int, ...]
    """Child numbers as in a rule file, from 1."""
    fixed_point: tuple[float, float]
    conditions: tuple[bool, ...]
    """(1) to (4) of Proposition 4.1."""


@dataclass(frozen=True)
class Properties:
    """What `check` says of one seed."""

    primitive: bool
    power: int
    """Step 1's k."""
    start: tuple[float, float]
    end: tuple[float, float]
    closed: bool
    continuous: bool
    simple: bool
    """No closed approximant up to `tested_level` touches itself."""
    tested_level: int
    meets_proposition: bool
    anchors: list[Anchor] = field(repr=False)


def check(curve: Curve | Source) -> Properties:
    """Whether a curve is closed, continuous and simple, and gives a plane set."""
    properties, anchors = curve_of(curve)._curve.check()
    return Properties(
        *properties, [Anchor(tuple(path), point, tuple(met)) for path, point, met in anchors]
    )


@dataclass(frozen=True)
class FoundCurve:
    """A curve that a search has found. Only one that relabels works out the last three members."""

    text: str = field(repr=False)
    """Its rule file."""
    continuous: bool
    closed: bool
    simple: bool
    plane: bool
    labels: int | None
    locality: float | None
    shares_edges: bool | None

    @cached_property
    def curve(self) -> Curve:
        """The curve itself."""
        return Curve(Substitution.parse(self.text))


class SearchResult(list[FoundCurve]):
    """The curves that were found. Its `verdict` says whether there may be more."""

    verdict = ""


def search(
    curve: Curve | Source,
    want: str | Iterable[str] = "continuous",
    *,
    relabel: bool = False,
    prefer_edges: bool = False,
    limit: int = 100,
    budget: float = 30,
) -> SearchResult:
    """Searches for curves on a seed's tiling, for at most `budget` seconds.

    `want` is any of "continuous", "closed", "simple" and "plane". With `relabel`, shapes get as
    many labels as a curve needs, and `prefer_edges` puts those first whose tiles share edges.
    """
    wanted = want if isinstance(want, str) else ",".join(want)
    curves, verdict = curve_of(curve)._curve.search(
        wanted, relabel, prefer_edges, small(limit, "the limit"), budget
    )
    result = SearchResult(FoundCurve(*found) for found in curves)
    result.verdict = verdict
    return result
