"""The published stations. Their expected values were counted straight from the files."""

import csv
from collections import Counter

import pytest
from lxml import etree

import tccs_rdf
from tests.support.other_formats import Read

pytestmark = pytest.mark.long

KNOWN = {
    "p-hausen.ppxml": (
        78932848,
        {"linearElements": 49, "switches": 24 + 4, "slipCrossings": 1, "derailers": 4, "bufferStops": 4}
        | {"trainDetectors": 75, "tvps": 47, "levelCrossings": 4, "platformEdges": 3},
        ("60W53", "28C50A92", "10C8731B", "AA960C52"),
    ),
    "crossing.ppxml": (521760, {"linearElements": 2, "crossings": 1, "trainDetectors": 4, "tvps": 5}, None),
    "asker.railml": (
        21121000,
        {"linearElements": 36, "switches": 19, "trainDetectors": 51},
        ("sw0", "tr0.sw0", "tr2", "tr0"),
    ),
    "weert.railml": (
        10425000,
        {"linearElements": 67, "switches": 33, "bufferStops": 8},
        ("sw1", "tr1.sw1", "tr2", "tr1"),
    ),
}
ANSWERS = {
    "versionTimestamp": "2026-01-01T00:00:00Z",
    "alignment3d": "false",
    "isSwitchable": "false",
    "opType": "station",
    "referenceDir": "same",
    "defaultSleepersType": "concrete",
}


@pytest.mark.parametrize("name", KNOWN)
def test_a_station_has_its_known_counts_length_and_sides(shared, name):
    found, (length, counts, switch) = Read(shared / "other-formats" / name), KNOWN[name]
    assert {kind: len(found[kind]) for kind in counts} == counts
    assert sum(element["lengthOfNetLinearElement"] for element in found["linearElements"]) == length
    assert not switch or tuple(key[:8] for key in found.sides(switch[0])) == switch[1:]
    assert found.complete


def test_p_hausen_has_its_real_faults_and_no_others(shared):
    found = Read(shared / "other-formats" / "p-hausen.ppxml")
    violations = Counter(finding.rule for finding in found.findings if finding.severity == "violation")
    assert violations == {"alignment-kink": 27, "tvp-detectors": 7, "tvp-overlap": 2, "source-gaps": 1}
    messages = " ".join(finding.message for finding in found.findings)
    for words in (
        "60W34 names detector",
        "60W33 ends at",
        "6.527 m away",
        "60B113 ends at",
        "60B116 ends at",
    ):
        assert words in messages
    assert "60G111 overlaps TVP section 59B111" in messages
    assert len({point["id"].partition(".")[0] for point in found["eng.foulingPoints"]}) == 25


@pytest.mark.parametrize("name", KNOWN)
def test_with_its_gaps_filled_a_conversion_passes_the_published_schemas_and_equals_its_source(
    shared, tmp_path, name
):
    source, table = shared / "other-formats" / name, tmp_path / "answers.csv"
    # A stop location is an object, which a table cannot add. The schemas do not demand one.
    gaps = [gap for gap in tccs_rdf.gaps(source) if not gap.attribute.endswith("stopLocations")]
    with table.open("w", newline="", encoding="utf-8") as file:
        rows = [(g.object, g.attribute, ANSWERS.get(g.attribute.rpartition(".")[2], "10")) for g in gaps]
        csv.writer(file).writerows([("object", "attribute", "value"), *rows])
    converted = tccs_rdf.convert(source, to="xml", output=tmp_path / "out", fill=table)
    assert converted.complete
    for file in converted.files:
        etree.XMLSchema(file=shared / "ccstms-1.1.1" / "xsd" / f"{file.stem}.xsd").assertValid(
            etree.parse(file)
        )
    tccs_rdf.convert(source, to="xml", output=tmp_path / "plain")
    assert not tccs_rdf.diff(source, tmp_path / "plain")
