"""Between releases 1.1.1 and 1.4.0. The expected numbers are worked out from the units that each release states."""

import base64
import json

import pytest
from rdflib import RDF, RDFS, XSD, Graph, Literal, Namespace
from rdflib.collection import Collection

import tccs_rdf
from tccs_rdf.data.releases.built_in import RELEASE_1_1_1, RELEASE_1_4_0
from tccs_rdf.data.releases.v1_4.names import ATTRIBUTES, STRUCTS
from tccs_rdf.data.write.xml_writer import xml_document
from tccs_rdf.model.load import load_model
from tests.support import paths
from tests.support.instances import Instances
from tests.support.paths import DEMO, FILL
from tests.support.release_1_0 import old_path, station_1_0
from tests.support.release_1_4 import ERA, THEIRS, as_others_write, stretch

pytestmark = pytest.mark.sampled(0)

ID = Namespace(paths.ID)
OWN = Namespace("https://w3id.org/tccs-rdf/")
CONCEPT = Namespace(ERA["concepts/"])
SAME, OPPOSITE, BOTH = (CONCEPT[f"orientations/{code}"] for code in ("00", "01", "02"))


def up(*inputs, **options):
    return tccs_rdf.lift(*inputs, target="1.4.0", **options)


def there_and_back(source, folder):
    """The changes after a trip through a file of 1.4.0 RDF."""
    up(source).graph.serialize(folder / "there.nt", format="nt", encoding="utf-8")
    assert tccs_rdf.convert(folder / "there.nt", to="xml", output=folder / "back", target="1.1.1").complete
    return tccs_rdf.diff(source, folder / "back")


def one_object(write, qualified, **values):
    package, _, name = qualified.partition(".")
    attributes = " ".join(f'{key}="{value}"' for key, value in values.items())
    return write("one.xml", f'<{name[0].lower()}{name[1:]} xmlns="https://erju.org/{package}" {attributes}/>')


# The attribute of 1.1.1, its text, and the property and literal of 1.4.0.
UNITS = [
    # Whole millimetres to metres.
    (
        "infra.LinearElement.lengthOfNetLinearElement",
        "10265181",
        "lengthOfNetLinearElement",
        "10265.181",
        XSD.double,
    ),
    ("infra.TopologicalCoordinate.offsetFromOrigin", "1", "offsetFromOrigin", "0.001", XSD.double),
    (
        "infra.LinearElementSection.startOffsetFromOrigin",
        "95001",
        "startOffsetFromOrigin",
        "95.001",
        XSD.double,
    ),
    (
        "infra.LinearElementSection.endOffsetFromOrigin",
        "4294967295",
        "endOffsetFromOrigin",
        "4294967.295",
        XSD.double,
    ),
    ("infra.SlopeSamplePoint.pos", "200300", "elementGeometryPos", "200.3", XSD.double),
    ("infra.CantSamplePoint.pos", "70", "elementGeometryPos", "0.07", XSD.double),
    ("infra.CurveSamplePoint.pos", "1100", "elementGeometryPos", "1.1", XSD.double),
    ("infra.CurveSamplePoint.sampleCurveRadius", "-190500", "sampleCurveRadius", "-190.5", XSD.double),
    ("infra.StaticSpeedLimit.pos", "2500000", "pos", "2500.0", XSD.double),
    ("infra.AxleLoadSpeedProfile.startPos", "300", "startPos", "0.3", XSD.double),
    ("infra.AxleLoadSpeedProfile.endPos", "57000", "endPos", "57.0", XSD.double),
    ("eng.KilometricPost.pos", "800000", "pos", "800.0", XSD.double),
    ("map.LinearElementCoordinate.pos", "41005", "pos", "41.005", XSD.double),
    # Thousandths of a square metre to square metres, and kilometres to metres.
    ("infra.TunnelTube.crossSection", "52750", "crossSection", "52.75", XSD.double),
    ("eng.KilometricPost.kilometer", "-15", "kilometer", "-15000.0", XSD.double),
    # Per mille to whole tenths of that, and metres to whole millimetres.
    ("infra.VerticalLine.slope", "-12.5", "slope", "-125", XSD.int),
    ("infra.VerticalArc.slope", "0.7", "slope", "7", XSD.int),
    ("infra.CantPoint.appliedCant", "0.145", "appliedCant", "145", XSD.int),
    # Thousandths of a metre are millimetres.
    ("infra.CantSamplePoint.samplePointCant", "-90", "samplePointCant", "-90", XSD.int),
    ("map.LinearElementCoordinate.accPos", "50", "accPos", "50", XSD.unsignedInt),
]


