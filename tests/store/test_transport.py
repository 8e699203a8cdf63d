"""Credentials, proxies, certificates and repeats, on stand-ins."""

import base64
import hashlib
import json
import re
import ssl
import time
from importlib import metadata
from urllib.request import parse_http_list, parse_keqv_list

import pytest
import trustme
from cryptography.hazmat.primitives import serialization
from packaging.requirements import Requirement

import tccs_rdf
from tests.support import servers
from tests.support.graph_only import OLD, PATH, GraphOnly
from tests.support.paths import DEMO

pytestmark = pytest.mark.sampled(0)

BASIC = "Basic " + base64.b64encode(b"u:s3cret").decode()


@pytest.fixture
def account(monkeypatch):
    monkeypatch.setenv("TCCS_RDF_USER", "u")
    monkeypatch.setenv("TCCS_RDF_PASSWORD", "s3cret")


@pytest.fixture
def small(write):
    return write("small.ttl", "<urn:a> a <http://www.w3.org/2002/07/owl#Class> .")


def demanding(authorization, offers, status=401):
    return lambda r: (
        r.headers["Authorization"] != authorization and (status, {"WWW-Authenticate": offers}, b"")
    )


def test_retries_are_bounded_and_honour_retry_after(monkeypatch):
    waits = []
    monkeypatch.setattr("time.sleep", waits.append)
    with pytest.raises(tccs_rdf.TccsError, match="503"):
        GraphOnly(lambda _: (503, {"Retry-After": "7"}, b"")).publish(retries=2)
    assert waits == [7, 7]


@pytest.mark.sampled(1)
def test_a_redirect_is_not_followed_and_an_echoed_token_is_not_shown(monkeypatch):
    monkeypatch.setenv("TCCS_RDF_TOKEN", "s3cret")
    other = GraphOnly()
    with servers.serving(other) as url, pytest.raises(tccs_rdf.TccsError, match="not followed"):
        GraphOnly(lambda _: (307, {"Location": url}, b"")).publish()
    assert other.requests == []
    with pytest.raises(tccs_rdf.TccsError, match=re.escape("Bearer ***")):
        GraphOnly(lambda r: (500, {}, json.dumps(dict(r.headers)).encode())).publish()


@pytest.mark.sampled(1)
@pytest.mark.parametrize(
    "offers", ["Basic", ["Negotiate", 'basic realm="a, Digest b"'], 'NTLM, Basic realm="x"']
)
def test_basic_credentials_answer_a_challenge(account, small, offers):
    store = GraphOnly(demanding(BASIC, offers))
    assert store.publish(small).triples == 1
    assert store.sent("Authorization")[:2] == [None, BASIC]


@pytest.mark.parametrize(
    ("status", "offers", "words"),
    [
        (401, "Negotiate", "offers only Negotiate"),
        (401, 'Bearer realm="Basic, Digest"', "offers only Bearer"),
        (401, 'Digest realm="r", nonce="n", algorithm=SHA-512-256', "offers only Digest"),
        (401, [], "offers no scheme"),
        (403, [], "403: Repository x is read-only"),
    ],
)
def test_a_password_is_not_sent_unasked_and_the_servers_words_are_shown(
    account, small, status, offers, words
):
    store = GraphOnly(lambda _: (status, {"WWW-Authenticate": offers}, b"<p>Repository x is read-only</p>"))
    with pytest.raises(tccs_rdf.TccsError, match=words):
        store.publish(small)
    assert store.sent("Authorization") == [None]


@pytest.mark.parametrize("user", ["u", "RAIL\\m\u00fcller"])
@pytest.mark.parametrize("join", [list, ", ".join])
def test_of_several_digest_challenges_the_first_that_can_be_answered_is(
    account, monkeypatch, small, join, user
):
    monkeypatch.setenv("TCCS_RDF_USER", user)
    kinds = [
        "algorithm=SHA-512-256",
        'qop="auth-int"',
        'algorithm=SHA-256, qop="auth, auth-int"',
        "algorithm=MD5",
    ]
    offers = join(
        ['Basic realm="b"', *(f'Digest realm="a, b", nonce="n{i}", {kind}' for i, kind in enumerate(kinds))]
    )

    def check(request):
        """RFC 7616, section 3.4.1."""
        header = (request.headers["Authorization"] or "").encode("latin-1").decode()
        given = parse_keqv_list(parse_http_list(header[7:])) if header.startswith("Digest ") else {}

        def hashed(*parts):
            return hashlib.sha256(":".join(parts).encode()).hexdigest()

        secret, target = (
            hashed(given.get("username", ""), "a, b", "s3cret"),
            hashed(request.command, request.path),
        )
        right = hashed(secret, "n2", given.get("nc", ""), given.get("cnonce", ""), "auth", target)
        return (given.get("username"), given.get("response")) != (user, right) and (
            401,
            {"WWW-Authenticate": offers},
            b"",
        )

    store = GraphOnly(check)
    assert store.publish(small).triples == 1
    assert BASIC not in store.sent("Authorization")


