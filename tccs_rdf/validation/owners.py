"""What holds what in a graph, by the compositions of the model."""

from collections import defaultdict
from functools import cached_property

from tccs_rdf.model.vocabulary import Property, Vocabulary
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, RDF, TCCS
from tccs_rdf.rdf.terms import Term, text_of
from tccs_rdf.validation.memo import memoised


class Owners:
    def __init__(self, graph: Index, vocabulary: Vocabulary) -> None:
        self._graph = graph
        self._vocabulary = vocabulary
        self.lineage = memoised(self._find_lineage)
        self._holders = memoised(self._find_holders)

    def _find_lineage(self, node: Term) -> list[tuple[Term, str]]:
        """The node and its owners up to one with a key, each with the step from its owner to it."""
        lineage: list[tuple[Term, str]] = []
        while not self._graph.objects(node, DCTERMS.identifier) and node in self._owned and len(lineage) < 20:
            owner, step = self._owned[node]
            lineage.append((node, step))
            node = owner
        return [*lineage, (node, "")]

    def holders(self, node: Term) -> list[Term]:
        """What holds an object that has a key."""
        return sorted(
            owner
            for part in self._graph.objects(node, RDF.type)
            for mapped in self._held_by.get(part, ())
            for owner in self._holders(mapped).get(node, ())
        )

    @cached_property
    def areas(self) -> set[Term]:
        """The classes of what the containers hold."""
        model, classes = self._vocabulary.model, self._vocabulary.classes
        containers = filter(model.is_container, model.structs.values())
        return {
            classes[a.type].exact for struct in containers for a in struct.attributes if a.type in classes
        }

    def _find_holders(self, mapped: Property) -> dict[Term, list[Term]]:
        holders = defaultdict(list)
        for owner in self._graph.subjects(RDF.type, self._vocabulary.classes[mapped.attribute.owner].exact):
            for item in self._graph.values_or_items(owner, mapped.exact):
                holders[item].append(owner)
        return holders

    @cached_property
    def _held_by(self) -> dict[Term, list[Property]]:
        """The compositions, by the class of what they hold."""
        held_by = defaultdict(list)
        for mapped in self._vocabulary.properties.values():
            if mapped.attribute.kind == "composition" and not mapped.holds_copies:
                held_by[self._vocabulary.classes[mapped.attribute.type].exact].append(mapped)
        return held_by

    @cached_property
    def _owned(self) -> dict[Term, tuple[Term, str]]:
        structs, graph = self._vocabulary.model.structs, self._graph
        cells = graph.forward(RDF.first)
        holders = {
            mapped.term: mapped.attribute.name
            for mapped in self._vocabulary.properties.values()
            if mapped.attribute.kind == "composition" and not structs[mapped.attribute.type].key
        }
        owned: dict[Term, tuple[Term, str]] = {}
        for predicate, name in holders.items():
            for owner, values in graph.forward(predicate).items():
                for value in values:
                    for index, item in enumerate(graph.items(value)) if value in cells else ():
                        owned[item] = owner, f"{name}[{index}]"
                    owned[value] = owner, name
        for owner, _, state in graph.with_predicate(TCCS.permittedState):
            owned[state] = owner, f"row {text_of(graph.value(state, TCCS.row) or state)}"
        return owned
