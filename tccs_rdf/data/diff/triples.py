"""The changes that no object of the model shows: RDF can say more than the model can, and say it wrongly."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from tccs_rdf.data.diff.version import Version
from tccs_rdf.data.lift.identity import encoded
from tccs_rdf.data.lift.places import Place, places
from tccs_rdf.data.write.values import BLANK
from tccs_rdf.findings import Change
from tccs_rdf.rdf.blank_nodes import UnlabelledStatement, without_labels
from tccs_rdf.rdf.terms import Term, Triple, iri, is_blank, language_of, text_of
from tccs_rdf.rdf.write import Turtle
from tccs_rdf.rdf.xsd.spelling import one_spelling


def triple_changes(old: Version, new: Version, objects_differ: bool) -> list[Change]:
    """The changes in the triples that no object accounts for, or that the objects need and the graph lacks.

    One edit can leave many such triples, and those that both sides have are no news. They are all listed only if
    nothing else would show that the sides differ.
    """
    sides = _Side(old), _Side(new)
    if not any(side.left_over or side.missing for side in sides):
        return []
    odd = set().union(*(side.left_over | side.missing for side in sides))
    found = list(_changes(sides, *(side.having(odd) for side in sides)))
    if found or objects_differ:
        return found
    was, now = sides
    return list(
        _changes(
            sides, was.left_over | (now.missing - was.missing), now.left_over | (was.missing - now.missing)
        )
    )


class _Side:
    """One graph with one spelling for each value, and one IRI for each node of the model whatever its own."""

    def __init__(self, version: Version) -> None:
        self._version = version
        self._account = account = version.rebuilt.account
        self.left_over = self._comparable(account.left_over)
        self.missing = {t for t in self._comparable(account.missing) if not any(map(is_blank, t))}

    def having(self, triples: set[Triple]) -> set[Triple]:
        """The given triples that this graph has. A blank node's label is local, so only this side's own count."""
        present = self._comparable(self._version.rebuilt.dataset.triples) - self.missing
        return self.left_over | {t for t in triples & present if not any(map(is_blank, t))}

    def _comparable(self, triples: Iterable[Triple]) -> set[Triple]:
        return {(self._term(s), p, self._term(o)) for s, p, o in triples}

    def _term(self, term: Term) -> Term:
        return self._names[term][0] if term in self._names else one_spelling(term)

    @cached_property
    def labels(self) -> dict[Term, str]:
        """What the user calls a node of the model: its IRI, or if it is blank its place in its owner."""
        return {
            name: label if is_blank(node) else text_of(node) for node, (name, label) in self._names.items()
        }

    @cached_property
    def _names(self) -> dict[Term, tuple[Term, str]]:
        version, rebuilt = self._version, self._version.rebuilt
        paths: dict[Place, tuple[str, str]] = {}
        found: dict[Term, list[tuple[str, str]]] = defaultdict(list)
        for place in places(rebuilt.roots, version.vocabulary):
            paths[place] = self._path(place, paths[place.owner] if place.owner else None)
            found[place.obj.node or ""].append(paths[place])
        chosen = {node: min(candidates) for node, candidates in found.items() if node[0] != '"'}
        for node, (owner, step) in self._account.helpers.items():
            if owner in chosen:
                chosen.setdefault(node, (f"{chosen[owner][0]}/{step}", f"{chosen[owner][1]}.{step}"))
        return {node: (iri(rebuilt.dataset.base + path), label) for node, (path, label) in chosen.items()}

    def _path(self, place: Place, owner: tuple[str, str] | None) -> tuple[str, str]:
        """The end of an IRI that does not depend on the order of an unordered list, and a label."""
        version, obj = self._version, place.obj
        if obj.struct.has_global_key and obj.key:
            is_repeated = len(version.by_key[obj.key, obj.struct.qualified]) > 1
            return encoded(obj.key) + (f";{version.digest(obj)[:12]}" if is_repeated else ""), obj.key
        if owner is None or place.owner is None or place.held_by is None:
            is_container = version.vocabulary.model.is_container(obj.struct)
            name = (
                obj.struct.package if is_container else f"{obj.struct.qualified};{version.digest(obj)[:12]}"
            )
            return f"@{name}", obj.struct.qualified
        attribute, step = place.held_by.attribute, place.held_by.segment
        if not attribute.many:
            return f"{owner[0]}/{step}", f"{owner[1]}.{attribute.name}"
        index = str(obj.position)
        item = index if version.is_ordered(attribute) else encoded(obj.key or version.digest(obj)[:12])
        return f"{owner[0]}/{step}/{item}", f"{owner[1]}.{attribute.name}[{obj.key or index}]"

    def statements(self, triples: set[Triple]) -> Counter[UnlabelledStatement]:
        """The triples without the labels of blank nodes. An object that is no blank node stays a term."""
        write = Turtle(self._version.vocabulary.prefixes).term
        with_blanks = {triple for triple in triples if any(map(is_blank, triple))}
        return Counter[UnlabelledStatement]([*(triples - with_blanks), *without_labels(with_blanks, write)])


def _changes(sides: tuple[_Side, _Side], was: set[Triple], now: set[Triple]) -> Iterator[Change]:
    before, after = sides[0].statements(was), sides[1].statements(now)
    labels = sides[0].labels | sides[1].labels
    groups: dict[tuple[str, Term], tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
    for index, only in enumerate((before - after, after - before)):
        for subject, predicate, value in only.elements():
            groups[labels.get(subject) or text_of(subject) if subject else BLANK, predicate][index].append(
                value
            )
    for (name, predicate), (gone, come) in sorted(groups.items()):
        texts = {value: labels.get(value) or _plain(value) for value in (*gone, *come)}
        if len(set(texts.values())) < len(texts):
            texts = {value: value for value in texts}
        old, new = (sorted(texts[value] for value in side) for side in (gone, come))
        pairs = (
            [(old[0], new[0])]
            if len(old) == len(new) == 1
            else [*((t, None) for t in old), *((None, t) for t in new)]
        )
        yield from (Change("changed", name, "rdf", text_of(predicate), *pair) for pair in pairs)


def _plain(value: str) -> str:
    return text_of(value) if value[0] in '<"' and not language_of(value) else value
