"""Release 1.1: what the published meta-model JSON of 1.1.1 and the sample station still use."""

from collections.abc import Sequence

from tccs_rdf.data.objects import Obj, Remark, key_named_by
from tccs_rdf.data.releases.step import Step, Upgrade, group, value
from tccs_rdf.files.raw import Raw

_CONTROLLER_DETAILS = ("iPAddress", "rastaId", "portNumber", "eulynxBaseline", "version")
_CONTROLLED = ("tp.FieldObjectController", "tp.AreaOfControl")
_AREAS = ("eng.EngArea", "eng.LocationAccuracyArea", "eng.KmArea")


def controller_from(upgrade: Upgrade, raw: Raw, details: Sequence[Raw]) -> Raw:
    """The Controller object that 1.1.1 keeps these details in."""
    fields = [value("id", f"{raw.text_of('id') or ''}_controller", raw.line), *details]
    upgrade.notes["each controller's details became a Controller with the key <owner's key>_controller"] = (
        None
    )
    if not any(detail.name == "version" for detail in details):
        upgrade.notes["a Controller with no version got version 0"] = None
        fields.append(value("version", 0, raw.line))
    return group("controlledBy", fields, raw.line)


def _move_controller(upgrade: Upgrade, _obj: Obj, raw: Raw, _remarks: list[Remark]) -> Sequence[Raw]:
    details = [child for child in raw.children if child.name in _CONTROLLER_DETAILS]
    if not details or raw.get("controlledBy"):
        return raw.children
    rest = [child for child in raw.children if child.name not in _CONTROLLER_DETAILS]
    return [*rest, controller_from(upgrade, raw, details)]


def _share_area_key(_upgrade: Upgrade, _obj: Obj, raw: Raw, _remarks: list[Remark]) -> Sequence[Raw]:
    reference = raw.text_of("onTopoArea")
    if reference is None:
        return raw.children
    key = key_named_by(reference)
    return [value("id", key, child.line) if child.name == "onTopoArea" else child for child in raw.children]


FROM_1_1 = Step(
    "1.1",
    structs={"map.MapMgmt": "map.MapSet", "eng.LinearElementKmSigns": "eng.LinearElementKm"},
    attributes={
        "baliseGroup": "baliseGroups",
        "kilometerNumber": "kilometer",
        "linearElementKmSigns": "linearElementKm",
        "m_version": "etcsMVersion",
        "pointLeft": "leftBranch",
        "pointRight": "rightBranch",
    },
    rewrites=dict.fromkeys(_CONTROLLED, _move_controller) | dict.fromkeys(_AREAS, _share_area_key),
    rewritten=dict.fromkeys(_CONTROLLED, _CONTROLLER_DETAILS) | dict.fromkeys(_AREAS, ("onTopoArea",)),
)
