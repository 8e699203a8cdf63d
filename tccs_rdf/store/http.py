"""HTTP to one server. Redirects are not followed, so neither data nor credentials reach another."""

import http.client
import re
import ssl
import time
from collections.abc import Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from email.utils import parsedate_to_datetime
from io import SEEK_END, BytesIO
from typing import IO
from urllib.parse import quote, urlencode, urlsplit

from tccs_rdf.errors import TccsError, log
from tccs_rdf.store.credentials import Credentials

_TRY_AGAIN = (429, 502, 503, 504)
_LONGEST_WAIT = 120
_BLOCK = 2**18
_REPORT_EVERY = 2.0


class StatusError(TccsError):
    status = 0


@dataclass(frozen=True)
class Response:
    media_type: str
    body: bytes
    server: str


def origin_of(url: str) -> tuple[str, str, int]:
    try:
        parts = urlsplit(url)
        port = parts.port
    except ValueError:
        raise TccsError("the address is not a valid URL") from None
    if "@" in parts.netloc:
        raise TccsError("give credentials in the environment, not in the address")
    if parts.scheme not in ("http", "https") or not parts.hostname:
        raise TccsError("the address must begin with http:// or https://")
    return parts.scheme, parts.hostname, port or (443 if parts.scheme == "https" else 80)


class Client:
    def __init__(self, url: str, timeout: float, retries: int = 3) -> None:
        if timeout <= 0 or retries < 0:
            raise TccsError("the timeout must be above 0, and the retries at least 0")
        self._origin = origin_of(url)
        self._timeout = timeout
        self._retries = retries
        self._credentials = Credentials()

    def post_form(self, url: str, form: Mapping[str, str], accept: str = "*/*") -> Response:
        headers = {"Content-Type": "application/x-www-form-urlencoded", "Accept": accept}
        return self.request("POST", url, headers, BytesIO(urlencode(form).encode()))

    def request(
        self, method: str, url: str, headers: Mapping[str, str], body: IO[bytes] | None = None
    ) -> Response:
        """Only for requests that may be repeated."""
        assert origin_of(url) == self._origin
        shown = url.partition("?")[0]
        attempt, has_answered = 0, False
        while True:
            wait = 0.5 * 2**attempt
            try:
                response, content = self._send(method, url, headers, body or BytesIO())
            except ssl.SSLCertVerificationError as error:
                advice = "SSL_CERT_FILE can name the certificates to trust"
                raise TccsError(
                    f"the certificate is refused: {error.verify_message} ({advice})", shown
                ) from error
            except (OSError, UnicodeError, http.client.HTTPException) as error:
                cause = f"no answer in {self._timeout:g} s" if isinstance(error, TimeoutError) else str(error)
                failure = TccsError(f"the connection failed: {self._credentials.hidden_in(cause)}", shown)
            else:
                if 200 <= response.status < 300:
                    if response.getheader("X-SPARQL-MaxRows") or response.getheader("X-SQL-State"):
                        # Virtuoso says only in these headers that an answer is not whole.
                        raise TccsError("the server cut its answer short at its limit of rows or time", shown)
                    return Response(
                        response.headers.get_content_type(), content, response.getheader("Server", "")
                    )
                challenges = response.headers.get_all("WWW-Authenticate") or []
                if (
                    response.status in (401, 403)
                    and not has_answered
                    and self._credentials.accept(challenges)
                ):
                    has_answered = True
                    continue
                failure = self._refusal(response, content, shown)
                if response.status not in _TRY_AGAIN:
                    raise failure
                wait = _retry_after(response.getheader("Retry-After"), wait)
            if attempt >= self._retries:
                raise failure
            if wait > _LONGEST_WAIT:
                raise TccsError(f"{failure.cause}; it asks to try again in {wait:.0f} s", shown)
            attempt += 1
            log.warning("%s; trying again in %.1f s (%d of %d)", failure, wait, attempt, self._retries)
            time.sleep(wait)

    def _send(
        self, method: str, url: str, headers: Mapping[str, str], body: IO[bytes]
    ) -> tuple[http.client.HTTPResponse, bytes]:
        scheme, host, port = self._origin
        parts = urlsplit(url)
        target = quote(
            (parts.path or "/") + (f"?{parts.query}" if parts.query else ""), safe="%/?&=:@+,;$!*'()"
        )
        kind = http.client.HTTPSConnection if scheme == "https" else http.client.HTTPConnection
        sent = {
            **headers,
            **self._credentials.header(method, target),
            "Content-Length": str(body.seek(0, SEEK_END)),
        }
        with closing(kind(host, port, timeout=self._timeout)) as connection:
            connection.request(method, target, _with_progress(body), sent)
            response = connection.getresponse()
            return response, response.read()

    def _refusal(self, response: http.client.HTTPResponse, content: bytes, shown: str) -> StatusError:
        if response.status in (401, 403):
            detail = self._credentials.advice()
        elif 300 <= response.status < 400:
            # Its query repeats ours, and an address that names a graph must not be passed.
            location = response.getheader("Location", "").partition("?")[0]
            detail = f"it redirects to {location}, which is not followed; pass that address"
        else:
            detail = " ".join(
                re.sub("</?[A-Za-z][^<>:]*>", " ", content[:5000].decode(errors="replace")).split()
            )
        error = StatusError(
            f"the server answered {response.status}: {self._credentials.hidden_in(detail)[:300]}", shown
        )
        error.status = response.status
        return error


def _with_progress(body: IO[bytes]) -> Iterator[bytes]:
    reported, size = time.monotonic(), body.seek(0, SEEK_END)
    body.seek(0)
    while block := body.read(_BLOCK):
        if time.monotonic() - reported > _REPORT_EVERY:
            reported = time.monotonic()
            log.info("sent %d%% of %.1f MB", 100 * body.tell() // size, size / 1e6)
        yield block


def _retry_after(header: str | None, default: float) -> float:
    try:
        return (
            float(header)
            if header and header.isdigit()
            else max(parsedate_to_datetime(header or "").timestamp() - time.time(), 0)
        )
    except ValueError:
        return default
