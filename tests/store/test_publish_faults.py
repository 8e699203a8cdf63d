"""Whatever goes wrong during a publish, no graph is lost, and the message says what the graph holds."""

import signal
import threading
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import given, settings, strategies as st

import tccs_rdf
from tccs_rdf.errors import collected_notes
from tests.support import servers
from tests.support.rdf4j import REPOSITORY, Rdf4j

SERVICE = "/rdf-graphs/service"
CLASS = b"<urn:a> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://www.w3.org/2002/07/owl#Class> .\n"
# Three versions of one graph, which differ in a single value.
OLD, NEW, THEIRS = (CLASS + b'<urn:a> <urn:speed> "%d" .\n' % speed for speed in (40, 60, 80))
BESIDE = b"<urn:x> <urn:y> <urn:z> .\n"


class Kind(NamedTuple):
    service: str
    is_staged: bool
    has_rdfs: bool = False


KINDS = {
    "one PUT": Kind(SERVICE, False),
    "staged": Kind(SERVICE, True),
    "unknown store": Kind("/graphs", False),
    "unknown store, staged": Kind("/graphs", True),
    "RDFS": Kind(SERVICE, False, True),
    "RDFS, staged": Kind(SERVICE, True, True),
}
# What the server answers, and when it does the request's work.
FAULTS = {
    "refused": (403, "never"),
    "busy": (503, "never"),
    "error": (500, "never"),
    "error after the work": (500, "at once"),
    "gateway timeout": (504, "later"),
    "connection cut": (None, "never"),
    "answer lost": (None, "at once"),
    "Ctrl+C": ("interrupt", "at once"),
    "Ctrl+C, and the work ends later": ("interrupt", "later"),
}


class Done(NamedTuple):
    graphs: dict
    has_failed: bool
    said: str
    requests: int
    # Whether our run has written to the graph after the second writer.
    has_overwritten: bool


