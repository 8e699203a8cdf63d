"""`derive` on the demo station. Its sections and fouling points are listed in data/demo."""

import random

import pytest
from lxml import etree

import tccs_rdf
from tccs_rdf.data.options import InputOptions
from tccs_rdf.drafting import groups, homes, survey
from tccs_rdf.validation import remedies
from tests.support.all_cases import BREAKING
from tests.support.command import shell
from tests.support.drafts import OF_TP, conflicts_in, derived, groups_in, paths_in, tp_findings, track_files
from tests.support.layouts import allocation_pair, fouling_points, protected_point_slip, single_slip
from tests.support.paths import DEMO, FAULTY, FILL, MOOSAU, MOOSAU_FILL
from tests.support.random_faults import edit_xml
from tests.support.rule_cases import section, spot

TRACK = track_files(DEMO)
ONE_WAY = {frozenset([key]) for key in ("DA", "DB", "DC", "DD")}


def left_out(result):
    return {(one.what, one.object) for one in result.left_out}


def changes(old, new):
    return [(c.kind, c.object, c.attribute, c.new) for c in tccs_rdf.diff(old, new)]


def test_the_demo_gets_a_group_for_each_kind_of_equipment(tmp_path):
    result, file = derived(TRACK, tmp_path)
    assert groups_in(file) == {
        "W1": ("exclusive", [("T1", 0, 12400), ("T2", 0, 12400)], set()),
        "W2": ("exclusive", [("T1E", 257600, 270000), ("T2", 689600, 702000)], set()),
        "D1": ("exclusive", [("S1", 98000, 102000)], set()),
        "K1": ("exclusive", [("S2", 50000, 100000), ("T2", 481000, 531000)], set()),
        "LX1": groups_in(DEMO / "tp.xml")["LX1"],
        "DS3": ("specific", groups_in(DEMO / "tp.xml")["DS3"][1], ONE_WAY),
    }
    own = paths_in(DEMO / "tp.xml")
    of_switches = {own[key] for key in own if key.startswith("AS_W")}
    assert conflicts_in(file) == {pair for pair in conflicts_in(DEMO / "tp.xml") if pair[0] in of_switches}
    # Each of the demo's crossings has only two fouling points.
    assert (left_out(result), result.complete) == ({("allocation sections", k) for k in ("K1", "K3")}, False)
    assert {key for _, key in tp_findings(*TRACK, file)} == {"K1", "K3"}


