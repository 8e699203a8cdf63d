"""The ways in which a request fails that a caller has to tell apart."""

from collections.abc import Collection

import httpx

from tccs_rdf.errors import TccsError
from tccs_rdf.rdf.terms import Triple


class StatusError(TccsError):
    """The server has refused the request."""

    def __init__(self, cause: str, address: str, response: httpx.Response) -> None:
        super().__init__(cause, address)
        self.response = response
        self.status = response.status_code

    def __reduce__(self) -> tuple[type[TccsError], tuple[object, ...]]:
        """Pickles it as a plain error, since the request behind the response has the credentials."""
        return TccsError, self.args


class UnsettledError(TccsError):
    """A write has reached the server, and no verdict has come back. It may still be running."""

    # Whether the server ended the connection. Otherwise the wait was given up, here or by a gateway.
    was_cut = False


class InterruptedWrite(KeyboardInterrupt):
    """Ctrl+C has come after a write was sent whole. A store finishes such a write."""


UNSETTLED = (UnsettledError, InterruptedWrite)


class ShapesRefusalError(TccsError):
    """The store has validated the data with shapes of its own, and has not taken it."""

    report: Collection[Triple] = ()
