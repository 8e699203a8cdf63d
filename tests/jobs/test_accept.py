"""An accepted finding stays accepted while its fault stays the same, and no longer."""

import copy
import dataclasses
import json
import os
import pickle
import random
import shutil
import tomllib
from datetime import date
from pathlib import Path

import pytest

import tccs_rdf
from tests.support.all_cases import BREAKING
from tests.support.one_rule import run_only
from tests.support.paths import DEMO, FAULTY, FILL, ROOT
from tests.support.random_faults import edit_xml
from tests.support.reformat import reformatted
from tests.support.station import Station

PREFIXES = "@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix : <urn:x:> .\n"


@pytest.fixture
def file(tmp_path):
    return tmp_path / "accepted.toml"


def still_open(*inputs, accepted, **options):
    return [f for f in tccs_rdf.validate(*inputs, accepted=accepted, **options).findings if not f.accepted]


def fits_exactly(*inputs, accepted, **options):
    report = tccs_rdf.validate(*inputs, accepted=accepted, **options)
    assert ([f for f in report.findings if not f.accepted], report.stale_entries) == ([], ())
    return report.conforms and report.findings


def entries(file):
    return tomllib.loads(file.read_text(encoding="utf-8")).get("accepted", [])


@pytest.mark.long
@pytest.mark.parametrize("mode", [(), ("--by-area",)])
def test_the_sample_station_is_accepted_until_it_has_a_new_fault(cli, shared, tmp_path, file, mode):
    sample = shared / "scheibenberg" / "xml"
    assert cli("accept", sample, "--reason", "Known", "--accepted", file, *mode).returncode == 0
    for data in (sample, reformatted(sample, tmp_path / "a", True), reformatted(sample, tmp_path / "b")):
        for way in ((), ("--by-area",)):
            done = cli("validate", data, "--accepted", file, "--fail-on", "warning", *way)
            assert (done.returncode, "no longer" in done.stdout) == (0, False)
            assert f"{len(entries(file))} findings accepted in {file}" in done.stdout
    infra = next(path for path in data.iterdir() if b'nid_bg="9155"' in path.read_bytes())
    infra.write_bytes(infra.read_bytes().replace(b'nid_bg="9155"', b'nid_bg="99155"'))
    done = cli("validate", data, "--accepted", file, "--format", "json", *mode)
    report = json.loads(done.stdout)
    [new] = [finding for finding in report["findings"] if "accepted" not in finding]
    assert (done.returncode, report["conforms"], report["accepted"]["stale_entries"]) == (1, False, [])
    assert (new["rule"], "99155" in new["message"]) == ("value-range", True)


@pytest.mark.long
@pytest.mark.parametrize("case", BREAKING, ids=lambda case: case.rule)
def test_the_finding_of_each_rule_is_known_again(case, station, file, tmp_path, monkeypatch):
    run_only(case.rule, monkeypatch)
    [entry] = tccs_rdf.accept(case.edit(station).save(), accepted=file, reason="Seen")
    moved = reformatted(station.folder, tmp_path / "moved", one_line=True)
    [finding] = fits_exactly(moved, accepted=file, by_area=True, base="https://example.org/{classes}/")
    assert finding.rule == entry.rule == case.rule


@pytest.mark.long
@pytest.mark.parametrize("seed", range(6))
def test_a_second_random_fault_is_never_taken_for_an_accepted_one(seed, station, file):
    chance = random.Random(seed)
    for _ in range(8):
        edit_xml(station, chance)
    before = {entry.message for entry in tccs_rdf.accept(station.save(), accepted=file, reason="Seen")}
    for _ in range(8):
        edit_xml(station, chance)
    findings = tccs_rdf.validate(station.save(), accepted=file).findings
    assert {f.message.partition(" It is also")[0] for f in findings if f.accepted} <= {
        message.partition(" It is also")[0] for message in before
    }
    assert any(not finding.accepted for finding in findings)


