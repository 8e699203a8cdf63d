"""The entities of RDF/XML."""

import pytest
import rdflib
from rdflib import Graph

import tccs_rdf
from tests.support import servers
from tests.support.yard import SHAPES, YARD

RDF_XML = """<?xml version="1.0"?>
<!DOCTYPE rdf:RDF {}>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:y="&y;">
  <y:Signal
     rdf:about="&y;s1" y:tab="a&#9;b"><y:note xml:lang="de">&y; &lt;Süd&#13;
<![CDATA[&y;]]></y:note></y:Signal>
</rdf:RDF>"""


@pytest.mark.parametrize("name", ["data.owl", "data.xml"])
@pytest.mark.parametrize(
    "subset",
    [
        f'[\n<!ENTITY y "{YARD}" >\n]',
        f"[<!ENTITY y '{YARD}'><!-- <!ENTITY y 'urn:not'> --><!ENTITY y 'urn:second'>]",
        '[<!ENTITY y "&host;/yard&#35;"><!ENTITY host "http://example.org">]',
    ],
)
def test_internal_entities_of_rdf_xml_are_read_as_rdflib_reads_them(write, name, subset):
    file = write(name, RDF_XML.format(subset))
    expected = set(Graph().parse(file, format="xml"))
    assert (set(tccs_rdf.lift(file).graph), len(expected)) == (expected, 3)
    assert len(tccs_rdf.validate(file, shapes=write("s.ttl", SHAPES)).findings) == 1


@pytest.mark.parametrize(
    ("doctype", "words"),
    [
        ('[<!ENTITY y SYSTEM "{url}">]', "never fetched"),
        ('[<!ENTITY % p SYSTEM "{url}"> %p;]', "never fetched"),
        ('SYSTEM "{url}"', "never fetched"),
        ('[<!ENTITY y "urn:y"> %p;]', "never fetched"),
        ('[<!ENTITY y "urn:y"><!ATTLIST y:Signal y:a CDATA "b">]', "declares attributes"),
        ('[<!ENTITY y "&z;"><!ENTITY z "&y;">]', "hold themselves"),
        ('[<!ENTITY z "urn:z">]', "data.rdf:3: not valid XML: undefined entity"),
        (
            '[<!ENTITY y "&a9;"><!ENTITY a0 "urn:">'
            + "".join(f'<!ENTITY a{n + 1} "{f"&a{n};" * 10}">' for n in range(9))
            + "]",
            "limit of 512 MiB",
        ),
    ],
    ids=range(8),
)
def test_other_entities_are_refused_and_not_fetched(write, doctype, words):
    requests = []
    with servers.serving(requests.append) as url, pytest.raises(tccs_rdf.TccsError, match=words):
        tccs_rdf.lift(write("data.rdf", RDF_XML.format(doctype.format(url=url))))
    assert requests == []


def nested_list(items):
    cells = "".join(f"<rdf:Description><rdf:first>{n}</rdf:first><rdf:rest>" for n in range(items))
    end = '<rdf:Description rdf:about="http://www.w3.org/1999/02/22-rdf-syntax-ns#nil"/>'
    return (
        '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description rdf:about="urn:line">'
        f"<rdf:value>{cells}{end}{'</rdf:rest></rdf:Description>' * items}</rdf:value></rdf:Description></rdf:RDF>"
    )


def test_a_long_list_is_read_although_each_item_nests_two_levels(write):
    graph = tccs_rdf.lift(write("line.rdf", nested_list(1500))).graph
    [head] = graph.objects(None, rdflib.RDF.value)
    assert list(map(int, graph.items(head))) == list(range(1500))
    with pytest.raises(tccs_rdf.TccsError, match="nested more than 20,000 levels"):
        tccs_rdf.lift(write("line.rdf", nested_list(10_000)))
