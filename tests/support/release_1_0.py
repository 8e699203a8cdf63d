"""A small station as JSON of release 1.0."""

STAMP = "2026-01-01T00:00:00Z"
AREA = {"id": "a", "versionTimestamp": STAMP}
LENGTHS = {"e1": 100_000, "e2": 200_000, "e3": 300_000}
ROUTE = {
    "id": "r",
    "type": "mainRoute",
    "availableARS": True,
    "autoRoute": False,
    "isTowardsTunnel": False,
    "setupTime": 1,
    "priority": 1,
    "maxSpeed": 40,
}


def old_path(*edges, skips=(1000, 2000)):
    steps = [{"trackEdge": edge.strip("-"), "sameDir": edge[0] != "-"} for edge in edges]
    return {"dirTrackEdges": steps, "skipFromPathStart": skips[0], "skipFromPathEnd": skips[1]}


def station_1_0(path):
    section = {"trackEdge": "/infra/topoAreas[a]/trackEdges[e2]", "skipFromStart": 5, "skipFromEnd": 150_000}
    return {
        "infra": {
            "topoAreas": [AREA | {"trackEdges": [{"id": e, "trackEdgeLength": n} for e, n in LENGTHS.items()]}],
            "functionalAreas": [AREA | {
                "simplePoints": [{"id": "w", "reversalTime": 1, "pointLeft": "l", "pointRight": "m"}],
                "derailers": [{"id": "d", "reversalTime": 1, "derailToRight": True, "dirSpotLocation": {"trackEdge": "e1", "pos": 7, "sameDir": False}}],
                "tvps": [{"id": "t", "linkedArea": {"entireTrackEdges": ["e1"], "trackEdgeSections": [section]}}],
            }],
        },
        "tp": {"tpArea": [{
            "id": "a",
            "dpsGroups": [{"id": "g", "dependenciesType": "Exclusive", "runTime": 1, "protectedInfraElements": {"simplePoint": "w"}, "driveProtectionSections": [{"id": "s", "name": "s", "maxFlankProtectionSpeed": 1, "trackEdgeSection": section}]}],
            "allocationSections": [{"id": "as", "linearLocation": path}],
            "routes": [ROUTE],
            "simplePoints": [{"id": "w", "routeRequiresPointLeft": ["/4/1[a]/5[r]"]}],
            "transits": [{"id": "tr", "upstreamTransits": "x", "routeRequestingTransit": ["r"]}],
        }]},
    }  # fmt: skip
