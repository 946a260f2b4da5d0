import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def build():
    return Path(os.environ.get("SUPERTILE_BUILD", ROOT / "build"))


@pytest.fixture(scope="session")
def program(build):
    """Runs the program, and returns what it prints."""
    return lambda *words: subprocess.check_output(
        [build / "supertile", *map(str, words)], text=True
    )