@pytest.mark.long
def test_it_holds_for_the_other_engine_format_and_release(file, tmp_path):
    tccs_rdf.accept(FAULTY, accepted=file, reason="Seen", ignore="unknown-attribute")
    tccs_rdf.convert(FAULTY, to="json", output=tmp_path / "json")
    assert fits_exactly(tmp_path / "json", accepted=file)
    assert fits_exactly(tccs_rdf.lift(FAULTY).graph, accepted=file)
    options = {"accepted": file, "shapes": DEMO.parents[1] / "shapes/rules/dps.ttl", "engine": "pyshacl"}
    assert {f.rule for f in tccs_rdf.validate(FAULTY, **options).findings if f.accepted} == {
        "dps-dependency-type",
        "dps-matrix-rows",
    }
    options = {"accepted": tmp_path / "1.4.0.toml", "target": "1.4.0", "fill": FILL}
    tccs_rdf.accept(FAULTY, reason="Seen", **options)
    assert fits_exactly(reformatted(FAULTY, tmp_path / "moved"), by_area=True, **options)


def old_station(folder):
    """The station of release 0.1.0, with faults of the reader, the structure and the track."""
    return (
        Station(folder, ROOT / "tests/released/v0_1_0/station/xml")
        .set("eng:BG2_0", m_mcount=256)
        .set("infra:D1", colour="red")
        .set("infra:MN2/hasTopoCoordinate", offsetFromOrigin=4500000)
        .set("tp:DPSG_W2", dependenciesType="equivalent")
        .set("tp:DPSG_W1", dependenciesType=None)
        .set("infra:TVP_T2/trainDetector", ref="AC99")
        .repeat("infra:B1", id="SL1")
        .repeat("infra:TVP_T2", id="TVP_Z")
        .save()
    )


def test_a_file_of_version_1_keeps_its_meaning(tmp_path):
    """Never write this file anew: users have such files, and their fingerprints must go on fitting."""
    stored = Path(__file__).with_name("accepted_v1.toml")
    findings = tccs_rdf.validate(old_station(tmp_path / "station"), accepted=stored).findings
    assert sum(finding.accepted is not None for finding in findings) == len(entries(stored)) > 8


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    ("address", "name", "first", "second"),
    [
        ("eng:BG2_0", "m_mcount", 256, 257),
        ("eng:BG2_0", "m_mcount", "many", "few"),
        ("eng:BG2_0", "m_mcuont", 1, 2),
        ("infra:MN2/hasTopoCoordinate", "offsetFromOrigin", 4500000, 4500001),
        ("infra:MN2/hasTopoCoordinate", "onLinearElement", "X", "Y"),
        ("tp:DPSG_W2", "dependenciesType", "equivalent", "specific"),
    ],
)
def test_another_faulty_value_reopens_it(station, file, address, name, first, second):
    [entry] = tccs_rdf.accept(
        station.without("aps", "oc").set(address, **{name: first}).save(), accepted=file, reason="Seen"
    )
    report = tccs_rdf.validate(station.set(address, **{name: second}).save(), accepted=file)
    assert not report.conforms
    assert [f.accepted for f in report.findings if f.rule == entry.rule] == [None]
    assert [stale.fingerprint for stale in report.stale_entries] == [entry.fingerprint]


@pytest.mark.long
def test_a_fault_behind_the_one_that_a_rule_shows_reopens_it(station, file):
    detectors = station.find("infra:TVP_W1/trainDetectors")
    seen = []
    for detector in list(detectors)[:2]:
        # In this order, the finding goes on naming the same end.
        detectors.remove(detector)
        seen += [(f.rule, f.message) for f in still_open(station.save(), accepted=file)] if seen else [None]
        tccs_rdf.accept(station.save(), accepted=file, reason="Seen")
    assert seen[1:] == [(entry["rule"], entry["message"]) for entry in entries(file)[:1]]


