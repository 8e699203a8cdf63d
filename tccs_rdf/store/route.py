"""The way to a server: directly or by a proxy, with or without a client certificate."""

import os
import ssl
from pathlib import Path
from urllib.parse import urlsplit

import httpx

from tccs_rdf.errors import TccsError
from tccs_rdf.files.overwriting import note_input
from tccs_rdf.store.connection import Connection
from tccs_rdf.store.credentials import KEY_PASSWORD, proxy_account


def origin_of(url: str, what: str = "address") -> tuple[str, str, int]:
    try:
        parts = urlsplit(url)
        port = parts.port
        httpx.URL(url)
    except (ValueError, httpx.InvalidURL):
        raise TccsError(f"the {what} is not a valid URL") from None
    if "@" in parts.netloc:
        raise TccsError(f"give credentials in the environment, not in the {what}")
    if parts.scheme not in ("http", "https") or not parts.hostname:
        raise TccsError(f"the {what} must begin with http:// or https://")
    return parts.scheme, parts.hostname, port or (443 if parts.scheme == "https" else 80)


def transport_for(connection: Connection, is_encrypted: bool) -> httpx.HTTPTransport:
    """Makes a transport, which unlike httpx's client follows no redirect and reads no proxy or .netrc by itself."""
    # The system's certificates, where a company installs its own, and not those that come with httpx.
    context = ssl.create_default_context() if is_encrypted else ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    if connection.client_cert or connection.client_key:
        if not is_encrypted:
            raise TccsError("a client certificate needs an address that begins with https://")
        _add_certificate(context, connection)
    # A connection that is kept may have been closed meanwhile, which would leave the fate of a write open.
    limits = httpx.Limits(max_keepalive_connections=0)
    return httpx.HTTPTransport(context, limits=limits, proxy=_proxy(connection.proxy))


def _proxy(url: str | None) -> httpx.Proxy | None:
    if url is None:
        return None
    is_encrypted = origin_of(url, "proxy's address")[0] == "https"
    # A context of its own, so that the client certificate is shown to the store alone.
    context = ssl.create_default_context() if is_encrypted else None
    return httpx.Proxy(url, ssl_context=context, auth=proxy_account())


def _add_certificate(context: ssl.SSLContext, connection: Connection) -> None:
    certificate, key = connection.client_cert, connection.client_key
    if not certificate:
        raise TccsError("--client-key needs --client-cert")
    for file in (Path(given) for given in (certificate, key) if given):
        if not file.is_file():
            raise TccsError("there is no such file", str(file))
        note_input(file)
    is_locked = False

    def password() -> str:
        nonlocal is_locked
        is_locked = True
        return os.environ.get(KEY_PASSWORD, "")

    try:
        context.load_cert_chain(certificate, key, password)
    except (OSError, ValueError) as error:
        if getattr(error, "reason", None) == "KEY_VALUES_MISMATCH":
            cause = "the key does not belong to this certificate"
        elif is_locked:
            cause = f"its key is encrypted; set {KEY_PASSWORD} to the right password"
        elif isinstance(error, PermissionError):
            cause = f"it or its key cannot be read: {error.strerror}"
        else:
            cause = (
                "no certificate and key in PEM form (ASCII text, not UTF-16) are found; "
                "pass the key's file with --client-key, "
                "or convert a .pfx or .p12 file with 'openssl pkcs12 -in FILE -out FILE.pem'"
            )
        raise TccsError(cause, str(certificate)) from error
