"""HTTP to one server. Redirects are not followed, so neither data nor credentials reach another."""

import os
import re
import ssl
import time
from collections.abc import Iterator, Mapping
from email.utils import parsedate_to_datetime
from io import SEEK_END, BytesIO
from typing import IO

import httpx

from tccs_rdf.errors import TccsError, log
from tccs_rdf.store.address import shown
from tccs_rdf.store.connection import Connection
from tccs_rdf.store.credentials import Credentials
from tccs_rdf.store.failures import InterruptedWrite, UnsettledError
from tccs_rdf.store.refusals import PROXY_ADVICE, refusal
from tccs_rdf.store.route import origin_of, transport_for

# With the first, a server says that it has not begun. With the second, a gateway says that it does not know.
_BUSY, _NO_VERDICT = (429, 503), (502, 504)
_LONGEST_WAIT = 120
_BLOCK = 2**18
_REPORT_EVERY = 2.0


class Client:
    def __init__(self, url: str, connection: Connection) -> None:
        if not 0 < connection.timeout < float("inf") or connection.retries < 0:
            raise TccsError("the timeout must be above 0, and the retries at least 0")
        self._origin = origin_of(url)
        self._connection = connection
        self._credentials = Credentials()
        is_encrypted = self._origin[0] == "https"
        self._transport = transport_for(connection, is_encrypted)
        self._proxy_can_answer = bool(connection.proxy) and not is_encrypted
        if self._proxy_can_answer:
            log.warning(
                "the address does not begin with https://, so the proxy can read data and credentials"
            )

    def request(
        self,
        method: str,
        url: str,
        headers: Mapping[str, str],
        body: IO[bytes] | None = None,
        *,
        is_harmless: bool,
    ) -> httpx.Response:
        """Sends a request, with retries. One that is not harmless is repeated only if the server cannot have begun."""
        assert origin_of(url) == self._origin
        attempt, has_answered = 0, False
        while True:
            wait, upload = 0.5 * 2**attempt, _Upload(body or BytesIO())
            try:
                response = self._send(method, url, headers, upload)
            except KeyboardInterrupt as interrupt:
                if not is_harmless and (upload.is_whole or not upload.size):
                    raise InterruptedWrite from interrupt
                raise
            except (httpx.RequestError, UnicodeError) as error:
                failure = self._lost(error, shown(url))
                may_be_running, was_cut = upload.is_whole, not isinstance(error, httpx.TimeoutException)
            else:
                if response.is_success:
                    return response
                if (
                    response.status_code in (401, 403)
                    and not has_answered
                    and self._credentials.accept(response)
                ):
                    has_answered = True
                    continue
                failure = refusal(response, shown(url), self._credentials, self._proxy_can_answer)
                if response.status_code not in (*_BUSY, *_NO_VERDICT):
                    raise failure
                may_be_running, was_cut = response.status_code in _NO_VERDICT, False
                wait = _retry_after(response.headers.get("Retry-After"), wait)
            if may_be_running and not is_harmless:
                unsettled = UnsettledError(
                    f"{failure.cause}. The write may still be running, so it is not repeated", failure.file
                )
                unsettled.was_cut = was_cut
                raise unsettled
            if attempt >= self._connection.retries:
                raise failure
            if wait > _LONGEST_WAIT:
                raise TccsError(f"{failure.cause}; it asks to try again in {wait:.0f} s", failure.file)
            attempt, has_answered = attempt + 1, False
            log.warning(
                "%s; trying again in %.1f s (%d of %d)", failure, wait, attempt, self._connection.retries
            )
            time.sleep(wait)

    def _send(self, method: str, url: str, headers: Mapping[str, str], upload: "_Upload") -> httpx.Response:
        request = httpx.Request(
            method,
            url,
            headers={**headers, "User-Agent": "tccs-rdf", "Content-Length": str(upload.size)},
            content=upload,
            extensions={"timeout": httpx.Timeout(self._connection.timeout).as_dict()},
        )
        self._credentials.sign(request)
        response = self._transport.handle_request(request)
        response.request = request
        try:
            response.read()
        finally:
            response.close()
        return response

    def _lost(self, error: Exception, address: str) -> TccsError:
        """The error for a failed connection. It is raised here if another try cannot help."""
        first: BaseException = error
        while (earlier := first.__cause__ or first.__context__) and not isinstance(first, OSError):
            first = earlier
        cause, proxy = self._credentials.hidden_in(str(error)), self._connection.proxy
        if isinstance(first, ssl.SSLCertVerificationError):
            advice = "SSL_CERT_FILE can name the certificates to trust"
            raise TccsError(
                f"the certificate is refused: {first.verify_message} ({advice})", address
            ) from error
        if isinstance(first, ssl.SSLError) and re.search("ALERT.*(CERT|UNKNOWN_CA|HANDSHAKE)", cause):
            advice = "it may want a client certificate, or another one; see --client-cert"
            raise TccsError(
                f"the server refused the connection: {first.reason}; {advice}", address
            ) from error
        if isinstance(error, httpx.ProxyError) and not cause.startswith("5"):
            advice = f"; {PROXY_ADVICE}" if cause.startswith(("401", "407")) else ""
            raise TccsError(f"the proxy answered {cause}{advice}", address) from error
        if isinstance(error, httpx.TimeoutException):
            cause = f"no answer in {self._connection.timeout:g} s"
        elif self._origin[0] == "https" and isinstance(error, httpx.ReadError | httpx.RemoteProtocolError):
            # The server's alert can be lost when it closes the connection.
            cause += "" if self._connection.client_cert else " (it may want a certificate; see --client-cert)"
        is_unreached = isinstance(error, httpx.ConnectError | httpx.ConnectTimeout)
        if is_unreached and not proxy and any(name.lower() == "https_proxy" for name in os.environ):
            cause += " (HTTPS_PROXY is not read; a proxy is used only with --proxy)"
        return TccsError(f"the connection {'by the proxy ' if proxy else ''}failed: {cause}", address)


class _Upload:
    """A body from its start, with notes on the progress."""

    def __init__(self, body: IO[bytes]) -> None:
        self._body = body
        self.size = body.seek(0, SEEK_END)
        # Whether the last byte may have left.
        self.is_whole = False

    def __iter__(self) -> Iterator[bytes]:
        reported = time.monotonic()
        self._body.seek(0)
        while block := self._body.read(_BLOCK):
            if time.monotonic() - reported > _REPORT_EVERY:
                reported = time.monotonic()
                log.info("sent %d%% of %.1f MB", 100 * self._body.tell() // self.size, self.size / 1e6)
            self.is_whole = self._body.tell() == self.size
            yield block
        self.is_whole = True


def _retry_after(header: str | None, default: float) -> float:
    try:
        return (
            float(header)
            if header and header.isdigit()
            else max(parsedate_to_datetime(header or "").timestamp() - time.time(), 0)
        )
    except ValueError:
        return default
