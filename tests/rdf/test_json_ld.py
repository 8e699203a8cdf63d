"""The contexts of JSON-LD, and what its parsers drop."""

import json
import zipfile

import pytest
import rdflib
from rdflib import Graph, URIRef

import tccs_rdf
from tests.support import servers
from tests.support.paths import DEMO
from tests.support.yard import SHAPES, YARD


def saved(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(json.dumps(content, indent=1))
    return folder / next(iter(files))


SIGNAL = {"@id": "s1", "@type": "Signal", "height": 4.25}
VOCAB = {"@context": {"@vocab": YARD}}


@pytest.mark.parametrize(
    "files",
    [
        {"d.jsonld": {"@context": "ctx.jsonld", **SIGNAL}, "ctx.jsonld": VOCAB},
        {"d.json": {"@context": ["./my%20ctx.json", {"height": "urn:h"}], **SIGNAL}, "my ctx.json": VOCAB},
        {
            "d.jsonld": {"@context": "a/b.jsonld", **SIGNAL},
            "a/b.jsonld": {"@context": ["c.jsonld"]},
            "a/c.jsonld": VOCAB,
        },
        {
            "d.jsonld": {"@context": {"@version": 1.1, "@import": "c.jsonld", "height": "urn:h"}, **SIGNAL},
            "c.jsonld": VOCAB,
        },
        {"d.jsonld": {"@id": "urn:a", "urn:has": {"@context": "c.jsonld", **SIGNAL}}, "c.jsonld": VOCAB},
    ],
)
def test_a_context_beside_the_data_is_read_as_rdflib_reads_it(tmp_path, files):
    file = saved(tmp_path, files)
    expected = {(s, p, o.toPython()) for s, p, o in Graph().parse(file, format="json-ld")}
    assert len(expected) >= 2
    for given in (file, tmp_path):
        lifted = tccs_rdf.lift(given)
        assert ({(s, p, o.toPython()) for s, p, o in lifted.graph}, lifted.findings) == (expected, ())


def test_a_context_is_found_in_a_zip_and_cannot_set_the_base(tmp_path):
    with zipfile.ZipFile(tmp_path / "st.zip", "w") as archive:
        archive.writestr("in/d.jsonld", json.dumps({"@context": [{"@base": YARD}, "c.jsonld"], **SIGNAL}))
        archive.writestr(
            "in/c.jsonld", json.dumps({"@context": {"@vocab": YARD, "@base": "http://example.org/not/"}})
        )
    assert set(tccs_rdf.lift(tmp_path / "st.zip").graph.subjects()) == {URIRef("http://example.org/s1")}


def test_a_context_is_an_input(tmp_path, cli):
    file = saved(tmp_path, {"d.jsonld": {"@context": "c.jsonld", **SIGNAL}, "c.jsonld": VOCAB})
    assert "is also an input" in cli("lift", file, "-o", tmp_path / "c.jsonld").stderr


@pytest.mark.parametrize(
    ("context", "words"),
    [
        *(
            (name, "never fetched")
            for name in ("{url}/c", "//127.0.0.1/c", "%5C%5C127.0.0.1%5Cc", "../c.jsonld", "/c")
        ),
        ("remote.jsonld", "never fetched"),
        ("absent.jsonld", "is no file"),
        ("loop.jsonld", "hold themselves"),
        ("plain.json", "has no '@context'"),
        ("12.jsonld", "limit of 32 MiB"),
    ],
)
def test_any_other_context_is_refused_and_not_fetched(tmp_path, context, words):
    requests = []
    with servers.serving(requests.append) as url, pytest.raises(tccs_rdf.TccsError, match=words):
        files = {
            "in/d.jsonld": {"@context": context.format(url=url), **SIGNAL},
            "c.jsonld": VOCAB,
            "in/remote.jsonld": {"@context": {"@import": url}},
            "in/loop.jsonld": {"@context": "loop.jsonld"},
            "in/plain.json": {},
            "in/0.jsonld": VOCAB,
        }
        for n in range(12):
            files[f"in/{n + 1}.jsonld"] = {
                "@context": {f"urn:{k}": {"@context": f"{n}.jsonld"} for k in range(9)}
            }
        tccs_rdf.lift(saved(tmp_path, files))
    assert requests == []


@pytest.mark.sampled(3)
@pytest.mark.parametrize(
    ("node", "words"),
    [
        ({"@id": "y:s 2", "@type": "y:Signal"}, f"'{YARD}s 2' is no valid absolute IRI"),
        ({"@id": "s 2", "y:name": "B"}, "s 2' is no valid"),
        ({"@id": "_:s 2", "y:name": "B"}, "blank node"),
        ({"@id": "y:s2", "@type": "y:Main signal"}, "Main signal"),
        ({"@id": "y:s2", "y:on": {"@list": [{"@id": "y:t<1>"}]}}, "t<1>"),
        ({"@id": "y:a graph", "@graph": [{"@id": "y:s2", "y:name": "B"}]}, "a graph"),
        ({"@id": "y:s2", "y:long name": "B"}, "long name"),
        ({"@id": "y:s2", "colour": "red"}, "gives the key 'colour' no IRI"),
        ({"@id": "y:s2", "@typ": "y:Signal"}, "'@typ' is no keyword"),
        ({"@id": "y:s2", "y:name": {"@value": "B", "@language": "en_GB"}}, "language tag"),
    ],
)
def test_what_json_ld_would_drop_is_a_violation_at_its_line(write, node, words):
    good = json.dumps({"@id": "y:s1", "@type": "y:Signal", "y:name": "A", "comment": "meant to be dropped"})
    text = f'{{"@context": {{"y": "{YARD}", "comment": null}},\n"@graph": [{good},\n{json.dumps(node)}]}}'
    file = write("data.jsonld", text)
    [finding] = tccs_rdf.validate(file, shapes=write("s.ttl", SHAPES)).findings
    assert (finding.severity, finding.file, finding.line, words in finding.message) == (
        "violation",
        str(file),
        3,
        True,
    )
    assert not tccs_rdf.lift(file).complete
    with pytest.raises(tccs_rdf.TccsError, match=r"data\.jsonld:3"):
        tccs_rdf.validate(DEMO, also_shapes=file)


@pytest.mark.long
@pytest.mark.parametrize("report", ["text", "json", "ttl", "junit", "html"])
def test_each_report_holds_a_finding_that_has_no_node(cli, write, report):
    done = cli("validate", DEMO, write("d.jsonld", '{"@id": "urn:a b", "urn:p": 1}'), "--format", report)
    assert (done.returncode, "is no valid absolute IRI" in done.stdout) == (1, True)
    assert "<>" not in done.stdout or report == "html"


def test_an_ontology_that_lost_content_is_not_published(write):
    classes = [{"@id": name, "@type": str(rdflib.OWL.Class)} for name in ("urn:a", "urn:b c")]
    file = write("o.jsonld", json.dumps(classes))
    assert tccs_rdf.publish(file, store="http://127.0.0.1:9/data", graph="urn:g", dry_run=True).refused
