"""The space-filling curves of planar substitution tilings.

Arrays are NumPy's, indices count from 0, and bad input raises ValueError. Long calls let other
threads run, and stop on Ctrl+C.
"""

from ._core import version as __version__
from ._curve import Curve, TileAddress, Tiles
from ._drawing import Drawing, PathLayer
from ._questions import Anchor, FoundCurve, Properties, SearchResult, check, search
from ._substitution import Substitution

__all__ = [
    "Anchor",
    "Curve",
    "Drawing",
    "FoundCurve",
    "PathLayer",
    "Properties",
    "SearchResult",
    "Substitution",
    "TileAddress",
    "Tiles",
    "__version__",
    "check",
    "search",
]