@pytest.mark.sampled(4)
@pytest.mark.parametrize(
    ("attribute", "text", "name", "expected", "datatype"), UNITS, ids=[row[0] for row in UNITS]
)
def test_a_unit_is_converted_exactly_in_both_directions(
    write, tmp_path, attribute, text, name, expected, datatype
):
    struct, _, former = attribute.rpartition(".")
    source = one_object(write, struct, **{former: text})
    lifted = up(source)
    assert list(lifted.graph.objects(None, ERA[name])) == [
        Literal(expected, datatype=datatype, normalize=False)
    ]
    assert lifted.findings == ()
    tccs_rdf.convert(source, to="xml", output=tmp_path / "new", target="1.4.0")
    assert tccs_rdf.diff(source, tmp_path / "new", target="1.1.1") == ()


@pytest.mark.sampled(1)
def test_every_number_whose_form_differs_has_such_a_case():
    old, new = (load_model(release.definition) for release in (RELEASE_1_1_1, RELEASE_1_4_0))
    pairs = (
        (a, struct.by_name.get(ATTRIBUTES.get(a.qualified, a.name)))
        for a in old.attributes()
        if a.unit and (struct := new.structs.get(STRUCTS.get(a.owner, a.owner)))
    )
    differing = {a.qualified for a, b in pairs if b and (a.type, a.unit, a.exp) != (b.type, b.unit, b.exp)}
    assert differing == {row[0] for row in UNITS}


def test_accuracies_become_a_profile_for_each_element_in_metres_and_in_order(station):
    more = '<item accuracy="{}"><topologicalCoordinate onLinearElement="{}" offsetFromOrigin="{}"/></item>'
    station.add("eng:Erlenau/coordinateAccuracies", more.format(1200, "L_W", 1500) + more.format(7, "T1", 0))
    graph = up(station.save()).graph
    found = {
        graph.value(profile, ERA.linearElement): [
            (float(graph.value(item, ERA.offset)), float(graph.value(item, ERA.accuracy)))
            for item in Collection(graph, items)
        ]
        for profile, items in graph.subject_objects(ERA.offsetAccuracies)
    }
    assert found == {ID.L_W: [(1.5, 1.2), (2700, 0.05)], ID.T1: [(0, 0.007)]}


@pytest.mark.parametrize(
    ("attribute", "text", "published"),
    [
        ("infra.VerticalLine.slope", "1.53", 15),
        ("infra.VerticalLine.slope", "-1.55", -16),
        ("infra.VerticalArc.slope", "300000000.0", None),
        ("infra.CantPoint.appliedCant", "0.0904", 90),
        ("infra.LinearElementGauge.gauge", "tgUnknown", None),
        # The concept of that literal means 150 mm in 1.4.0.
        ("infra.PlatformEdge.platformHeight", "PH_300_380mm", None),
        ("infra.SpeedLimitCategory.cantDeficiencyCategory", "CD_Undefined", None),
        ("eng.BaliseGroup.etcsMVersion", "v_reserved", None),
        ("eng.Balise.telegram", "AAECAw==", None),
    ],
)
def test_a_value_that_cannot_be_held_is_reported_and_kept(write, tmp_path, attribute, text, published):
    struct, _, name = attribute.rpartition(".")
    source = one_object(write, struct, **{name: text})
    lifted = up(source)
    [finding] = lifted.findings
    assert (finding.rule, finding.severity, finding.line) == ("value-not-held", "warning", 1)
    assert text.removesuffix(".0") in finding.message
    assert [value.value for value in lifted.graph.objects(None, ERA[name])] == [published] * (
        published is not None
    )
    assert [str(o) for _, p, o in lifted.graph if p.startswith(OWN)] == [text]
    tccs_rdf.convert(source, to="json", output=tmp_path / "new", target="1.4.0")
    assert tccs_rdf.diff(source, tmp_path / "new", target="1.1.1") == ()