@pytest.mark.long
def test_an_overlap_that_grows_reopens_it(station, file):
    next(case for case in BREAKING if case.rule == "tvp-overlap").edit(station)
    tccs_rdf.accept(station.save(), accepted=file, reason="Seen")
    [overlap] = [f for f in tccs_rdf.validate(station.folder).findings if f.rule == "tvp-overlap"]
    end = station.find(f"infra:{overlap.object}/endsAt").get("offsetFromOrigin")
    for spot in station.trees["infra"].xpath(f"//*[@offsetFromOrigin='{end}']"):
        spot.set("offsetFromOrigin", str(int(end) + 1000))
    assert overlap.rule in [finding.rule for finding in still_open(station.save(), accepted=file)]


@pytest.mark.parametrize(
    ("rule", "address", "name"),
    [
        ("dps-derailer-covered", "tp:DPS_D1_1/linearElementSection", "endOffsetFromOrigin"),
        ("aps-permissions-overlap", "aps:MP_9/section", "endOffsetFromOrigin"),
    ],
)
@pytest.mark.sampled(1)
def test_a_value_that_the_message_does_not_show_reopens_it(station, file, rule, address, name):
    next(case for case in BREAKING if case.rule == rule).edit(station)
    [entry] = tccs_rdf.accept(station.save(), accepted=file, reason="Seen", rule=rule)
    station.set(address, **{name: int(station.find(address).get(name)) - 500})
    assert entry.message in [finding.message for finding in still_open(station.save(), accepted=file)]


@pytest.mark.long
def test_an_entry_accepts_one_finding_only(station, file):
    tccs_rdf.accept(station.add("infra:D1", "<note>a</note>").save(), accepted=file, reason="Seen")
    for by_area in (False, True):
        station.add("infra:D1", "<note>a</note>")
        assert len(still_open(station.save(), accepted=file, by_area=by_area)) == 1 + by_area


def test_a_warning_that_becomes_a_violation_is_open_again(write, file):
    shape = PREFIXES + ":S sh:targetNode :a ; sh:class :C ; sh:severity sh:{} ."
    data = write("data.ttl", PREFIXES + ":a :p 1 .")
    tccs_rdf.accept(data, shapes=write("s.ttl", shape.format("Warning")), accepted=file, reason="Seen")
    assert fits_exactly(data, shapes=data.with_name("s.ttl"), accepted=file, severity={"s": "violation"})
    assert still_open(data, shapes=write("s.ttl", shape.format("Violation")), accepted=file)


@pytest.mark.parametrize(
    "constraint",
    [
        'sh:property [ sh:path :p ; sh:maxInclusive 5 ; sh:message "WORDS" ]',
        'sh:property [ sh:path ( [ sh:zeroOrOnePath :q ] :p ) ; sh:minCount 2 ; sh:message "WORDS" ]',
        'sh:or ( [ sh:path :p ; sh:hasValue 1 ] [ sh:class :C ] ) ; sh:message "WORDS"',
        'sh:node [ sh:property [ sh:path :p ; sh:maxInclusive 5 ; sh:message "WORDS" ] ]',
        'sh:sparql [ sh:message "WORDS" ; sh:select "SELECT $this ?n { $this <urn:x:p> ?n }" ]',
        """sh:sparql [ sh:select "SELECT $this ?message { $this <urn:x:p> ?n BIND (CONCAT('WORDS ', STR(?n)) AS ?message) }" ]""",
    ],
)
@pytest.mark.parametrize("node", [":a", "[]"])
def test_it_survives_new_words_in_a_users_shape_but_no_new_value(write, file, constraint, node):
    def given(words, value, before=""):
        shapes = write(
            "shapes.ttl", f"{PREFIXES}:S sh:targetClass :T ; {constraint.replace('WORDS', words)} ."
        )
        return write("data.ttl", f"{PREFIXES}{before} {node} a :T ; :p {value} ."), {
            "shapes": shapes,
            "accepted": file,
        }

    data, options = given("Too large: {?n}", 7)
    assert len(tccs_rdf.accept(data, reason="Seen", **options)) == 1
    given("Said in another way", 7, "[] :other 1 .")
    assert fits_exactly(data, **options)
    given("Too large: {?n}", 8)
    assert len(still_open(data, **options)) == 1


