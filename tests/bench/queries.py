"""Prints the queries' table of docs/performance.md. Run it with scripts/bench queries."""

import subprocess
import sys
import tempfile
import time
from fractions import Fraction

import numpy as np

import supertile


def seconds(call, *arguments, **options):
    start = time.perf_counter()
    call(*arguments, **options)
    return time.perf_counter() - start


def level_near(curve, tiles):
    return min(range(60), key=lambda level: abs(np.log(curve.tile_count(level) / tiles)))


def row_of(rule, program):
    curve = supertile.Curve(rule)
    level = level_near(curve, 1e7)
    xy = curve.points(level)
    of_points = seconds(curve.points, level) * 1e7 / len(xy)
    of_copy = seconds(np.copy, xy) * 1e7 / len(xy)
    # Lévy's are too slow for a whole million.
    count = 10_000 if rule == "levy" else 1_000_000
    points = xy.min(0) + np.random.default_rng(1).random((count, 2)) * np.ptp(xy, axis=0)
    with tempfile.NamedTemporaryFile() as table:
        np.savetxt(table.name, points, delimiter=",", fmt="%.9f")
        command = [program, "locate", rule, "--level", str(level), "--points", table.name]
        of_command = seconds(subprocess.check_call, command, stdout=subprocess.DEVNULL)
    of_locate = seconds(curve.locate, level, points)
    small = level_near(curve, 1e6)
    of_neighbours = seconds(curve.neighbours, small) * 1e6 / curve.tile_count(small)
    x, y = map(Fraction, curve.point(1000, curve.tile_count(1000) // 3, digits=600))
    side = 30 * Fraction(curve.substitution.expansion) ** -1000
    of_box = seconds(curve.tiles, 1000, (x, y, x + side, y + side), neighbours=True)
    return (
        f"| `{rule}` | {of_points:.2f} ({of_points / of_copy:.1f} copies) "
        f"| {of_command * 1e6 / count:.1f} | {of_locate * 1e6 / count:.1f} "
        f"| {of_neighbours:.1f} | {of_box:.2f} |"
    )


print("| seconds | `points`, 10 million | `locate --points`, a million | in Python ", end="")
print("| neighbours, a million | a box at level 1,000 |\n|---|---|---|---|---|---|")
for name in ("hilbert", "pinwheel", "hat", "gosper", "levy"):
    print(row_of(name, sys.argv[1]), flush=True)
