"""Seeded edits of one triple or one value, each known to change the meaning or known not to."""

import json
import random
import re
from datetime import datetime, timedelta, timezone
from decimal import Decimal
from itertools import permutations

import pyoxigraph
import pytest
from hypothesis import given, settings, strategies as st
from lxml import etree
from pyoxigraph import BlankNode, Literal, NamedNode, Quad, RdfFormat
from rdflib import BNode, Graph, URIRef

import tccs_rdf
from tests.support.graph_edits import demo_lines
from tests.support.paths import DEMO

pytestmark = pytest.mark.long
XSD = "http://www.w3.org/2001/XMLSchema#"
_TIMESTAMP = re.compile(r"\d{4}-\d\d-\d\dT.*")
_EDITS = 20


def other_text(text, chance):
    if text in ("true", "false"):
        return "false" if text == "true" else "true"
    if _TIMESTAMP.fullmatch(text):
        return text.replace("Z", chance.choice([".001Z", "+01:00"]))
    if re.fullmatch(r"-?[\d.]+", text) and text.count(".") < 2:
        return chance.choice([str(Decimal(text) + 1), f"{text} m"])
    return text + "x"


def other_object(value, peers, chance):
    """`peers` are the values that its predicate has elsewhere."""
    choices = [BlankNode(), *chance.sample(peers, min(len(peers), 2))]
    if isinstance(value, Literal):
        choices += [
            Literal(other_text(value.value, chance), datatype=value.datatype),
            Literal(value.value, language="de"),
            *(Literal(value.value, datatype=NamedNode(XSD + name)) for name in ("string", "decimal")),
        ]
    else:
        name = re.split("[/#]", value.value)[-1]
        choices += [
            Literal(name),
            Literal(value.value),
            NamedNode(f"urn:other:{name}"),
            NamedNode(value.value + "x"),
        ]
    return chance.choice([choice for choice in choices if choice != value])


def respelt(value):
    kind, text = value.datatype.value.removeprefix(XSD), value.value
    if kind == "dateTime":
        text = (
            datetime.fromisoformat(text)
            .astimezone(timezone(timedelta(hours=-11)))
            .isoformat("T", "microseconds")
        )
    elif kind == "double":
        text = f"{float(text) or -0.0:.16E}"
    elif kind == "boolean":
        text = "1" if text == "true" else "0"
    else:
        text = re.sub(r"^(-?)", r"\g<1>00", text)
    return Literal(text, datatype=value.datatype)


def changed_graph(quads, chance):
    """Each predicate is as likely as any other, so that the rare ones are reached."""
    predicate = chance.choice(sorted({quad.predicate for quad in quads}, key=str))
    alike = [quad for quad in quads if quad.predicate == predicate]
    old = chance.choice(alike)
    taken = {quad.object for quad in alike if quad.subject == old.subject}
    value = other_object(old.object, [quad.object for quad in alike if quad.object not in taken], chance)
    new = Quad(old.subject, predicate, value)
    renamed = Quad(old.subject, NamedNode(predicate.value + "x"), old.object)
    moved = Quad(NamedNode("urn:elsewhere"), predicate, old.object)
    instead = chance.choice([[], [new], [new], [new], [old, new], [renamed], [moved]])
    return [quad for quad in quads if quad != old] + instead, (old, instead)


@pytest.mark.parametrize("ending", ["ttl", "nt", "nq", "trig", "jsonld", "rdf"])
def test_every_change_of_one_triple_is_seen_and_no_respelling_is(write, ending):
    chance, syntax = random.Random(ending), RdfFormat.from_extension(ending)
    quads = list(pyoxigraph.parse("\n".join(demo_lines()), RdfFormat.N_TRIPLES))

    def changes(new):
        graph = [NamedNode("urn:g")] if syntax.supports_datasets else []
        shuffled = [Quad(*quad.triple, *graph) for quad in chance.sample(new, len(new))]
        return tccs_rdf.diff(DEMO, write(f"new.{ending}", pyoxigraph.serialize(shuffled, format=syntax)))

    for _ in range(_EDITS):
        new, edit = changed_graph(quads, chance)
        assert changes(new), edit
    is_typed = re.compile(r'.*"\^\^(?!.*base64)').match
    for share in (0.5, 1):
        new = [
            Quad(q.subject, q.predicate, respelt(q.object))
            if is_typed(str(q.object)) and chance.random() < share
            else q
            for q in quads
        ]
        assert (changes(new), new != quads) == ((), True)


def test_every_change_of_one_value_in_xml_is_seen(station):
    chance = random.Random("xml")
    places = {}
    for element in (
        element for _, tree in sorted(station.trees.items()) for element in tree.iter(etree.Element)
    ):
        for name in element.attrib:
            places.setdefault((element.tag, name), []).append(element)
    for tag, name in chance.sample(sorted(places), 2 * _EDITS):
        element = chance.choice(places[tag, name])
        old = element.attrib.pop(name)
        if name in ("ref", "value") or chance.random() < 0.8:
            element.set(name, other_text(old, chance))
        assert tccs_rdf.diff(DEMO, station.save()), (tag, name, old, element.get(name))
        element.set(name, old)
    assert tccs_rdf.diff(DEMO, station.save()) == ()


def test_every_change_of_one_value_in_json_is_seen(tmp_path):
    chance = random.Random("json")
    files = sorted(tccs_rdf.convert(DEMO, to="json", output=tmp_path).files)
    for file in chance.choices(files, k=2 * _EDITS):
        text = file.read_text(encoding="utf-8")
        match = chance.choice(list(re.finditer(r'(?m)(?:": |^ +)("[^"]*"|[\w.-]+),?$', text)))
        new = other_text(match[1].strip('"'), chance)
        is_bare = match[1][0] != '"' and " " not in new
        file.write_text(
            text[: match.start(1)] + (new if is_bare else json.dumps(new)) + text[match.end(1) :], "utf-8"
        )
        assert tccs_rdf.diff(DEMO, tmp_path), (file.name, match[1], new)
        file.write_text(text, encoding="utf-8")
    assert tccs_rdf.diff(DEMO, tmp_path) == ()


RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
NODES = st.sampled_from([0, 1, 2, 3, 4, "urn:a", RDF + "nil"])
TRIPLES = st.tuples(NODES, st.sampled_from(["urn:p", RDF + "first", RDF + "rest"]), NODES)


@settings(max_examples=400)
@given(
    st.sets(TRIPLES, min_size=1, max_size=8),
    st.permutations(range(5)),
    st.lists(TRIPLES, max_size=1),
    st.booleans(),
)
def test_small_graphs_of_blank_nodes_are_equal_exactly_if_some_renaming_makes_them_so(
    old, order, added, drops
):
    def renamed(triples, names):
        return {tuple(names[t] if isinstance(t, int) else t for t in triple) for triple in triples}

    def graph(triples):
        made = Graph()
        for triple in triples:
            made.add(tuple(BNode(f"b{t}") if isinstance(t, int) else URIRef(t) for t in triple))
        return made

    new = renamed([*sorted(old, key=str)[drops:], *added], order)
    is_isomorphic = any(renamed(old, names) == new for names in permutations(range(5)))
    assert (tccs_rdf.diff(graph(old), graph(new)) == ()) == is_isomorphic
