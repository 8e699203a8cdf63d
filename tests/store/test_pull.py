"""What is pulled is what was published."""

import pytest
import rdflib

import tccs_rdf
from tests.support import servers
from tests.support.graph_only import PATH, GraphOnly
from tests.support.paths import DEMO, FILL, ROOT
from tests.support.rdf4j import REPOSITORY, Rdf4j

PREFIXES = "@prefix era: <http://data.europa.eu/949/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"


@pytest.mark.sampled(1)
@pytest.mark.parametrize("release", [(), ("--target", "1.4.0", "--fill", FILL)], ids=["1.1.1", "1.4.0"])
def test_a_pulled_graph_validates_and_equals_its_source(cli, store, tmp_path, release):
    pulled, where = tmp_path / "pulled.ttl", store.where("urn:test:pull")
    assert cli("publish", DEMO, *where, *release, env=store.env).returncode == 0
    done = cli("pull", *where, "-o", pulled, env=store.env)
    assert (done.returncode, "xsd:unsignedInt from xsd:integer" in done.stderr) == (
        0,
        store.name == "oxigraph",
    )
    assert "The data conforms: no findings." in cli("validate", pulled).stdout
    assert cli("diff", DEMO, pulled, *release).returncode == 0
    assert pulled.read_text("utf-8") == cli("lift", DEMO, *release).stdout


def test_geometries_and_eras_iris_come_back_as_they_were_sent(cli, store):
    options = "--geometry", "--base", "http://data.europa.eu/949/functionalInfrastructure/{classes}/"
    assert cli("publish", DEMO, *store.where("urn:test:geo"), *options, env=store.env).returncode == 0
    pulled = cli("pull", *store.where("urn:test:geo"), "--format", "nt", env=store.env).stdout
    assert ("#wktLiteral>" in pulled, pulled) == (True, cli("lift", DEMO, *options, "--format", "nt").stdout)


def test_every_attribute_comes_back_from_oxigraph_with_its_datatype(tmp_path):
    source = ROOT / "tests" / "released" / "v0_1_0" / "everything" / "xml"
    with servers.oxigraph(tmp_path) as url:
        tccs_rdf.publish(source, store=url + "/store", graph="urn:g", fail_on="never")
        assert tccs_rdf.diff(source, tccs_rdf.pull(store=url + "/store", graph="urn:g")) == ()


@pytest.mark.long
def test_scheibenberg_comes_back_with_the_same_findings(cli, store, shared, tmp_path):
    source, pulled, where = (
        shared / "scheibenberg" / "xml",
        tmp_path / "pulled.nt",
        store.where("urn:test:real"),
    )
    assert cli("publish", source, *where, "--fail-on", "never", env=store.env).returncode == 0
    assert cli("pull", *where, "-o", pulled, env=store.env).returncode == 0
    assert tccs_rdf.diff(source, pulled) == ()
    lifted = tccs_rdf.validate(tccs_rdf.lift(source).graph)
    assert {(f.rule, f.focus) for f in tccs_rdf.validate(pulled).findings} == {
        (f.rule, f.focus) for f in lifted.findings
    }


KEPT = [
    *(f'"{text}"^^xsd:double' for text in ("10109.181", "0.30000000000000004", "5600001.123456789", "1e-300", "-1.2345678901234567e300", "INF", "abc")),
    *('"2147483647"^^xsd:unsignedInt', '"-9223372036854775808"^^xsd:long', '"18446744073709551615"^^xsd:unsignedLong'),
    '"POINT (-0.00000012 50.55193238)"^^<http://www.opengis.net/ont/geosparql#wktLiteral>',
    *('"1.2345678"^^xsd:float', "false", '"2026-03-02T09:00:00.5+01:00"^^xsd:dateTime', '"AAE="^^xsd:base64Binary'),
    *('""', '"ä\\n\\r\\t\\"\\\\ 𝄞 \\u0001"', '"x"@de-at', "<urn:ä%20;2@>", "[ <urn:p> ( 1 2.5 ) ]"),
]  # fmt: skip
CHANGED_BY_VIRTUOSO = [
    '"4294967295"^^xsd:unsignedInt',
    '"2026-03-02T09:00:00.123456789Z"^^xsd:dateTime',
    "0.00262335315960871",
    '"POINT(9 50.55193238)"^^<http://www.opengis.net/ont/geosparql#wktLiteral>',
]


@pytest.mark.parametrize("values", [KEPT, *([value] for value in CHANGED_BY_VIRTUOSO)])
def test_each_value_comes_back_or_the_graph_is_not_published(cli, store, write, tmp_path, values):
    old = write("old.ttl", "<urn:a> <urn:b> <urn:c> .")
    new = write(
        "new.ttl", PREFIXES + "".join(f"<urn:a> <urn:p{n}> {value} .\n" for n, value in enumerate(values))
    )
    where, pulled = store.where("urn:test:values"), tmp_path / "pulled.ttl"
    done = [cli("publish", file, *where, "--fail-on", "never", env=store.env) for file in (old, new)][-1]
    is_refused = store.name == "virtuoso" and values != KEPT
    assert (done.returncode, "changes a value" in done.stderr) == (2 if is_refused else 0, is_refused), (
        done.stderr
    )
    cli("pull", *where, "-o", pulled, env=store.env)
    # These predicates are not the model's, so nothing can say what a widened type was.
    widened = [
        change for change in tccs_rdf.diff(old if is_refused else new, pulled) if "#integer" not in change.new
    ]
    assert widened == []


