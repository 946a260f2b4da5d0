import os
import shutil
import subprocess
import sys


def test_a_wheel_installs_and_works_outside_the_checkout(root, build, tmp_path):
    """The module is this build's. scripts/try-python compiles it from a git URL."""
    source = tmp_path / "source"
    shutil.copytree(root / "src/python", source / "src/python")
    for name in ("CMakeLists.txt", "pyproject.toml", "setup.py"):
        shutil.copy(root / name, source)
    environment = {**os.environ, "SUPERTILE_BUILD": str(build), "PYTHONPATH": ""}

    def run(*words):
        return subprocess.check_output(words, cwd=tmp_path, env=environment, text=True)

    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv")
    python = tmp_path / "venv/bin/python"
    run(python, "-m", "pip", "wheel", "--no-index", "--no-deps", "--no-build-isolation", source)
    shutil.rmtree(source)
    run(python, "-m", "pip", "install", "--no-index", *tmp_path.glob("supertile-*.whl"))
    script = "import supertile as s; print(len(s.Curve('hat').points(2)), *s.__path__)"
    count, folder = run(python, "-c", script).split()
    assert count == "55" and folder.startswith(str(tmp_path / "venv"))
    assert {"py.typed", "_core.pyi"} <= set(os.listdir(folder))