def test_a_kept_value_gives_way_to_one_that_another_tool_has_changed(station):
    graph = up(station.set("infra:T2/verticalSegmentLine", slope="1.53").save(), fill=FILL).graph
    line = ID["T2.linearElementGeometry/verticalAlignments/0/verticalSegmentLine"]
    graph.set((line, ERA.slope, Literal(20, datatype=XSD.int)))
    assert [finding.rule for finding in tccs_rdf.validate(graph).findings] == ["kept-value-stale"]
    back = tccs_rdf.lift(graph, target="1.1.1").graph
    assert back.value(ID["T2/verticalAlignments/0/verticalSegmentLine"], ERA.slope).value == 2.0


@pytest.mark.parametrize(
    ("data", "bits"),
    [
        (b"", None),
        (b"\x80" + bytes(41) + b"\x08", "1" + "0" * 339 + "1"),
        (b"\xff" * 127 + b"\xfe", "1" * 1023),
    ],
)
def test_a_telegram_is_its_bits_and_an_empty_one_is_left_out(station, tmp_path, data, bits):
    folder = station.set("eng:BG1_0", telegram=base64.b64encode(data).decode()).save()
    lifted = up(folder)
    assert (lifted.graph.value(ID.BG1_0, ERA.telegram), lifted.findings) == (bits and Literal(bits), ())
    assert there_and_back(folder, tmp_path) == ()


def test_a_value_that_is_wrong_in_its_release_does_not_become_right_in_another_unit(station):
    folder = station.set("infra:AC1/topologicalCoordinate", offsetFromOrigin="2950.5").save()
    [finding] = tccs_rdf.validate(folder, target="1.4.0", fill=FILL).findings
    assert (finding.rule, "2950.5 (not valid in release 1.1.1)" in finding.message) == ("value-type", True)


@pytest.fixture(scope="module")
def demo():
    return up(DEMO).graph


def test_an_aspect_is_a_node_of_its_own_that_refers_to_its_base(demo):
    aspects = set(demo.subjects(ERA.topoArea, ID.Erlenau))
    assert (len(aspects), ID.Erlenau in aspects) == (9, False)
    assert demo.value(ID["T2.linearElementGeometry"], ERA.linearElement) == ID.T2


def test_what_the_release_has_no_terms_for_keeps_ours(demo):
    assert len(list(demo.objects(ID.DPSG_DS3, OWN["terms/permittedState"]))) == 2
    assert demo.value(ID.OC_EAST, OWN["tp#controlledAssets"]) == ID.DPSG_K1
    assert {OWN["tp#Route"], OWN["aps#Snapshot"], OWN["oc#ObjectController"]} <= set(
        demo.objects(None, RDF.type)
    )


@pytest.mark.parametrize(
    ("start", "end", "directions"),
    [
        (("T1", 5), ("T1", 9), (SAME, SAME)),
        (("T1", 9), ("T1", 5), (OPPOSITE, OPPOSITE)),
        (("T1", 5), ("T1", 5), (BOTH, BOTH)),
        (("T1", 5), ("L_W", 9), (OPPOSITE, OPPOSITE)),
        (("L_W", 9), ("T1", 5), (SAME, SAME)),
    ],
)
def test_the_ends_of_a_path_get_its_direction(station, start, end, directions):
    for tag, (element, offset) in (("startsAt", start), ("endsAt", end)):
        station.set(f"tp:RB_A_N1/{tag}", onLinearElement=element, offsetFromOrigin=offset)
    graph = up(station.save()).graph
    ends = (ID[f"RB_A_N1/path/{tag}"] for tag in ("startsAt", "endsAt"))
    assert tuple(graph.value(end, ERA.appliesToDirection) for end in ends) == directions