def test_blank_nodes_hold_together_across_virtuosos_pages(cli, store, write, tmp_path):
    source = write(
        "long.ttl", f"<urn:a> <urn:b> {', '.join(f'[ <urn:c> [ <urn:d> {n} ] ]' for n in range(800))} ."
    )
    where = store.where("urn:test:blank")
    assert cli("publish", source, *where, "--fail-on", "never", env=store.env).returncode == 0
    assert cli("pull", *where, "-o", tmp_path / "pulled.nt", env=store.env).returncode == 0
    assert tccs_rdf.diff(source, tmp_path / "pulled.nt") == ()


def test_an_absent_graph_is_an_error_and_leaves_the_file(cli, store, write):
    file = write("pulled.ttl", "kept")
    done = cli("pull", *store.where("urn:test:mistyped"), "-o", file, env=store.env)
    assert (done.returncode, "absent or empty" in done.stderr, file.read_text()) == (2, True, "kept")


def test_a_query_endpoint_is_not_taken_for_the_store(cli, queried):
    done = cli("pull", "--store", queried.url + queried.queries, "--graph", "urn:test:queries")
    assert (done.returncode, done.stdout) == (2, "")


def test_inferred_triples_are_not_pulled():
    with servers.serving(Rdf4j({"urn:g": b"<urn:a> <urn:b> <urn:c> .\n"})) as url:
        assert len(tccs_rdf.pull(store=url + REPOSITORY + "/rdf-graphs/service", graph="urn:g")) == 1


def pulled_from(turtle, path=PATH, **headers):
    store = GraphOnly()
    store.graph = turtle if isinstance(turtle, bytes) else (PREFIXES + turtle).encode()
    with servers.serving(lambda r: (200, headers, store(r)[2])) as url:
        return tccs_rdf.pull(store=url + path, graph="urn:g")


@pytest.mark.parametrize(
    ("attribute", "stored", "expected"),
    [
        ("epsg", "25832", '"25832"^^xsd:unsignedInt'),
        ("epsg", "4294967296", '"4294967296"^^xsd:integer'),
        ("epsg", "-1", '"-1"^^xsd:integer'),
        ("epsg", "25832.0", '"25832.0"^^xsd:decimal'),
        ("epsg", '"25832"', '"25832"'),
        ("epsg", '"25832"^^xsd:int', '"25832"^^xsd:int'),
        ("x", '"1.0E2"^^xsd:double', '"100.0"^^xsd:double'),
        ("x", "10109.181000000000495", '"10109.181"^^xsd:double'),
        ("x", "100", '"100"^^xsd:integer'),
        ("x", '"NaN"^^xsd:double', '"NaN"^^xsd:double'),
        (
            "versionTimestamp",
            '"2026-03-02T09:00:00.500+00:00"^^xsd:dateTime',
            '"2026-03-02T09:00:00.5Z"^^xsd:dateTime',
        ),
        ("versionTimestamp", '"2026-03-02T09:00:00"^^xsd:dateTime', '"2026-03-02T09:00:00"^^xsd:dateTime'),
    ],
)
def test_only_what_a_store_does_is_undone_and_only_if_the_value_fits(attribute, stored, expected):
    [value] = pulled_from(f"<urn:a> era:{attribute} {stored} .").objects()
    suffix = f"^^xsd:{value.datatype.removeprefix(str(rdflib.XSD))}" if value.datatype else ""
    assert f'"{value}"{suffix}' == expected


def test_a_widened_type_in_a_file_stays_a_violation(cli, write):
    file = write("widened.ttl", cli("lift", DEMO).stdout.replace('"25832"^^xsd:unsignedInt', "25832"))
    assert [finding.rule for finding in tccs_rdf.validate(file).findings] == ["value-type"]


@pytest.mark.parametrize(
    ("turtle", "headers", "words"),
    [
        ('<urn:a> <urn:b> "Löbau" .'.encode("latin-1"), {}, "not Turtle in UTF-8"),
        ("<urn:a> <urn:b> <urn:c> . <urn:a> <urn:", {}, "not valid Turtle"),
        ("<urn:a> <urn:b> <urn:c> .", {"X-SPARQL-MaxRows": "1"}, "cut its answer short"),
        ("<urn:a> <urn:b> <urn:c> .", {"Server": "Virtuoso/07.20"}, "ends in /sparql-graph-crud-auth"),
    ],
)
def test_a_graph_that_may_not_be_whole_is_refused(turtle, headers, words):
    with pytest.raises(tccs_rdf.TccsError, match=words):
        pulled_from(turtle, "/graphs", **headers)


def test_a_graph_that_graphdb_ends_early_without_an_error_is_not_pulled():
    store = Rdf4j({"urn:g": b"<urn:a> <urn:b> <urn:c> .\n<urn:a> <urn:b> <urn:d> .\n"})

    def at_its_time_limit(request):
        status, headers, body = store(request)
        return status, headers, body.partition(b"\n")[0]

    with (
        servers.serving(at_its_time_limit) as url,
        pytest.raises(tccs_rdf.TccsError, match="counted 2 triples and gave 1; it may have stopped"),
    ):
        tccs_rdf.pull(store=url + REPOSITORY + "/rdf-graphs/service", graph="urn:g")
