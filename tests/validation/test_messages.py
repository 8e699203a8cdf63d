"""A message says what kind of object it means and whose it is, and quotes values as the file has them."""

import re
from pathlib import Path

import pytest

import tccs_rdf
from tests.support.paths import FAULTY, FILL
from tests.support.station import source_line

GUID = "CA4B0EC5-AA8C-4776-B0B8-A340E68746F6"


def messages(*inputs, rule, **options):
    return [
        finding.message for finding in tccs_rdf.validate(*inputs, **options).findings if finding.rule == rule
    ]


@pytest.mark.sampled(1)
@pytest.mark.parametrize("options", [{}, {"by_area": True}, {"target": "1.4.0", "fill": FILL}])
def test_a_position_comes_with_its_object_its_owner_and_its_text(station, options):
    station.set("infra:BG2_0/topologicalCoordinate", offsetFromOrigin="+9000500")
    [message] = messages(station.save(), rule="coordinate-beyond-element", **options)
    assert message.startswith(
        'The topologicalCoordinate of balise BG2_0 of balise group BG2 is at 9000.5 m (offsetFromOrigin="+9000500") on '
    )


def test_a_graph_has_no_text_to_quote():
    [message] = messages(tccs_rdf.lift(FAULTY).graph, rule="coordinate-beyond-element")
    assert "of ETCS marker MN2 is at 4500 m on T2" in message


def test_a_guid_never_stands_alone(station):
    station.set("infra:BG3", id=GUID).set("infra:BG4", nid_bg=station.find(f"infra:{GUID}").get("nid_bg"))
    [message] = messages(station.without("eng", "map").save(), rule="balise-identity")
    assert re.search(f"[Bb]alise group {GUID}", message)


def test_the_readers_findings_name_their_object(station):
    station.set("infra:D1", colour="red").set("infra:MN2/hasTopoCoordinate", colour="red")
    assert [text.partition(" has no")[0] for text in messages(station.save(), rule="unknown-attribute")] == [
        "Derailer D1",
        "TopologicalCoordinate in ETCS marker MN2",
    ]


@pytest.mark.long
@pytest.mark.parametrize("by_area", [False, True])
def test_a_duplicate_key_gives_the_other_place(station, by_area):
    findings = tccs_rdf.validate(station.repeat("infra:D1", id="SL1").save(), by_area=by_area).findings
    [finding] = [finding for finding in findings if finding.rule == "duplicate-key"]
    file, line = re.search(r"also the key of the \w+ at (.+):(\d+)\.$", finding.message).groups()
    assert {Path(file).name, Path(finding.file).name} == {"eng.xml", "infra.xml"}
    assert 'id="SL1"' in Path(file).read_text().splitlines()[int(line) - 1]


@pytest.fixture(scope="module")
def sample(shared):
    return shared / "scheibenberg" / "xml"


@pytest.mark.long
def test_each_quote_on_the_sample_station_is_in_its_file(sample):
    findings = tccs_rdf.validate(sample).findings
    quoted = [
        (finding, quote) for finding in findings for quote in re.findall(r'\w+="[^"]*"', finding.message)
    ]
    texts = {file: Path(file).read_text(encoding="utf-8") for file in {finding.file for finding in findings}}
    assert [quote for finding, quote in quoted if quote not in texts[finding.file]] == []
    [beyond] = [finding for finding in findings if finding.rule == "coordinate-beyond-element"]
    assert f"balise {GUID} of balise group D07BB47D-" in beyond.message
    assert '10265.38 m (offsetFromOrigin="10265380")' in beyond.message
    assert 'offsetFromOrigin="10265380"' in source_line(beyond)


@pytest.mark.long
@pytest.mark.parametrize(
    "options", [(), ("--by-area", "--all"), ("--format", "concise"), ("--format", "csv")]
)
def test_a_likely_cause_comes_before_its_effects(cli, sample, options):
    text = cli("validate", sample, *options).stdout
    assert text.index("looks-like-millimetres") < text.index("geometry-beyond-element")


ERA = "@prefix era: <http://data.europa.eu/949/> . @prefix : <http://example.org/> .\n"


def test_a_foreign_concept_with_an_allowed_name_is_shown_by_both_iris(write):
    data = write("d.ttl", ERA + ":bg a era:BaliseGroup ; era:linkOrientationDirection :same .")
    [message] = messages(data, rule="enum-literal")
    assert re.search(
        r"it is <http://example.org/same>, which is not <http://data.europa.eu/949/\S+>\.$", message
    )


def test_two_lists_are_counted_as_lists(write):
    data = write("d.ttl", ERA + ":area a era:NetAreaReference ; era:includes ( :p ), ( :q ) .")
    [message] = messages(data, rule="list-form")
    assert message.endswith("it has 2 lists.")