def test_a_path_that_two_relations_could_carry_has_a_gap_for_its_direction(station):
    ends = 'elementA="T1" isOnOriginOfElementA="false" elementB="L_W" isOnOriginOfElementB="true"'
    folder = station.add("infra:Erlenau/netRelations", f'<netRelation id="Z" {ends}/>').save()
    found = {gap.attribute for gap in tccs_rdf.gaps(folder, target="1.4.0") if gap.object == "RB_A_N1"}
    assert found == {"path.startsAt.appliesToDirection", "path.endsAt.appliesToDirection"}


@pytest.mark.parametrize("is_reversed", [False, True])
def test_an_allocation_section_is_what_its_path_covers(station, tmp_path, is_reversed):
    ends = [("T1", 390000), ("T1E", 20000)][:: -1 if is_reversed else 1]
    for tag, (element, offset) in zip(("startsAt", "endsAt"), ends, strict=True):
        station.set(f"tp:AS_W1_L/{tag}", onLinearElement=element, offsetFromOrigin=offset)
    folder = station.add("tp:AS_W1_L/linearReference", '<hasSequence><item ref="DA"/></hasSequence>').save()
    graph = up(folder).graph
    names = ("onElement", "startOffsetFromOrigin", "endOffsetFromOrigin")
    found = {
        tuple(graph.value(s, ERA[n]).toPython() for n in names)
        for s in graph.objects(ID.AS_W1_L, ERA.linearReferences)
    }
    assert found == {(str(ID.T1), 390, 400), (str(ID.DA), 0, 30), (str(ID.T1E), 0, 20)}
    assert there_and_back(folder, tmp_path) == ()


def test_sections_that_form_no_path_are_all_checked_and_reported_going_back(station_1_4):
    folder = station_1_4.add("tp:AS_W1_L/linearReferences", stretch("S1", 10, 20)).save()
    assert tccs_rdf.validate(folder).findings == ()
    assert any(
        "form several" in finding.message for finding in tccs_rdf.lift(folder, target="1.1.1").findings
    )


@pytest.mark.parametrize(("offset", "sleepers"), [(99999, "wood"), (100001, "steel"), (100000, None)])
def test_a_balise_has_the_sleepers_under_it_unless_two_kinds_meet_there(station, offset, sleepers):
    graph = up(
        station.set("infra:BG2_0/topologicalCoordinate", onLinearElement="S1", offsetFromOrigin=offset).save()
    ).graph
    assert graph.value(ID.BG2_0, ERA.sleepersType) == (sleepers and CONCEPT[f"sleepers-type/{sleepers}"])
    assert graph.value(ID.BG2_1, ERA.sleepersType) == CONCEPT["sleepers-type/concrete"]


def test_a_balise_gets_the_direction_of_its_group_and_a_buffer_stop_the_length_of_its_sections(station):
    graph = up(station.set("eng:BG2", q_updown="false").save()).graph
    assert [graph.value(ID[key], ERA.q_updown).value for key in ("BG1_0", "BG2_0", "BG2_1")] == [
        True,
        False,
        False,
    ]
    assert (graph.value(ID.B1, ERA.lengthOfBufferStop).value, graph.value(ID.B1, ERA.dangerPoint)) == (
        8,
        ID.DP_B1,
    )


def test_a_controller_has_a_configuration_for_each_switch_of_its_slip(demo):
    path = ERA.controlledInfraElements / ERA.switchConfigurationData / ERA.switch
    assert set(demo.objects(ID.OC_MID, path)) == {ID[f"W3{letter}"] for letter in "abcd"}
    assert (None, ERA.conTmaxPointOperation, None) not in demo


