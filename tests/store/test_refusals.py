"""A refusal is shown as its cause. The pages imitate those of Tomcat, nginx and tinyproxy."""

import pytest

import tccs_rdf
from tests.support import servers
from tests.support.graph_only import PATH, GraphOnly

pytestmark = pytest.mark.long
HTML = {"Content-Type": "text/html"}


def tomcat(message):
    style = "<style type='text/css'>" + "h1, h2 {color:white;background-color:#525D76;} " * 200 + "</style>"
    body = f"<h1 style='a:b'>Failed</h1><hr class='line' /><!-- a > b --><p><b>Message</b> {message}</p>"
    return (
        f"<!doctype html><html><head><title>Failed</title>{style}</head><body>{body}</body></html>".encode()
    )


def refusal_of(job, status, body):
    with servers.serving(lambda _: (status, HTML, body)) as url, pytest.raises(tccs_rdf.TccsError) as caught:
        job(url)
    return caught.value.cause


def asking(url, **options):
    return tccs_rdf.query("inventory", endpoint=f"{url}/repositories/x", **options)


def test_a_page_is_shown_by_its_words():
    cause = refusal_of(asking, 500, tomcat("No graph &lt;urn:g&gt; in &#39;x&#39;"))
    assert cause == "the server answered 500: Failed Message No graph <urn:g> in 'x'"


def test_a_plain_message_keeps_its_iris():
    assert refusal_of(asking, 500, b"No <http://a/b> &amp; <urn:g>").endswith("No <http://a/b> &amp; <urn:g>")


def test_a_secret_that_the_page_escapes_stays_hidden(monkeypatch):
    monkeypatch.setenv("TCCS_RDF_TOKEN", "s3/cret")
    assert refusal_of(asking, 500, tomcat("Bearer s3&#47;cret")).endswith("Bearer ***")


@pytest.mark.parametrize("job", ["query", "pull", "publish"])
def test_a_mistyped_repository_is_named(write, job):
    small = write("small.ttl", "<urn:a> a <http://www.w3.org/2002/07/owl#Class> .")
    jobs = {
        "query": asking,
        "pull": lambda url: tccs_rdf.pull(store=url + PATH, graph="urn:g"),
        "publish": lambda url: tccs_rdf.publish(small, store=url + PATH, graph="urn:g"),
    }
    cause = refusal_of(jobs[job], 404, tomcat("Unknown repository: x"))
    assert "Unknown repository: x; check that it has a repository called 'x'" in cause


@pytest.mark.parametrize("words", ["No required SSL certificate was sent", "The SSL certificate error"])
def test_a_missing_client_certificate_is_named(words):
    page = f"<html><head><title>400</title></head><body><center>{words}</center></body></html>"
    assert refusal_of(asking, 400, page.encode()).endswith("see --client-cert")


@pytest.mark.parametrize("scheme", ["http", "https"])
def test_a_proxy_that_answers_a_wrong_password_with_401_is_named(scheme):
    with servers.serving(GraphOnly()) as store:
        address = store.replace("http", scheme)
        assert "TCCS_RDF_PROXY_PASSWORD" in refusal_of(lambda url: asking(address, proxy=url), 401, b"")
