"""The location types of release 1.0, which gave a stretch by what to skip at each end."""

from collections.abc import Sequence

from tccs_rdf.data.objects import Obj, Remark, key_named_by
from tccs_rdf.data.releases.step import Upgrade, group, value
from tccs_rdf.errors import TccsError
from tccs_rdf.files.raw import NEUTRAL_ITEM_NAMES, Raw
from tccs_rdf.model.schema import item_name
from tccs_rdf.model.values import canonical


class _Fields:
    """One object of release 1.0. A field that is not taken stays, for the reader to report."""

    def __init__(self, upgrade: Upgrade, obj: Obj, raw: Raw, remarks: list[Remark]) -> None:
        self.upgrade, self.obj, self.raw, self.remarks = upgrade, obj, raw, remarks
        self.rest = list(raw.children)

    def inner(self, raw: Raw) -> "_Fields":
        return _Fields(self.upgrade, self.obj, raw, self.remarks)

    def _take(self, name: str) -> Raw | None:
        field = next((child for child in self.rest if child.name == name), None)
        self.rest = [child for child in self.rest if child is not field]
        return field

    def text(self, name: str, data_type: str = "string") -> str | None:
        field = self._take(name)
        if field is None and self.raw.kind == "object" and data_type != "string":
            default = canonical(data_type, "0")
            message = f"{name} is left out, so {default} is assumed."
            self.remarks.append(Remark("assumed-value", "warning", message, self.obj, self.raw.line, (name,)))
            return default
        scalar = field.scalar() if field else None
        text = canonical(data_type, (scalar.text or "").strip(), scalar.kind == "number") if scalar else None
        if text is None:
            self.fault(
                f"{name} is '{scalar.text}', which is no {data_type}" if scalar else f"{name} is missing"
            )
        return text

    def items(self, name: str, type_name: str) -> Sequence[Raw]:
        field = self._take(name)
        if field and (field.text is not None or any(child.kind == "attribute" for child in field.children)):
            self.fault(f"{name} must be a list")
            return ()
        if field is None:
            return ()
        allowed = {text.lower() for text in ("", name, item_name(name), type_name, *NEUTRAL_ITEM_NAMES)}
        items = []
        for item in field.children:
            if item.kind == "null":
                self.fault(f"an item of {name} is null or has xsi:nil")
            elif item.name.lower() not in allowed or item.namespace not in ("", field.namespace):
                self.fault(f"<{item.name}> is no item of {name}")
            else:
                items.append(item)
        return items

    def offset(self, edge: str | None, skip: str | None, from_end: bool) -> int | None:
        if edge is None or skip is None or not from_end:
            return None if skip is None or from_end else int(skip)
        length = self.upgrade.lengths.get(key_named_by(edge))
        if not self.upgrade.lengths:
            cause = "release 1.0 counts from the far end of an edge, so pass the INFRA file with the edges' lengths too"
            raise TccsError(cause, self.obj.file, self.raw.line)
        if length is None:
            self.fault(f"the length of the edge '{edge}' is not known")
            return None
        return length - int(skip)

    def fault(self, cause: str) -> None:
        message = f"This location of release 1.0 cannot be converted: {cause}."
        self.remarks.append(
            Remark("not-upgraded", "violation", message, self.obj, self.raw.line, (self.raw.content(),))
        )

    def made(self, **texts: object) -> list[Raw]:
        return [value(name, text, self.raw.line) for name, text in texts.items() if text is not None]

    def coordinate(self, name: str, edge: str | None, offset: object) -> Raw:
        return group(name, self.made(onLinearElement=edge, offsetFromOrigin=offset), self.raw.line)

    def stretch(self) -> tuple[str | None, int | None, int | None]:
        edge = self.text("trackEdge")
        start = self.offset(edge, self.text("skipFromStart", "uint32"), from_end=False)
        return edge, start, self.offset(edge, self.text("skipFromEnd", "uint32"), from_end=True)

    def check_order(self, start: int | None, end: int | None) -> None:
        """Reports skips that overlap, since such a path would pass as one in the other direction."""
        if start is not None and end is not None and start > end:
            self.fault("it skips more than the length of its edge")


