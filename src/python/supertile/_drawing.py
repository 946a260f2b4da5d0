from __future__ import annotations

import struct
import zlib
from dataclasses import dataclass
from decimal import Context
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _core
from ._curve import Curve, Source, curve_of
from ._numbers import Floats, points_of
from ._substitution import Substitution


@dataclass(frozen=True)
class PathLayer:
    """The paths of one colour, in pixels: x right and y down from the top left corner."""

    name: str
    color: str
    """As #rrggbbaa."""
    stroke_width: float
    """0 if the paths are filled."""
    closed: bool
    even_odd: bool
    """Otherwise the fill rule is nonzero."""
    paths: list[Floats]


def _option(name: str) -> str:
    return name.replace("_", "-")


def _value(name: str, value: object) -> str:
    """As it would be typed on the command line."""
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, (tuple, list, np.ndarray)):
        return ("x" if name == "size" else ",").join(_value(name, part) for part in value)
    if isinstance(value, Fraction) and name != "until":
        # Scenes hold decimals. A centre gets enough digits for the least span, 1e-2000.
        context = Context(prec=2030 if name == "center" else 20)
        return str(context.divide(value.numerator, value.denominator))
    return str(value)


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


class Drawing:
    """A scene: everything that decides a picture. A notebook shows it."""

    def __init__(self, curve: Curve | Source, *, plane: bool = False, **settings: object) -> None:
        """Settings are the command line's scene options, as in `mode="line", line_width=2`.

        The picture has 1920x1080 pixels and shows the whole seed, unless they say otherwise.
        """
        texts = {_option(name): _value(name, value) for name, value in settings.items()}
        curve = curve_of(curve)
        if "tile" in texts:
            intervals = texts.get("cantor", curve.intervals)
            curve = Curve(curve.substitution, texts.pop("tile"))
            texts["cantor"] = intervals
        if plane:
            texts.setdefault("anchor", "auto")
        self._drawing = _core.Drawing(curve._curve, texts)

    @classmethod
    def parse(cls, text: str, origin: str = "scene") -> Drawing:
        """From the text of a scene file, which messages call `origin`."""
        made = cls.__new__(cls)
        made._drawing = _core.Drawing.parse(text, origin)
        return made

    @staticmethod
    def setting_names() -> list[str]:
        """The names that `get` and `set` take."""
        return [name.replace("-", "_") for name in _core.Drawing.setting_names()]

    def get(self, name: str) -> str:
        """A setting, as the command line would take it."""
        return self._drawing.get(_option(name))

    def set(self, **settings: object) -> Drawing:
        """Changes all of these settings or none, and returns the drawing."""
        drawing = self._drawing
        for name, value in settings.items():
            drawing = drawing.changed(_option(name), _value(name, value))
        self._drawing = drawing
        return self

    def fit(self) -> Drawing:
        """Aims the camera at the whole seed, or at a plane set's origin. Returns the drawing."""
        self._drawing = self._drawing.fitted()
        return self

    @property
    def curve(self) -> Curve:
        """The curve that it shows."""
        rule, seed, of_theorem = self._drawing.curve()
        return Curve(Substitution._of(rule), seed, "theorem" if of_theorem else "rule")

    @property
    def level(self) -> int:
        """The level in force, or in a fade the nearer."""
        return self._drawing.level()

    @property
    def text(self) -> str:
        """A scene file, which the program opens."""
        return self._drawing.text()

    def layers(self) -> list[PathLayer]:
        """The paths in view, from the bottom up, at any depth: 5 million vertices at most."""
        return [
            PathLayer(name, f"#{rgba:08x}", width, closed, even_odd, list(map(points_of, paths)))
            for name, rgba, width, closed, even_odd, paths in self._drawing.layers()
        ]

    def pixels(self) -> NDArray[np.uint8]:
        """The picture as RGBA with straight alpha, with shape (height, width, 4)."""
        height, width, block = self._drawing.pixels()
        return np.frombuffer(block, np.uint8).reshape(height, width, 4)

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(self.pixels(), dtype)

    def _repr_png_(self) -> bytes:
        pixels = self.pixels()
        height, width, _ = pixels.shape
        # Each row starts with the number of its filter.
        rows = np.pad(pixels.reshape(height, -1), ((0, 0), (1, 0)))
        return b"\x89PNG\r\n\x1a\n" + b"".join(
            [
                _chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0)),
                _chunk(b"iTXt", b"supertile\0\0\0\0\0" + self.text.encode()),
                _chunk(b"IDAT", zlib.compress(rows.tobytes(), 3)),
                _chunk(b"IEND", b""),
            ]
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Drawing.parse, (self.text,)

    def __repr__(self) -> str:
        return f"<supertile.Drawing {self.get('mode')}, {self.get('size')}>"
