"""Time and memory for a stone façade: `python -m benchmarks.cladding [PANELS...]`.

Each panel has one of 200 shapes and four anchors of its own, and takes its wind from the site and its place on the
building. The check runs in a fresh process and writes JSON.
"""

import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from samples.builder import rectangle
from samples.facade import BEARING, CAVITY, GRANITE, RETAINING, WIND, Facade

SHAPES = [(0.7 + 0.03 * (number % 20), 0.55 + 0.03 * (number // 20)) for number in range(200)]
COLUMNS, ROWS, PITCH = 25, 4, (1.6, 1.0)
DEPTH = 20.0
STONE = {name: value for name, value in GRANITE.items() if name not in WIND}
SITE = '[site]\nwind_zone = 2\nterrain = "INLAND"\naltitude = "200 m"\n'
MEASURED = """
import sys, time
import ifccheck
from ifccheck.mechanics.plate import solve
report = ifccheck.check(sys.argv[1])
report.write(sys.argv[2], ["json"])
try:
    import resource
    memory = f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == 'darwin' else 1e3):.0f} MB"
except ImportError:
    memory = "memory unknown"
print(f"{time.process_time():.1f} s CPU, {memory}, {solve.cache_info().misses} solves, {len(report.subjects)} subjects")
"""


def build(panels: int, path: Path) -> None:
    """One wall for each hundred panels, ten walls high, under a flat roof. The project file lies beside the model."""
    model = Facade("Benchmark", unit="mm")
    for number in range(panels):
        wall, place = divmod(number, COLUMNS * ROWS)
        left, bottom = wall // 10 * COLUMNS * PITCH[0], wall % 10 * ROWS * PITCH[1]
        if place == 0:
            model.backing(COLUMNS * PITCH[0], ROWS * PITCH[1], (left - 0.15, CAVITY, bottom - 0.05))
        width, height = SHAPES[number % len(SHAPES)]
        x, z = left + place % COLUMNS * PITCH[0], bottom + place // COLUMNS * PITCH[1]
        model.panel("Granit 30", rectangle(width, height), 0.03, (x, 0, z), STONE)
        for side in (x, x + width):
            model.anchor("Traganker", (side, 0, z + 0.12), BEARING)
            model.anchor("Halteanker", (side, 0, z + height - 0.12), RETAINING)
    walls = math.ceil(panels / (COLUMNS * ROWS))
    length, top = math.ceil(walls / 10) * COLUMNS * PITCH[0], min(walls, 10) * ROWS * PITCH[1]
    model.backing(length, top, (-0.15, DEPTH - 0.25, -0.05))
    model.element("IfcSlab", "Dach", [model.prism(rectangle(length, DEPTH), 0.2)], (-0.15, 0, top - 0.05))
    model.save(path)
    path.with_name("ifccheck.toml").write_text(SITE, encoding="utf-8")


def main(sizes: list[int]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for panels in sizes:
            path = Path(folder, "facade.ifc")
            # Built in a process of its own, whose memory the measured one does not inherit.
            builder = f"from benchmarks.cladding import *; build({panels}, Path(sys.argv[1]))"
            subprocess.run([sys.executable, "-c", builder, str(path)], check=True)
            print(f"{panels} panels, {4 * panels} anchors, {path.stat().st_size / 1e6:.0f} MB: ", end="", flush=True)
            # Idle BLAS threads spin, which would count as CPU time.
            single = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
            subprocess.run([sys.executable, "-c", MEASURED, str(path), folder], check=True, env=single)


if __name__ == "__main__":
    main([int(argument) for argument in sys.argv[1:]] or [500, 5000])
