"""Data in the terms that the engineering rules and the named queries are written in."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from tccs_rdf.data.lift.dataset import Dataset, RulesView
from tccs_rdf.data.lift.triples import Lifter
from tccs_rdf.data.objects import Obj
from tccs_rdf.data.releases.release import Release
from tccs_rdf.data.target.lifted import objects_of
from tccs_rdf.rdf.terms import Term


def rules_view(dataset: Dataset) -> RulesView | None:
    """The data in those terms, or None if it is so already. Only its own shapes see what has no place there."""
    releases, name = dataset.releases, dataset.vocabulary.definition.name
    if name == releases.default:
        return None
    if dataset.rules_view:
        return dataset.rules_view
    vocabulary = releases.vocabulary(releases.default)
    moved = releases.move(objects_of(dataset), (), name, releases.default)
    lifter = Lifter(moved.roots, [], vocabulary, dataset.base)
    origins: dict[Term, list[Term]] = defaultdict(list)
    for obj, node in lifter.nodes.items():
        if obj.node:
            origins[node].insert(0 if obj.node == node else len(origins[node]), obj.node)
    view = replace(
        dataset, vocabulary=vocabulary, triples=lifter.triples, readings=[], has_rdf_input=False, lifter=None
    )
    return RulesView(
        view, origins, [f for f in dict.fromkeys(moved.findings) if f.rule == "kept-value-stale"]
    )


def view_as_given(given: Dataset, converted: Lifter, release: Release) -> RulesView:
    """Makes the rules' view from the data as it was given, and links each node to what it was converted to."""
    assert given.lifter is not None
    made: dict[Term | None, list[Obj]] = defaultdict(list)
    for obj in converted.nodes:
        made[obj.node].append(obj)
    origins: dict[Term, list[Term]] = {}
    for obj, node in given.lifter.nodes.items():
        if obj.key and made[node]:
            parts = (converted.nodes[new] for new in made[node] if new.key)
            origins[node] = sorted(parts, key=lambda origin: origin != node) or [node]
        elif made[node]:
            # The innermost one counts, since the conversion may have put a wrapper around the object.
            origins[node] = [converted.nodes[new] for new in made[node][0].walk() if new.node == node][-1:]
        elif (owner := given.lifter.owner_of(obj)) and (of_owner := origins.get(given.lifter.nodes[owner])):
            # The object has no counterpart, because its values have moved to that of its owner.
            origins[node] = of_owner[:1]
    aliases = dict(_aliases(given.lifter, made, release))
    return RulesView(replace(given, readings=[], lifter=None, aliases=aliases), origins)


def _aliases(
    given: Lifter, made: Mapping[Term | None, Sequence[Obj]], release: Release
) -> Iterator[tuple[Term, Term]]:
    """Yields the node of each item of a reordered list, and of what the item holds, with its new name."""
    for owner, node in given.nodes.items():
        for position, item in enumerate(release.reordered(owner, made.get(node, ()))):
            name = given.nodes[item][:-1]
            alias = f"{name.rpartition('/')[0]}/{position}"
            yield from ((given.nodes[obj], given.nodes[obj].replace(name, alias, 1)) for obj in item.walk())
