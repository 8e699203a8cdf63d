"""Release 1.0, with its track edges and simple points. What 1.1 renamed again is taken from that release."""

import re
from collections.abc import Sequence
from dataclasses import replace

from tccs_rdf.data.objects import Obj, Remark
from tccs_rdf.data.releases import locations_1_0 as locations
from tccs_rdf.data.releases.from_1_1 import FROM_1_1, controller_from
from tccs_rdf.data.releases.step import Roots, Step, Upgrade, value
from tccs_rdf.files.raw import Raw
from tccs_rdf.model.schema import Model, Struct

_STRUCTS = {
    "eng.KmSign": "eng.KilometricPost",
    "eng.SimplePoint": "eng.Switch",
    "eng.TrackEdgeKmSigns": "eng.LinearElementKm",
    "infra.DirTrackEdgePoint": "infra.NetPointReference",
    "infra.DirTrackEdgeSection": "infra.LinearElementSection",
    "infra.LinkedPath": "infra.NetLinearReference",
    "infra.SampledTrackEdgeGeometry": "infra.SampledLinearElementGeometry",
    "infra.SimplePoint": "infra.Switch",
    "infra.TrackArea": "infra.NetAreaReference",
    "infra.TrackEdgeLink": "infra.NetRelation",
    "infra.TrackEdgePoint": "infra.TopologicalCoordinate",
    "map.MapArea": "map.Map",
    **{
        f"infra.TrackEdge{end}": f"infra.LinearElement{end}"
        for end in ("", "Gauge", "Geometry", "LoadingGauge", "Section", "SpeedProfile")
    },
    **{f"map.TrackEdge{end}": f"map.LinearElement{end}" for end in ("Coordinate", "Projection")},
}
_ATTRIBUTES = {
    "baliseId": "balise",
    "bufferStopId": "bufferStop",
    "countUpDir": "referenceDir",
    "dirSpotLocation": "netPointReference",
    "height": "platformHeight",
    "horizontalAlignment": "horizontalAlignments",
    "id": "linearElement",
    "kmSigns": "kilometricPosts",
    "label": "kmPostName",
    "linearLocation": "linearReference",
    "mapAreas": "maps",
    "markerId": "etcsMarker",
    "nationalBorderId": "nationalBorder",
    "operationalPointType": "opType",
    "pos": "offsetFromOrigin",
    "sampledTrackEdgeGeometries": "sampledLinearElementGeometries",
    "simplePoint": "switch",
    "simplePoints": "switches",
    "spotLocation": "topologicalCoordinate",
    "startOfA": "isOnOriginOfElementA",
    "startOfB": "isOnOriginOfElementB",
    "stopLocationId": "stopLocation",
    "teSpeedProfiles": "linearElementSpeedProfiles",
    "trackArea": "areaReference",
    "trackEdge": "onLinearElement",
    "trackEdgeA": "elementA",
    "trackEdgeB": "elementB",
    "trackEdgeGauges": "linearElementGauges",
    "trackEdgeGeometries": "linearElementGeometries",
    "trackEdgeKmSigns": "linearElementKm",
    "trackEdgeLength": "lengthOfNetLinearElement",
    "trackEdgeLinks": "netRelations",
    "trackEdgeLoadingGauges": "linearElementLoadingGauges",
    "trackEdgePoints": "topologicalCoordinates",
    "trackEdgeProjectionId": "linearElement",
    "trackEdgeProjections": "linearElementProjections",
    "trackEdgeSection": "linearElementSection",
    "trackEdgeSections": "linearElementSections",
    "trackEdges": "linearElements",
    "trackGeometryPos": "elementGeometryPos",
    "uopId": "uopid",
    "verticalAlignment": "verticalAlignments",
}
# Too common, or still the name of a list's item, to tell the release by.
_NO_SIGN = {
    "id",
    "pos",
    "height",
    "label",
    "horizontalAlignment",
    "verticalAlignment",
    "simplePoint",
    "simplePoints",
}
_SIGNS = (_ATTRIBUTES.keys() - _NO_SIGN) | {"rastaOCId", "dirTrackEdges", "entireTrackEdges"}
_CONTROLLER_DETAILS = ("rastaServerId", "rastaOCId", "version")
_TP_AREA_LISTS = {"5": "routes", "6": "simplePoints", "7": "transits"}


