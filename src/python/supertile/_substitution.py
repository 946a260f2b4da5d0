from __future__ import annotations

import os
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core


class Substitution:
    """A valid substitution rule. It never changes."""

    def __init__(self, source: str | os.PathLike[str]) -> None:
        """The built-in rule of that name, or else the rule file at that path.

        An .aifs file or an L-system is imported too, but only `import_file` tells what was guessed.
        """
        self._rule = _core.Substitution.load(os.fsencode(source))

    @classmethod
    def _of(cls, rule: _core.Substitution) -> Substitution:
        made = cls.__new__(cls)
        made._rule = rule
        return made

    @classmethod
    def load(cls, source: str | os.PathLike[str]) -> Substitution:
        """The same as `Substitution(source)`."""
        return cls(source)

    @classmethod
    def parse(cls, text: str, origin: str = "rule") -> Substitution:
        """From the text of a rule file, which messages call `origin`."""
        return cls._of(_core.Substitution.parse(text, origin))

    @classmethod
    def import_text(
        cls, text: str | bytes, entry: str | int | None = None, origin: str = "text"
    ) -> Substitution:
        """From an L-system, the text of an .aifs file, or a rule with shared children.

        It takes the entry with that name or index, or else the first that is a tiling. Whatever is
        guessed or left out comes as a warning.
        """
        name = str(entry + 1) if isinstance(entry, int) else entry
        rule, notes = _core.import_text(text, origin, name)
        for note in notes:
            warnings.warn(note, stacklevel=2)
        return cls._of(rule)

    @classmethod
    def import_file(
        cls, path: str | os.PathLike[str], entry: str | int | None = None
    ) -> Substitution:
        """As `import_text`, for a file."""
        try:
            text = Path(path).read_bytes()
        except OSError as error:
            raise ValueError(
                f"{path}: cannot read it ({error.strerror}). Give the path of a readable file."
            ) from error
        return cls.import_text(text, entry, os.fsencode(path).decode(errors="replace"))

    @staticmethod
    def builtin_names() -> list[str]:
        """The names of the built-in rules."""
        return _core.Substitution.builtin_names()

    @property
    def title(self) -> str:
        """The name that its file gives it."""
        return self._rule.title()

    @property
    def text(self) -> str:
        """Its rule file."""
        return self._rule.text()

    @property
    def expansion(self) -> float:
        """The factor by which a tile grows before it is cut up."""
        return self._rule.expansion()

    @property
    def prototiles(self) -> list[str]:
        """Their names, in the order of the matrix."""
        return self._rule.prototiles()

    @property
    def seeds(self) -> list[str]:
        """The names of the prototiles, and then of the patches."""
        return self._rule.seeds()

    @property
    def default_seed(self) -> str:
        """The seed that a curve takes unless it is given another."""
        return self._rule.default_seed()

    @property
    def matrix(self) -> NDArray[np.int64]:
        """In row p and column q, how many children of prototile p are prototile q."""
        return np.array(self._rule.matrix(), np.int64)

    def __reduce__(self) -> tuple[Any, ...]:
        return Substitution.parse, (self.text,)

    def __repr__(self) -> str:
        return f"<supertile.Substitution {self.title!r}>"
