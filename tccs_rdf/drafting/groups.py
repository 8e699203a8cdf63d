"""A DPS group for each piece of equipment, as SPT2TS-100761 has it. What the inputs have right is kept."""

from collections.abc import Callable, Collection, Sequence

from tccs_rdf.data.objects import Obj, Value
from tccs_rdf.drafting import extents, slips
from tccs_rdf.drafting.choices import ONE_WAY, PER_SWITCH, UsersChoices
from tccs_rdf.drafting.draft import Draft, copy_of
from tccs_rdf.drafting.extents import Needed
from tccs_rdf.drafting.matching import matched_sections
from tccs_rdf.drafting.survey import PLACES, NotDerivableError, refuse
from tccs_rdf.rdf.namespaces import ERA, TRACK
from tccs_rdf.rdf.terms import Term, text_of
from tccs_rdf.validation.remedies import OF_GROUPS

_GROUP = "tp.DriveProtectionSectionGroup"
_WHAT = "DPS group"
# The rules and attributes whose violations a new draft mends.
_FAULTS = PLACES | OF_GROUPS | {"driveProtectionSections", "dependenciesType", "dpsgDependencies"}
# For each choice of protectedInfraElements: the type of its group, and its sections.
_KINDS: dict[str, tuple[str, Callable[[Draft, Term], list[Needed]]]] = {
    "switch": ("exclusive", extents.of_switch),
    "derailer": ("exclusive", extents.of_derailer),
    "crossing": ("exclusive", extents.of_crossing),
    "levelCrossing": ("equivalent", extents.of_level_crossing),
}


def draft_groups(draft: Draft, protection: dict[str | None, bool]) -> None:
    """Drafts all groups. `protection` says of some level crossings, by key, whether they have barriers or lights."""
    survey, in_one_group = draft.survey, set[Term]()
    for node, slip in draft.given("infra.SlipCrossing").items():
        in_one_group.update(parts := survey.along(node, ERA.switches))
        with draft.attempt(_WHAT, node):
            if not _draft_slip(draft, slip):
                in_one_group.difference_update(parts)
    for kind, struct in (("switch", "infra.Switch"), ("derailer", "infra.Derailer")):
        for node in (node for node in draft.given(struct) if node not in in_one_group):
            with draft.attempt(_WHAT, node):
                _draft_group(draft, draft.given(struct)[node], kind)
    for node, crossing in draft.given("infra.Crossing").items():
        with draft.attempt(_WHAT, node):
            refuse(survey.violations([node], ["isSwitchable"]))
            if survey.is_true(node, ERA.isSwitchable) and not _is_left_to_its_slip(draft, node):
                _draft_group(draft, crossing, "crossing")
    for node, crossing in draft.given("infra.LevelCrossing").items():
        with draft.attempt(_WHAT, node):
            if crossing.key not in protection and not _groups_of(draft, node, "levelCrossing"):
                draft.note("A level crossing is taken to have barriers or lights (--unprotected)", node)
            if protection.get(crossing.key, True):
                _draft_group(draft, crossing, "levelCrossing")
            elif _groups_of(draft, node, "levelCrossing"):
                draft.note(
                    "A level crossing keeps the group of the inputs, although it is not protected", node
                )


def name_missing_equipment(draft: Draft) -> None:
    """Names the places where the data may lack a switch, for which nothing else would show that TP data is missing."""
    for node in draft.given("infra.LinearElement"):
        with draft.attempt("TP data", node):
            refuse(draft.survey.violations([node], ["fork-switch"]))
    for node in draft.given("infra.TopoArea"):
        with draft.attempt("TP data", node):
            if node not in draft.given("infra.FunctionalArea"):
                draft.note("Nothing is derived for an area that has only its topology", node)


def _groups_of(draft: Draft, equipment: Term, kind: str) -> list[Obj]:
    facts, groups = draft.survey.facts, draft.given(_GROUP)
    choices = facts.subjects(ERA[kind], equipment)
    return [groups[g] for c in choices for g in facts.subjects(ERA.protectedInfraElements, c) if g in groups]


def _is_sound(draft: Draft, groups: Sequence[Obj], *more: Term) -> bool:
    nodes = [obj.node or "" for group in groups for obj in group.walk()]
    return not draft.survey.violations([*nodes, *more], _FAULTS)


