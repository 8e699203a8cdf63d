"""The built-in model against the published XSD and ontology.

The model differs from the XSD on purpose:

- It keeps the route objects of TP 1.0, with six lists in the TP area to hold them, and the five accuracy objects of
  ENG 1.1. Release 1.1.1 dropped them, but real exports have them.
- It keeps `kmReferenceMarker`, `clearancePoint` and `rastaServerId` as optional, since release 1.0 has them.
- A list with a lower bound is mandatory. The XSD lets any list be left out; the JSON Schemas and the meta-model do not.

It differs from the meta-model in the balise packets. They have the names of their XSD, such as `mNvcontact` and
`level3`, since files follow the XSD. `l_text` and `q_text` go up to 255 and not 225, since SUBSET-026 gives them 8 bits.

It differs from the ontology:

- `offsetFromOrigin` is an `xsd:double`, as in the EU's shapes of 1.4.0. `xsd:positiveInteger` holds neither 0 nor a
  fraction of a metre.
- The range of a byIndex property is `rdf:List`, and `tccs:memberClass` names the class of its members. With the
  published range, a reasoner would take the list for a member.
- `conditionType` uses the scheme `transmitted-tcs`, and `m_lineGauge` the scheme `line-guage`. The schemes that the
  ontology names are in no published SKOS file.
- Five operational point types are matched by their English labels, since their concepts have no `CCSTMS_` label.
- `v_previous`, `v_reserved` and `v_invalid` are concepts of this project, since ERA has none for them.
- ERA's superclasses are not repeated, and classes that cannot be one object are disjoint. The meta-model has no
  inheritance, and `era:LinearElementSection` as a subclass of `era:LinearElement` would hide wrong references.
"""

import pytest
from lxml import etree
from rdflib import OWL, RDF, RDFS, SKOS, XSD, BNode, Graph, Literal, Namespace, URIRef
from rdflib.collection import Collection

import tccs_rdf
from tests.support.model import load_model

ERA = Namespace("http://data.europa.eu/949/")
XS = {"xs": "http://www.w3.org/2001/XMLSchema"}
XS_TYPES = {
    "uint32": "unsignedInt",
    "int32": "int",
    "double": "decimal",
    "timestamp": "dateTime",
    "bytes": "base64Binary",
}
ROUTE_LISTS = {"routes", "routeBodies", "overlaps", "flankProtections", "simplePoints", "transits"}
ACCURACY_LISTS = {
    f"{name}Accuracies" for name in ("balise", "etcsMarker", "stopLocation", "nationalBorder", "bufferStop")
}
ADDED = {
    "tp.TrainProtectionArea": ROUTE_LISTS,
    "eng.LocationAccuracyArea": ACCURACY_LISTS,
    "eng.Balise": {"kmReferenceMarker"},
    "eng.FoulingPoint": {"clearancePoint"},
    "tp.Controller": {"rastaServerId"},
}


@pytest.fixture(scope="module")
def published(shared):
    graph = Graph()
    for file in (shared / "ccstms-1.1.1" / "ontology").rglob("*.ttl"):
        graph.parse(file)
    return graph


@pytest.fixture(scope="module")
def ours():
    return tccs_rdf.model_ontology()


def xsd_member(node):
    """(name of an item, type, least, most), with None where the XSD does not say."""
    item = node.find("xs:complexType/xs:sequence/xs:element", XS)
    holder = node if item is None else item
    carrier = holder.find("xs:complexType/xs:attribute", XS)
    target = node.findtext("xs:annotation/xs:documentation", "", XS).removeprefix("Reference to ")
    untyped_reference = carrier is not None and carrier.get("name") == "ref"
    kind = target or (None if untyped_reference else (holder if carrier is None else carrier).get("type"))
    if item is None:
        return (
            None,
            kind,
            int(node.get("minOccurs", node.get("use") == "required" or "element" in node.tag)),
            1,
        )
    least, most = item.get("minOccurs"), item.get("maxOccurs")
    return item.get("name"), kind, least and int(least), None if most == "unbounded" else int(most)


@pytest.mark.parametrize("prefix", ["infra", "eng", "tp", "map", "ss026"])
def test_the_model_is_the_published_xsd(shared, prefix):
    model, schema = load_model(), etree.parse(shared / "ccstms-1.1.1" / "xsd" / f"{prefix}.xsd")
    for enum in schema.iterfind("xs:simpleType", XS):
        literals = [item.name for item in model.enums[f"{prefix}.{enum.get('name')}"].literals]
        assert literals == enum.xpath(".//@value")
    for complex_type in schema.iterfind("xs:complexType", XS):
        struct = model.structs[f"{prefix}.{complex_type.get('name')}"]
        assert struct.union == (complex_type.find("xs:choice", XS) is not None)
        members = {
            node.get("name"): node
            for node in complex_type.xpath("*/xs:element | xs:attribute", namespaces=XS)
        }
        attributes = {a.name: a for a in (*struct.attributes, *struct.unavailable)}
        assert attributes.keys() - ADDED.get(struct.qualified, set()) == members.keys()
        for name, node in members.items():
            attribute, (item, kind, least, most) = attributes[name], xsd_member(node)
            is_data = attribute.kind == "dataType"
            ours = (
                f"xs:{XS_TYPES.get(attribute.type, attribute.type)}"
                if is_data
                else attribute.type.replace(".", ":")
            )
            assert (item, most) == (attribute.item_name if attribute.many else None, attribute.max), attribute
            assert kind in (ours, None), attribute
            assert least in (attribute.min, None), attribute


