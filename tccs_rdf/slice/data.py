"""A data slice: the objects of some views, and what they refer to. Of a split object, only the parts needed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from tccs_rdf import shipped
from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.rinf import refuse_rinf
from tccs_rdf.model.generate.shapes import generate_shapes
from tccs_rdf.model.schema import Struct
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, RDF, TCCS
from tccs_rdf.rdf.sparql.parser import parse_query
from tccs_rdf.rdf.sparql.plan import solutions
from tccs_rdf.rdf.terms import Term, Triple
from tccs_rdf.slice.views import structs_of

Part = tuple[Term, Term]


def slice_data(dataset: Dataset, views: Sequence[str]) -> dict[Triple, None]:
    vocabulary = dataset.vocabulary
    classes = [vocabulary.classes[struct.qualified].exact for struct in structs_of(vocabulary.model, views)]
    refuse_rinf(dataset)
    dataset.add_implied()
    data = Index(dataset.triples)
    needs = _needs(data, vocabulary)
    waiting = [(node, part) for part in classes for node in data.subjects(RDF.type, part)]
    # INFRA's coordinates and sections stand in other packages' objects too, and come only with their owner.
    owned = {needed for links in needs.values() for needed in links}
    waiting = [
        part for part in waiting if part not in owned or vocabulary.structs_by_class[part[1]].has_global_key
    ]
    chosen = set(waiting)
    triples: dict[Triple, None] = {}
    while waiting:
        node, part = waiting.pop()
        triples.update(dict.fromkeys(_statements(data, vocabulary, node, vocabulary.structs_by_class[part])))
        for needed in needs[node, part]:
            if needed not in chosen:
                chosen.add(needed)
                waiting.append(needed)
    return triples


def _needs(data: Index, vocabulary: Vocabulary) -> dict[Part, list[Part]]:
    """What each part brings along. That includes a wrong target and a key's twin, so that a fault stays one."""
    query = parse_query((shipped.QUERIES / "slice" / "data-links.rq").read_text(encoding="utf-8"), {})
    shapes = generate_shapes(vocabulary)
    structs = vocabulary.structs_by_class
    needs: dict[Part, list[Part]] = defaultdict(list)

    def parts_of(node: Term) -> list[Part]:
        return [(node, term) for term in data.objects(node, RDF.type) if term in structs]

    for _, row in solutions(Index([*data.triples, *shapes]), Index(shapes), query, (), [()]):
        wanted, present = (row["?next"], row["?nextPart"]), parts_of(row["?next"])
        needs[row["?node"], row["?part"]] += [wanted] if wanted in present else present
    for nodes in data.backward(DCTERMS.identifier).values():
        twins = [part for node in nodes for part in parts_of(node) if structs[part[1]].has_global_key]
        for twin in twins:
            needs[twin] += [other for other in twins if other[0] != twin[0]]
    return needs


def _statements(data: Index, vocabulary: Vocabulary, node: Term, struct: Struct) -> Iterator[Triple]:
    """What one part says. Of a property that parts share, only its own values."""
    mapped_class = vocabulary.classes[struct.qualified]
    yield from ((node, RDF.type, term) for term in (mapped_class.term, mapped_class.exact))
    yield from (triple for triple in data.about(node) if triple[1] in (DCTERMS.identifier, TCCS.column))
    for mapped in vocabulary.properties_of(struct):
        values = data.objects(node, mapped.exact)
        members = [item for head in values for item in data.items(head)] if mapped.is_list else []
        yield from ((node, mapped.exact, value) for value in values)
        own = {*values, *members}
        is_shared = mapped.is_list == mapped.term_is_list
        yield from (
            (node, mapped.term, v) for v in data.objects(node, mapped.term) if v in own or not is_shared
        )
        for head in values if mapped.is_list else ():
            yield from (triple for cell in data.cells(head) for triple in data.about(cell))
        for state in data.objects(node, TCCS.permittedState) if mapped.columns else ():
            yield from ((node, TCCS.permittedState, state), *data.about(state))