@pytest.mark.long
def test_each_choice_is_used_and_printed(tmp_path):
    choices = {"beyond_blade": 12.6, "derailer_length": 10, "crossing_length": 20, "slip": "DS3=table-3"}
    result, file = derived(TRACK, tmp_path, **choices)
    assert groups_in(file) == groups_in(DEMO / "tp.xml")
    assert result.notes == (
        "The coupling of a slip is table-3 (--slip): DS3.",
        "Sections end 12.6 m past the blade (--beyond-blade): W1, W2.",
        "A derailer's section is 10 m long (--derailer-length): D1.",
        "A crossing's sections are 20 m long (--crossing-length): K1.",
        "A level crossing is taken to have barriers or lights (--unprotected): LX1.",
    )
    assert "LX1" not in groups_in(derived(TRACK, tmp_path, unprotected="LX1")[1])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"beyond_blade": -1}, "from 0 to 200 metres"),
        ({"road_width": 8000}, "from 0.1 to 200 metres"),
        ({"derailer_length": float("nan")}, "from 0.1 to 200 metres"),
        ({"slip": "table-4"}, "no coupling 'table-4'"),
        ({"slip": ["table-3", "one-way"]}, "both table-3 and one-way"),
        ({"format": "ttl"}, "only xml or json"),
        pytest.param({"slip": "DS4=table-3"}, "nearest known name is 'DS3'", marks=pytest.mark.long),
        pytest.param({"unprotected": "W1"}, "no LevelCrossing has the key 'W1'", marks=pytest.mark.long),
    ],
)
def test_a_bad_choice_is_refused_and_nothing_is_written(tmp_path, options, words):
    with pytest.raises(tccs_rdf.TccsError, match=words):
        tccs_rdf.derive(*TRACK, output=tmp_path / "tp.xml", **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.long
@pytest.mark.parametrize("name", ["tp.xml", "tp.json"])
@pytest.mark.parametrize("target", ["1.1.1", "1.4.0"])
def test_speeds_and_run_times_stay_gaps(tmp_path, name, target):
    result = tccs_rdf.derive(*TRACK, output=tmp_path / name, target=target)
    listed = [gap for gap in tccs_rdf.gaps(*TRACK, tmp_path / name) if gap.object.startswith(("DPS", "AS_"))]
    assert list(result.gaps) == listed
    assert sorted(gap.attribute for gap in listed) == ["maxFlankProtectionSpeed"] * 13 + ["runTime"] * 6


@pytest.mark.long
def test_one_table_gives_the_blades_of_railml_and_the_speeds_of_the_result(tmp_path, write):
    speeds = write(
        "tp.csv",
        "object,attribute,value\n*,runTime,90\n*,maxFlankProtectionSpeed,0\nDPS_W1_L,maxFlankProtectionSpeed,40",
    )
    result = tccs_rdf.derive(MOOSAU, output=tmp_path / "tp.xml", fill=[MOOSAU_FILL, speeds])
    assert (result.complete, result.gaps, set(groups_in(tmp_path / "tp.xml"))) == (
        True,
        (),
        {"W1", "W2", "W3", "D1", "LX1"},
    )
    assert etree.parse(tmp_path / "tp.xml").xpath("//*[@maxFlankProtectionSpeed=40]/@id") == ["DPS_W1_L"]
    assert tp_findings(MOOSAU, tmp_path / "tp.xml", fill=MOOSAU_FILL) == []
    with pytest.raises(tccs_rdf.TccsError, match="no object has the key 'DPS_W1_L'"):
        tccs_rdf.derive(MOOSAU, output=tmp_path / "tp.xml", fill=speeds)


@pytest.mark.long
@pytest.mark.parametrize("name", ["p-hausen.ppxml", "crossing.ppxml", "asker.railml", "weert.railml"])
@pytest.mark.parametrize("target", ["1.1.1", "1.4.0"])
def test_a_published_plan_has_findings_only_on_what_was_left_out(shared, tmp_path, name, target):
    source = shared / "other-formats" / name
    result, file = derived([source], tmp_path, switch_length=15, target=target)
    assert {key for _, key in tp_findings(source, file)} <= {one.object for one in result.left_out}
    # 24 switches, a slip, 4 derailers and 4 level crossings. The other counts are those of the switches.
    counts = {"p-hausen.ppxml": 33, "crossing.ppxml": 0, "asker.railml": 19, "weert.railml": 33}
    assert sum(key.startswith("DPSG_") for key in result.added) == counts[name]
    if target == "1.1.1":
        etree.XMLSchema(file=shared / "ccstms-1.1.1" / "xsd" / "tp.xsd").assertValid(etree.parse(file))


def _point_road(s):
    return s.set("infra:LX1/endsAt", offsetFromOrigin=100000)


def _no_eng(s):
    return s.without("eng")


@pytest.mark.long
@pytest.mark.parametrize(
    ("edit", "key", "option", "sections"),
    [
        (_point_road, "LX1", "road_width", [("T1", 96000, 104000), ("T2", 101000, 111000)]),
        (_no_eng, "W1", "switch_length", [("T1", 0, 8000), ("T2", 0, 8000)]),
        (lambda s: s.set("eng:W1", bladeLength=0), "W1", "switch_length", [("T1", 0, 8000), ("T2", 0, 8000)]),
        (_no_eng, "K1", "crossing_length", [("S2", 71000, 79000), ("T2", 502000, 510000)]),
    ],
)
def test_a_length_with_no_safe_default_must_be_given(station, tmp_path, edit, key, option, sections):
    files = track_files(edit(station).save())
    result, file = derived(files, tmp_path)
    [reason] = [one.reason for one in result.left_out if (one.what, one.object) == ("DPS group", key)]
    assert f"--{option.replace('_', '-')}" in reason and key not in groups_in(file)
    assert groups_in(derived(files, tmp_path, **{option: 8})[1])[key][1] == sections


GROUP, PAIR = "DPS group", "allocation sections"


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("edit", "expected", "rule"),
    [
        (spot("FP_W1_L", 5000, file="eng"), {(PAIR, "W1")}, "fouling-point-blade"),
        (spot("FP_W1_L", 50000, "L_E", file="eng"), {(PAIR, "W1")}, "fouling-point-track"),
        (lambda s: s.set("eng:W1", bladeLength=11500), {(GROUP, "W1")}, "value-impossible"),
        (lambda s: s.set("eng:W1", tipShift=None, tipShft=1), {(GROUP, "W1")}, "unknown-attribute"),
        (
            lambda s: s.set("infra:W2", leftBranch="nowhere"),
            {(GROUP, "W2"), (PAIR, "W2")},
            "reference-target",
        ),
        (lambda s: s.set("infra:D1/hasTopoCoordinate", offsetFromOrigin=9e6), {(GROUP, "D1")}, "value-type"),
        (lambda s: s.set("infra:K1", isSwitchable=None), {(GROUP, "K1")}, "missing-value"),
        (lambda s: s.remove("infra:W2", "eng:W2").without("map"), {("TP data", "L_E")}, "fork-switch"),
        (lambda s: s.set("infra:W1", reversalTime="soon"), set(), None),
    ],
)
def test_what_rests_on_a_violation_is_named_and_not_derived(station, tmp_path, edit, expected, rule):
    edit(station)
    result, file = derived(track_files(station.save()), tmp_path, switch_length=20)
    own = [one for one in result.left_out if "four fouling points" not in one.reason]
    assert {(one.what, one.object) for one in own} >= expected and bool(own) == bool(expected)
    assert not own or any(f"violation of {rule} at {station.folder}" in one.reason for one in own)
    for what, key in expected:
        assert key not in groups_in(file) if what == GROUP else f"AS_{key}_L" not in paths_in(file)
    assert "LX1" in groups_in(file) and not result.findings


