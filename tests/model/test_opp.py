"""The Operational Plan package, from the EU's shapes. TopBraid with those shapes is the judge."""

import random

import pytest
from rdflib import DCTERMS, RDF, SH, Graph, URIRef

import tccs_rdf
from tccs_rdf.data.objects import Value
from tccs_rdf.data.write.xml_writer import xml_document
from tccs_rdf.rdf.namespaces import OWN
from tccs_rdf.rdf.terms import text_of
from tests.support.eu_shapes import OPP_SHAPES
from tests.support.instances import ValidInstances
from tests.support.model import facts, load_model
from tests.support.random_faults import edit_graph
from tests.support.schemas import compiled, validator_of
from tests.support.topbraid import topbraid_report

pytestmark = [pytest.mark.long, pytest.mark.usefixtures("shared")]
WRONG_TEXTS = ["x", "-1", "1.5", "83", "99999999999", "2026-02-30", "nowhere"]


@pytest.fixture(scope="module")
def model(shared):
    return load_model([OPP_SHAPES], "1.4.0")


def instances(model, seed):
    """An object of each struct of the package. Each reference leads to one of them, or to one that is added."""
    maker = ValidInstances(model, seed, full=seed % 2)
    roots = [maker.make(struct.qualified) for struct in model.packages["opp"].structs]
    everything = [obj for root in roots for obj in root.walk()]
    for obj in everything:
        for attribute in (a for a in obj.struct.attributes if a.kind == "reference" and obj.has(a.name)):
            count = len(obj.values[attribute.name])
            while len(keys := [o.key for o in everything if o.struct.qualified == attribute.type]) < count:
                roots.append(maker.make(attribute.type))
                everything += roots[-1].walk()
            obj.values[attribute.name] = list(map(Value, maker.chance.sample(keys, count)))
    return roots


def spoil(obj, chance):
    """Leaves out, repeats or miswrites one attribute."""
    for held in chance.sample([obj.values, obj.children], 2):
        if names := [name for name in held if not obj.struct.by_name[name].key]:
            name, action = chance.choice(names), chance.choice(["drop", "repeat", "miswrite"])
            if action == "drop":
                del held[name]
            elif held is obj.values:
                held[name] = [*(held[name] if action == "repeat" else ()), Value(chance.choice(WRONG_TEXTS))]
            return


def saved(roots, model, folder):
    folder.mkdir()
    for number, root in enumerate(roots):
        (folder / f"{number}.xml").write_text(xml_document(root, model, "1.4.0"), encoding="utf-8")
    return folder


def faulty_objects(source, graph, model, folder):
    """The nodes that TopBraid finds faulty, those for which it says that a part is, and those that we find faulty.

    The EU's shapes nest, so TopBraid reports each owner of a faulty object, and a faulty list only in that way.
    """
    graph.serialize(folder / "data.ttl", format="nt", encoding="utf-8")
    report, theirs, owners = topbraid_report(folder / "data.ttl", OPP_SHAPES), set(), set()
    for result in report.objects(None, SH.result):
        is_nested = report.value(result, SH.sourceConstraintComponent) == SH.NodeConstraintComponent
        (owners if is_nested else theirs).add(report.value(result, SH.focusNode))
    classes = {URIRef(text_of(struct.term)) for struct in model.packages["opp"].structs}
    findings = tccs_rdf.validate(source, models=OPP_SHAPES).findings
    ours = {URIRef(finding.focus) for finding in findings if finding.severity == "violation"}
    # The random track that the package's objects hold breaks engineering rules, which the EU's file lacks.
    return theirs, owners, {n for n in ours if n in theirs or classes & set(graph.objects(n, RDF.type))}


