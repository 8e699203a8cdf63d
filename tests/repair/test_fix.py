"""`fix` undoes an exporter's mistakes, and leaves every other byte as it is."""

import gzip
import json
import random
import re
import shutil
import zipfile
from collections import Counter
from decimal import Decimal

import pytest
from lxml import etree

import tccs_rdf
from tests.support.paths import DEMO, FAULTY, MOOSAU
from tests.support.station import Station

AREA = b'areaId="Erlenau"'


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*.*")}


def scaled(station, file, name, exponent):
    for element in station.trees[file].xpath(f"//*[@{name}]"):
        element.set(name, format(Decimal(element.get(name)).scaleb(exponent).normalize(), "f"))
    return station


def with_cants(station):
    return station.set("infra:T2/cantPoint[2]", appliedCant=0.04)


def in_wrong_units(station):
    with_cants(station)
    scaled(scaled(station, "infra", "elementGeometryPos", 3), "infra", "appliedCant", 3)
    return scaled(station, "map", "pos", -3)


def with_plain_mistakes(station):
    """Makes one mistake for each repair that needs no word."""
    switches = station.find("infra:W1").getparent()
    switches[:] = reversed(switches)
    station.repeat("infra:T2/cantPoint[2]").set("map:MAP_Erlenau", areaId="elsewhere")
    sequence = station.find("tp:OV_N1/hasSequence")
    sequence.insert(0, etree.Element(sequence[0].tag, ref="T1"))
    sequence.append(etree.Element(sequence[0].tag, ref="T1E"))
    return station


def test_the_repairs_that_need_no_word_give_back_the_original_files(station, cli, tmp_path):
    original = contents(station.without("aps", "oc").save())
    faulty = contents(with_plain_mistakes(station).save())
    done = cli("fix", station.folder, "-o", tmp_path / "out")
    assert (contents(tmp_path / "out"), contents(station.folder), done.returncode) == (original, faulty, 0)
    assert "      2  Dropped a path's first or last element from its sequence\n" in done.stdout
    assert done.stdout.endswith("5 findings gone, 0 uncovered. The copies have no findings.\n")


@pytest.mark.long
def test_each_finding_that_goes_has_named_the_command(station, tmp_path):
    with_plain_mistakes(in_wrong_units(station)).set("map:MAP_Erlenau", epsg=4326)
    fixed = tccs_rdf.fix(station.save(), output=tmp_path / "out", repair=["units", "epsg=25832"])
    sound = with_cants(Station(tmp_path / "sound")).save()
    assert list(tccs_rdf.diff(sound, tmp_path / "out")) == [] and fixed.findings == ()
    silent = {f.rule for f in fixed.gone if "'tccs-rdf fix" not in f.message}
    # With decimals, a map position is no whole number of millimetres.
    assert silent <= {"value-type"}
    assert {f.rule for f in fixed.gone if "--repair units'" in f.message} >= {
        "geometry-beyond-element",
        "value-impossible",
    }


@pytest.mark.long
def test_units_change_only_on_the_users_word_and_only_once(station, tmp_path):
    faulty = contents(in_wrong_units(station).save())
    assert not tccs_rdf.fix(station.folder, output=tmp_path / "plain").repairs
    assert contents(tmp_path / "plain") == faulty
    assert len(tccs_rdf.fix(station.folder, output=tmp_path / "once", repair="units").repairs) == 3
    again = tccs_rdf.fix(tmp_path / "once", output=tmp_path / "twice", repair="units")
    assert (again.repairs, again.refused, contents(tmp_path / "twice")) == (
        {},
        (),
        contents(tmp_path / "once"),
    )


