"""A line of demo stations, each joined to the next by a relation, a path, and a crossing with its conflict."""

import re
import signal
import subprocess
import sys
import time

import tccs_rdf
from tccs_rdf.areas import batches
from tests.support.paths import DEMO, ROOT

_KEYS = "id|uopid|ref|areaId|on(?:Linear)?Element|linearElement|element[AB]|(?:left|right)Branch|crossing|belongsToAoc|simplePoint|section"
_PACKAGES = ("infra", "eng", "tp", "map")
# Edits of a network of 12 stations, most of them across a border.
FAULTS = [
    (11, "infra", 'nid_c="11"', 'nid_c="0"'),
    (9, "eng", 'id="s0009.SL2"', 'id="s0001.AC1"'),
    (3, "tp", '<item ref="s0002.AS_east"/>', '<item ref="s0003.AS_K1_A"/>'),
    (5, "infra", 'elementB="s0006.L_W"', 'elementB="s0008.L_W"'),
    (
        2,
        "tp",
        '<tvpSection ref="s0002.TVP_T2"/>',
        '<tvpSection ref="/infra/functionalAreas[s0010.Erlenau]/tvps[#0]"/>',
    ),
    (
        7,
        "tp",
        'onLinearElement="s0008.L_W" offsetFromOrigin="2720000"',
        'onLinearElement="s0008.L_W" offsetFromOrigin="3000001"',
    ),
    (6, "tp", 'simplePoint="s0006.W3b"', 'simplePoint="s0012.W3b"'),
    (3, "infra", 'offsetFromOrigin="303000"', 'offsetFromOrigin="11999000"'),
    (4, "infra", 'offsetFromOrigin="2700000"', 'offsetFromOrigin="1000"'),
    (1, "eng", '<switch id="s0001.W2"', '<switch id="s0010.W3a"'),
]


def _path(tag, start, start_offset, end, end_offset):
    ends = f'<infra:startsAt onLinearElement="{start}" offsetFromOrigin="{start_offset}"/>'
    return f'<{tag}>{ends}<infra:endsAt onLinearElement="{end}" offsetFromOrigin="{end_offset}"/></{tag}>'


def station_texts(number, count):
    me, before, after = (f"s{n:04}." for n in (number, number - 1, number + 1))
    texts = {name: (DEMO / f"{name}.xml").read_text(encoding="utf-8") for name in _PACKAGES}
    texts = {name: re.sub(rf'\b({_KEYS})="', rf'\1="{me}', text) for name, text in texts.items()}
    texts["infra"] = re.sub(
        r'nid_bg="10(\d)" nid_c="999"',
        rf'nid_bg="{number // 1000}0\1" nid_c="{number % 1000}"',
        texts["infra"],
    )

    def append(name, wrapper, xml):
        head, tag, tail = texts[name].rpartition(f"</{wrapper}>")
        texts[name] = f"{head}{xml}\n{tag}{tail}"

    def allocation(key, element, other):
        where = _path("linearReference", me + element, 1000, me + element, 2000)
        append(
            "tp",
            "allocationSections",
            f'<item id="{me}{key}">{where}<dependencies><item ref="{other}"/></dependencies></item>',
        )

    if number + 1 < count:
        ends = f'elementA="{me}L_E" isOnOriginOfElementA="false" elementB="{after}L_W" isOnOriginOfElementB="true"'
        append("infra", "netRelations", f'<netRelation id="{me}border" {ends}/>')
        append(
            "tp",
            "routeBodies",
            f'<item id="{me}RB_next">{_path("path", me + "L_E", 0, after + "L_W", 2720000)}</item>',
        )
        spots = "".join(
            f'<item onLinearElement="{key}" offsetFromOrigin="1500"/>' for key in (me + "L_E", after + "L_W")
        )
        coordinates = f"<topologicalCoordinates>{spots}</topologicalCoordinates>"
        append(
            "infra", "crossings", f'<crossing id="{me}K_border" isSwitchable="false">{coordinates}</crossing>'
        )
        points = {f"{me}FP_east": me + "L_E", f"{me}FP_west": after + "L_W"}
        for key, element in points.items():
            place = f'<topologicalCoordinate onLinearElement="{element}" offsetFromOrigin="1000"/>'
            append("eng", "foulingPoints", f'<foulingPoint id="{key}">{place}</foulingPoint>')
        named = "".join(f'<item ref="{key}"/>' for key in points)
        append(
            "eng",
            "crossings",
            f'<crossing id="{me}K_border"><foulingPoints>{named}</foulingPoints></crossing>',
        )
        allocation("AS_east", "L_E", after + "AS_west")
    if number:
        allocation("AS_west", "L_W", before + "AS_east")
    return texts


def write_network(folder, count, edits=()):
    """An edit is (station, package, old text, new text)."""
    folder.mkdir()
    for number in range(count):
        texts = station_texts(number, count)
        for _, name, old, new in (edit for edit in edits if edit[0] == number):
            assert old in texts[name], old
            texts[name] = texts[name].replace(old, new, 1)
        for name, text in texts.items():
            (folder / f"{number:04}-{name}.xml").write_text(text, encoding="utf-8")
    return folder


def by_area(*inputs):
    return tccs_rdf.validate(*inputs, by_area=True).findings


def outcome(check):
    """What `check` returns, or the text of its error."""
    try:
        return check()
    except tccs_rdf.TccsError as error:
        return str(error)


def check_each_area_alone(monkeypatch):
    monkeypatch.setattr(batches, "_FEWEST_OBJECTS", 1)
    monkeypatch.setattr(batches, "_MOST_OBJECTS", 1)


def started(temporary, *arguments):
    """The command by area, running, with its temporary files in that folder."""
    return subprocess.Popen(
        [sys.executable, "-m", "tccs_rdf", *arguments, "--by-area"],
        cwd=ROOT,
        env={"TMPDIR": str(temporary)},
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def interrupted(temporary, *arguments):
    """The exit code, after a Ctrl-C that comes as soon as the run has its ledger."""
    with started(temporary, *arguments) as process:
        while not list(temporary.glob("*/ledger")) and process.poll() is None:
            time.sleep(0.005)
        process.send_signal(signal.SIGINT)
    return process.returncode