@pytest.mark.long
@pytest.mark.parametrize("edit", [protected_point_slip, single_slip])
def test_other_kinds_of_slip_get_sound_data(station, tmp_path, edit):
    edit(station)
    folder = station.save()
    result, file = derived(track_files(folder), tmp_path)
    assert {key for _, key in tp_findings(*track_files(folder), file)} <= {"K1", "K3"}
    assert {one.object for one in result.left_out} <= {"K1", "K3"}
    if edit is protected_point_slip:
        assert groups_in(file)["DSZ"][2] == groups_in(folder / "tp.xml")["DSZ"][2]
        west = {(("ZA", 170000), (), ("ZA", 200000)), (("ZB", 170000), (), ("ZB", 200000))}
        east = {(("ZC", 0), (), ("ZC", 30000)), (("ZD", 0), (), ("ZD", 30000))}
        pairs = [set(pair) for pair in conflicts_in(file)]
        assert (pairs.count(west), pairs.count(east), len(pairs), len(paths_in(file))) == (2, 2, 8, 8)
        assert (GROUP, "DSZ") in left_out(derived(track_files(folder), tmp_path, slip="table-3")[0])


@pytest.mark.long
def test_a_crossing_with_four_fouling_points_gets_its_pair(station, tmp_path):
    places = ("S2", 50000), ("S2", 100000), ("T2", 481000), ("T2", 531000)
    fouling_points("K1", *places)(station)
    _, file = derived(track_files(station.save()), tmp_path)
    assert {paths_in(DEMO / "tp.xml")[key] for key in ("AS_K1_A", "AS_K1_B")} <= set(paths_in(file).values())


# With TP data among the inputs


def test_the_command_mends_the_tp_faults_of_the_faulty_demo_and_nothing_else(cli, tmp_path):
    done = cli("derive", FAULTY, "--slip", "table-3", "-o", tmp_path / "tp.xml")
    assert changes(DEMO / "tp.xml", tmp_path / "tp.xml") == []
    assert (
        "AS_K1_A no longer depends on AS_W2_L" in done.stderr
        and "needs an engineer's approval" in done.stderr
    )
    # An attribute of the input could not be read.
    assert (done.returncode, "reversalTme" in done.stderr) == (1, True)


