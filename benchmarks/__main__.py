"""Times whole processes side by side, and prints the table of docs/performance.md.

python -m benchmarks [stations] [planpro] [growth] [target] [shape] [graphs] [reports] [release]
    [areas] [formats] [cache] [thousand]
"""

import compileall
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks import growth
from benchmarks.inputs import linked_xml, renamed_turtle, repeated_planpro
from benchmarks.timing import ours, row, run
from tests.support.eu_shapes import PUBLISHERS_TURTLE, SETS
from tests.support.paths import DEMO, REFERENCE, ROOT
from tests.support.sketch import as_xml
from tests.support.sketches import station
from tests.support.topbraid import joined, topbraid_command

_RELEASE_0_2_0 = "6ae071d"
_XML = REFERENCE / "scheibenberg" / "xml"


def _ten_and_hundred(folder: Path, name: str) -> list[list[str]]:
    """The commands that validate 10 and 100 areas."""
    return [ours("validate", linked_xml(_XML, n, folder / f"{name}-{n}"), "--by-area") for n in (10, 100)]


def by_area(folder: Path) -> None:
    ten, hundred = _ten_and_hundred(folder, "areas")
    row("100 areas", hundred, "10 areas", ten)
    row("100 areas, `--jobs 2`", [*hundred, "--jobs", "2"], "one job", hundred)


def reports_by_area(folder: Path) -> None:
    ten, hundred = _ten_and_hundred(folder, "formats")
    for report in (["text", "--all"], ["json"], ["junit"]):
        options = ["--format", *report]
        row(f"100 areas, `{' '.join(options)}`", [*hundred, *options], "10 areas", [*ten, *options])


def cached(folder: Path) -> None:
    data, cache = linked_xml(_XML, 100, folder / "cached"), folder / "cache"
    fresh, edited = ours("validate", data, "--by-area"), next(data.glob("0050-*Infra*"))
    command = [*fresh, "--cache", str(cache)]

    def edit(before: str) -> None:
        name, text = 'offsetFromOrigin="', edited.read_text(encoding="utf-8")
        edited.write_text(text.replace(name, f"{before}{name}1", 1), encoding="utf-8")

    empty = partial(shutil.rmtree, cache, ignore_errors=True)
    row("100 areas, into an empty `--cache`", command, "no cache", fresh, empty)
    for what, before in (("one value", ""), ("one value and all later lines", "\n")):
        row(f"100 areas, `--cache`, after {what} changed", command, "no cache", fresh, partial(edit, before))
    print(
        f"The cache has {sum(file.stat().st_size for file in cache.iterdir()) / 2**20:.0f} MB.",
        file=sys.stderr,
    )


def last_release(folder: Path) -> None:
    archive, released = folder / "released.zip", folder / "released"
    subprocess.run(["git", "archive", "--output", archive, _RELEASE_0_2_0], cwd=ROOT, check=True)
    shutil.unpack_archive(archive, released)
    compileall.compile_dir(released / "tccs_rdf", quiet=1)
    for job, command in (
        ("Built-in rules, the demo", ours("validate", DEMO)),
        ("Built-in rules, the station's XML", ours("validate", _XML)),
        ("`reason`, the station's XML", ours("reason", _XML)),
        ("10 areas", ours("validate", linked_xml(_XML, 10, folder / "release"), "--by-area")),
    ):
        # The folder that a module is run from comes first in Python's path.
        row(job, command, "release 0.2.0", ["env", f"--chdir={released}", *command])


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


def planpro(folder: Path) -> None:
    source = REFERENCE / "other-formats" / "p-hausen.ppxml"
    one = ours("validate", source)
    row("P-Hausen as PlanPro", one, "Scheibenberg", ours("validate", _XML))
    ten = ours("validate", repeated_planpro(source, 10, folder / "ten.ppxml"))
    row("10 copies of it in one file", ten, "one copy", one)


def other_release(folder: Path) -> None:
    ten = [linked_xml(_XML, 10, folder / "target"), "--by-area"]
    for job, given in (("lift", [_XML]), ("validate", [_XML]), ("validate", ten)):
        name = f"`{job} --target 1.4.0`, {'10 areas' if given is ten else 'the station'}"
        row(name, ours(job, *given, "--target", "1.4.0"), "1.1.1", ours(job, *given))


def own_shape(folder: Path) -> None:
    """Times the rule that docs/own-rules.md teaches."""
    page, shape = (ROOT / "docs" / "own-rules.md").read_text(encoding="utf-8"), folder / "national.ttl"
    shape.write_text(page.partition('title="national.ttl"')[2].partition("```")[0], encoding="utf-8")
    ten = [linked_xml(_XML, 10, folder / "shape"), "--by-area"]
    for name, given in (("the demo", [DEMO]), ("10 areas", ten)):
        plain = ours("validate", *given)
        row(f"One shape of your own, {name}", [*plain, "--also-shapes", str(shape)], "without it", plain)


def one_large_area(folder: Path) -> None:
    kinds = {
        growth.switches: 3000,
        growth.drawn_switches: 2000,
        growth.profile_points: 2000,
        growth.balises: 10_000,
        growth.sleepers: 5000,
    }
    for kind, size in kinds.items():
        large, small = (ours("validate", growth.written(kind, count, folder)) for count in (size, size // 10))
        row(f"{size:,} {kind.__name__} in one area", large, f"{size // 10:,}", small)
    large, small = (
        ours("validate", growth.written(growth.allocation_sections, count, folder)) for count in (5000, 500)
    )
    row("5,000 allocation sections on two elements", large, "500", small)
    large, small = (
        ours(
            *("lift", growth.written(growth.speed_limits, count, folder), "-o", folder / "filled.nt"),
            *("--target", "1.4.0", "--fill", growth.answers(count, folder)),
        )
        for count in (10_000, 1000)
    )
    row("`--fill`, 10,000 rows for one object", large, "1,000", small)
    row("A matrix of 200 rows by 16", ours("validate", growth.written(growth.matrix, 200, folder)))
    large, small = (
        ours(
            "diff", *(growth.written(kind, count, folder) for kind in (growth.samples, growth.edited_samples))
        )
        for count in (20_000, 2000)
    )
    row("`diff`, a list of 20,000 with a third changed", large, "2,000", small)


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
    "planpro": planpro,
    "growth": one_large_area,
    "target": other_release,
    "shape": own_shape,
    "graphs": rdflib_graphs,
    "reports": reports,
    "release": last_release,
    "areas": by_area,
    "formats": reports_by_area,
    "cache": cached,
    "thousand": thousand_areas,
}

if __name__ == "__main__":
    if not _XML.is_dir():
        sys.exit(f"the benchmarks need the published files in {REFERENCE}")
    # As after an install and a first job.
    compileall.compile_dir(ROOT / "tccs_rdf", quiet=1)
    run(ours("validate", DEMO))
    with tempfile.TemporaryDirectory() as temporary:
        print("| Job | tccs-rdf | Compared with | Ratio of times | Ratio of memory |\n" + "| --- " * 5 + "|")
        for name in sys.argv[1:] or [name for name in _PARTS if name != "thousand"]:
            _PARTS[name](Path(temporary))
