"""Which section of a faulty group stands for which track, so that it can keep its key and its speed."""

from collections.abc import Sequence

from tccs_rdf.data.objects import Obj
from tccs_rdf.drafting.draft import Draft, copy_of
from tccs_rdf.drafting.extents import Needed
from tccs_rdf.drafting.survey import Survey, TrackPiece
from tccs_rdf.rdf.namespaces import ERA

_SPEED = "maxFlankProtectionSpeed"
_COVERS, _OVERLAPS, _SAME_ELEMENT, _ELSEWHERE = range(4)


def matched_sections(draft: Draft, needed: Sequence[Needed], given: Sequence[Obj]) -> dict[int, Obj]:
    """The section for each of the `needed`, by its index. The `given` ones come first, in their order."""
    fits = {(i, old): _fit(draft.survey, old, e.least) for i, e in enumerate(needed) for old in given}
    taken: dict[Obj, tuple[int, Obj]] = {}
    for level in sorted(set(fits.values())):
        served = {index for index, _ in taken.values()}
        pairs = [
            (i, old)
            for (i, old), fit in fits.items()
            if fit == level and i not in served and old not in taken
        ]
        for index, old in pairs:
            if old in taken or index in served:
                continue
            section = copy_of(old) if level == _COVERS else _placed(draft, copy_of(old), needed[index])
            fitting = [other for i, other in pairs if i == index]
            rivals = [i for i, other in pairs if other is old]
            if len({other.text_of(_SPEED) for other in fitting}) > 1 or len(rivals) > len(fitting):
                draft.note(
                    f"It is not clear which track a {_SPEED} was for, so it is a gap", needed[index].namesake
                )
                section.values.pop(_SPEED, None)
            taken[old] = index, section
            served.add(index)
    sections = dict(taken[old] for old in given if old in taken)
    for index, extent in enumerate(needed):
        if index not in sections:
            new = draft.new_keyed("tp.DriveProtectionSection", "DPS", extent.namesake, extent.suffix)
            sections[index] = _placed(draft, new, extent)
    return sections


def _fit(survey: Survey, section: Obj, least: TrackPiece) -> int:
    for piece in survey.pieces(section.node or ""):
        if piece.length and piece.covers(least):
            return _COVERS
        if piece.shared_with(least):
            return _OVERLAPS
    elements = survey.along(section.node or "", ERA.linearElementSection, ERA.onElement)
    return _SAME_ELEMENT if least.element in elements else _ELSEWHERE


def _placed(draft: Draft, section: Obj, extent: Needed) -> Obj:
    element, start, end = extent.drafted()
    place = draft.new(
        "infra.LinearElementSection",
        onElement=draft.survey.labels.key(element),
        startOffsetFromOrigin=start,
        endOffsetFromOrigin=end,
        appliesInBothDirections="true",
    )
    section.children["linearElementSection"] = [place]
    return section
