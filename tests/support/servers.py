"""Real triplestores, and small stand-ins, all on loopback."""

import socket
import ssl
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
def serving(answer, certificate=None):
    """`answer(request)` gives the status, headers and body, or None if it has dealt with the connection."""

    class Handler(BaseHTTPRequestHandler):
        def respond(self):
            self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            if response := answer(self):
                status, headers, body = response
                self.send_response(status)
                for name, value in (headers | {"Content-Length": len(body)}).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body)

        do_GET = do_PUT = do_POST = do_DELETE = respond

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate)
            server.socket = context.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"{'https' if certificate else 'http'}://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def forwarding(url, cut_uploads=False, token=None):
    """A proxy for the server at `url`. It can pass on only the first half of each upload, or demand a token."""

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
                return response.status, kept, response.read()
        time.sleep(0.3)
        return None

    return serving(answer)
