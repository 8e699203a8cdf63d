import pytest

import tccs_rdf
from tests.support import servers
from tests.support.graph_only import OLD, GraphOnly
from tests.support.paths import DEMO, FAULTY, MOOSAU, MOOSAU_FILL


def publish(cli, store, source, graph, url=None, **env):
    return cli("publish", source, *store.where(graph, url), env=store.env | env)


def positions(store, graph):
    rows = tccs_rdf.query(
        "balises", endpoint=store.url + store.queries, graph=graph, params={"element": "T1"}
    )
    return [float(row["metres"]) for row in rows]


def test_publishing_again_replaces_the_graph(cli, store, station):
    done = publish(cli, store, DEMO, "urn:test:again")
    assert done.returncode == 0, done.stderr
    assert positions(store, "urn:test:again") == [330, 333]
    assert ("normalises datatypes" in done.stderr) == (store.graphs == "/store")
    station.set("infra:BG2_1/topologicalCoordinate", offsetFromOrigin=334500)
    assert publish(cli, store, station.save(), "urn:test:again").returncode == 0
    assert positions(store, "urn:test:again") == [330, 334.5]


@pytest.mark.long
def test_a_railml_station_is_published_once_its_gaps_are_filled(cli, store):
    command = "publish", MOOSAU, *store.where("urn:test:moosau", None), "--ignore", "tvp-inside-fouling-point"
    assert cli(*command, env=store.env).returncode == 1
    assert cli(*command, "--fill", MOOSAU_FILL, env=store.env).returncode == 0
    rows = tccs_rdf.query("balises", endpoint=store.url + store.queries, graph="urn:test:moosau")
    assert [float(row["metres"]) for row in rows] == [500]


@pytest.mark.long
@pytest.mark.parametrize("failure", ["wrong credentials", "server down", "upload cut", "failing data"])
def test_a_failure_is_clear_and_leaves_the_old_graph(cli, store, station, failure):
    assert publish(cli, store, DEMO, "urn:test:kept").returncode == 0
    before = tccs_rdf.query("inventory", endpoint=store.url + store.queries, graph="urn:test:kept")
    newer = station.set("infra:BG2_1/topologicalCoordinate", offsetFromOrigin=334500).save()
    if failure == "wrong credentials":
        # Oxigraph has no accounts, so a proxy guards it.
        wrong = {"TCCS_RDF_PASSWORD" if store.env else "TCCS_RDF_TOKEN": "not-the-secret"}
        with servers.forwarding(store.url, token=None if store.env else "right") as url:
            done, words = publish(cli, store, newer, "urn:test:kept", url, **wrong), "refused the credentials"
    elif failure == "server down":
        done, words = (
            publish(cli, store, newer, "urn:test:kept", f"http://127.0.0.1:{servers.free_port()}"),
            "connection failed",
        )
    elif failure == "upload cut":
        with servers.forwarding(store.url, cut_uploads=True) as url:
            done, words = publish(cli, store, newer, "urn:test:kept", url), "The graph is as it was"
    else:
        done, words = publish(cli, store, FAULTY, "urn:test:kept"), "nothing is published"
    assert (done.returncode, words in done.stderr) == (1 if failure == "failing data" else 2, True), (
        done.stderr
    )
    assert "not-the-secret" not in done.stdout + done.stderr
    assert positions(store, "urn:test:kept") == [330, 333]
    assert tccs_rdf.query("inventory", endpoint=store.url + store.queries, graph="urn:test:kept") == before


def test_a_copy_whose_answer_is_lost_is_sent_once_and_ends_whole(cli, store):
    copies = []
    with servers.forwarding(
        store.url, loses=lambda r: b"update=COPY" in r.body and not copies.append(r)
    ) as url:
        done = cli("publish", DEMO, "--store", url + store.graphs, "--graph", "urn:test:slow", env=store.env)
    assert (done.returncode, len(copies), "may still be running" in done.stderr) == (2, 1, True)
    assert positions(store, "urn:test:slow") == [330, 333]


def test_a_count_that_differs_fails_and_the_old_graph_is_put_back():
    store = GraphOnly(keep=lambda body: b"".join(body.splitlines(keepends=True)[:100]))
    with pytest.raises(tccs_rdf.TccsError, match="the store holds 100"):
        store.publish()
    assert store.graph == OLD


@pytest.mark.long
def test_a_dry_run_sends_nothing_and_fail_on_never_sends_failing_data():
    store = GraphOnly()
    assert (store.publish(dry_run=True).refused, store.publish(FAULTY).refused, store.requests) == (
        False,
        True,
        [],
    )
    assert store.publish(FAULTY, fail_on="never").triples == store.graph.count(b"\n") > 1


@pytest.mark.parametrize(
    ("sent", "stored", "is_same"),
    [
        ('"5"^^xsd:unsignedInt', '"5"^^xsd:integer', True),
        ('"5.0"^^xsd:double', '"5.0E0"^^xsd:double', True),
        ('"10109.181"^^xsd:double', "10109.181000000000495", True),
        ('"2026-03-02T10:00:00+01:00"^^xsd:dateTime', '"2026-03-02T09:00:00.000Z"^^xsd:dateTime', True),
        ('"10109.181"^^xsd:double', '"10109.2"^^xsd:double', False),
        ('"-1"^^xsd:int', '"-2"^^xsd:int', False),
        ('"1"^^xsd:int', "true", False),
        ('"9007199254740993"^^xsd:long', '"9007199254740992"^^xsd:long', False),
        ('"Löbau"', '"L?bau"', False),
        ("<urn:c>", "<urn:d>", False),
    ],
)
def test_a_store_may_respell_a_value_but_not_change_it(write, sent, stored, is_same):
    turtle = "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . <urn:a> <urn:b> {} ; <urn:d> [ <urn:e> 1 ] ."
    store, source = GraphOnly(), write("a.ttl", turtle.format(sent))
    store.keep = lambda body: body if body == OLD else turtle.format(stored).encode()
    if is_same:
        assert store.publish(source, fail_on="never").triples == 3
    else:
        with pytest.raises(
            tccs_rdf.TccsError, match=r"changes a value: it was sent <urn:a> <urn:b> .*, and gives back [^n]"
        ):
            store.publish(source, fail_on="never")
        assert store.graph == OLD
