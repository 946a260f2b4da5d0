import csv
import inspect
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import supertile


def rows_of(text):
    return list(csv.DictReader(text.splitlines()))


@pytest.mark.parametrize("rule, level", [("hat", 3), ("penrose", 9), ("rauzy", 12), ("hilbert", 8)])
def test_points_and_neighbours_are_the_programs(program, rule, level):
    rows = rows_of(program("points", rule, "--level", level, "--neighbours"))
    curve = supertile.Curve(rule)
    xy = curve.points(level)
    assert xy.dtype == np.float64 and xy.flags.writeable
    np.testing.assert_allclose(xy, [[float(r["x"]), float(r["y"])] for r in rows], atol=1e-12)
    pairs = [[i, int(j) - 1] for i, r in enumerate(rows) for j in r["neighbours"].split()]
    assert curve.neighbours(level).tolist() == [pair for pair in pairs if pair[0] < pair[1]]
    assert curve.tiles(level).names.tolist() == [r["tile"] for r in rows]
    indices = curve.locate(level, xy)
    assert indices.dtype == np.int64 and indices.tolist() == list(range(len(xy)))


def test_exact_numbers_are_pythons_own():
    curve = supertile.Curve("lebesgue")
    assert curve.tile_count(10_000) == 4**10_000
    # By the paper's equation (1).
    assert curve.at("1/4", digits=50) == curve.at(Fraction(1, 4)) == (Decimal(0), Decimal(1))
    np.testing.assert_allclose(
        curve.at(np.array([[0, 0.25, 1]])), [[[0, 0], [0, 1], [1, 1]]], atol=1e-15
    )
    assert curve.at(1.0).shape == (2,)
    index = 3**5000
    point = curve.point(4000, index, digits=1300)
    assert curve.locate(4000, [point, ("2", "0")]).tolist() == [index, -1]
    assert curve.locate(40, [[1, 1], [2, 2]]).tolist() == [4**40 - 1, -1]
    assert curve.address(1, (Fraction(2, 3), 0)) == supertile.TileAddress(
        2, "B", (Fraction(2, 3), Fraction(7, 9))
    )
    assert curve.locate(3, []).shape == curve.tiles(3, (5, 5, 6, 6)).indices.shape == (0,)


def test_a_box_works_at_any_level():
    half = Fraction(1, 2)
    tiles = supertile.Curve("lebesgue").tiles(
        100, (half, half, half, half), neighbours=True, corners=True
    )
    assert tiles.indices[0] == 4**99 - 1 and tiles.indices[3] == 3 * 4**99
    assert tiles.indices[1] in tiles.neighbours[0] and tiles.indices[3] not in tiles.neighbours[0]
    assert [corners.shape for corners in tiles.corners] == [(4, 2)] * 4
    assert supertile.Curve("lebesgue").neighbours(100, [(half, half)] * 2).shape == (12, 2)


def test_a_drawing_has_the_programs_pixels_and_shows_itself(program, tmp_path):
    options = "--mode line --size 320x180 --line-width 2 --palette paper --plane --no-fade"
    program("render", "equithirds", *options.split(), "--renderer", "cpu", "-o", tmp_path / "a.png")
    drawing = supertile.Drawing(
        "equithirds",
        mode="line",
        size=(320, 180),
        line_width=2,
        palette="paper",
        plane=True,
        fade=False,
    )
    (tmp_path / "b.png").write_bytes(drawing._repr_png_())
    for name in "ab":
        decode = ["ffmpeg", "-v", "error", "-i", tmp_path / f"{name}.png", "-f", "rawvideo", "-"]
        assert subprocess.check_output(decode) == drawing.pixels().tobytes()
    assert drawing.pixels().shape == (180, 320, 4)
    program("render", tmp_path / "b.png", "-o", tmp_path / "scene.toml")
    assert (tmp_path / "scene.toml").read_text() == drawing.text
    assert supertile.Drawing("hilbert", mode="line", level=2).layers()[0].paths[0].shape == (16, 2)


def test_a_drawing_takes_fractions_and_is_an_array():
    exact = supertile.Drawing(
        "hilbert", size="64x36", center=(Fraction(1, 3), Fraction(1, 7)), span=Fraction(1, 10**300)
    )
    typed = supertile.Drawing(
        "hilbert", size="64x36", center=f"0.{'3' * 330},0.{'142857' * 55}", span="1e-300"
    )
    assert (
        np.array_equal(np.asarray(exact), typed.pixels()) and np.ptp(typed.pixels()[..., 0]) > 100
    )


