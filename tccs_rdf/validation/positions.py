"""The file and line to fix for a SHACL result."""

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.triples import Position
from tccs_rdf.errors import first_few, place
from tccs_rdf.model.vocabulary import Property
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, RDF, SH
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.terms import Term, is_literal, text_of
from tccs_rdf.validation.labels import Labels


class Positions:
    def __init__(self, dataset: Dataset, data: Index, shapes: Index, labels: Labels) -> None:
        self._dataset = dataset
        self._data = data
        self._shapes = shapes
        self._labels = labels
        self._files: dict[Term, Position] | None = None

    def of(self, result: Result, mapped: Property | None) -> Position:
        triples, focus, value = self._dataset.triples, result.focus, result.value
        if value is not None and value != focus:
            if (focus, result.path, value) in triples:
                return triples[focus, result.path or "", value]
            if position := self._statement_of(focus, value, mapped):
                return position
            if not is_literal(value) and (position := self._object_position(value, None)):
                return position
        owners = [result.shape, *self._shapes.subjects(SH.property, result.shape)]
        classes = [term for shape in owners for term in self._shapes.objects(shape, SH.targetClass)]
        if mapped:
            classes.insert(0, self._dataset.vocabulary.classes[mapped.attribute.owner].exact)
        part = next((term for term in classes if (focus, RDF.type, term) in triples), None)
        return self._object_position(focus, part) or self._any_position(focus)

    def _statement_of(self, focus: Term, value: Term, mapped: Property | None) -> Position | None:
        """Where `focus` has `value`, directly or in a list."""
        triples = self._dataset.triples
        if not self._dataset.objects:
            return None
        about = [triple for triple in self._data.about(focus) if not mapped or triple[1] == mapped.exact]
        for triple in about:
            if triple[2] == value:
                return triples[triple]
        for cell in self._data.subjects(RDF.first, value):
            # Lift names a list's cells after its owner.
            if cell.rpartition("/@")[0].rpartition("/")[0] == focus[:-1]:
                return triples[cell, RDF.first, value]
        return None

    def _object_position(self, node: Term, part: Term | None) -> Position | None:
        """The position of the given part of a split object, or else of its base."""
        types = self._data.objects(node, RDF.type)
        if part is None and types:
            part = self._labels.base_class(node) or min(types)
        return self._dataset.triples.get((node, RDF.type, part)) if part else None

    def _any_position(self, node: Term) -> Position:
        if self._files is None:
            self._files = {triple[0]: position for triple, position in self._dataset.triples.items()}
        return self._files.get(node, (None, None))

    def other_uses(self, node: Term) -> str:
        """A sentence on where else its key is. A shape cannot say, since lines are not in the graph."""
        scope, places = self._scope(node), []
        for key in self._data.objects(node, DCTERMS.identifier):
            for other in sorted(self._data.subjects(DCTERMS.identifier, key)):
                if other != node and self._scope(other) == scope:
                    where = place(*(self._object_position(other, None) or self._any_position(other)))
                    kind = self._labels.noun(other) or "object"
                    places.append(f"the {kind} at {where}" if where else f"the {kind} {text_of(other)}")
        return f" It is also the key of {first_few(places)}." if places else ""

    def _scope(self, node: Term) -> list[Term] | None:
        """The objects in which its key must be unique, or None if it must be everywhere."""
        struct = self._dataset.vocabulary.structs_by_class.get(self._labels.base_class(node) or "")
        return None if struct is None or struct.has_global_key else self._labels.owners.holders(node)
