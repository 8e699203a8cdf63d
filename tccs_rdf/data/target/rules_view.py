"""Data in the terms that the engineering rules and the named queries are written in."""

from collections import defaultdict
from dataclasses import dataclass, replace

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.triples import Lifter
from tccs_rdf.data.write.objects import GraphObjects
from tccs_rdf.findings import Finding
from tccs_rdf.rdf.terms import Term


@dataclass(frozen=True)
class RulesView:
    dataset: Dataset
    # For each of its nodes, those of the data that it was made from. Its own comes first, if that is among them.
    origins: dict[Term, list[Term]]
    # Of values that this project has kept in the data, and that have been overtaken.
    findings: list[Finding]


def rules_view(dataset: Dataset) -> RulesView | None:
    """The data in those terms, or None if it is so already. Only its own shapes see what has no place there."""
    releases, name = dataset.releases, dataset.vocabulary.definition.name
    if name == releases.default:
        return None
    vocabulary = releases.vocabulary(releases.default)
    moved = releases.move(GraphObjects(dataset).roots, (), name, releases.default)
    lifter = Lifter(moved.roots, [], vocabulary, dataset.base)
    origins: dict[Term, list[Term]] = defaultdict(list)
    for obj, node in lifter.nodes.items():
        if obj.node:
            origins[node].insert(0 if obj.node == node else len(origins[node]), obj.node)
    view = replace(dataset, vocabulary=vocabulary, triples=lifter.triples, readings=[], has_rdf_input=False)
    return RulesView(
        view, origins, [f for f in dict.fromkeys(moved.findings) if f.rule == "kept-value-stale"]
    )
