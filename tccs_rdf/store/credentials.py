"""Credentials from the environment, as the Authorization header that a server asks for."""

import base64
import os
import re
from collections.abc import Iterable
from contextlib import suppress

import httpx

from tccs_rdf.errors import TccsError

USER, PASSWORD, TOKEN = "TCCS_RDF_USER", "TCCS_RDF_PASSWORD", "TCCS_RDF_TOKEN"
PROXY_USER, PROXY_PASSWORD = "TCCS_RDF_PROXY_USER", "TCCS_RDF_PROXY_PASSWORD"
KEY_PASSWORD = "TCCS_RDF_KEY_PASSWORD"

# GraphDB hands out its token with the scheme in front.
_TOKEN = re.compile(r"(?:(Bearer|GDB) +)?([!-~]*)", re.IGNORECASE)
_LIST_ITEM = re.compile(r'(?:[^,"]|"(?:\\.|[^"\\])*")+')
_PARAMETER = re.compile(r"[^\s=]+\s*=")


def proxy_account() -> tuple[str, str] | None:
    user = os.environ.get(PROXY_USER)
    return (user, os.environ.get(PROXY_PASSWORD, "")) if user else None


class Credentials:
    def __init__(self) -> None:
        self._user, self._password = os.environ.get(USER, ""), os.environ.get(PASSWORD, "")
        token = _TOKEN.fullmatch(os.environ.get(TOKEN, "").strip())
        if token is None or not self._user.isprintable():
            raise TccsError(f"{TOKEN} or {USER} holds a character that a header cannot carry")
        self._scheme, self._token = token[1] or "Bearer", token[2]
        self._auth: httpx.Auth | None = None

    def sign(self, request: httpx.Request) -> None:
        """Adds the Authorization header. A password is sent only once the server has said in which form it takes it."""
        request.headers.encoding = "utf-8"
        if self._token:
            request.headers["Authorization"] = f"{self._scheme} {self._token}"
        elif self._auth:
            header = next(self._auth.auth_flow(request)).headers["Authorization"]
            # httpx does not escape the backslash of a Windows account, DOMAIN\name.
            escaped = re.sub(r'["\\]', r"\\\g<0>", self._user)
            request.headers["Authorization"] = header.replace(f'e="{self._user}"', f'e="{escaped}"', 1)

    def accept(self, response: httpx.Response) -> bool:
        """Takes up the first challenge that can be answered, digest before Basic. False if there is none."""
        if self._token or not self._user:
            return False
        offered = _challenges(response)
        for challenge in (text for scheme, text in offered if scheme == "digest"):
            # These are httpx's ways to say that it lacks the algorithm, or cannot read the challenge.
            with suppress(KeyError, ValueError, IndexError, NotImplementedError, httpx.ProtocolError):
                self._auth = self._digest(challenge, response.request.url)
                return True
        if any(scheme == "basic" for scheme, _ in offered):
            self._auth = httpx.BasicAuth(self._user, self._password)
            return True
        return False

    def _digest(self, challenge: str, url: httpx.URL) -> httpx.Auth:
        """Answers one digest challenge. httpx looks only at the first, so it is shown one at a time."""
        auth, request = httpx.DigestAuth(self._user, self._password), httpx.Request("GET", url)
        flow = auth.auth_flow(request)
        request.headers.encoding = "utf-8"
        flow.send(httpx.Response(401, headers={b"WWW-Authenticate": challenge.encode()}, request=next(flow)))
        return auth

    def advice(self, response: httpx.Response) -> str:
        if "Authorization" in response.request.headers:
            return "it refused the credentials"
        offered = ", ".join(dict.fromkeys(text.split()[0] for _, text in _challenges(response)))
        if not self._user:
            return f"set {USER} and {PASSWORD}, or {TOKEN}{f'; it offers {offered}' if offered else ''}"
        return (
            f"the password was not sent, since it offers {f'only {offered}' if offered else 'no scheme'}, and "
            f"Basic or a digest with MD5 or SHA-256 is needed; {TOKEN} is sent unasked"
        )

    def hidden_in(self, text: str) -> str:
        """The text with each secret masked, since a server may repeat a request's headers in its error page."""
        secrets = [self._token]
        for user, password in filter(None, [(self._user, self._password), proxy_account()]):
            secrets += [user and base64.b64encode(f"{user}:{password}".encode()).decode(), password]
        for secret in sorted(filter(None, secrets), key=len, reverse=True):
            text = text.replace(secret, "***")
        return re.sub(r'(?<=response=)\\?"\w+\\?"', "***", text)


def _challenges(response: httpx.Response) -> list[tuple[str, str]]:
    """The server's challenges, each with its scheme in lower case. One header may hold several."""
    found: list[str] = []
    for item in _items(response.headers.get_list("WWW-Authenticate")):
        if found and _PARAMETER.match(item):
            found[-1] += f", {item}"
        else:
            found.append(item)
    return [(text.split()[0].lower(), text) for text in found]


def _items(headers: Iterable[str]) -> list[str]:
    return [item.strip() for header in headers for item in _LIST_ITEM.findall(header) if item.strip()]