def members(graph, term, predicate):
    found = set()
    for value in graph.objects(term, predicate):
        union = graph.value(value, OWL.unionOf)
        found |= set(Collection(graph, union)) if union else {graph.value(value, OWL.onDatatype) or value}
    return found


@pytest.mark.long
def test_every_era_term_is_declared_alike_in_the_published_ontology(ours, published):
    differences = set()
    for term in {term for term in ours.subjects(RDF.type) if term.startswith(str(ERA))}:
        name = term.removeprefix(str(ERA))
        assert set(ours.objects(term, RDF.type)) <= set(published.objects(term, RDF.type)), term
        if not {OWL.Class, OWL.ObjectProperty, OWL.DatatypeProperty} & set(ours.objects(term, RDF.type)):
            continue
        views = [{view.upper() for view in graph.objects(term, ERA.ccsView)} for graph in (ours, published)]
        if not views[0] <= views[1]:
            differences.add((name, ERA.ccsView))
        if not members(ours, term, RDFS.domain) <= members(published, term, RDFS.domain):
            differences.add((name, RDFS.domain))
        for predicate in (RDFS.range, ERA.unitOfMeasure, ERA.exp, ERA.inSkosConceptScheme):
            mine, theirs = members(ours, term, predicate), members(published, term, predicate)
            if RDF.List in mine and RDF.List not in theirs:
                assert (term, ERA.ordered, Literal("byIndex")) in published
                mine = (
                    members(ours, term, URIRef("https://w3id.org/tccs-rdf/terms/memberClass"))
                    if predicate == RDFS.range
                    else mine
                )
            if mine != theirs:
                differences.add((name, predicate))
    assert differences == {
        ("offsetFromOrigin", RDFS.range),
        ("mNvcontact", ERA.ccsView),
        *((name, ERA.inSkosConceptScheme) for name in ("conditionType", "m_lineGauge")),
    }


@pytest.mark.long
def test_every_published_term_of_the_four_views_is_in_the_model(ours, published):
    tagged = {
        term
        for view in ("INFRA", "ENG", "TP", "MAP")
        for term in published.subjects(ERA.ccsView, Literal(view))
    }
    assert tagged - set(ours.subjects()) == set()


@pytest.mark.long
def test_concepts_of_era_schemes_are_those_with_the_hidden_label(ours, published):
    unlabelled = set()
    for concept, scheme in ours.subject_objects(SKOS.inScheme):
        label = ours.value(concept, SKOS.hiddenLabel)
        if scheme.startswith(str(ERA)) and (concept, SKOS.hiddenLabel, label) not in published:
            unlabelled.add(label.removeprefix("CCSTMS_").rpartition("_")[0])
    by_meaning = {"domesticBorderPoint", "freightTerminal", "junction", "passengerStop", "passengerTerminal"}
    # The ontology spells the levels as the JSON model does, with a capital.
    levels = {f"level{name}" for name in (0, 1, 2, 3, "NTC")}
    assert unlabelled == by_meaning | levels | {"v_previous", "v_reserved", "v_invalid"}


@pytest.mark.long
def test_lifted_scheibenberg_uses_only_declared_era_terms(shared, published):
    lifted = tccs_rdf.lift(shared / "scheibenberg" / "xml")
    used = {term for triple in lifted.graph for term in triple if term.startswith(str(ERA))}
    assert (lifted.objects, lifted.complete) == (2950, True)
    assert used - set(published.subjects(RDF.type)) == set()
    assert not any(isinstance(node, BNode) for node in lifted.graph.all_nodes())


def test_a_users_package_is_aligned_with_a_given_ontology(shared):
    release = shared / "ccstms-1.1.1"
    graph = tccs_rdf.model_ontology(release / "model" / "ss026.json", ontology=release / "ontology")
    assert (ERA.BalisePacket, RDF.type, OWL.Class) in graph
    assert (ERA.nid, RDFS.range, XSD.unsignedInt) in graph
    assert (ERA.BalisePacket, None, None) not in tccs_rdf.model_ontology(release / "model" / "ss026.json")


@pytest.mark.parametrize("prefix", ["infra", "eng", "tp", "map"])
def test_the_demo_passes_the_published_xsd_apart_from_its_routes(shared, station, prefix):
    station.remove(*(f"tp:Erlenau/{name}" for name in ROUTE_LISTS - {"overlaps", "flankProtections"}))
    station.remove("tp:Erlenau/overlaps", "tp:Erlenau/flankProtections")
    etree.XMLSchema(file=shared / "ccstms-1.1.1" / "xsd" / f"{prefix}.xsd").assertValid(station.trees[prefix])
