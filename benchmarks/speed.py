"""Time and memory of `ifccheck check`, each as a ratio measured in one run. Needs the `test` extra."""

import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import click
import psutil

ROOT = Path(__file__).resolve().parent.parent
HOUSE = ROOT / "samples" / "house.ifc"
CHECK = [sys.executable, "-m", "ifccheck", "check", "--exit-zero"]
ONE_RULE = """<ids xmlns="http://standards.buildingsmart.org/IDS"><info><title>One rule</title></info><specifications>
<specification name="Walls" ifcVersion="IFC2X3 IFC4"><applicability minOccurs="1" maxOccurs="unbounded">
<entity><name><simpleValue>IFCWALL</simpleValue></name></entity></applicability><requirements>
<property dataType="IFCBOOLEAN"><propertySet><simpleValue>Pset_WallCommon</simpleValue></propertySet>
<baseName><simpleValue>IsExternal</simpleValue></baseName></property><material/>
</requirements></specification></specifications></ids>"""
LOOPS = """import subprocess, sys
count = int(sys.argv[1])
loop = f"for n in range({30_000_000 // count}): str(n)"
for process in [subprocess.Popen([sys.executable, "-c", loop]) for _ in range(count)]: process.wait()"""
FROM_FOLDER = (
    "import runpy, sys; sys.path.insert(0, sys.argv.pop(1)); runpy.run_module('ifccheck', run_name='__main__')"
)
# Both times come from one run, since two runs differ by more than the view takes. The report is written last.
TIMED_VIEW = """import sys, time, ifccheck
from ifccheck.outputs import viewer
spent = []
def timed(function):
    def call(*arguments):
        start, result = time.process_time(), function(*arguments)
        spent.append(time.process_time() - start)
        return result
    return call
for name in ("scene", "embedded", "colourings", "descriptions"):
    setattr(viewer, name, timed(getattr(viewer, name)))
size = ifccheck.check(sys.argv[1]).write(sys.argv[2])[-1].stat().st_size / 1e6
whole = time.process_time()
rest = whole - sum(spent)
print(f"CPU time {whole:.2f} s / {rest:.2f} s = {whole / rest:.2f}, report {size:.1f} MB")"""
BUSY = [sys.executable, "-c", LOOPS]
MODEL = click.Path(exists=True, dir_okay=False, path_type=Path, resolve_path=True)
RUNS = click.option("--runs", default=3, show_default=True)
Command = list[str | Path]


def measure(command: Command, folder: Path) -> tuple[float, float]:
    """Wall time in seconds, and the peak memory of the process with all its children in MB."""
    start, peak = time.perf_counter(), 0
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL)
    watched = psutil.Process(process.pid)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(member.memory_info().rss for member in (watched, *watched.children(recursive=True))))
        time.sleep(min(0.02, (time.perf_counter() - start) / 100))
    if process.returncode:
        raise click.ClickException(f"{command} exited with {process.returncode}")
    return time.perf_counter() - start, peak / 1e6


def compare(title: str, first: Command, second: Command, runs: int) -> tuple[float, float]:
    """Shows the medians of two commands that take turns, and returns the ratios of their time and memory."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "rule.ids").write_text(ONE_RULE, encoding="utf-8")
        rounds = [(*measure(first, Path(folder)), *measure(second, Path(folder))) for _ in range(runs)]
    time_1, memory_1, time_2, memory_2 = map(statistics.median, zip(*rounds, strict=True))
    click.echo(
        f"{title}: time {time_1:.2f} s / {time_2:.2f} s = {time_1 / time_2:.2f}, "
        f"memory {memory_1:.0f} MB / {memory_2:.0f} MB = {memory_1 / memory_2:.2f}"
    )
    return time_1 / time_2, memory_1 / memory_2


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@click.argument("models", nargs=-1, required=True, type=MODEL)
@RUNS
def peer(models: list[Path], runs: int) -> None:
    """All default outputs, over IfcTester with one rule and JSON; then the geometric means of all models."""
    ratios = []
    for model in models:
        tester: Command = [sys.executable, "-m", "ifctester", "rule.ids", model, "-r", "Json", "-o", "tester.json"]
        ratios.append(compare(f"{model.name} ({model.stat().st_size / 1e6:.0f} MB)", [*CHECK, model], tester, runs))
    duration, memory = map(statistics.geometric_mean, zip(*ratios, strict=True))
    click.echo(f"geometric mean of {len(models)}: time {duration:.2f}, memory {memory:.2f}")


@main.command()
@click.argument("checkout", type=click.Path(exists=True, file_okay=False, path_type=Path, resolve_path=True))
@click.argument("models", nargs=-1, required=True, type=MODEL)
@RUNS
def against(checkout: Path, models: list[Path], runs: int) -> None:
    """This code over that in another checkout, such as the last release's, with all default outputs."""
    for model in models:
        ours, theirs = ([sys.executable, "-c", FROM_FOLDER, root, *CHECK[3:], model] for root in (ROOT, checkout))
        compare(model.name, ours, theirs, runs)


@main.command()
@click.argument("large", type=MODEL)
@click.argument("small", type=MODEL)
@RUNS
def scale(large: Path, small: Path, runs: int) -> None:
    """A large model over a small one."""
    compare(
        f"{large.stat().st_size / small.stat().st_size:.1f} times the model", [*CHECK, large], [*CHECK, small], runs
    )


@main.command()
@click.argument("model", type=MODEL)
@RUNS
def jobs(model: Path, runs: int) -> None:
    """Twenty copies with one job, over two jobs; and a busy loop likewise, for comparison."""
    with tempfile.TemporaryDirectory() as folder:
        for number in range(20):
            shutil.copy(model, Path(folder, f"{number}{model.suffix}"))
        compare("one job over two", [*CHECK, folder, "--jobs", "1"], [*CHECK, folder, "--jobs", "2"], runs)
    compare("the same for a busy loop", [*BUSY, "1"], [*BUSY, "2"], runs)


@main.command()
@click.argument("model", type=MODEL)
@RUNS
def viewer(model: Path, runs: int) -> None:
    """A run with all default outputs, over the same without the report's 3D view; and the report's size."""
    for _ in range(runs):
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run([sys.executable, "-c", TIMED_VIEW, model, folder], cwd=ROOT, check=True)


@main.command()
@click.option("--runs", default=11, show_default=True)
def start(runs: int) -> None:
    """The sample house with JSON only, over importing ifcopenshell."""
    compare("sample house", [*CHECK, HOUSE, "--format", "json"], [sys.executable, "-c", "import ifcopenshell"], runs)


if __name__ == "__main__":
    main()
