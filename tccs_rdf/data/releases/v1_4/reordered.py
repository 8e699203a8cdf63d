"""The two lists of release 1.1.1 whose items have another order once they have been in release 1.4.0."""

from collections.abc import Sequence
from decimal import Decimal

from tccs_rdf.data.objects import Obj, key_named_by
from tccs_rdf.data.releases.v1_4.track import number, only_child, single


def reordered(old: Obj, made: Sequence[Obj]) -> list[Obj]:
    """The object's accuracies or controlled elements, in their order after a conversion to 1.4.0 and back.

    `made` are the objects of 1.4.0 that were made from `old`.
    """
    if accuracies := old.children.get("coordinateAccuracies"):
        return sorted(accuracies, key=_by_place)
    if elements := old.children.get("controlledInfraElements"):
        kept = {key_named_by(asset.text) for new in made for asset in new.values.get("controlledAssets", ())}
        return sorted(elements, key=lambda item: (single(item, "dpsGroup") not in kept, item.has("dpsGroup")))
    return []


def _by_place(accuracy: Obj) -> tuple[str, Decimal]:
    spot = only_child(accuracy, "topologicalCoordinate")
    # A profile's key has a dot after that of its element.
    return f"{single(spot, 'onLinearElement')}.", number(spot, "offsetFromOrigin") or Decimal(0)
