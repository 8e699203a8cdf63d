"""The demo as RDF, with edits that no XML or JSON could make."""

import re
from functools import cache

from rdflib import DCTERMS, BNode, Graph

import tccs_rdf
from tests.support.paths import DEMO, ID


@cache
def demo_lines():
    return sorted(tccs_rdf.lift(DEMO).graph.serialize(format="nt").strip().splitlines())


def edited(line_pattern, pattern=".*", replacement=""):
    """Gives the N-Triples with a replacement in the first line that fits, which by default removes that line."""

    def edit():
        lines = list(demo_lines())
        index = next(n for n, line in enumerate(lines) if re.search(line_pattern, line))
        lines[index], count = re.subn(pattern, replacement, lines[index], count=1)
        assert count, lines[index]
        return "".join(f"{line}\n" for line in lines)

    return edit


def with_blank_nodes():
    """As other converters write it: only objects with a key have an IRI."""
    lifted, graph = tccs_rdf.lift(DEMO).graph, Graph()
    blanks = {node: BNode() for node in set(lifted.subjects()) - set(lifted.subjects(DCTERMS.identifier))}
    for triple in lifted:
        graph.add(tuple(blanks.get(term, term) for term in triple))
    return graph


# An edit, the number of changes that it is, and words that tell it.
MISFITS = [
    (
        edited("/DPSG_W1> .*dependenciesType", "http://data.europa.eu/949/concepts/", "urn:other:"),
        1,
        "<urn:other:",
    ),
    (edited("/DPSG_W1> .*dependenciesType", r"<[^>]*> \.", '"exclusive" .'), 1, '"exclusive"'),
    (edited("/T1> .*lengthOfNet", '"400.0"[^ ]*', '"400000"'), 1, '"400000"'),
    (edited("/T1> .*lengthOfNet", "#double", "#decimal"), 1, "xsd:decimal"),
    (edited("/T1> .*lengthOfNet", '"400.0"', '"400.0001"'), 1, "400.0001"),
    (edited("/runTime>", "#unsignedInt", "#long"), 1, "xsd:long"),
    (edited("/opName>", r'" \.', '"@de .'), 1, "@de"),
    (edited("TopoArea.versionTimestamp", 'Z"', '"'), 1, "xsd:dateTime"),
    (edited("/W1> .*leftBranch", r"<[^>]*/([\w-]+)> \.", r"<urn:other:\1> ."), 1, "<urn:other:"),
    (edited("/W1> .*leftBranch", r"<[^>]*/([\w-]+)> \.", r'"\1" .'), 1, "leftBranch"),
    (edited("row/0> .*drivableSection", "DPS_DS3_DC", "DPS_DS3_DA"), 1, "drivableSection"),
    (edited("row/0> .*drivableSection"), 1, "drivableSection"),
    (edited("/DPS_W1_R> .*/column>", '"1"', '"7"'), 1, "column"),
    (edited("/W1> .*949/Switch>"), 1, "949/Switch"),
    (edited("/BG2_1/topologicalCoordinate> .*#type>"), 1, "TopologicalCoordinate"),
    (edited("/XXERL> .*terms/identifier"), 1, "identifier"),
    (edited("/OV_N1/.*#nil>"), 1, "does not end"),
    (edited("/OV_N1/.*/hasSequence>", r"<[^>]*> \.", f"<{ID}T1> ."), 2, "where a list belongs"),
    (edited("@tp> .*#type>"), 1, "tpArea"),
]
