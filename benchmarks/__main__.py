"""Times whole processes side by side, and prints the table of docs/performance.md.

python -m benchmarks [stations] [growth] [target] [graphs] [reports] [areas] [thousand]
"""

import compileall
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks import growth
from benchmarks.inputs import linked_xml, renamed_turtle
from tests.support.eu_shapes import PUBLISHERS_TURTLE, SETS
from tests.support.paths import REFERENCE, ROOT
from tests.support.sketch import as_xml
from tests.support.sketches import station
from tests.support.topbraid import joined, topbraid_command

_RUNS = 5
_LONG_SECONDS = 150
_RELEASE_0_1_0 = "0a78213"
_XML = REFERENCE / "scheibenberg" / "xml"


def run(command: list[str]) -> tuple[float, float]:
    """The seconds, and the peak megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) not in (0, 1):
        sys.exit(f"failed: {' '.join(command)}")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def measure(*commands: list[str]) -> list[tuple[float, float]]:
    """Of each, the median seconds and the peak. They take turns, so that a busy spell slows all alike."""
    rounds, end = [], time.perf_counter() + _LONG_SECONDS
    while len(rounds) < _RUNS and time.perf_counter() < end:
        rounds.append([run(command) for command in commands])
    return [(median(s for s, _ in runs), max(mb for _, mb in runs)) for runs in zip(*rounds, strict=True)]


def ours(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "tccs_rdf", *map(str, arguments)]


def row(job: str, command: list[str], other: str = "", other_command: list[str] | None = None) -> None:
    (seconds, megabytes), *others = measure(command, *([other_command] if other_command else []))
    comparison = " | | "
    for other_seconds, other_megabytes in others:
        ratios = f"{seconds / other_seconds:.3g} | {megabytes / other_megabytes:.2f}"
        comparison = f"{other}: {other_seconds:.1f} s, {other_megabytes:,.0f} MB | {ratios}"
    print(f"| {job} | {seconds:.2f} s, {megabytes:,.0f} MB | {comparison} |", flush=True)


def by_area(folder: Path) -> None:
    ten, hundred = (
        ours("validate", linked_xml(_XML, count, folder / str(count)), "--by-area") for count in (10, 100)
    )
    for report in (["text"], ["text", "--all"], ["json"], ["junit"]):
        options = ["--format", *report]
        row(f"100 areas, `{' '.join(options)}`", [*hundred, *options], "10 areas", [*ten, *options])
    row("100 areas, `--jobs 2`", [*hundred, "--jobs", "2"], "one job", hundred)


def thousand_areas(folder: Path) -> None:
    row(
        "1,000 areas, `--jobs 2`",
        ours("validate", linked_xml(_XML, 1000, folder / "1000"), "--by-area", "--jobs", 2),
    )


def stations(folder: Path) -> None:
    row("`--help`", ours("--help"))
    row("`lift`, the station's XML", ours("lift", _XML))
    many = renamed_turtle(PUBLISHERS_TURTLE, 60, folder / "many.ttl")
    for job, name, data in (("the station", "eng-1.4", PUBLISHERS_TURTLE), ("60 copies", "core-1.3", many)):
        shapes = joined(SETS[name], folder / f"{name}.ttl")
        command = ours("validate", data, "--shapes", shapes, "--format", "ttl")
        row(f"{name} on {job}", command, "TopBraid", topbraid_command(data, shapes))
    ten = linked_xml(_XML, 10, folder / "ten")
    row("Built-in rules, 10 copies of the XML", ours("validate", ten), "one copy", ours("validate", _XML))
    reference = ours("validate", _XML, "--engine", "pyshacl")
    row("Built-in rules, the station's XML", ours("validate", _XML), "`--engine pyshacl`", reference)


def other_release(folder: Path) -> None:
    ten = [linked_xml(_XML, 10, folder / "target"), "--by-area"]
    for job, given in (("lift", [_XML]), ("validate", [_XML]), ("validate", ten)):
        name = f"`{job} --target 1.4.0`, {'10 areas' if given is ten else 'the station'}"
        row(name, ours(job, *given, "--target", "1.4.0"), "1.1.1", ours(job, *given))


def one_large_area(folder: Path) -> None:
    for kind, size in ((growth.switches, 3000), (growth.balises, 10_000), (growth.sleepers, 5000)):
        large, small = (ours("validate", growth.written(kind, count, folder)) for count in (size, size // 10))
        row(f"{size:,} {kind.__name__} in one area", large, f"{size // 10:,}", small)
    row("A matrix of 200 rows by 16", ours("validate", growth.written(growth.matrix, 200, folder)))
    archive, released = folder / "released.zip", folder / "released"
    subprocess.run(["git", "archive", "--output", archive, _RELEASE_0_1_0], cwd=ROOT, check=True)
    shutil.unpack_archive(archive, released)
    compileall.compile_dir(released / "tccs_rdf", quiet=1)
    # The folder that a module is run from comes first in Python's path.
    before = ["env", f"--chdir={released}", *ours("validate", _XML)]
    row("Built-in rules, the station's XML", ours("validate", _XML), "release 0.1.0", before)


def rdflib_graphs(_folder: Path) -> None:
    program = """import pathlib, sys, tccs_rdf
graph = getattr(tccs_rdf.lift(sys.argv[1]), sys.argv[2])
for file in pathlib.Path(sys.argv[3]).glob("*.rq"):
    list(graph.query(file.read_text("utf-8")))"""
    fast, exact = (
        [sys.executable, "-c", program, str(_XML), name, str(ROOT / "queries")]
        for name in ("fast_graph", "graph")
    )
    row("`lift`, and the named queries on `fast_graph`", fast, "on `graph`", exact)


def reports(folder: Path) -> None:
    accepted, plain = folder / "accepted.toml", ours("validate", _XML)
    run(ours("accept", _XML, "--reason", "Known", "--accepted", accepted))
    row("The station, all findings accepted", [*plain, "--accepted", str(accepted)], "none", plain)
    for name in ("xlsx", "html"):
        row(f"The station, `--format {name}`", [*plain, "--format", name], "text", plain)
    topology, file = station(1, 8, 400).topology(), folder / "long.xml"
    file.write_text(as_xml(topology), encoding="utf-8")
    plain = ours("validate", file)
    row(f"A plan of {len(topology.lengths):,} elements", [*plain, "--format", "html"], "text", plain)


_PARTS = {
    "stations": stations,
    "growth": one_large_area,
    "target": other_release,
    "graphs": rdflib_graphs,
    "reports": reports,
    "areas": by_area,
    "thousand": thousand_areas,
}

if __name__ == "__main__":
    if not _XML.is_dir():
        sys.exit(f"the benchmarks need the published files in {REFERENCE}")
    with tempfile.TemporaryDirectory() as temporary:
        print("| Job | tccs-rdf | Compared with | Ratio of times | Ratio of memory |\n" + "| --- " * 5 + "|")
        for name in sys.argv[1:] or [name for name in _PARTS if name != "thousand"]:
            _PARTS[name](Path(temporary))