def _is_left_to_its_slip(draft: Draft, crossing: Term) -> bool:
    """Whether the inputs' group of a slip never opens both tracks of its crossing, which then needs no group."""
    facts = draft.survey.facts
    groups = [
        g for slip in facts.subjects(ERA.crossing, crossing) for g in _groups_of(draft, slip, "slipCrossing")
    ]
    return (
        [text_of(value) for value in facts.objects(crossing, TRACK.opensBothTracks)] == ["false"]
        and not _groups_of(draft, crossing, "crossing")
        and _is_sound(draft, groups)
    )


def _draft_group(draft: Draft, equipment: Obj, kind: str) -> None:
    node, (dependency, sections_of) = equipment.node or "", _KINDS[kind]
    draft.survey.check_track(node)
    needed, given = sections_of(draft, node), _groups_of(draft, node, kind)
    sections = [
        s for group in given for s in draft.survey.along(group.node or "", ERA.driveProtectionSections)
    ]
    pieces = [piece for section in sections for piece in draft.survey.pieces(section)]
    if not (_is_sound(draft, given) and all(any(p.covers(e.least) for p in pieces) for e in needed)):
        _put(draft, equipment, kind, dependency, needed, [])
    else:
        _note_kept(draft, node)


def _note_kept(draft: Draft, equipment: Term) -> None:
    """Tells a user who has given options that those do not change what the inputs have."""
    if draft.choices != UsersChoices():
        draft.note("The options do not apply to a sound group of the inputs, which is kept", equipment)


def _draft_slip(draft: Draft, slip: Obj) -> bool:
    """Drafts one group for the slip, or keeps those that it has. Returns False if each switch is to have its own."""
    survey, node = draft.survey, slip.node or ""
    switches = survey.along(node, ERA.switches)
    for part in (node, *switches, *survey.along(node, ERA.crossing)):
        survey.check_track(part)
    whole = _groups_of(draft, node, "slipCrossing")
    of_switches = [group for switch in switches for group in _groups_of(draft, switch, "switch")]
    if whole and _is_sound(draft, [*whole, *of_switches], node):
        _note_kept(draft, node)
        return True
    if whole and of_switches:
        raise NotDerivableError("The inputs have groups both for the slip and for its switches.")
    if of_switches:
        return False
    coupling = draft.choices.couplings.get(slip.key or "", draft.choices.couplings[""])
    if coupling != ONE_WAY and slips.is_a_point(draft, node):
        raise NotDerivableError(f"It has no inner elements, so its only possible coupling is {ONE_WAY}.")
    if coupling == PER_SWITCH and whole:
        raise NotDerivableError(
            f"The inputs have one group for it, {whole[0].key}; remove that for {PER_SWITCH}."
        )
    draft.note(f"The coupling of a slip is {coupling} (--slip)", node)
    if coupling != PER_SWITCH:
        _put(draft, slip, "slipCrossing", "specific", *slips.sections_and_states(draft, node, coupling))
    return coupling != PER_SWITCH


def _put(
    draft: Draft,
    equipment: Obj,
    kind: str,
    dependency: str,
    needed: Sequence[Needed],
    states: Sequence[Collection[int]],
) -> None:
    """Records the group. One of the inputs keeps its key, name and run time, and the order of its sections."""
    given = _groups_of(draft, equipment.node or "", kind)
    if len(given) > 1:
        raise NotDerivableError("The inputs have several groups for it, and one of those is faulty.")
    if old := next(iter(given), None):
        refuse(
            draft.survey.violations([obj.node or "" for obj in old.walk()], ["duplicate-key", "union-choice"])
        )
        group = copy_of(old)
    else:
        group = draft.new_keyed(_GROUP, "DPSG", equipment.node or "")
        group.adopt("protectedInfraElements", draft.new("tp.ProtectedInfraElement", **{kind: equipment.key}))
    before = group.children.get("driveProtectionSections", [])
    sections = matched_sections(draft, needed, before)
    for key in sorted({s.key or "" for s in before} - {s.key or "" for s in sections.values()}):
        draft.note(f"Section {key} is dropped, since no track needs it", equipment.node or "")
    group.children["driveProtectionSections"] = list(sections.values())
    group.values["dependenciesType"] = [Value(dependency)]
    group.values.pop("dpsgDependencies", None)
    for drivable in states:
        for index in sections:
            group.put("dpsgDependencies", Value(str(int(index in drivable))))
    draft.put("dpsGroups", group, old, equipment)