def test_what_only_passes_a_fault_on_is_accepted_with_it(write, file):
    shapes = write(
        "shapes.ttl",
        PREFIXES
        + ":Outer sh:targetNode :a ; sh:property [ sh:path :has ; sh:node :Inner ] . :Inner sh:targetNode :b ; sh:class :C .",
    )
    data = write("data.ttl", PREFIXES + ":a :has :b .")
    added = tccs_rdf.accept(data, shapes=shapes, accepted=file, reason="Seen", rule="inner")
    assert sorted(entry.rule for entry in added) == ["inner", "outer-has"]


def test_a_new_fault_inside_an_owner_does_not_bring_back_the_known_ones(cli, write, file):
    shapes = write(
        "shapes.ttl",
        PREFIXES
        + ":Outer sh:targetNode :a ; sh:node [ sh:property [ sh:path :has ; sh:node :Inner ] ] . :Inner sh:targetObjectsOf :has ; sh:class :C .",
    )
    tccs_rdf.accept(
        write("data.ttl", PREFIXES + ":a :has :known ."), shapes=shapes, accepted=file, reason="Seen"
    )
    done = cli(
        "validate",
        write("data.ttl", PREFIXES + ":a :has :known, :new ."),
        "--shapes",
        shapes,
        "--accepted",
        file,
    )
    still_listed = done.stdout.split("\n\n")[2]
    assert (done.returncode, "new" in still_listed, "known" in still_listed) == (1, True, False)


def test_a_new_fault_behind_the_first_hundred_causes_reopens_what_passes_them_on(write, file):
    shapes = write(
        "shapes.ttl",
        PREFIXES
        + ":Outer sh:targetNode :a ; sh:node [ sh:property [ sh:path :p ; sh:node [ sh:maxInclusive 0 ] ] ] .",
    )

    def data(values):
        return write("data.ttl", f"{PREFIXES}:a :p {', '.join(map(str, values))} .")

    tccs_rdf.accept(data(range(1, 200)), shapes=shapes, accepted=file, reason="Seen")
    assert fits_exactly(data(range(199, 0, -1)), shapes=shapes, accepted=file)
    assert still_open(data([*range(1, 200), 999]), shapes=shapes, accepted=file)


@pytest.mark.long
def test_rule_and_object_choose_the_findings(cli, file):
    def accept(*arguments):
        return cli("accept", FAULTY, "--accepted", file, *arguments)

    assert accept("--reason", "First", "--rule", "value-range", "--rule", "duplicate-key").returncode == 0
    assert accept("--reason", "Second", "--object", "MN2", "--object", "BG2_0").returncode == 0
    assert [(e["rule"], e["object"], e["reason"], e["date"]) for e in entries(file)] == [
        ("value-range", "BG2_0", "First", date.today()),
        ("duplicate-key", "SL1", "First", date.today()),
        ("coordinate-beyond-element", "MN2", "Second", date.today()),
    ]
    text = file.read_bytes()
    for arguments, cause in (
        (("--reason", "x", "--rule", "value-rnage"), "the nearest known name is 'value-range'"),
        (("--reason", "x", "--rule", "value-range", "--object", "MN2"), "no finding fits"),
        (("--reason", " "), "--reason"),
        ((), "--reason"),
    ):
        done = accept(*arguments)
        assert (done.returncode, cause in done.stderr, file.read_bytes()) == (2, True, text)
    done = cli("validate", FAULTY, "--accepted", file)
    assert done.returncode == 1
    assert "\nThe data does not conform: 6 violations. Accepted: 3 violations. Not checked: " in done.stdout