@pytest.mark.parametrize(
    ("token", "header"), [("GDB ab.c=", "GDB ab.c="), ("abc", "Bearer abc"), ("Bearer abc", "Bearer abc")]
)
def test_a_token_may_name_its_scheme(monkeypatch, small, token, header):
    monkeypatch.setenv("TCCS_RDF_TOKEN", token)
    assert GraphOnly(demanding(header, "GDB")).publish(small).triples == 1


def test_a_password_that_the_server_repeats_is_not_shown(account, small):
    page = lambda r: f"{'.' * 280} s3cret {r.headers['Authorization']}".encode()  # noqa: E731
    store = GraphOnly(lambda r: (401, {"WWW-Authenticate": "Basic"}, page(r)))
    with pytest.raises(tccs_rdf.TccsError, match=re.escape(" *** Basic ***; it refused the credentials")):
        store.publish(small)


@pytest.fixture
def large(write):
    line = '<urn:c{}> a <http://www.w3.org/2002/07/owl#Class> ; <urn:note> "' + "x" * 100_000 + '" .\n'
    return write("large.ttl", "".join(map(line.format, range(150))))


@pytest.mark.parametrize("has_account", [True, False])
def test_a_large_body_waits_until_the_credentials_are_settled(request, large, has_account):
    """Tomcat with anonymous reads refuses a write, and closes the connection without reading it."""
    refused = []

    def gate(r):
        if r.command != "GET" and r.headers["Authorization"] != BASIC:
            refused.append(int(r.headers["Content-Length"]))
            return 401, {"WWW-Authenticate": "Basic"}, b""
        return None

    store = GraphOnly()
    if has_account:
        request.getfixturevalue("account")
        assert store.publish(large, gate=gate, retries=0).triples == 300
        assert len(store.graph) > 14.5e6
    else:
        with pytest.raises(tccs_rdf.TccsError, match="401: set TCCS_RDF_USER"):
            store.publish(large, gate=gate, retries=0)
    assert refused == [0]


def test_a_store_that_lets_only_the_one_graph_be_written_takes_a_large_body(large):
    assert GraphOnly(lambda r: "staging" in r.path and (403, {}, b"")).publish(large).triples == 300


@pytest.mark.parametrize("failure", ["silence", 502, 504])
@pytest.mark.parametrize("path", [PATH, "/graphs"])
def test_a_put_that_may_still_run_is_neither_repeated_nor_undone(small, failure, path):
    def first(request):
        if request.command == "PUT":
            store.graph = b""
            return time.sleep(1.5) or (200, {}, b"") if failure == "silence" else (failure, {}, b"")
        return None

    store = GraphOnly(first)
    with pytest.raises(tccs_rdf.TccsError, match="may still be running, so it is not repeated"):
        store.publish(small, path, timeout=1)
    assert [request.command for request in store.requests if request.command != "GET"] == ["PUT"]


def test_a_put_that_a_busy_server_has_not_begun_is_repeated(small):
    answers = [(429, {"Retry-After": "0"}, b""), (503, {"Retry-After": "0"}, b"")]
    assert GraphOnly(lambda r: r.command == "PUT" and answers and answers.pop()).publish(small).triples == 1
    assert answers == []


def test_a_graph_that_a_cut_connection_has_left_half_written_is_put_back(small):
    def answer(request):
        response = store(request)
        return None if request.command == "PUT" and request.body != OLD else response

    store = GraphOnly(keep=lambda body: body if body == OLD else b"")
    with servers.serving(answer) as url, pytest.raises(tccs_rdf.TccsError, match="connection failed"):
        tccs_rdf.publish(small, store=url + "/graphs", graph="urn:g")
    assert store.graph == OLD


@pytest.fixture
def authority(tmp_path, monkeypatch):
    made = trustme.CA()
    made.cert_pem.write_to_path(tmp_path / "ca.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.pem"))
    return made


def server_context(authority, verify=ssl.CERT_NONE):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.configure_trust(context)
    context.verify_mode = verify
    return context


@pytest.fixture
def client(authority, write):
    """The files of a client certificate, whose key is encrypted in `locked`."""
    made = authority.issue_cert("engineer@example.org")
    key = serialization.load_pem_private_key(made.private_key_pem.bytes(), None)
    locked = key.private_bytes(
        serialization.Encoding.PEM,
        serialization.PrivateFormat.PKCS8,
        serialization.BestAvailableEncryption(b"k3y"),
    )
    files = {
        "both": made.private_key_and_cert_chain_pem.bytes(),
        "cert": made.cert_chain_pems[0].bytes(),
        "key": made.private_key_pem.bytes(),
        "locked": locked,
        "other": authority.issue_cert("other@example.org").private_key_pem.bytes(),
        "binary": b"\x30\x82\x0a\x1b",
    }
    return {name: write(name, content) for name, content in files.items()}


