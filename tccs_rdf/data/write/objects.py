"""A graph to trees of objects: the reverse of lifting."""

import re
from collections.abc import Collection, Iterable, Iterator

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.objects import Obj, key_named_by
from tccs_rdf.data.write.account import Account
from tccs_rdf.data.write.references import References
from tccs_rdf.data.write.values import ValueReader
from tccs_rdf.errors import TccsError
from tccs_rdf.files.raw import MAX_DEPTH
from tccs_rdf.model.schema import Struct
from tccs_rdf.model.vocabulary import Property
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, RDF, TCCS
from tccs_rdf.rdf.terms import Term, Triple, is_iri, text_of
from tccs_rdf.rdf.xsd.spelling import one_spelling


class GraphObjects:
    """The objects that a graph describes. Between them, `roots` and `account` say all that the graph says."""

    def __init__(self, dataset: Dataset) -> None:
        derived = dataset.add_implied()
        self.dataset = dataset
        self._vocabulary = vocabulary = dataset.vocabulary
        # Other tools write a list of plain values only as a set. Unless it is a matrix, its order says nothing.
        self._takes_sets = vocabulary.definition.is_rdf_first
        # Sorted, so that the choice among the values of a forked list does not depend on their order in a file.
        self._graph = graph = Index(dict.fromkeys(sorted(dataset.triples)))
        self.account = Account(graph, vocabulary.definition.is_rdf_first)
        self.account.missing.update(_forgotten(dataset, derived))
        self.values = ValueReader(vocabulary)
        self._references = References(dataset, graph)
        self._waiting: list[tuple[Obj, Property, Collection[Term]]] = []
        parts = [
            (node, struct)
            for part, struct in vocabulary.structs_by_class.items()
            for node in sorted(graph.subjects(RDF.type, part), key=natural_order)
            # A container is no part of another object, and its class there is left over.
            if not (vocabulary.model.is_shared_container(struct) and graph.objects(node, DCTERMS.identifier))
        ]
        owned = {
            (child, mapped.attribute.type)
            for node, struct in parts
            for mapped in vocabulary.properties_of(struct)
            if mapped.attribute.kind == "composition"
            for child in self._members(node, mapped)
        }
        self.roots = [
            self._object(
                node, struct, f"/{struct.package}" if vocabulary.model.is_container(struct) else None, 0
            )
            for node, struct in parts
            if (node, struct.qualified) not in owned
        ]
        for obj, mapped, targets in self._waiting:
            values = obj.values[mapped.attribute.name]
            values += (
                self._references.to(t)._replace(line=line, node=t)
                for t, line in self._located(obj, mapped, targets)
            )
            if isinstance(targets, set):
                values.sort(key=lambda value: (key_named_by(value.text), value.text, value.misfit or ""))

    def _members(self, node: Term, mapped: Property) -> list[Term]:
        graph = self._graph
        values = graph.objects(node, mapped.exact)
        if not values and mapped.is_list and not (mapped.term_is_list or mapped.columns) and self._takes_sets:
            values = graph.objects(node, mapped.term)
        members = []
        for value in (
            sorted(values, key=lambda term: natural_order(one_spelling(term))) if len(values) > 1 else values
        ):
            members += graph.items(value) or ([] if value == RDF.nil else [value])
        return members

    def _located(self, obj: Obj, mapped: Property, terms: Iterable[Term]) -> Iterator[tuple[Term, int]]:
        """Each value of an attribute, with its line. RDF has no lines."""
        graph, node, positions = self._graph, obj.node or "", self.dataset.triples
        statements = [(node, mapped.exact, value) for value in graph.objects(node, mapped.exact) if obj.line]
        if mapped.is_list:
            cells = (cell for _, _, head in statements for cell in graph.cells(head))
            statements = [(cell, RDF.first, graph.objects(cell, RDF.first)[0]) for cell in cells]
        lines: dict[Term, list[int | None]] = {}
        for statement in reversed(statements):
            lines.setdefault(statement[2], []).append(positions[statement][1])
        return ((term, (lines.get(term) or [None]).pop() or obj.line) for term in terms)

    def _object(self, node: Term, struct: Struct, path: str | None, depth: int) -> Obj:
        if depth > MAX_DEPTH // 2:
            raise TccsError(f"{node} contains itself, or is nested too deeply")
        mapped_class = self._vocabulary.classes[struct.qualified]
        file, line = self.dataset.triples.get((node, RDF.type, mapped_class.exact), (None, None))
        obj = Obj(struct, file or "", line or 0, node=node, iri=text_of(node) if is_iri(node) else None)
        self.account.expect(node, RDF.type, (mapped_class.term, mapped_class.exact))
        if path:
            self._references.place(node, path)
        properties = self._vocabulary.properties_of(struct)
        for mapped in properties:
            attribute, terms = mapped.attribute, self._members(node, mapped)
            self.account.attribute(node, mapped, terms)
            if not terms:
                continue
            if attribute.kind == "composition":
                obj.children[attribute.name] = self._children(mapped, terms, path, depth)
            elif attribute.kind == "reference":
                obj.values[attribute.name] = []
                targets = terms if attribute.ordered == "byIndex" else set(terms)
                self._waiting.append((obj, mapped, targets))
            else:
                obj.values[attribute.name] = [
                    self.values.of(mapped, term)._replace(line=line)
                    for term, line in self._located(obj, mapped, terms)
                ]
        for mapped in properties:
            if mapped.columns:
                columns = [column.node or "" for column in obj.children.get(mapped.columns, ())]
                self.account.matrix(node, mapped, columns, obj.values.get(mapped.attribute.name, ()))
        return obj

    def _children(self, mapped: Property, nodes: list[Term], path: str | None, depth: int) -> list[Obj]:
        graph, attribute = self._graph, mapped.attribute
        struct = self._vocabulary.model.structs[attribute.type]
        if self._vocabulary.gives_columns(attribute):
            nodes.sort(
                key=lambda n: (
                    natural_order(graph.value(n, TCCS.column) or ""),
                    natural_order(self._sort_key(n, struct)),
                )
            )
        elif attribute.ordered != "byIndex" and (struct.key or attribute.ordered == "byKey"):
            nodes.sort(key=lambda node: self._sort_key(node, struct))
        children = []
        for index, node in enumerate(nodes):
            key = graph.value(node, DCTERMS.identifier)
            selector = f"[{text_of(key) if key else f'#{index}'}]" if attribute.many else ""
            below = f"{path}/{attribute.name}{selector}" if path and not mapped.holds_copies else None
            children.append(self._object(node, struct, below, depth + 1))
            children[-1].position = index
        return children

    def _sort_key(self, node: Term, struct: Struct) -> str:
        attribute = struct.sort_attribute
        term = (
            self._graph.value(node, self._vocabulary.properties[attribute.qualified].exact)
            if attribute
            else None
        )
        return self._references.key(term) if term else ""


def _forgotten(dataset: Dataset, derived: Collection[Triple]) -> list[Triple]:
    """The derived triples that a file should have had, since it marks its parts. Other converters write none."""
    marks = {mapped.exact for mapped in dataset.vocabulary.classes.values() if mapped.exact != mapped.term}
    added = set(derived)
    marking = {
        file for triple, (file, _) in dataset.triples.items() if triple[2] in marks and triple not in added
    }
    return [triple for triple in derived if dataset.triples[triple][0] in marking]


def natural_order(term: Term) -> list[tuple[str, int]]:
    """A sort key by which item 2 comes before item 10, since lift numbers the items of a list in their IRIs."""
    return [(text, int(digits or -1)) for text, digits in re.findall(r"(\D*)(\d{0,18})", term.rstrip(">"))]