def directed_point(upgrade: Upgrade, obj: Obj, raw: Raw, remarks: list[Remark]) -> Sequence[Raw]:
    if raw.get("hasTopoCoordinate"):
        return raw.children
    old = _Fields(upgrade, obj, raw, remarks)
    spot = old.coordinate("hasTopoCoordinate", old.text("trackEdge"), old.text("pos", "uint32"))
    direction = {"true": "same", "false": "opposite"}.get(old.text("sameDir", "boolean") or "")
    return [spot, *old.made(appliesToDirection=direction), *old.rest]


def section(upgrade: Upgrade, obj: Obj, raw: Raw, remarks: list[Remark]) -> Sequence[Raw]:
    if raw.get("onElement"):
        return raw.children
    old = _Fields(upgrade, obj, raw, remarks)
    edge, start, end = old.stretch()
    is_both = not raw.get("applicableDirection") or old.text("applicableDirection") == "dirBoth"
    if not is_both:
        old.fault("release 1.1.1 says only whether a section applies in both directions, not in which one")
    fields = old.made(
        onElement=edge, startOffsetFromOrigin=start, endOffsetFromOrigin=end, appliesInBothDirections=is_both
    )
    return [*fields, *old.rest]


def path(upgrade: Upgrade, obj: Obj, raw: Raw, remarks: list[Remark]) -> Sequence[Raw]:
    if raw.get("startsAt"):
        return raw.children
    old = _Fields(upgrade, obj, raw, remarks)
    steps = [old.inner(item) for item in old.items("dirTrackEdges", "DirTrackEdge")]
    edges = [(step.text("trackEdge"), step.text("sameDir", "boolean") == "true") for step in steps]
    skips = old.text("skipFromPathStart", "uint32"), old.text("skipFromPathEnd", "uint32")
    if not edges:
        old.fault("it has no dirTrackEdges")
        return old.rest
    (first, first_is_same), (last, last_is_same) = edges[0], edges[-1]
    start, end = old.offset(first, skips[0], not first_is_same), old.offset(last, skips[1], last_is_same)
    if len(edges) == 1:
        old.check_order(*((start, end) if first_is_same else (end, start)))
    else:
        upgrade.notes["a path keeps its ends and its edges; its directions follow from the relations"] = None
    between = [
        value("hasSequence", edge, step.raw.line)
        for (edge, _), step in list(zip(edges, steps, strict=True))[1:-1]
        if edge
    ]
    ends = old.coordinate("startsAt", first, start), old.coordinate("endsAt", last, end)
    return [*ends, *between, *old.rest, *(field for step in steps for field in step.rest)]


def area(upgrade: Upgrade, obj: Obj, raw: Raw, remarks: list[Remark]) -> Sequence[Raw]:
    """Rewrites an area, in which each whole edge and each section becomes a path."""
    if raw.get("includes"):
        return raw.children
    old = _Fields(upgrade, obj, raw, remarks)
    paths = []
    for item in old.items("entireTrackEdges", "TrackEdge"):
        whole, scalar = old.inner(item), item.scalar()
        edge = (scalar.text or "").strip() if scalar else None
        ends = [
            whole.coordinate("startsAt", edge, 0),
            whole.coordinate("endsAt", edge, whole.offset(edge, "0", True)),
        ]
        paths.append(group("includes", ends, item.line))
    for item in old.items("trackEdgeSections", "TrackEdgeSection"):
        piece = old.inner(item)
        edge, start, end = piece.stretch()
        piece.check_order(start, end)
        ends = [piece.coordinate("startsAt", edge, start), piece.coordinate("endsAt", edge, end)]
        paths.append(group("includes", [*ends, *piece.rest], item.line))
    return [*paths, *old.rest]