@pytest.mark.sampled(1)
def test_the_demo_comes_back_unchanged(tmp_path):
    assert there_and_back(DEMO, tmp_path) == ()


def test_scheibenberg_comes_back_unchanged(shared, tmp_path):
    assert there_and_back(shared / "scheibenberg" / "xml", tmp_path) == ()


@pytest.mark.parametrize("seed", range(6))
def test_random_objects_of_every_kind_come_back_unchanged(tmp_path, seed):
    model = load_model(RELEASE_1_1_1.definition)
    instances = Instances(model, seed, full=seed % 2)
    (tmp_path / "old").mkdir()
    for prefix, package in model.packages.items():
        # The balise packets of 1.4.0 are not built in; test_packets.py moves them with their shapes.
        if package.container and prefix != "ss026":
            root = instances.make(package.container)
            for obj in list(root.walk()):
                obj.children.pop("etcsPackets", None)
            text = xml_document(root, model)
            (tmp_path / "old" / f"{prefix}.xml").write_text(text, encoding="utf-8")
    lifted = up(tmp_path / "old")
    lifted.graph.serialize(tmp_path / "there.nt", format="nt", encoding="utf-8")
    # The one loss: a controller lists twice a group that has no configuration.
    repeats = [f.object for f in lifted.findings if f.message.startswith("FieldObjectController")]
    assert [
        change.object for change in tccs_rdf.diff(tmp_path / "old", tmp_path / "there.nt", target="1.1.1")
    ] == repeats


def test_release_1_0_goes_up_too(write):
    old = write("old.json", json.dumps(station_1_0(old_path("-e1", "e2", "e3"))))
    assert (
        up(old).graph.value(ID["d/netPointReference/hasTopoCoordinate"], ERA.offsetFromOrigin).value == 0.007
    )


def test_release_1_0_takes_the_lengths_of_1_4_0_as_metres(write, tmp_path):
    old = station_1_0(old_path("-e1", "e2", "e3"))
    infra, tp = (write(f"{name}.json", json.dumps(old[name])) for name in ("infra", "tp"))
    tccs_rdf.convert(infra, to="xml", output=tmp_path / "new", target="1.4.0")
    assert set(up(tmp_path / "new", tp).graph) == set(up(infra, tp).graph)


def test_going_back_names_what_has_no_place(cli, station_1_4, tmp_path):
    station_1_4.set("infra:AC1/topologicalCoordinate", offsetFromOrigin="2950.0004")
    station_1_4.set("eng:L_E/kilometricPost", kilometer="15200")
    done = cli("convert", station_1_4.save(), "--target", "1.1.1", "--to", "xml", "-o", tmp_path / "old")
    assert done.returncode == 1
    for words in (
        "isProtected of LevelCrossing LX1",
        "trackUsagePaths",
        "2950.0004 m",
        "15200 m",
        "tg760mm",
        "nidTP",
    ):
        assert words in done.stderr
    assert "sleepersType" not in done.stderr
    assert 'kilometer="15"' not in (tmp_path / "old" / "eng.xml").read_text()


@pytest.mark.parametrize("syntax", ["xml", "json"])
def test_converted_files_say_the_same_and_state_their_release(demo_1_4, tmp_path, syntax):
    converted = tccs_rdf.convert(demo_1_4, to=syntax, output=tmp_path)
    assert converted.complete
    assert all("1.4.0" in file.read_text()[:300] for file in converted.files)
    assert tccs_rdf.diff(DEMO, tmp_path, fill=FILL) == ()


def test_files_without_the_mark_are_told_by_their_areas(station_1_4):
    for tree in station_1_4.without("aps", "oc").trees.values():
        del tree.getroot().attrib["release"]
    assert tccs_rdf.validate(station_1_4.save()).findings == ()
    assert (None, ERA.pos, Literal("41.5", datatype=XSD.double)) in tccs_rdf.lift(
        station_1_4.folder / "map.xml"
    ).graph