@pytest.mark.long
@pytest.mark.parametrize(
    ("name", "edit", "words"),
    [
        (
            "elementGeometryPos",
            lambda s: s.set("infra:T2/cantPoint[2]", elementGeometryPos=30),
            "looks like metres",
        ),
        (
            "elementGeometryPos",
            lambda s: s.set("infra:T2/cantPoint[2]", elementGeometryPos="3,5"),
            "cannot be read",
        ),
        ("appliedCant", lambda s: s.set("infra:T2/cantPoint[1]", appliedCant=0.08), "both units"),
        ("pos", lambda s: s.set("map:DA/coordinate[last()]", pos=30000), "looks like millimetres"),
    ],
)
def test_a_unit_changes_for_a_whole_attribute_of_a_file_or_not_at_all(
    station, cli, tmp_path, name, edit, words
):
    folder = edit(in_wrong_units(station)).save()
    done = cli("fix", folder, "-o", tmp_path / "out", "--repair", "units")
    values = [
        re.findall(rf' {name}="[^"]*"'.encode(), b"".join(v for _, v in sorted(contents(f).items())))
        for f in (folder, tmp_path / "out")
    ]
    assert values[0] == values[1] and done.returncode == 1
    assert re.search(rf"\.xml:\d+: no {name} of the file is changed.*{words}", done.stderr)
    assert done.stdout.count("  Changed ") == 2


@pytest.mark.long
def test_only_a_map_that_does_not_fit_its_code_gets_the_new_one(station, tmp_path):
    station.repeat("map:MAP_Erlenau", id="Other", epsg=4326).set("map:MAP_Erlenau", epsg=25833)
    fixed = tccs_rdf.fix(station.save(), output=tmp_path / "out", repair="epsg=25832")
    assert (
        etree.parse(tmp_path / "out" / "map.xml").xpath("//@epsg") == ["25833", "25832"] and not fixed.refused
    )
    [refusal] = tccs_rdf.fix(station.folder, output=tmp_path / "out", repair="epsg=31468").refused
    assert refusal.startswith("The code 31468 does not fit")


@pytest.mark.long
@pytest.mark.parametrize(
    "edit",
    [
        lambda s: s.repeat("infra:T2/cantPoint[2]", appliedCant=0.01),
        lambda s: s.repeat("infra:T2/cantPoint[2]", remark="surveyed twice"),
        lambda s: s.set("map:MAP_Erlenau", areaId="other").set("map:DA", linearElement="DAX"),
        lambda s: s.set("tp:DPS_W1_L/linearElementSection", startOffsetFromOrigin=26000),
        lambda s: Station(s.folder, FAULTY),
    ],
)
def test_what_has_no_single_right_answer_is_left_alone(station, tmp_path, edit):
    folder = edit(station).save()
    fixed = tccs_rdf.fix(folder, output=tmp_path / "out", repair="units")
    assert (contents(tmp_path / "out"), fixed.gone, fixed.uncovered) == (
        contents(folder),
        (),
        (),
    ) and fixed.findings


@pytest.mark.long
def test_a_list_is_not_sorted_if_a_reference_counts_its_items(station, tmp_path):
    with_plain_mistakes(station).set("tp:FL_W3b", simplePoint="/infra/functionalAreas[#0]/switches[#2]")
    fixed = tccs_rdf.fix(station.save(), output=tmp_path / "out")
    assert [
        f.rule for f in fixed.findings if f.rule == "unsorted-list"
    ] and "by its position" in fixed.refused[0]
    assert not [c for c in tccs_rdf.diff(station.folder, tmp_path / "out") if c.object == "FL_W3b"]


TOPOLOGY = """<?xml version="1.0" encoding="{encoding}"?>
<!-- Süd <export> -->
<i:infrastructure xmlns:i="https://erju.org/infra"><i:topoAreas>
<i:topoArea id='A' versionTimestamp="2026-01-01T00:00:00Z" unknown="a > b"><i:linearElements>
{}
{}
</i:linearElements></i:topoArea></i:topoAreas></i:infrastructure>
"""
FIRST = """  <!-- about A1 -->\n  <i:linearElement id="A1" name="Süd" lengthOfNetLinearElement = '9'/>"""
SECOND = """  <i:linearElement id="A2"><i:name><![CDATA[<b>]]></i:name></i:linearElement> <!-- about A2 -->"""


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("encoding", "declared", "line_end"),
    [
        ("cp1252", "ISO-8859-1", "\r\n"),
        ("utf-8-sig", "UTF-8", "\r\n"),
        ("utf-16", "UTF-16", "\n"),
        ("cp1252", "UTF-8", "\n"),
    ],
)
def test_comments_unknown_content_encoding_and_line_ends_are_kept(
    write, tmp_path, encoding, declared, line_end
):
    unsorted, expected = (
        TOPOLOGY.format(*items, encoding=declared).replace("\n", line_end).encode(encoding)
        for items in ((SECOND, FIRST), (FIRST, SECOND))
    )
    [copy] = tccs_rdf.fix(write("infra.xml", unsorted), output=tmp_path / "out").files
    assert copy.read_bytes() == expected


