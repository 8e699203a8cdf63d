from functools import cache
from itertools import product

import pytest
from rdflib import RDF, SH, Graph, URIRef

import tccs_rdf
from tests.support.operating_cases import CASES, drivable
from tests.support.paths import DEMO, ROOT
from tests.support.rule_cases import Breaks

VECTOR = URIRef("https://w3id.org/tccs-rdf/oc#TrafficabilityVector")
# Table 3 of the TP specification, and the safe state.
PERMITTED = {(0, 1, 0, 1), (1, 0, 1, 0), (0, 0, 0, 0)}


@pytest.mark.sampled(2)
@pytest.mark.parametrize("bits", product((0, 1), repeat=4), ids=str)
def test_each_state_of_the_double_slip_is_judged_by_the_specs_matrix(station, bits):
    states = {
        f"DS3_{name}": "full" if bit else "none"
        for name, bit in zip(("DA", "DC", "DB", "DD"), bits, strict=True)
    }
    findings = tccs_rdf.validate(drivable(**states)(station).save()).findings
    assert [finding.rule for finding in findings] == (
        [] if bits in PERMITTED else ["aps-state-not-permitted"]
    )


def test_scheibenbergs_six_switches_give_24_vectors(shared):
    assert (
        len(set(tccs_rdf.query("derive-vectors", shared / "scheibenberg" / "xml").subjects(RDF.type, VECTOR)))
        == 24
    )


def test_the_demos_derived_vectors_pass_the_rules():
    derived = tccs_rdf.query("derive-vectors", DEMO)
    assert len(set(derived.subjects(RDF.type, VECTOR))) == 2 * 13
    assert tccs_rdf.validate(DEMO, derived).findings == ()


def test_queries_name_warning_areas_and_blockers():
    assert [(str(r["permission"]), str(r["warningArea"])) for r in tccs_rdf.query("warning-areas", DEMO)] == [
        ("MP_52", "WA_1")
    ]
    assert {str(r["by"]) for r in tccs_rdf.query("blockers", DEMO, params={"element": "S2"})} == {
        "DPS_K1_A",
        "URA_WORKS",
        "CREW_1",
    }


@pytest.fixture(scope="module")
def rule_alone(tmp_path_factory):
    """pySHACL is slow, so it gets a case's own rule and no other."""
    rules = Graph()
    for name in ("operating-state.ttl", "controller-topology.ttl"):
        rules.parse(ROOT / "shapes" / "rules" / name)

    @cache
    def rule_alone(name):
        kept = Graph()
        kept += (triple for triple in rules if triple[1] != SH.targetClass or triple[0].endswith("/" + name))
        path = tmp_path_factory.mktemp("rule") / "shapes.nt"
        kept.serialize(path, format="nt", encoding="utf-8")
        return path

    return rule_alone


# That rule needs the facts, which are too slow in pySHACL. TopBraid runs its case.
@pytest.mark.parametrize(
    "case", [c for c in CASES if c.rule != "aps-permissions-cross"], ids=lambda case: case.rule
)
@pytest.mark.long
def test_pyshacl_agrees_on_every_case(station, rule_alone, case):
    findings = tccs_rdf.validate(
        case.edit(station).save(), shapes=rule_alone(case.rule), engine="pyshacl"
    ).findings
    assert [finding.object for finding in findings] == ([case.key] if isinstance(case, Breaks) else [])