@pytest.mark.long
def test_sound_data_of_either_release_is_kept_whole(demo_1_4, tmp_path):
    for inputs, options, own in (
        ([DEMO], {}, DEMO),
        ([tccs_rdf.lift(DEMO).graph], {}, DEMO),
        ([demo_1_4], {}, demo_1_4),
        ([DEMO], {"target": "1.4.0", "fill": FILL}, demo_1_4),
    ):
        result = tccs_rdf.derive(*inputs, output=tmp_path / "tp.json", **options)
        assert result == tccs_rdf.Derived(True, (), (), (), (), (), ())
        assert changes(own / "tp.xml", tmp_path / "tp.json") == []


@pytest.mark.long
def test_a_group_of_release_1_4_is_mended_beside_the_controllers_settings(station_1_4, tmp_path):
    sound = station_1_4.save().joinpath("tp.xml").read_bytes()
    (tmp_path / "sound.xml").write_bytes(sound)
    station_1_4.set("tp:DPSG_W2", dependenciesType="equivalent").remove("tp:AS_W1_L", "tp:AS_W1_R")
    tccs_rdf.derive(station_1_4.save(), output=tmp_path / "tp.xml")
    assert changes(tmp_path / "sound.xml", tmp_path / "tp.xml") == [
        ("changed", key, "name", key) for key in ("AS_W1_L", "AS_W1_R")
    ]


@pytest.mark.long
def test_a_section_of_release_1_4_that_is_in_several_pieces_loses_none(station_1_4, tmp_path):
    station_1_4.repeat("tp:AS_W1_L/linearReference", onElement="S1").repeat(
        "tp:AS_W1_L/dependency", ref="AS_W1_L"
    )
    result = tccs_rdf.derive(station_1_4.save(), output=tmp_path / "tp.xml")
    assert (changes(station_1_4.folder / "tp.xml", tmp_path / "tp.xml"), left_out(result)) == (
        [],
        {(PAIR, "W1")},
    )


@pytest.mark.long
def test_a_dropped_section_and_an_area_without_equipment_are_named(station, tmp_path):
    station.repeat("tp:DPS_D1_1", id="DPS_D1_2")
    station.add("infra:Erlenau/..", '<topoArea id="Line" versionTimestamp="2026-01-01T00:00:00Z"/>')
    assert tccs_rdf.derive(station.save(), output=tmp_path / "tp.xml").notes == (
        "Section DPS_D1_2 is dropped, since no track needs it: D1.",
        "Nothing is derived for an area that has only its topology: Line.",
    )


@pytest.mark.long
def test_only_the_faulty_section_of_a_group_moves(station, tmp_path):
    section("DPS_W1_R", startOffsetFromOrigin=1000, endOffsetFromOrigin=0)(station)
    tccs_rdf.derive(station.save(), output=tmp_path / "tp.xml")
    assert changes(DEMO / "tp.xml", tmp_path / "tp.xml") == [
        ("changed", "DPS_W1_R", "linearElementSection.endOffsetFromOrigin", "12.4 m")
    ]


@pytest.mark.long
@pytest.mark.parametrize(("speed", "gaps"), [(160, []), (40, ["DPS_W1_L", "DPS_W1_R"])])
def test_a_speed_is_kept_only_if_it_is_clear_which_leg_it_is_for(station, tmp_path, speed, gaps):
    for key in ("DPS_W1_L", "DPS_W1_R"):
        section(key, onElement="L_W")(station)
    result = tccs_rdf.derive(
        station.set("tp:DPS_W1_L", maxFlankProtectionSpeed=speed).save(), output=tmp_path / "tp.xml"
    )
    assert (sorted(gap.object for gap in result.gaps), result.findings) == (gaps, ())


@pytest.mark.long
def test_sections_for_another_conflict_are_not_taken_for_a_switch(station, tmp_path):
    """They lie in the zone of W1, which has lost its own pair."""
    allocation_pair(("T1", 20000, 300000), ("S1", 0, 100000))(station.without("map", "aps"))
    folder = station.remove("tp:AS_W1_L", "tp:AS_W1_R").save()
    tccs_rdf.derive(folder, output=tmp_path / "tp.xml")
    assert [change[:2] for change in changes(folder / "tp.xml", tmp_path / "tp.xml")] == [
        ("added", "AS_W1_L"),
        ("added", "AS_W1_R"),
    ]