def test_an_object_can_be_chosen_by_its_name(station, file):
    station.set("infra:D1", name="Sperre 1", colour="red").set("eng:BG2_0", m_mcount=256)
    assert [
        e.object for e in tccs_rdf.accept(station.save(), accepted=file, reason="Seen", object="Sperre 1")
    ] == ["D1"]


@pytest.mark.long
def test_adding_and_pruning_keep_what_the_user_has_written(cli, station, file):
    reason = 'Ticket "7" in C:\\new, für immer'
    tccs_rdf.accept(FAULTY, accepted=file, reason=reason, rule=["value-range", "duplicate-key"])
    edited = file.read_text(encoding="utf-8").replace("[[accepted]]", "# Checked on site.\n[[accepted]]")
    file.write_bytes(edited.replace("\n", "\r\n").encode())
    mended = station.set("eng:BG2_0", m_mcount=256).set("infra:D1", derailToRight="maybe").save()
    done = cli("validate", mended, "--accepted", file)
    line = edited.split("\n").index('rule = "duplicate-key"')
    assert (
        f"1 accepted finding no longer occurs; 'accept --prune' removes such entries.\n  {file}:{line}  duplicate-key"
        in done.stdout
    )
    assert tccs_rdf.validate(mended, accepted=file, ignore="duplicate-key").stale_entries == ()
    tccs_rdf.accept(mended, accepted=file, reason="Later")
    assert file.read_bytes().startswith(edited.replace("\n", "\r\n").encode())
    assert cli("accept", mended, "--accepted", file, "--prune").returncode == 0
    assert [(e["rule"], e["reason"]) for e in entries(file)] == [
        ("value-range", reason),
        ("value-type", "Later"),
    ]
    assert file.read_bytes().count(b"# Checked on site.\r\n") == 2


ENTRY = '[[accepted]]\nrule = "a"\nseverity = "info"\nreason = "b"\ndate = 2026-01-02\nfingerprint = "c"\n'


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (ENTRY, 1, "lacks 'version = 1'"),
        ("\nversion = 2\n", 2, "has the version 2"),
        ("version = 1\n" + ENTRY.replace("[[accepted]]", "[[acepted]]"), 2, "'acepted' is unknown"),
        ("version = 1\n" + ENTRY + ENTRY.replace("reason", "reasons"), 11, "nearest known name is 'reason'"),
        ("version = 1\n" + ENTRY.replace('"b"', '" "'), 5, "has no reason"),
        ("version = 1\n" + ENTRY.replace('fingerprint = "c"', ""), 2, "has no fingerprint"),
        ("version = 1\n" + ENTRY.replace("2026-01-02", '"2.1.2026"'), 6, "must be a day"),
        ("version = 1\n" + ENTRY.replace('"a"', "7"), 3, "must be a text"),
        ("version = 1\n<<<<<<< HEAD\n" + ENTRY, 2, "not valid TOML"),
    ],
)
def test_a_faulty_file_is_refused_at_its_line_and_left_alone(cli, write, text, line, cause):
    file = write("accepted.toml", text)
    for command in (("validate",), ("accept", "--reason", "x")):
        done = cli(*command, FAULTY, "--accepted", file)
        assert (done.returncode, done.stdout, file.read_text()) == (2, "", text)
        assert done.stderr.startswith(f"error: {file}:{line}: ")
        assert cause in done.stderr