@pytest.mark.sampled(1)
def test_one_stray_name_does_not_turn_millimetres_into_metres(station):
    folder = station.set("infra:LX1", isProtected="true").save()
    assert [finding.rule for finding in tccs_rdf.validate(folder).findings] == ["unknown-attribute"]


def test_a_mark_cannot_be_overruled(demo_1_4):
    with pytest.raises(tccs_rdf.TccsError, match=r"of release 1\.4\.0, not 1\.1\.1"):
        tccs_rdf.lift(demo_1_4, release="1.1.1")


def test_json_of_this_release_has_no_default_values(write):
    crossing = {"release": "1.4.0", "infra.LevelCrossing": {"id": "LX"}}
    assert (None, ERA.isProtected, None) not in tccs_rdf.lift(write("a.json", json.dumps(crossing))).graph


def test_files_of_both_releases_are_one_data_set(demo_1_4):
    mixed = [demo_1_4 / "infra.xml", *(file for file in DEMO.glob("*.xml") if file.stem != "infra")]
    assert tccs_rdf.validate(*mixed, fill=FILL).findings == ()
    assert "duplicate-key" in {f.rule for f in tccs_rdf.validate(demo_1_4, DEMO / "map.xml").findings}


def test_diff_shows_a_change_across_releases(station, demo_1_4):
    [change] = tccs_rdf.diff(
        demo_1_4, station.set("infra:T1", lengthOfNetLinearElement=400001).save(), fill=FILL
    )
    assert (change.object, change.old, change.new) == ("T1", "400 m", "400.001 m")


def test_rdf_keeps_its_iris_and_what_else_it_says():
    graph = tccs_rdf.lift(DEMO, base="urn:x:").graph
    graph.add((Namespace("urn:x:").W1, RDFS.comment, Literal("renewed")))
    lifted = up(graph)
    assert lifted.complete
    assert set(lifted.graph) ^ set(up(DEMO, base="urn:x:").graph) == set(
        graph.triples((None, RDFS.comment, None))
    )


def test_a_statement_that_fits_no_object_is_reported():
    graph = tccs_rdf.lift(DEMO).graph
    graph.add((ID.W1, ERA.speed, Literal(40)))
    [finding] = up(graph).findings
    assert (finding.rule, "era:speed 40" in finding.message.replace('"', "")) == ("no-place", True)


@pytest.mark.parametrize(
    "name",
    [
        "dps-states",
        "balises",
        "controllers",
        "blockers",
        "derive-vectors",
        "allocation-conflicts",
        "warning-areas",
    ],
)
def test_a_named_query_has_the_same_answer(demo, name):
    assert list(map(str, sorted(tccs_rdf.query(name, demo), key=str))) == list(
        map(str, sorted(tccs_rdf.query(name, DEMO), key=str))
    )


def test_the_queries_that_fit_any_release_show_its_own_terms(demo):
    assert ERA.FoulingSection in {row["class"] for row in tccs_rdf.query("inventory", demo)}
    properties = {row["property"] for row in tccs_rdf.query("aspects", demo, params={"key": "T2"})}
    assert {ERA.lengthOfNetLinearElement, ERA.cantPoints, ERA.sameDirProfile} <= properties


def test_a_users_query_sees_the_data_as_it_is(demo, write):
    assert tccs_rdf.query(write("q.rq", "ASK { ?x a era:FoulingSection }"), demo) is True


def test_rdf_of_other_tools_converts_to_one_file_for_each_package(demo_1_4, tmp_path):
    theirs = as_others_write(tccs_rdf.lift(demo_1_4).graph)
    theirs.remove((Namespace(THEIRS).DPSG_DS3, ERA.switchableTracksideAssetsDependencies, None))
    converted = tccs_rdf.convert(theirs, to="xml", output=tmp_path)
    assert (converted.complete, {file.stem for file in converted.files}) == (
        True,
        {"infra", "eng", "tp", "map"},
    )