def test_import_and_search(root):
    with pytest.warns(UserWarning, match="no axiom"):
        terdragon = supertile.Substitution.import_text("F |--> F+F-F")
    assert terdragon.expansion == pytest.approx(3**0.5) and supertile.check(terdragon).continuous
    shared = root / "tests/data/penrose-shared.toml"
    with pytest.warns(UserWarning):
        assert (
            supertile.Substitution.import_file(shared).text == supertile.Substitution(shared).text
        )
    assert not supertile.check("lebesgue").continuous
    assert (
        supertile.search("lebesgue") == [] and "exhaustive" in supertile.search("lebesgue").verdict
    )
    found = supertile.search("lebesgue", ["continuous", "closed"], relabel=True, limit=2)[0]
    properties = supertile.check(found.curve)
    assert properties.continuous and properties.closed and found.labels >= 1


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: supertile.Curve("hatt"), '"hat"'),
        (lambda: supertile.Curve("caf\udce9.toml"), "neither a file"),
        (lambda: supertile.Substitution.parse("expansion = 2", "mine"), "mine:1"),
        (lambda: supertile.Substitution.import_file("missing.l"), "cannot read"),
        (lambda: supertile.Curve("hilbert").points(-1), "from 0 to"),
        (lambda: supertile.Curve("hilbert").points(10**30), "out of range"),
        (lambda: supertile.Curve("hilbert").tiles(30), "20 million"),
        (lambda: supertile.Curve("hilbert").locate(2, [[np.nan, 0]]), "finite"),
        (lambda: supertile.Curve("hilbert").locate(2, [1, 2, 3]), "shape"),
        (lambda: supertile.Curve("hilbert").at([0.5, 2]), "from 0 to 1"),
        (lambda: supertile.Curve("hilbert").point(1, 4), "no such tile"),
        (lambda: supertile.Drawing("hilbert", spam=1), '"span"'),
        (lambda: supertile.Drawing("hilbert").set(mode="lines"), '"line"'),
        (lambda: supertile.search("hilbert", "smooth"), "smooth"),
    ],
)
def test_bad_input_raises_a_value_error_with_the_programs_message(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    "call",
    [
        lambda curve: curve.locate(300, np.random.default_rng(1).random((1_000_000, 2))),
        lambda curve: supertile.search(curve, "plane", relabel=True, budget=1000),
        lambda curve: curve.at(np.linspace(0, 1, 10_000_000)),
    ],
)
def test_a_long_call_lets_other_threads_run_and_stops_on_ctrl_c(call):
    curve = supertile.Curve("socolar")
    # It could not send the signal if the call held the interpreter.
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        call(curve)
    assert len(curve.points(1)) == curve.tile_count(1)
    # The work ends too, and does not just go on unseen.
    for _ in range(100):
        before = time.process_time()
        time.sleep(0.2)
        if time.process_time() - before < 0.01:
            return
    pytest.fail("it is still working")


def test_threads_share_a_curve_and_processes_can_too():
    curve = supertile.Curve("penrose", "star")
    xy = curve.points(5)
    with ThreadPoolExecutor(4) as pool:
        for indices in pool.map(lambda _: curve.locate(5, xy), range(16)):
            assert indices.tolist() == list(range(len(xy)))
    copy = pickle.loads(pickle.dumps(supertile.Drawing(curve))).curve
    assert np.array_equal(pickle.loads(pickle.dumps(copy)).points(5), xy)


def test_all_that_is_public_has_a_docstring():
    for name in set(supertile.__all__) - {"__version__"}:
        thing = getattr(supertile, name)
        assert thing.__doc__, name
        for member, value in vars(thing).items() if inspect.isclass(thing) else []:
            if not member.startswith("_") and not isinstance(value, str):
                assert inspect.getdoc(getattr(thing, member)), (name, member)


def test_the_manuals_examples_run(root, tmp_path):
    blocks = re.findall(r"```python\n(.*?)```", (root / "docs/python.md").read_text(), re.S)
    assert len(blocks) >= 4
    subprocess.run([sys.executable, "-c", "\n".join(blocks)], cwd=tmp_path, check=True)
    assert (tmp_path / "hat.png").stat().st_size > 10_000