def _shows(model: Model, roots: Roots) -> bool:
    known = {
        attribute.name for attribute in model.attributes() if attribute.owner != "tp.TrainProtectionArea"
    }
    return any(
        _has_signs(struct, raw.name, {node.name for node in raw.walk()} - known) for struct, raw in roots
    )


def _has_signs(struct: Struct, root: str, names: set[str]) -> bool:
    """Whether a document shows release 1.0, by the name of its `root` or by `names` that today's model lacks."""
    former = {old.partition(".")[2].lower() for old, new in _STRUCTS.items() if new == struct.qualified}
    has_points = struct.package != "tp" and "simplePoints" in names
    return root.rpartition(".")[2].lower() in former or has_points or not _SIGNS.isdisjoint(names)


def _move_controller(upgrade: Upgrade, _obj: Obj, raw: Raw, _remarks: list[Remark]) -> Sequence[Raw]:
    details = [child for child in raw.children if child.name in _CONTROLLER_DETAILS]
    if not details:
        return raw.children
    renamed = [replace(child, name="rastaId") if child.name == "rastaOCId" else child for child in details]
    return [
        *(child for child in raw.children if child.name not in _CONTROLLER_DETAILS),
        controller_from(upgrade, raw, renamed),
    ]


def _circular_arc(upgrade: Upgrade, _obj: Obj, raw: Raw, _remarks: list[Remark]) -> Sequence[Raw]:
    if raw.get("arcType"):
        return raw.children
    upgrade.notes["a vertical arc is taken to be circular"] = None
    return [*raw.children, value("arcType", "circularArc", raw.line)]


def _kilometre_from_label(upgrade: Upgrade, _obj: Obj, raw: Raw, _remarks: list[Remark]) -> Sequence[Raw]:
    if not raw.get("label") or raw.get("kilometer"):
        return raw.children
    whole = re.fullmatch(r"(-?[0-9]{1,9})(?:[.,]0{1,2})?", raw.text_of("label") or "")
    upgrade.notes["a km sign whose label is a whole number got that as its kilometer"] = None
    # A null keeps the reader of JSON from assuming kilometre 0.
    return [
        *raw.children,
        value("kilometer", whole[1], raw.line) if whole else Raw("null", "kilometer", raw.line),
    ]


def _reference(text: str) -> str:
    """Rewrites a path with today's names and ids."""
    if re.match(r"(?i)/(4|tp|trainprotection)/", text):
        return re.sub(
            r"^(/\w+/\w+\[[^]]*\]/)([567])(?=\[)", lambda match: match[1] + _TP_AREA_LISTS[match[2]], text
        )
    return re.sub(r"(?:^|(?<=/))\w+(?=\[)", lambda match: _ATTRIBUTES.get(match[0], match[0]), text)


FROM_1_0 = Step(
    "1.0",
    shows=_shows,
    needs_lengths=True,
    structs={**FROM_1_1.structs, **_STRUCTS},
    attributes={**FROM_1_1.attributes, **_ATTRIBUTES},
    literals={
        "infra.OrientationDirections": {"dirBoth": "both", "dirSame": "same", "dirReverse": "opposite"},
        # Release 1.0 ties this literal to the ERA concept for 1668 mm, and 1.1 corrected its name.
        "infra.NominalTrackGauges": {"tg1680mm": "tg1668mm"},
    },
    rewrites={
        "eng.KilometricPost": _kilometre_from_label,
        "infra.LinearElementSection": locations.section,
        "infra.LinkedArea": locations.area,
        "infra.NetAreaReference": locations.area,
        "infra.NetLinearReference": locations.path,
        "infra.NetPointReference": locations.directed_point,
        "infra.VerticalArc": _circular_arc,
        "tp.FieldObjectController": _move_controller,
    },
    rewritten={"tp.FieldObjectController": _CONTROLLER_DETAILS},
    reference=_reference,
)
