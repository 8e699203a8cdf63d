"""What failed inside sh:node comes first, and the findings on its owners go under it."""

import json

import pytest
from lxml import etree
from rdflib import RDF, SH

from tests.support.paths import DEMO
from tests.support.shapes import PREFIXES, files, validated

DATA = ":yard :track :t1, :t2 . :t1 :signal :s1 . :t2 :signal :s2 . :s2 :name 'B' ."
SHAPES = """:Yard sh:targetNode :yard ; sh:property [ sh:path :track ; sh:node :Track ; sh:message "a track is faulty" ] .
:Track sh:targetObjectsOf :track ; sh:property [ sh:path :signal ; sh:and ( :Signal ) ] .
:Signal sh:property [ sh:path :name ; sh:minCount 1 ] ."""
TARGETED = SHAPES + ":Signal sh:targetObjectsOf :signal ."
CAUSE = "urn:x:s1: name does not meet sh:minCount 1."


@pytest.fixture
def report(cli, write):
    def run(shapes, *options):
        data, shapes = files(write, DATA, shapes)
        return cli("validate", data, "--shapes", shapes, *options).stdout

    return run


@pytest.mark.parametrize(("shapes", "count"), [(SHAPES, 2), (TARGETED, 3)])
def test_the_text_lists_the_cause_once_and_counts_every_result(report, shapes, count):
    listing, summary = report(shapes).split("\nSummary\n")
    assert listing.splitlines()[1:] == [
        f"  {CAUSE}",
        "  This causes 2 findings on what holds it: track-signal, yard-track",
    ]
    assert summary.endswith(f"{count} violations.\n")
    assert [line.split()[-2:] for line in report(shapes, "--all").splitlines()[3:5]] == [
        ["track-signal", "[urn:x:t1]"],
        ["yard-track", "[urn:x:yard]"],
    ]


def test_json_and_shacl_keep_an_entry_for_each_result_and_each_names_the_cause(report, write):
    assert [
        f["message"].endswith(CAUSE) for f in json.loads(report(TARGETED, "--format", "json"))["findings"]
    ] == [True] * 3
    graph = validated(write, DATA, TARGETED).graph
    results = list(graph.subjects(RDF.type, SH.ValidationResult))
    assert [any(str(said).endswith(CAUSE) for said in graph.objects(result)) for result in results] == [
        True
    ] * 3


@pytest.mark.parametrize("engine", ["fast", "pyshacl"])
def test_a_finding_holds_all_its_causes(write, engine):
    shapes = SHAPES.replace("sh:and ( :Signal )", "sh:node :Signal") + ":Signal sh:class :C ."
    yard = [f for f in validated(write, DATA, shapes, engine=engine).findings if f.rule == "yard-track"]
    assert [[(c.rule, c.focus) for c in finding.causes] for finding in yard] == [
        [("signal", "urn:x:s1"), ("signal-name", "urn:x:s1")],
        [("signal", "urn:x:s2")],
    ]
    assert "The first of 2 causes" in yard[0].message


def test_a_violation_is_not_hidden_under_a_warning_or_an_ignored_rule(report):
    mild = TARGETED.replace("sh:minCount 1", "sh:minCount 1 ; sh:severity sh:Warning")
    assert report(mild).splitlines()[0].endswith("violation  signal-name")
    assert report(TARGETED, "--ignore", "signal-name").splitlines()[0].endswith("violation  track-signal")


def test_a_loop_of_owners_leads_to_the_cause(write):
    shapes = ":S sh:targetSubjectsOf :next ; sh:property [ sh:path :next ; sh:node :S ], [ sh:path :name ; sh:minCount 1 ] ."
    findings = validated(
        write, ":a :next :b ; :name 1 . :b :next :c ; :name 2 . :c :next :a .", shapes
    ).findings
    assert [[cause.focus for cause in f.causes] for f in findings if f.rule == "s-next"] == [["urn:x:c"]] * 3


def test_by_area_the_findings_are_folded_alike(cli, write):
    era = "http://data.europa.eu/949"
    shapes = write(
        "s.ttl", f"{PREFIXES} :G sh:targetClass <{era}/BaliseGroup> ; sh:node [ sh:class :None ] ."
    )
    whole, by_area = (
        cli("validate", DEMO, "--shapes", shapes, "--all", *more).stdout for more in ([], ["--by-area"])
    )
    assert "This causes 1 finding" in whole
    assert by_area == whole


@pytest.mark.long
def test_findings_from_one_unit_mistake_are_one_entry_beside_the_other_findings_of_their_rule(cli, station):
    points = "".join(f'<cantPoint elementGeometryPos="{at}" appliedCant="30"/>' for at in range(1, 6))
    station.trees["infra"].find(".//{*}cantPoints")[1:1] = etree.fromstring(f"<all>{points}</all>")
    station.set("tp:DPS_W1_L", maxFlankProtectionSpeed=700)
    entries = cli("validate", station.save()).stdout.split("\n\n")
    [cause] = [entry for entry in entries if "appliedCant" in entry]
    assert cause.startswith("5 findings have one likely cause. Each appliedCant looks like millimetres")
    assert (cause.count("A cant of 30 m"), "700" in cause) == (3, False)
    assert cause.endswith("... and 2 more with this cause (--all lists them)")
    assert "      6  violation  value-impossible" in entries[-1]
    for mode in ((), ("--by-area",)):
        assert cli("validate", station.folder, "--all", *mode).stdout.count("A cant of 30 m") == 5
