"""Has CMake build the module. SUPERTILE_BUILD may name a build folder that already does."""

import os
import re
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        folder = Path(os.environ.get("SUPERTILE_BUILD", self.build_temp))
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(len(os.sched_getaffinity(0))))
        options = [
            "SUPERTILE_PROGRAM=OFF",
            "SUPERTILE_PYTHON=ON",
            f"Python_EXECUTABLE={sys.executable}",
        ]
        try:
            if "SUPERTILE_BUILD" not in os.environ:
                subprocess.check_call(
                    ["cmake", "-S", ROOT, "-B", folder, *(f"-D{o}" for o in options)]
                )
            subprocess.check_call(
                ["cmake", "--build", folder, "-t", "supertile_python", "-j", jobs]
            )
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"The module did not build: {error}\ndocs/python.md lists what it needs.")
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        self.copy_file(str(folder / "python/supertile" / target.name), str(target))


setup(
    version=re.findall(r"project\(supertile VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[
        0
    ],
    ext_modules=[Extension("supertile._core", [])],
    cmdclass={"build_ext": BuildWithCMake},
)
