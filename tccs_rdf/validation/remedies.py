"""The sentence that tells the reader of a finding which command can mend it."""

from tccs_rdf.findings import Finding, with_sentence
from tccs_rdf.rdf.terms import node_of
from tccs_rdf.validation.labels import Labels

# The rules whose findings go when `derive` drafts a DPS group anew.
OF_GROUPS = frozenset(
    {
        *(
            "dps-dependency-type",
            "dps-exclusive-count",
            "dps-group-missing",
            "dps-empty",
            "dps-equipment-covered",
        ),
        *("dps-switch-legs", "dps-crossing-tracks", "dps-derailer-covered", "dps-level-crossing-tracks"),
        *("dps-slip-tracks", "dps-both-legs", "dps-matrix-required", "dps-matrix-rows", "dps-matrix-values"),
        "dps-matrix-unexpected",
    }
)
_OF_ALLOCATION = (
    "allocation-missing",
    "allocation-empty",
    "allocation-short",
    "allocation-symmetry",
    "allocation-self",
)
_DRAFTS_GROUP = "'tccs-rdf derive' can draft the group."
_DRAFTS_PAIR = "'tccs-rdf derive' can draft the sections from sound fouling points."
_REMEDIES = {
    **dict.fromkeys(OF_GROUPS, _DRAFTS_GROUP),
    **dict.fromkeys(_OF_ALLOCATION, _DRAFTS_PAIR),
    "unsorted-list": "'tccs-rdf fix' sorts the list.",
    "path-repeats-end": "'tccs-rdf fix' drops such an element from either end of the list.",
    "position-repeated": "'tccs-rdf fix' drops the second if the two are identical.",
    "map-area": "'tccs-rdf fix' names that area if it is the only one.",
    "map-epsg": "'tccs-rdf fix --repair epsg=CODE' sets the code that you give.",
}
# These have a remedy if the finding's common cause is a wrong unit.
_OF_UNITS = {"geometry-beyond-element", "value-impossible", "map-extent"}
# These have one if they are about a section of TP.
_OF_PLACES = ("section-start-past-end", "section-beyond-element", "coordinate-beyond-element", "path-step")
_BY_NOUN = {
    **dict.fromkeys(("drive protection section", "switchable trackside asset section"), _DRAFTS_GROUP),
    **dict.fromkeys(("allocation section", "fouling section"), _DRAFTS_PAIR),
}


def with_remedy(finding: Finding, labels: Labels | None = None) -> Finding:
    """Adds to a finding's message the command that can mend it, if any. A finding on a container needs no `labels`."""
    remedy = _REMEDIES.get(finding.rule)
    if finding.common_cause and not _OF_UNITS.isdisjoint((finding.rule, *finding.explains)):
        remedy = "'tccs-rdf fix --repair units' mends this if the whole file has that unit."
    elif labels and finding.rule in _OF_PLACES:
        remedy = _BY_NOUN.get(labels.noun(labels.keyed(node_of(finding.focus or ""))) or "")
    return with_sentence(finding, remedy) if remedy else finding
