"""The shapes and rules for the classes that a data slice of some views can hold."""

from collections.abc import Sequence

from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.namespaces import SH
from tccs_rdf.rdf.terms import Triple
from tccs_rdf.slice.views import structs_of
from tccs_rdf.validation.shapes import built_in_index


def slice_shapes(vocabulary: Vocabulary, views: Sequence[str]) -> dict[Triple, None]:
    model = vocabulary.model
    names = [struct.qualified for struct in structs_of(model, views)]
    for name in names:
        used = {model.base_of(name), *(attribute.type for attribute in model.structs[name].attributes)}
        names += (used & model.structs.keys()).difference(names)
    classes = {
        term for name in names for term in (vocabulary.classes[name].term, vocabulary.classes[name].exact)
    }
    shapes = built_in_index(vocabulary)
    waiting = [shape for term in classes for shape in shapes.subjects(SH.targetClass, term)]
    deriving = shapes.forward(SH.rule)
    waiting += deriving
    triples: dict[Triple, None] = {}
    while waiting:
        for triple in shapes.about(waiting.pop()):
            is_foreign = (
                triple[1] == SH.targetClass and triple[2] not in classes and triple[0] not in deriving
            )
            if triple not in triples and not is_foreign:
                triples[triple] = None
                waiting.append(triple[2])
    return triples