def has_a_broken_list(graph, node, lists):
    def is_broken(cell, seen):
        firsts, rests = list(graph.objects(cell, RDF.first)), list(graph.objects(cell, RDF.rest))
        if cell == RDF.nil or cell in seen or (len(firsts), len(rests)) != (1, 1):
            return cell != RDF.nil
        return is_broken(rests[0], {*seen, cell})

    return any(is_broken(head, set()) for predicate in lists for head in graph.objects(node, predicate))


def test_each_struct_is_read_lifted_and_converted_and_passes_the_exported_schemas(model, tmp_path):
    source = saved(instances(model, 1), model, tmp_path / "in")
    lifted = tccs_rdf.lift(source, models=OPP_SHAPES)
    assert lifted.complete
    assert faulty_objects(source, lifted.graph, model, tmp_path) == (set(), set(), set())
    for syntax, form in (("xml", "xsd"), ("json", "json-schema")):
        converted = tccs_rdf.convert(lifted.graph, to=syntax, output=tmp_path / syntax, models=OPP_SHAPES)
        assert converted.complete
        assert tccs_rdf.diff(source, tmp_path / syntax, models=OPP_SHAPES) == ()
        tccs_rdf.export_model(OPP_SHAPES, to=form, output=tmp_path / form)
        faults_in = validator_of(tmp_path / form, "opp", form)
        files = [file for file in converted.files if file.name.startswith("opp.")]
        assert len(files) >= len(model.packages["opp"].structs) == 65
        assert [fault for file in files for fault in faults_in(file)] == []


@pytest.mark.parametrize("seed", [2, 3, 5])
def test_on_faulty_xml_the_faulty_objects_are_those_of_topbraid(model, tmp_path, seed):
    roots, chance = instances(model, seed), random.Random(seed)
    for obj in [obj for root in roots for obj in root.walk() if obj.struct.package == "opp"]:
        if chance.random() < 0.4:
            spoil(obj, chance)
    source = saved(roots, model, tmp_path / "in")
    theirs, _, ours = faulty_objects(source, tccs_rdf.lift(source, models=OPP_SHAPES).graph, model, tmp_path)
    assert ours == theirs
    assert len(theirs) > 20


@pytest.mark.filterwarnings("ignore:Serializing weird numerical")
@pytest.mark.parametrize("seed", [4, 7, 9, 11, 13, 15])
def test_on_faulty_rdf_of_other_tools_the_faulty_objects_are_those_of_topbraid(model, tmp_path, seed):
    lifted = tccs_rdf.lift(saved(instances(model, seed), model, tmp_path / "in"), models=OPP_SHAPES).graph
    graph, chance = Graph(), random.Random(seed)
    for subject, predicate, value in lifted:
        term = value if predicate == RDF.type else predicate
        if not term.startswith(OWN) and term != DCTERMS.identifier:
            graph.add((subject, predicate, value))
    for _ in range(100):
        edit_graph(graph, chance)
    theirs, owners, ours = faulty_objects(graph, graph, model, tmp_path)
    assert theirs <= ours
    # The EU's shapes check the members of a list, but not that it is a list that ends.
    lists = {predicate for _, predicate, value in lifted if (value, RDF.first, None) in lifted}
    assert all(has_a_broken_list(graph, node, lists) for node in ours - theirs - owners)
    assert len(theirs) > 20


def test_each_model_command_takes_the_package(cli, model, tmp_path):
    assert cli("model", "check", OPP_SHAPES).returncode == 0
    for command in ("ontology", "shapes"):
        assert "/949/OperationalTrafficPlan>" in cli("model", command, OPP_SHAPES, "--format", "nt").stdout
    for form in ("json", "xsd", "json-schema", "proto"):
        assert cli("model", form, OPP_SHAPES, "-o", tmp_path / form).returncode == 0
    for form in ("json", "xsd"):
        assert facts(load_model([tmp_path / form], "1.4.0"), ["opp"]) == facts(model, ["opp"])
    assert {struct.qualified for struct in model.packages["opp"].structs} <= set(compiled(tmp_path / "proto"))