@pytest.mark.long
def test_a_value_in_an_element_is_replaced_and_stays_text(station, tmp_path):
    station.without("eng", "tp", "aps", "oc")
    for area in station.trees["infra"].xpath("//*[@id='Erlenau']"):
        area.set("id", "A<&>'\"")
    station.set("map:MAP_Erlenau", areaId=None).add("map:MAP_Erlenau", "<areaId> old </areaId>")
    for drawing in ("element", "attribute"):
        fixed = tccs_rdf.fix(station.save(), output=tmp_path / drawing)
        assert [f.rule for f in fixed.gone] == ["map-area"] and not fixed.uncovered
        station.remove(*["map:MAP_Erlenau/areaId"] * (drawing == "element")).set(
            "map:MAP_Erlenau", areaId="old"
        )


@pytest.mark.long
@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("release", ["1.1.1", "1.4.0"])
def test_json_with_shuffled_lists_and_repeats_is_repaired(demo_1_4, tmp_path, seed, release):
    chance, source = random.Random(seed), DEMO if release == "1.1.1" else demo_1_4

    def spoil(node):
        for name, value in node.items() if isinstance(node, dict) else enumerate(node):
            if isinstance(value, dict | list):
                spoil(value)
            if name in ("switches", "linearElements", "dpsGroups", "maps") and isinstance(value[0], dict):
                chance.shuffle(value)
            if name in ("cantPoints", "coordinates", "horizontalAlignments"):
                value[:] = [point for point in value for _ in range(chance.choice([1, 1, 2, 3]))]
        if isinstance(node, dict) and "startsAt" in node:
            first, last = (
                node[end].get("hasTopoCoordinate", node[end])["onLinearElement"]
                for end in ("startsAt", "endsAt")
            )
            before, after = [first] * chance.randrange(2), [last] * chance.randrange(2)
            node["hasSequence"] = [*before, *node.get("hasSequence", ()), *after]
        return node

    for file in tccs_rdf.convert(source, to="json", output=tmp_path / "in").files:
        file.write_text(json.dumps(spoil(json.loads(file.read_text("utf-8"))), indent=seed or None), "utf-8")
    fixed = tccs_rdf.fix(tmp_path / "in", output=tmp_path / "out")
    assert (len(fixed.repairs), fixed.uncovered, list(tccs_rdf.diff(source, tmp_path / "out"))) == (3, (), [])
    assert len(fixed.findings) == len(tccs_rdf.validate(source).findings)


