"""The objects that were lifted, ready for conversion without reading their graph back."""

from collections import defaultdict
from collections.abc import Sequence

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.literals import value_term
from tccs_rdf.data.lift.triples import Lifter
from tccs_rdf.data.objects import Obj, Value, key_named_by
from tccs_rdf.data.write.objects import GraphObjects, natural_order
from tccs_rdf.model.vocabulary import Property, Vocabulary
from tccs_rdf.rdf.terms import Term, text_of
from tccs_rdf.rdf.xsd.spelling import one_spelling


def objects_of(dataset: Dataset) -> list[Obj]:
    """The roots of the data set's objects. They are new objects, which the caller may change."""
    if dataset.lifter is None:
        return GraphObjects(dataset).roots
    return _Copier(dataset.lifter, dataset.vocabulary).roots()


class _Copier:
    """Copies objects in the form that `GraphObjects` would give them, so that XML and its RDF convert alike.

    In that form, each object has its node, each reference has its target, and no order of a file is left in a set.
    """

    def __init__(self, lifter: Lifter, vocabulary: Vocabulary) -> None:
        self._lifter = lifter
        self._vocabulary = vocabulary
        # By node and struct. Only the containers of several files are more than one object.
        self._parts: dict[tuple[Term, str], list[Obj]] = defaultdict(list)
        for obj in lifter.nodes:
            if obj not in lifter.merged:
                self._parts[self._part(obj)].append(obj)

    def _part(self, obj: Obj) -> tuple[Term, str]:
        return self._lifter.nodes[obj], obj.struct.qualified

    def roots(self) -> list[Obj]:
        owned = {self._part(obj) for obj in self._lifter.nodes if self._lifter.owner_of(obj)}
        ranks = {s.qualified: rank for rank, s in enumerate(self._vocabulary.structs_by_class.values())}
        roots = sorted(self._parts.keys() - owned, key=lambda part: (ranks[part[1]], natural_order(part[0])))
        return list(map(self._copy, roots))

    def _copy(self, part: tuple[Term, str]) -> Obj:
        first = (sources := self._parts[part])[0]
        obj = Obj(first.struct, first.file, first.line, node=part[0], iri=text_of(part[0]))
        for mapped in self._vocabulary.properties_of(obj.struct):
            name = mapped.attribute.name
            if mapped.attribute.kind == "composition":
                for child in self._children(mapped, [c for s in sources for c in s.children.get(name, ())]):
                    obj.adopt(name, child)
            elif references := self._lifter.references.get((first, name)):
                obj.values[name] = _references(mapped, references)
            elif values := first.values.get(name):
                obj.values[name] = self._values(mapped, values)
        return obj

    def _children(self, mapped: Property, given: Sequence[Obj]) -> list[Obj]:
        parts, attribute = list(map(self._part, given)), mapped.attribute
        children = list(map(self._copy, parts if mapped.is_list else dict.fromkeys(parts)))
        if (
            len(children) > 1
            and attribute.ordered != "byIndex"
            and not self._vocabulary.gives_columns(attribute)
        ):
            if children[0].struct.key:
                children.sort(key=lambda child: (child.key or "", len(child.node or ""), child.node))
            elif attribute.ordered == "byKey":
                children.sort(key=lambda child: child.sort_key or "")
        return children

    def _values(self, mapped: Property, given: list[Value]) -> list[Value]:
        if mapped.is_list or len(given) == 1:
            return list(given)
        by_term = {value_term(self._vocabulary, mapped, value): value for value in reversed(given)}
        return [by_term[term] for term in sorted(by_term, key=lambda term: natural_order(one_spelling(term)))]


def _references(mapped: Property, given: list[Value]) -> list[Value]:
    if mapped.attribute.ordered == "byIndex" or len(given) == 1:
        return list(given)
    each_once = {value.node: value for value in reversed(given)}.values()
    return sorted(each_once, key=lambda value: (key_named_by(value.text), value.node))