@pytest.mark.sampled(1)
def test_https_needs_a_trusted_certificate(authority, small):
    store = GraphOnly()
    with pytest.raises(tccs_rdf.TccsError, match="certificate is refused"):
        store.publish(small, context=server_context(trustme.CA()))
    assert store.requests == []
    assert store.publish(small, context=server_context(authority)).triples == 1


@pytest.mark.parametrize(("certificate", "key"), [("both", None), ("cert", "key"), ("cert", "locked")])
def test_a_client_certificate_is_shown(authority, client, small, monkeypatch, certificate, key):
    monkeypatch.setenv("TCCS_RDF_KEY_PASSWORD", "k3y")
    store, context = GraphOnly(), server_context(authority, ssl.CERT_REQUIRED)
    with pytest.raises(tccs_rdf.TccsError, match="--client-cert"):
        store.publish(small, context=context, retries=0)
    assert store.requests == []
    assert (
        store.publish(
            small, context=context, client_cert=client[certificate], client_key=client.get(key)
        ).triples
        == 1
    )


@pytest.mark.parametrize(
    ("scheme", "certificate", "key", "words"),
    [
        ("https", "cert", "locked", "set TCCS_RDF_KEY_PASSWORD"),
        ("https", "cert", "other", "does not belong"),
        ("https", "cert", None, "--client-key"),
        ("https", "binary", None, "convert a .pfx"),
        ("https", "absent", None, "no such file"),
        ("https", None, "key", "needs --client-cert"),
        ("http", "both", None, "begins with https://"),
    ],
)
def test_a_bad_client_certificate_is_found_in_a_dry_run(client, scheme, certificate, key, words):
    files = {"client_cert": client.get(certificate, certificate), "client_key": client.get(key)}
    with pytest.raises(tccs_rdf.TccsError, match=words):
        tccs_rdf.publish(DEMO, store=f"{scheme}://127.0.0.1:9/data", graph="urn:g", dry_run=True, **files)


@pytest.mark.parametrize("proxy_is_encrypted", [False, True])
def test_a_proxy_tunnels_https_and_sees_only_its_own_account(
    cli, account, authority, client, small, monkeypatch, proxy_is_encrypted
):
    store, shown = GraphOnly(demanding(BASIC, "Basic")), []
    own = server_context(authority, ssl.CERT_OPTIONAL) if proxy_is_encrypted else None
    with servers.serving(store, server_context(authority, ssl.CERT_REQUIRED)) as url:
        proxy = servers.Proxy(url, "Basic " + base64.b64encode(b"p:gate").decode())
        with servers.serving(proxy, own, lambda r: shown.append(own and r.connection.getpeercert())) as way:
            where = "--store", url + PATH, "--graph", "urn:g", "--proxy", way, "--client-cert", client["both"]
            assert (
                "407 Proxy Authentication Required; set TCCS_RDF_PROXY_USER"
                in cli("publish", small, *where).stderr
            )
            monkeypatch.setenv("TCCS_RDF_PROXY_USER", "p")
            monkeypatch.setenv("TCCS_RDF_PROXY_PASSWORD", "gate")
            assert cli("publish", small, *where).returncode == 0
            assert "owl:Class" in cli("pull", *where).stdout
    assert {(r.command, r.headers["Authorization"]) for r in proxy.requests} == {("CONNECT", None)}
    assert (set(store.sent("Proxy-Authorization")), any(shown)) == ({None}, False)


def test_a_proxy_is_used_only_when_it_is_passed(cli, queried, monkeypatch):
    proxy, asked = servers.Proxy(queried.url), queried.asked("urn:test:queries")
    with servers.serving(proxy) as way:
        for name in ("HTTP_PROXY", "http_proxy", "ALL_PROXY"):
            monkeypatch.setenv(name, way)
        direct = tccs_rdf.query("balises", **asked)
        assert proxy.requests == []
        assert tccs_rdf.query("balises", **asked, proxy=way) == direct
        assert proxy.requests != []
        done = cli("publish", DEMO, *queried.where("urn:test:proxied"), "--proxy", way, env=queried.env)
    assert (done.returncode, "the proxy can read data and credentials" in done.stderr) == (0, True)


@pytest.mark.parametrize(
    "proxy", ["http://p:s3cret@127.0.0.1:9", "socks5://127.0.0.1:9", "127.0.0.1:9", "http://[", ""]
)
def test_a_bad_proxy_address_is_refused_and_not_shown(cli, proxy):
    done = cli("pull", "--store", "http://127.0.0.1:9/data", "--graph", "urn:g", "--proxy", proxy)
    assert (done.returncode, "proxy's address" in done.stderr, "s3cret" in done.stderr) == (2, True, False)


@pytest.mark.sampled(1)
@pytest.mark.parametrize(("release", "is_taken"), [("0.28.1", True), ("1.0.dev6", False), ("1.0", False)])
def test_httpx_1_is_not_installed_since_it_has_another_api(release, is_taken):
    [httpx] = [r for r in map(Requirement, metadata.requires("tccs-rdf")) if r.name == "httpx"]
    assert httpx.specifier.contains(release, prereleases=True) is is_taken