@pytest.mark.long
def test_a_copy_keeps_its_path_in_a_folder_or_zip_and_is_unpacked(write, tmp_path, caplog):
    with zipfile.ZipFile(tmp_path / "station.zip", "w") as archive:
        archive.writestr("maps/map.xml", (DEMO / "map.xml").read_bytes().replace(AREA, b'areaId="x"'))
    packed = write("infra.xml.gz", gzip.compress((DEMO / "infra.xml").read_bytes()))
    remark = write("more.nt", '<urn:a> <urn:b> "c" .\n')
    tccs_rdf.fix(tmp_path / "station.zip", packed, remark, output=tmp_path / "out")
    assert contents(tmp_path / "out") == {
        "maps/map.xml": (DEMO / "map.xml").read_bytes(),
        "infra.xml": (DEMO / "infra.xml").read_bytes(),
        "more.nt": remark.read_bytes(),
    }
    assert "more.nt: not repaired" in caplog.text


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("inputs", "output", "repair", "words"),
    [
        (["in"], "in", (), "lies in the input"),
        (["in/infra.xml"], "in", (), "is also an input"),
        (["in"], "in/fixed", (), "lies in the input"),
        (["in/infra.xml", FAULTY / "infra.xml"], "out", (), "pass a folder that holds both"),
        (["in"], "out", "swap", "no repair 'swap'"),
        ([MOOSAU], "out", (), "'tccs-rdf convert --to xml' makes such files"),
        (["in"], "out", ["epsg=4326", "epsg=25832"], "only one EPSG code"),
        (["-"], "out", (), "standard input"),
    ],
)
def test_a_call_that_cannot_work_is_refused_and_writes_nothing(
    tmp_path, monkeypatch, inputs, output, repair, words
):
    before = contents(shutil.copytree(DEMO, tmp_path / "in").parent)
    monkeypatch.chdir(tmp_path)
    with pytest.raises(tccs_rdf.TccsError, match=words):
        tccs_rdf.fix(*inputs, output=output, repair=repair)
    assert contents(tmp_path) == before


@pytest.mark.long
def test_fix_and_derive_remove_the_exporters_mistakes_and_the_dps_faults_of_scheibenberg(shared, tmp_path):
    source, out = shared / "scheibenberg" / "xml", tmp_path / "out"
    fixed = tccs_rdf.fix(source, output=out, repair=["units", "epsg=31468"])
    # The faults are those that were counted straight from the XML, and the note on their cause.
    assert Counter(finding.rule for finding in fixed.gone) == {
        **{"unsorted-list": 8, "path-repeats-end": 12, "position-repeated": 2, "map-area": 1},
        **{"geometry-beyond-element": 502, "looks-like-millimetres": 1, "value-impossible": 130},
        **{"map-extent": 11, "map-epsg": 1},
    }
    [old] = out.glob("*Tp*")
    schema = etree.XMLSchema(file=shared / "ccstms-1.1.1" / "xsd" / "tp.xsd")
    result = tccs_rdf.derive(out, output=tmp_path / "tp.xml")
    assert Counter(one.what for one in result.left_out) == {"allocation sections": 6} and not result.complete
    schema.assertValid(etree.parse(tmp_path / "tp.xml"))
    assert not etree.parse(old).xpath("//*[local-name()='hasSequence'][not(*)]")
    (tmp_path / "tp.xml").replace(old)
    before, after = (
        Counter(f.rule for f in some) for some in (fixed.findings, tccs_rdf.validate(out).findings)
    )
    assert (before - after, after - before) == ({"section-start-past-end": 12}, {})
    changed = {re.sub(r".*\.|\[.*", "", change.attribute or "") for change in tccs_rdf.diff(source, out)}
    assert changed == {
        *("elementGeometryPos", "appliedCant", "cantPoints", "pos", "areaId", "epsg", "hasSequence"),
        *("startOffsetFromOrigin", "endOffsetFromOrigin"),
    }


@pytest.mark.long
def test_with_sound_fouling_points_scheibenbergs_allocation_sections_are_mended_under_their_keys(
    shared, tmp_path
):
    """Its fouling points are at the toes, and are moved 40 m. The map is left out, since that is only a guess."""
    station = Station(tmp_path / "station", shared / "scheibenberg" / "xml")
    station.without(*(name for name in station.trees if "Map" in name))
    for tree in station.trees.values():
        for spot in tree.iterfind(".//{*}foulingPoint/{*}topologicalCoordinate"):
            at = int(spot.get("offsetFromOrigin"))
            spot.set("offsetFromOrigin", str(abs(at - 40000)))
    result = tccs_rdf.derive(station.save(), output=tmp_path / "tp.xml")
    assert (result.complete, result.added) == (True, ())
    assert [f.message for f in result.findings if f.rule.startswith(("dps-", "allocation-"))] == []