@pytest.mark.long
def test_a_missing_file_is_an_error_and_no_input_is_written_over(cli, file, tmp_path):
    assert "cannot be read" in cli("validate", DEMO, "--accepted", file).stderr
    assert cli("accept", DEMO, "--reason", "x", "--accepted", file).returncode == 0
    assert cli("validate", DEMO, "--accepted", file).returncode == 0
    assert "is also an input" in cli("validate", DEMO, "--accepted", file, "-o", file).stderr
    assert "name the file" in cli("accept", DEMO, "--reason", "x", "--accepted", os.devnull).stderr
    infra = shutil.copytree(FAULTY, tmp_path / "faulty") / "infra.xml"
    assert cli("accept", infra.parent, "--reason", "x", "--accepted", infra).returncode == 2
    assert infra.read_bytes() == (FAULTY / "infra.xml").read_bytes()


@pytest.mark.long
def test_publish_fails_only_on_open_findings(cli, file):
    arguments = (
        "publish",
        FAULTY,
        "--store",
        "http://127.0.0.1:9/store",
        "--graph",
        "urn:g",
        "--dry-run",
        "--accepted",
        file,
    )
    tccs_rdf.accept(FAULTY, accepted=file, reason="Seen", rule="value-range")
    assert cli(*arguments).returncode == 1
    tccs_rdf.accept(FAULTY, accepted=file, reason="Seen")
    done = cli(*arguments, "--by-area")
    assert (done.returncode, "Accepted: 9 violations." in done.stdout, "would replace" in done.stderr) == (
        0,
        True,
        True,
    )


@pytest.mark.long
def test_a_finding_keeps_its_fields_and_its_entry_when_it_is_copied(file):
    tccs_rdf.accept(FAULTY, accepted=file, reason="Seen")
    finding = tccs_rdf.validate(FAULTY, accepted=file).findings[0]
    assert dataclasses.asdict(finding)["accepted"]["reason"] == "Seen"
    assert "reason='Seen'" in repr(finding)
    for twin in (pickle.loads(pickle.dumps(finding)), copy.deepcopy(finding), dataclasses.replace(finding)):
        assert vars(twin) == vars(finding)
    assert finding == dataclasses.replace(finding, accepted=None)


MAP = """<mapSet xmlns="https://erju.org/map">
  <maps><map id="M" versionTimestamp="2026-01-01T00:00:00Z" areaId="A" epsg="-5"/></maps>
  <maps><map id="N" versionTimestamp="2026-01-01T00:00:00Z" areaId="A" epsg="1"/></maps>
</mapSet>"""


@pytest.mark.parametrize(
    "more", [[], ["--ignore", "unknown-attribute"], ["--by-area", "--ignore", "unknown-attribute"]]
)
def test_prune_removes_nothing_while_content_cannot_be_read(cli, write, file, more):
    accepted = tccs_rdf.accept(write("map.xml", MAP), accepted=file, reason="Agreed with the supplier")
    before, slipped = file.read_bytes(), write("map.xml", MAP.replace("maps>", "mapz>", 2))
    done = cli("accept", slipped, "--prune", "--accepted", file, *more)
    assert "no entry is removed" in done.stderr
    assert file.read_bytes() == before
    report = cli("validate", slipped, "--accepted", file, *more).stdout
    assert "did not occur, but some content was not read or not checked (unknown-attribute)" in report
    tccs_rdf.accept(slipped, accepted=file, reason="Known")
    tccs_rdf.accept(slipped, accepted=file, prune=True)
    assert {entry.fingerprint for entry in accepted} <= {entry["fingerprint"] for entry in entries(file)}


def test_prune_waits_for_a_missing_package_until_that_is_accepted(file):
    tccs_rdf.accept(FAULTY, accepted=file, reason="Seeded")
    before = entries(file)
    tccs_rdf.accept(FAULTY / "tp.xml", accepted=file, prune=True)
    assert entries(file) == before
    tccs_rdf.accept(FAULTY / "tp.xml", accepted=file, reason="TP alone", rule="missing-package")
    tccs_rdf.accept(FAULTY / "tp.xml", accepted=file, prune=True)
    assert "value-range" in {e["rule"] for e in before} - {e["rule"] for e in entries(file)}
