"""A server's refusal in plain words: what its error page says, and what the user can do."""

import html
import re

import httpx

from tccs_rdf.store.address import repository_in, shown
from tccs_rdf.store.credentials import PROXY_PASSWORD, PROXY_USER, Credentials
from tccs_rdf.store.failures import StatusError

PROXY_ADVICE = f"set {PROXY_USER} and {PROXY_PASSWORD} to an account that it takes by Basic authentication"
_PAGE = re.compile(r"\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html)", re.IGNORECASE)
_UNSEEN = re.compile(r"<(head|style|script)\b.*?(?:</\1\s*>|\Z)|<!--.*?(?:-->|\Z)", re.IGNORECASE | re.DOTALL)
# Not an IRI in angle brackets, which a store's own message may quote.
_TAG = re.compile(r"<(?:[!?][^<>]*|/?[A-Za-z][\w-]*(?:[\s/][^<>]*)?)>")
_LONGEST = 300


def refusal(
    response: httpx.Response, address: str, credentials: Credentials, proxy_can_answer: bool
) -> StatusError:
    """Returns the error for a failed request, with the server's words and advice for the user.

    `proxy_can_answer` says that the request went unencrypted through a proxy, so the answer may be the proxy's own.
    """
    status, text = response.status_code, _words_of(response.text, credentials)
    advice = None
    if status in (401, 403):
        advice = credentials.advice(response)
        # tinyproxy answers a wrong password with 401, and not with 407.
        advice += f"; if that answer is the proxy's, {PROXY_ADVICE}" if proxy_can_answer else ""
    elif status == 407:
        text, advice = "it is a proxy", PROXY_ADVICE
    elif 300 <= status < 400:
        # Its query repeats ours, and an address that names a graph must not be passed.
        location = credentials.hidden_in(shown(response.headers.get("Location", "")))[:_LONGEST]
        text, advice = f"it redirects to {location}, which is not followed", "pass that address"
    elif status in (400, 495, 496) and "SSL certificate" in text:
        advice = "it wants a client certificate that it trusts; see --client-cert"
    elif status == 404:
        name = repository_in(address)
        advice = f"check that it has a repository called '{name}'" if name else "check the address"
    detail = "; ".join(filter(None, (text.rstrip("."), advice))) if advice else text
    return StatusError(f"the server answered {status}: {detail or response.reason_phrase}", address, response)


def _words_of(body: str, credentials: Credentials) -> str:
    """Returns the start of the body's visible text, with passwords and tokens hidden."""
    body = credentials.hidden_in(body)
    if _PAGE.match(body):
        body = credentials.hidden_in(html.unescape(_TAG.sub(" ", _UNSEEN.sub(" ", body))))
    else:
        body = _TAG.sub(" ", body)
    return " ".join(body.split())[:_LONGEST]