@pytest.mark.long
def test_a_new_key_avoids_those_in_use_and_the_characters_of_paths(station, tmp_path):
    station.without("map").set("infra:D1", id="D#1").set("infra:LX1", id="Road").set("eng:LX1", id="Road")
    station.set("infra:MA", id="DPSG_Road")
    result, _ = derived(track_files(station.save()), tmp_path)
    assert {"DPSG_D_1", "DPSG_Road_2"} <= set(result.added)


@pytest.mark.long
def test_what_rdf_says_beyond_the_model_is_named_as_lost(tmp_path, write, caplog):
    tccs_rdf.lift(DEMO).graph.serialize(tmp_path / "demo.nt", "nt", encoding="utf-8")
    remark = write("more.nt", '<https://w3id.org/tccs-rdf/id/DPSG_W1> <urn:x:checkedOn> "Monday" .\n')
    assert not tccs_rdf.derive(tmp_path / "demo.nt", remark, output=tmp_path / "tp.xml").complete
    assert "no place for 1 statement about TP objects" in caplog.text


@pytest.mark.long
def test_the_same_input_gives_the_same_bytes_and_no_input_is_replaced(tmp_path):
    files = " ".join(map(str, TRACK))
    for seed, inputs in enumerate([files, " ".join(reversed(files.split())), FAULTY, FAULTY]):
        shell(f"PYTHONHASHSEED={seed} tccs-rdf derive {inputs} > {seed}.xml", tmp_path)
    texts = [(tmp_path / f"{seed}.xml").read_bytes() for seed in range(4)]
    assert texts[0] == texts[1] and texts[2] == texts[3] and all(b"DPSG_W1" in text for text in texts)
    with pytest.raises(tccs_rdf.TccsError, match="is also an input"):
        tccs_rdf.derive(*TRACK, tmp_path / "0.xml", output=tmp_path / "0.xml")


@pytest.mark.long
@pytest.mark.parametrize(
    "case", [c for c in BREAKING if c.rule.startswith((*OF_TP, "section-"))], ids=lambda c: c.rule
)
def test_a_finding_that_names_derive_is_mended_or_its_equipment_is_named(station, tmp_path, case):
    case.edit(station)
    before = [f for f in tccs_rdf.validate(station.save()).findings if f.rule == case.rule]
    result = tccs_rdf.derive(station.folder, output=tmp_path / "tp.xml")
    after = tccs_rdf.validate(*track_files(station.folder), tmp_path / "tp.xml").findings
    is_mended = not any(finding.rule == case.rule for finding in after)
    names_derive = all("'tccs-rdf derive'" in finding.message for finding in before)
    assert is_mended == names_derive or (names_derive and result.left_out)


@pytest.mark.long
@pytest.mark.parametrize("seed", range(40))
def test_after_random_edits_what_is_newly_derived_has_no_finding(station, tmp_path, seed):
    chance = random.Random(seed)
    station.without("aps", "oc", *["tp"] * (seed % 2))
    edits = [edit_xml(station, chance) for _ in range(6)]
    try:
        result, _ = derived([station.save()], tmp_path)
    except tccs_rdf.TccsError as error:
        assert "no functional area" in str(error), edits
    else:
        new = (f for f in result.findings if f.object in result.added and f.rule != "controller-missing")
        assert [f.message for f in new] == [], edits


def test_each_name_that_derive_looks_for_is_a_rule_or_an_attribute():
    attributes = {attribute.name for attribute in InputOptions().vocabulary.model.attributes()}
    known = attributes | {rule.name for rule in tccs_rdf.rules()}
    for module in (survey, groups, homes, remedies):
        own = (value for name, value in vars(module).items() if not name.startswith("__"))
        listed = (value for value in own if isinstance(value, frozenset | set | tuple))
        assert {name for names in listed for name in names} - known == set()
