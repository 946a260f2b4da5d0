"""Between Python's numbers and the library's texts and blocks of bytes."""

from __future__ import annotations

import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from . import _core

Number = Union[int, float, str, Decimal, Fraction]
Floats = NDArray[np.float64]
#: Of int64, or of Python's ints where one would not fit.
Indices = NDArray[Any]


def small(value: int, name: str) -> int:
    """The value, for an argument that the library takes as a 32-bit integer."""
    whole = operator.index(value)
    if abs(whole) >= 2**31:
        raise ValueError(f"{name} is far out of range. Give a smaller one.")
    return whole


# Whole numbers pass through Decimal, since int and str refuse to convert over 4,300 digits.


def whole_of(text: str) -> int:
    return int(Decimal(text))


def fraction_of(text: str) -> Fraction:
    numerator, _, denominator = text.partition("/")
    return Fraction(whole_of(numerator), whole_of(denominator or "1"))


def exact_text(value: object) -> str:
    """All digits of a number. Those of a float are its own, not the shortest that give it."""
    if isinstance(value, Fraction):
        return f"{Decimal(value.numerator)}/{Decimal(value.denominator)}"
    if isinstance(value, (int, np.integer)):
        return str(Decimal(int(value)))
    if isinstance(value, (float, np.floating)):
        return str(Decimal(float(value)))
    return str(value)


def points_of(block: _core.Block) -> Floats:
    return np.frombuffer(block, np.float64).reshape(-1, 2)


def indices_of(indices: _core.Indices) -> Indices:
    block, long_ones = indices
    array: Indices = np.frombuffer(block, np.int64)
    if long_ones:
        array = array.astype(object)
    for place, text in long_ones:
        array[place] = whole_of(text) - 1
    return array


def pieces_of(array: NDArray[Any], ends: _core.Block) -> list[NDArray[Any]]:
    stops = np.frombuffer(ends, np.int64).tolist()
    return [array[start:stop] for start, stop in zip([0, *stops], stops)]
