"""Objects to triples, each with the place in a file that it comes from."""

from collections import defaultdict
from collections.abc import Sequence

from tccs_rdf.data.lift.base import base_for, without_base
from tccs_rdf.data.lift.identity import ObjectIris, encoded
from tccs_rdf.data.lift.literals import value_term
from tccs_rdf.data.lift.places import Place, places
from tccs_rdf.data.lift.references import Resolver
from tccs_rdf.data.objects import Obj, Remark, Value, key_named_by, nearest_keyed
from tccs_rdf.errors import suggest
from tccs_rdf.findings import Finding, digest_of
from tccs_rdf.model.schema import Attribute
from tccs_rdf.model.values import number_hint
from tccs_rdf.model.vocabulary import Property, Vocabulary
from tccs_rdf.rdf.namespaces import DCTERMS, RDF, TCCS
from tccs_rdf.rdf.terms import Term, Triple, integer, literal, text_of

Position = tuple[str | None, int | None]
# A number with a unit, and its file.
Written = tuple[str, Attribute, Value]
Item = tuple[Term, Position]


class Lifter:
    def __init__(
        self,
        roots: Sequence[Obj],
        remarks: Sequence[Remark],
        vocabulary: Vocabulary,
        base: str,
        context: Sequence[Obj] = (),
    ) -> None:
        """Lifts the roots. Those in `context` are only there to be referred to, and their triples come last."""
        self.triples: dict[Triple, Position] = {}
        # Values that reach the graph as plain text, since they do not fit their type.
        self.ill_typed: list[tuple[Position, str]] = []
        # The numbers that a message can quote.
        self.written: list[Written] = []
        # By object and attribute, the references, each with its target's node and key.
        self.references: dict[tuple[Obj, str], list[Value]] = defaultdict(list)
        self._vocabulary = vocabulary
        self._base = base
        self._remarks = list(remarks)
        own = places(roots, vocabulary)
        self._places = {place.obj: place for place in (*own, *places(context, vocabulary))}
        self._resolver = Resolver(vocabulary.model, self._places.values())
        self._names = ObjectIris(vocabulary, list(self._places.values()), base)
        self._names.name_the_rest(self._sort_key)
        self.nodes = {obj: f"<{self._names.of[obj]}>" for obj in self._places}
        self.merged = self._names.merged
        self._made_from: dict[Term | None, list[Obj]] = defaultdict(list)
        for obj in self._places:
            self._made_from[obj.node].append(obj)
        self._lift_all(own)
        self.own_triples = len(self.triples)
        self.readings = [self._finding(remark) for remark in self._remarks]
        own_ill_typed = len(self.ill_typed)
        self._lift_all(list(self._places.values())[len(own) :])
        del self.ill_typed[own_ill_typed:]

    def _lift_all(self, some: Sequence[Place]) -> None:
        for place in some:
            if place.obj not in self.merged:
                self._lift(place)

    def _lift(self, place: Place) -> None:
        obj, node = place.obj, self.nodes[place.obj]
        mapped_class = self._vocabulary.classes[obj.struct.qualified]
        file, state = obj.file, self.triples.setdefault
        state((node, RDF.type, mapped_class.term), (file, obj.line))
        state((node, RDF.type, mapped_class.exact), (file, obj.line))
        for mapped in self._vocabulary.properties_of(obj.struct):
            name = mapped.attribute.name
            if mapped.attribute.kind == "composition":
                if children := obj.children.get(name):
                    self._state(node, mapped, [(self.nodes[child], (file, child.line)) for child in children])
            elif values := obj.values.get(name):
                if len(values) == 1 and mapped.term == mapped.exact and not mapped.is_list:
                    state((node, mapped.term, self._term(place, mapped, values[0])), (file, values[0].line))
                else:
                    self._state(
                        node, mapped, [(self._term(place, mapped, v), (file, v.line)) for v in values]
                    )
            if mapped.columns:
                self._matrix(node, obj, mapped)
        for key in obj.values.get(obj.struct.key.name, ()) if obj.struct.key else ():
            # The key of a split object is shown where its base has it.
            identifier = node, DCTERMS.identifier, literal(key.text)
            if identifier not in self.triples or not (obj.struct.key and obj.struct.key.same_key_as):
                self.triples[identifier] = obj.file, key.line

    def _state(self, node: Term, mapped: Property, items: list[Item]) -> None:
        as_list = [self._list(node, mapped, items)] if mapped.is_list else items
        for term, position in as_list:
            self.triples.setdefault((node, mapped.exact, term), position)
        if mapped.term != mapped.exact:
            for term, position in as_list if mapped.term_is_list else items:
                self.triples.setdefault((node, mapped.term, term), position)

    def _list(self, node: Term, mapped: Property, items: list[Item]) -> Item:
        """States an rdf:List and returns its head. Its cells have IRIs, so that each run gives the same bytes."""
        attribute = mapped.attribute
        if attribute.ordered != "byIndex" and attribute.kind != "dataType" and self._has_keys(attribute):
            items = sorted(items, key=lambda item: item[0])
        cells = [f"{node[:-1]}/{mapped.segment}/@{index}>" for index in range(len(items))]
        for cell, rest, (term, position) in zip(cells, [*cells[1:], RDF.nil], items, strict=True):
            self.triples[cell, RDF.first, term] = position
            self.triples[cell, RDF.rest, rest] = position
        return cells[0], items[0][1]

    def _has_keys(self, attribute: Attribute) -> bool:
        return (
            attribute.kind != "composition" or self._vocabulary.model.structs[attribute.type].key is not None
        )

    def _matrix(self, node: Term, obj: Obj, mapped: Property) -> None:
        """Numbers the columns, and makes a node of each whole row. The shapes report what is left over."""
        columns = obj.children.get(mapped.columns or "", [])
        cells = obj.values.get(mapped.attribute.name, [])
        for index, column in enumerate(columns):
            self.triples[self.nodes[column], TCCS.column, integer(index)] = obj.file, column.line
        for row in range(len(cells) // len(columns) if columns else 0):
            bits = cells[row * len(columns) : (row + 1) * len(columns)]
            state, position = f"{node[:-1]}/{mapped.segment}/row/{row}>", (obj.file, bits[0].line)
            self.triples[node, TCCS.permittedState, state] = position
            self.triples[state, RDF.type, TCCS.PermittedState] = position
            self.triples[state, TCCS.row, integer(row)] = position
            for column, bit in zip(columns, bits, strict=True):
                if bit.text == "1":
                    self.triples[state, TCCS.drivableSection, self.nodes[column]] = obj.file, bit.line

    def _term(self, place: Place, mapped: Property, value: Value) -> Term:
        attribute = mapped.attribute
        if attribute.kind == "reference":
            node, key = self._target(place, attribute, value)
            self.references[place.obj, attribute.name].append(Value(key or value.text, value.line, node=node))
            return node
        if value.written:
            self.written.append((place.obj.file, attribute, value))
        if not value.valid:
            if attribute.kind == "enumType":
                cause = f"no {attribute.type}{suggest(value.text, self._vocabulary.concepts[attribute.type])}"
            else:
                cause = f"not {attribute.data_type.expected}{number_hint(value.text)}"
            self.ill_typed.append(
                ((place.obj.file, value.line), f"{attribute.name} is '{value.text[:60]}', {cause}")
            )
        return value_term(self._vocabulary, mapped, value)

    def _target(self, place: Place, attribute: Attribute, value: Value) -> tuple[Term, str | None]:
        """The node that a reference leads to, and the key that it names."""
        if value.node:
            return self._node_for(value.node, key_named_by(value.text), attribute)
        found = self._resolver.resolve(value.text, attribute, place)
        nodes = sorted({self.nodes[target.obj] for target in found})
        keys = {target.obj.key if target.obj.struct.has_global_key else target for target in found}
        # A repeated global key is reported by its shape, and needs no second finding here.
        if len(nodes) == 1 or len(keys) == 1:
            return nodes[0], found[0].obj.key
        if nodes:
            message = (
                f"{attribute.name} '{value.text}' fits {len(nodes)} objects; write a full path with keys."
            )
            facts = attribute.name, value.text, len(nodes)
            self._remarks.append(
                Remark("ambiguous-reference", "violation", message, place.obj, value.line, facts)
            )
        # A path into data that is not loaded still names a key. One that misses a known key must not find it.
        key = key_named_by(value.text)
        key = value.text if self._resolver.knows(key) else key
        return f"<{base_for(self._base, self._vocabulary, attribute.type)}{encoded(key)}>", key

    def _node_for(self, former: Term, key: str, attribute: Attribute) -> tuple[Term, str | None]:
        """What a node of another graph has become, with its key. It stays as it is if the reference dangled there."""
        made = self._made_from.get(former, ())
        fitting = [obj for obj in made if obj.struct.qualified == attribute.type]
        found = fitting or [obj for obj in made if obj.key == key]
        return (self.nodes[found[0]], found[0].key) if found else (former, None)

    def _sort_key(self, place: Place) -> str | None:
        attribute = place.obj.struct.sort_attribute
        text = place.obj.text(attribute)
        if text and attribute and attribute.kind == "reference":
            keys = {target.obj.key for target in self._resolver.resolve(text, attribute, place)}
            return keys.pop() if len(keys) == 1 else place.obj.sort_key
        return text

    def owner_of(self, obj: Obj) -> Obj | None:
        owner = self._places[obj].owner
        return owner.obj if owner else None

    def _finding(self, remark: Remark) -> Finding:
        obj, node = remark.obj, self.nodes[remark.obj]
        return Finding(
            remark.rule,
            remark.severity,
            remark.message,
            nearest_keyed(obj, self.owner_of).key or None,
            text_of(node),
            obj.file,
            remark.line,
            fingerprint=digest_of(without_base(node, self._base), obj.struct.qualified, remark.facts),
            accounts_for=remark.explains and f"{obj.struct.qualified}.{remark.explains}",
        )