def test_a_slice_has_the_release_of_its_data_and_conforms_to_its_shapes(cli, demo_1_4, tmp_path):
    data, shapes = tmp_path / "tp.ttl", tmp_path / "shapes.ttl"
    assert cli("slice", "tp", "--data", demo_1_4, "-o", data, "--shapes-out", shapes).returncode == 0
    assert (None, RDF.type, ERA.SwitchConfigurationData) in Graph().parse(data)
    assert tccs_rdf.validate(data, shapes=shapes).conforms
    assert (ERA.FoulingSection, None, None) in tccs_rdf.slice_ontology("tp", target="1.4.0")


def test_a_users_package_goes_along_but_cannot_replace_a_built_in_one(write):
    mast = {"name": "Mast", "attrs": [{"name": "at", "composition": "infra.TopologicalCoordinate"}]}
    model = write("model.json", json.dumps({"prefix": "ocl", "structs": [mast]}))
    data = write("data.json", '{"ocl.Mast": {"at": {"onLinearElement": "T1", "offsetFromOrigin": 1500}}}')
    assert [offset.value for offset in up(data, models=model).graph.objects(None, ERA.offsetFromOrigin)] == [
        1.5
    ]
    with pytest.raises(tccs_rdf.TccsError, match="cannot be replaced"):
        up(DEMO, models=paths.ROOT / "ontology" / "model" / "map.json")


def test_a_users_package_may_have_names_of_release_1_4_0(write):
    attrs = [
        {"name": "topoArea", "reference": "infra.TopoArea"},
        {"name": "at", "composition": "infra.TopologicalCoordinate"},
    ]
    model = write("model.json", json.dumps({"prefix": "ocl", "structs": [{"name": "Mast", "attrs": attrs}]}))
    data = write(
        "data.json",
        '{"ocl.Mast": {"topoArea": "A", "at": {"onLinearElement": "T1", "offsetFromOrigin": 1500}}}',
    )
    assert [
        offset.value for offset in tccs_rdf.lift(data, models=model).graph.objects(None, ERA.offsetFromOrigin)
    ] == [1.5]


def test_rinf_data_beside_a_station_does_not_change_its_release():
    rinf = Graph().add((Namespace(THEIRS).detection, RDF.type, ERA.TrainDetectionSystem))
    assert (None, RDF.type, ERA.DriveProtectionSection) in tccs_rdf.lift(DEMO, rinf).graph


@pytest.mark.parametrize("package", ["infra", "eng", "tp", "map"])
def test_the_rdf_of_one_package_shows_its_release(package):
    old, new = tccs_rdf.lift(DEMO / f"{package}.xml").graph, up(DEMO / f"{package}.xml").graph
    assert set(up(old).graph) == set(new)
    assert tccs_rdf.diff(old, new, target="1.1.1") == ()


@pytest.mark.parametrize(
    ("value", "found"),
    [(Literal(45), ("assumed-value", "warning")), (Literal("45"), ("value-type", "violation"))],
)
def test_a_literal_of_the_wrong_type_is_not_repaired_silently(value, found):
    graph = tccs_rdf.lift(DEMO).graph
    graph.set((ID.W1, ERA.reversalTime, value))
    assert [(finding.rule, finding.severity) for finding in up(graph).findings] == [found]


def test_a_controller_with_nothing_that_can_be_configured_is_told_why_it_fails(station):
    findings = tccs_rdf.validate(
        station.remove("tp:OC_EAST/controlledInfraElement").without("oc").save(), target="1.4.0", fill=FILL
    ).findings
    assert [f.rule for f in findings if f.object == "OC_EAST"] == ["missing-value", "value-not-held"]


def test_a_named_query_warns_of_a_matrix_that_is_a_set(demo, caplog):
    assert tccs_rdf.query("dps-states", as_others_write(demo), params={"group": "DPSG_W1"})
    assert "the matrix of DPSG_DS3 is only a set" in caplog.text


def test_the_demo_is_consistent_with_the_ontology_of_the_release(demo_1_4):
    assert tccs_rdf.reason(demo_1_4).findings == ()
