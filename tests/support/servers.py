"""Real triplestores, and small stand-ins, all on loopback."""

import select
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from http.client import HTTPResponse
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


@contextmanager
def running(command, port, folder):
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        for _ in range(600):
            assert process.poll() is None, f"{command[0]} has stopped"
            with suppress(OSError), socket.create_connection(("127.0.0.1", port), 1):
                break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.kill()
        process.wait()


def oxigraph(folder):
    port = free_port()
    return running(
        [Path(sys.executable).with_name("oxigraph"), "serve", "--bind", f"127.0.0.1:{port}"], port, folder
    )


def virtuoso(folder):
    port = free_port()
    (folder / "virtuoso.ini").write_text(
        "[Database]\nDatabaseFile = v.db\nTransactionFile = v.trx\nErrorLogFile = v.log\n"
        f"[Parameters]\nServerPort = 127.0.0.1:{free_port()}\nDisableUnixSocket = 1\n"
        f"[HTTPServer]\nServerPort = 127.0.0.1:{port}\nServerThreads = 4\n[SPARQL]\nResultSetMaxRows = 2000\n"
    )
    return running(["virtuoso-t", "+foreground", "+configfile", "virtuoso.ini"], port, folder)


@contextmanager
def serving(answer, context=None, gate=lambda _: None):
    """`answer(request)` gives the status, headers and body, or None if it has dealt with the connection.

    `gate(request)` may answer first, and the body is then never read. With an SSL `context` it speaks HTTPS.
    """

    class Handler(BaseHTTPRequestHandler):
        def respond(self):
            if not (response := gate(self)):
                self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
                response = answer(self)
            if response:
                status, headers, body = response
                self.send_response(status)
                for name, values in (headers | {"Content-Length": len(body)}).items():
                    for value in values if isinstance(values, list) else [values]:
                        self.send_header(name, value)
                # A client that has timed out is gone by now.
                with suppress(ConnectionError):
                    self.end_headers()
                    self.wfile.write(body)

        do_GET = do_PUT = do_POST = do_DELETE = do_CONNECT = respond

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if context:
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"{'https' if context else 'http'}://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def forwarding(url, cut_uploads=False, token=None, loses=lambda _: False):
    """A gateway to the server at `url`. It can pass on only half of each upload, demand a token, or lose an answer."""

    def answer(request):
        if token and request.headers["Authorization"] != f"Bearer {token}":
            return 401, {"WWW-Authenticate": "Bearer"}, b""
        cut = cut_uploads and request.command == "PUT"
        headers = "".join(f"{name}: {value}\r\n" for name, value in request.headers.items())
        with socket.create_connection(("127.0.0.1", int(url.rpartition(":")[2])), 30) as server:
            head = f"{request.requestline}\r\n{headers}Connection: close\r\n\r\n".encode()
            server.sendall(
                head
                + (
                    request.body[: request.body.index(b"\n", len(request.body) // 2) + 1]
                    if cut
                    else request.body
                )
            )
            if not cut:
                response = HTTPResponse(server)
                response.begin()
                kept = {
                    name: value
                    for name, value in response.getheaders()
                    if name.lower() in ("content-type", "www-authenticate")
                }
                return (
                    (504, {}, b"")
                    if response.status < 300 and loses(request)
                    else (response.status, kept, response.read())
                )
        time.sleep(0.3)
        return None

    return serving(answer)


class Proxy:
    """A forward proxy that reaches one server of the tests, and nothing else. `account` is a Proxy-Authorization."""

    def __init__(self, url, account=None):
        self.address, self.account, self.requests = url.partition("//")[2], account, []

    def __call__(self, request):
        self.requests.append(request)
        if self.account and request.headers["Proxy-Authorization"] != self.account:
            return 407, {"Proxy-Authenticate": "Basic"}, b""
        host, _, path = request.path.removeprefix("http://").partition("/")
        if host != self.address:
            return 403, {}, b""
        with socket.create_connection(("127.0.0.1", int(host.rpartition(":")[2])), 30) as server:
            if request.command == "CONNECT":
                request.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
            else:
                headers = "".join(
                    f"{n}: {v}\r\n" for n, v in request.headers.items() if not n.startswith("Proxy")
                )
                server.sendall(f"{request.command} /{path} HTTP/1.1\r\n{headers}\r\n".encode() + request.body)
            other = {server: request.connection, request.connection: server}
            with suppress(OSError):
                while (ready := select.select(list(other), [], [], 30)[0]) and (data := ready[0].recv(2**16)):
                    other[ready[0]].sendall(data)
        return None