@pytest.fixture(scope="module")
def publish(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults")
    (folder / "new.nt").write_bytes(NEW)
    current = []

    def publish(kind, fault=None, fault_at=None, writer_at=None, old=OLD, keep=lambda body: body):
        store = Rdf4j(
            {"urn:other": BESIDE} | ({"urn:g": old} if old else {}), keep, kind.has_rdfs, kind.service
        )
        numbers, postponed, overwritten = count(), [], []
        has_ended = threading.Event()

        def work(request):
            had = store.graphs.get("urn:g")
            response = store(request)
            overwritten.append(had == THEIRS != store.graphs.get("urn:g"))
            return response

        def answer(request):
            number = next(numbers)
            if number == writer_at:
                store.graphs["urn:g"] = THEIRS
            if number != fault_at:
                return work(request)
            status, when = FAULTS[fault]
            if when == "at once":
                work(request)
            postponed.extend([request] if when == "later" else [])
            if status == "interrupt":
                # A signal that comes just before the client begins to wait is only seen once the connection ends.
                signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
                has_ended.wait(0.05)
            return (status, {}, b"") if isinstance(status, int) else None

        current[:] = [answer]
        error = None
        with collected_notes() as notes:
            try:
                update = url + REPOSITORY + "/statements" if kind.is_staged else None
                tccs_rdf.publish(
                    folder / "new.nt",
                    store=url + REPOSITORY + kind.service,
                    graph="urn:g",
                    update_endpoint=update,
                    retries=0,
                )
            except (tccs_rdf.TccsError, KeyboardInterrupt) as raised:
                error = raised
        has_ended.set()
        for request in postponed:
            work(request)
        said = "\n".join([*(message for _, message in notes), str(error or "")])
        return Done(store.graphs, error is not None, said, next(numbers), any(overwritten))

    with interruptible(), servers.serving(lambda r: current[0](r)) as url:
        yield publish


@contextmanager
def interruptible():
    """A process that was started in the background ignores the signal."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def check(done, kind, old=OLD, has_writer=False):
    graphs = dict(done.graphs)
    held, said = graphs.pop("urn:g", None), done.said
    assert graphs.pop("urn:other") == BESIDE
    assert [name for name in graphs if f"<{name}>" not in said] == [], said
    claims = {
        "and read the count back": {NEW},
        "The graph holds the whole new data": {NEW},
        "The graph is as it was": {old},
        "The old graph has been put back": {old},
        "Another client has written": set(),
        "It cannot be known": {old, NEW},
    }
    [claim] = [claim for claim in claims if claim in said]
    assert done.has_failed == (claim != "and read the count back")
    if claim == "It cannot be known" and kind.has_rdfs and held not in (old, NEW, THEIRS):
        # The store has itself lost triples, in a write that may still run. Nothing may be sent to mend that.
        saved = Path(said.partition("is saved as ")[2].partition("\n")[0])
        assert old is None or saved.read_bytes() in (old, THEIRS)
    else:
        # A second writer may come after our last look.
        allowed = claims[claim] | ({THEIRS} if has_writer else set())
        assert held in allowed, said
    # What a store with RDFS loses of our write over a second writer's cannot be told from what it loses otherwise.
    assert kind.has_rdfs or not (done.has_overwritten and held == OLD), said


@pytest.mark.sampled(3)
@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_a_fault_at_each_request_leaves_a_whole_graph_and_says_which(publish, kind, fault):
    for number in range(publish(kind).requests):
        done = publish(kind, fault, number)
        check(done, kind)
        assert "Another client" not in done.said


@pytest.mark.sampled(2)
@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_a_second_writer_at_each_request_is_never_undone(publish, kind):
    results = [publish(kind, writer_at=number) for number in range(publish(kind).requests)]
    for done in results:
        check(done, kind, has_writer=True)
        assert done.graphs["urn:g"] in (NEW, THEIRS)
    assert any("Another client has written to the graph, so nothing is put back" in d.said for d in results)


@pytest.mark.long
def test_any_fault_with_a_second_writer_leaves_a_whole_graph_and_says_which(publish):
    numbers = st.integers(0, 14)

    @settings(max_examples=800)
    @given(
        st.sampled_from(list(KINDS.values())),
        st.sampled_from(list(FAULTS)),
        numbers,
        numbers,
        st.sampled_from([OLD, NEW, None]),
    )
    def run(kind, fault, fault_at, writer_at, old):
        check(publish(kind, fault, fault_at, writer_at, old), kind, old, has_writer=True)

    run()


@pytest.mark.parametrize("old", [OLD, NEW])
@pytest.mark.parametrize("kind", ["RDFS", "RDFS, staged"])
def test_publishing_again_works_on_a_store_that_loses_repeated_triples(publish, kind, old):
    done = publish(KINDS[kind], old=old)
    assert not done.has_failed, done.said
    assert done.graphs == {"urn:g": NEW, "urn:other": BESIDE}


@pytest.mark.parametrize("kind", ["one PUT", "staged"])
def test_an_old_graph_that_is_malformed_can_be_replaced(publish, kind):
    done = publish(KINDS[kind], old=b"<urn:a> <urn:b> <no IRI> .\n")
    assert not done.has_failed, done.said
    assert done.graphs["urn:g"] == NEW


def test_a_value_that_the_store_changes_is_not_taken_for_a_second_writer(publish):
    done = publish(KINDS["one PUT"], keep=lambda body: body.replace(b'"60"', b'"-1"'))
    assert 'and gives back "-1". The old graph has been put back' in done.said
    assert done.graphs == {"urn:g": OLD, "urn:other": BESIDE}


def test_a_second_writer_with_fewer_triples_never_makes_us_empty_the_graph(write):
    store = Rdf4j({"urn:g": OLD})
    writers = [CLASS]

    def answer(request):
        response = store(request)
        if request.command == "PUT" and writers:
            store.graphs["urn:g"] = writers.pop()
        return response

    with servers.serving(answer) as url:
        tccs_rdf.publish(write("new.nt", NEW), store=url + REPOSITORY + SERVICE, graph="urn:g")
    assert store.graphs == {"urn:g": NEW}
    assert "DELETE" not in [request.command for request in store.requests]


def test_ctrl_c_after_the_upload_says_that_the_graph_may_yet_be_replaced(publish):
    done = publish(KINDS["one PUT"], "Ctrl+C, and the work ends later", fault_at=1)
    assert done.graphs["urn:g"] == NEW
    assert (
        "interrupted. It cannot be known what the graph holds, and the store may yet replace it" in done.said
    )


def test_an_update_endpoint_of_another_repository_is_refused_before_it_can_erase_a_graph(write):
    ours, theirs = Rdf4j({"urn:g": OLD}), Rdf4j({"urn:g": THEIRS})
    with (
        servers.serving(lambda r: (ours if r.path.startswith(REPOSITORY) else theirs)(r)) as url,
        pytest.raises(tccs_rdf.TccsError, match=r"belongs to another repository.*The graph is as it was"),
    ):
        tccs_rdf.publish(
            write("new.nt", NEW),
            store=url + REPOSITORY + SERVICE,
            graph="urn:g",
            update_endpoint=url + "/repositories/y/statements",
        )
    assert (ours.graphs, theirs.graphs) == ({"urn:g": OLD}, {"urn:g": THEIRS})


def test_a_second_writer_after_the_copy_is_seen_on_a_real_store(cli, store, write):
    def second_writer(request):
        if b"update=COPY" in request.body:
            address = store.url + store.graphs
            tccs_rdf.publish(write("theirs.nt", THEIRS), store=address, graph="urn:test:raced")

    with servers.forwarding(store.url, loses=second_writer) as url:
        done = cli("publish", write("new.nt", NEW), *store.where("urn:test:raced", url), env=store.env)
    assert done.returncode == 2
    assert "Another client has written to the graph" in done.stderr
    assert '"80"' in cli("pull", *store.where("urn:test:raced"), env=store.env).stdout
