import json

import pytest
from lxml import etree

import tccs_rdf
from tccs_rdf.data.write.xml_writer import xml_document
from tests.support.instances import Instances
from tests.support.model import load_model
from tests.support.release_1_0 import AREA, LENGTHS, ROUTE, old_path, station_1_0


def spot(element, offset):
    return {"onLinearElement": element, "offsetFromOrigin": offset}


def station_1_1_1(path):
    section = {
        "onElement": "e2",
        "startOffsetFromOrigin": 5,
        "endOffsetFromOrigin": 50_000,
        "appliesInBothDirections": True,
    }
    includes = [
        {"startsAt": spot("e1", 0), "endsAt": spot("e1", 100_000)},
        {"startsAt": spot("e2", 5), "endsAt": spot("e2", 50_000)},
    ]
    return {
        "infra": {
            "topoAreas": [AREA | {"linearElements": [{"id": e, "lengthOfNetLinearElement": n} for e, n in LENGTHS.items()]}],
            "functionalAreas": [AREA | {
                "switches": [{"id": "w", "reversalTime": 1, "leftBranch": "l", "rightBranch": "m"}],
                "derailers": [{"id": "d", "reversalTime": 1, "derailToRight": True, "netPointReference": {"hasTopoCoordinate": spot("e1", 7), "appliesToDirection": "opposite"}}],
                "tvps": [{"id": "t", "linkedArea": {"includes": includes}}],
            }],
        },
        "tp": {"tpArea": [{
            "id": "a",
            "dpsGroups": [{"id": "g", "dependenciesType": "exclusive", "runTime": 1, "protectedInfraElements": {"switch": "w"}, "driveProtectionSections": [{"id": "s", "name": "s", "maxFlankProtectionSpeed": 1, "linearElementSection": section}]}],
            "allocationSections": [{"id": "as", "linearReference": path}],
            "routes": [ROUTE],
            "simplePoints": [{"id": "w", "routeRequiresPointLeft": ["r"]}],
            "transits": [{"id": "tr", "upstreamTransits": "x", "routeRequestingTransit": ["r"]}],
        }]},
    }  # fmt: skip


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (old_path("e1"), {"startsAt": spot("e1", 1000), "endsAt": spot("e1", 98_000)}),
        (old_path("-e1"), {"startsAt": spot("e1", 99_000), "endsAt": spot("e1", 2000)}),
        (
            old_path("-e1", "e2", "e3"),
            {"startsAt": spot("e1", 99_000), "endsAt": spot("e3", 298_000), "hasSequence": ["e2"]},
        ),
        (old_path("e3", "-e2"), {"startsAt": spot("e3", 1000), "endsAt": spot("e2", 2000)}),
    ],
)
def test_the_same_station_in_both_releases_has_an_empty_diff(write, old, new):
    assert (
        tccs_rdf.diff(
            write("old.json", json.dumps(station_1_0(old))), write("new.json", json.dumps(station_1_1_1(new)))
        )
        == ()
    )


@pytest.mark.parametrize("path", [old_path("e1", skips=(60_000, 60_000)), old_path("unknown"), old_path()])
def test_a_path_that_cannot_be_converted_is_reported(write, path):
    assert [f.rule for f in tccs_rdf.lift(write("old.json", json.dumps(station_1_0(path)))).findings] == [
        "not-upgraded"
    ]


def test_tp_data_alone_asks_for_the_lengths(write):
    with pytest.raises(tccs_rdf.TccsError, match="pass the INFRA file"):
        tccs_rdf.lift(write("tp.json", json.dumps(station_1_0(old_path("e1"))["tp"])))


def test_a_stated_release_overrides_the_content(write):
    assert not tccs_rdf.lift(
        write("old.json", json.dumps(station_1_0(old_path("e1")))), release="1.1.1"
    ).complete


@pytest.mark.long
@pytest.mark.parametrize("prefix", ["infra", "eng", "tp", "map"])
def test_every_struct_that_the_published_xsd_accepts_is_carried_over(shared, write, prefix):
    model = load_model([shared / "ccstms-1.0" / "model"])
    schema = etree.XMLSchema(file=shared / "ccstms-1.0" / "xsd" / f"{prefix}.xsd")
    edge = write("edge.xml", '<trackEdge xmlns="https://erju.org/infra" id="e" trackEdgeLength="900"/>')
    skips = dict.fromkeys(("skipFromStart", "skipFromEnd", "skipFromPathStart", "skipFromPathEnd"), "10")
    fixed = skips | {"trackEdge": "e", "entireTrackEdges": "e", "applicableDirection": "dirBoth"}
    # DirTrackEdge means nothing outside a path, and a union cannot be a root. The others hold both.
    structs = [s for s in model.packages[prefix].structs if not s.union and s.name != "DirTrackEdge"]
    for seed, struct in enumerate(structs):
        text = xml_document(
            Instances(model, seed, True, fixed | dict.fromkeys(("azimuth",), "1.5")).make(struct.qualified),
            model,
        )
        # Here the published XSD differs from the published model.
        text = text.replace("trackEdgeProjectionId=", "id=")
        schema.assertValid(etree.fromstring(text.encode()))
        findings = tccs_rdf.lift(write("old.xml", text), edge).findings
        assert [f.message for f in findings if f.severity == "violation"] == [], struct.name
