"""The connection to a Dask cluster. Dask is an optional extra."""

from contextlib import ExitStack
from typing import Any

from distributed import Client

from tccs_rdf.errors import TccsError

_CONNECT_SECONDS = 30


def connected(address: str, stack: ExitStack) -> Any:
    """Returns a client once it has at least one worker. `stack` closes it."""
    try:
        client = stack.enter_context(Client(address, timeout=_CONNECT_SECONDS, set_as_default=False))
        client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
    except TypeError as error:
        if not address.startswith(("tls://", "wss://")):
            raise
        raise TccsError(
            "TLS needs Dask's own settings: set DASK_DISTRIBUTED__COMM__TLS__CA_FILE, and "
            "DASK_DISTRIBUTED__COMM__TLS__CLIENT__CERT and __KEY, to their files",
            address,
        ) from error
    except (OSError, ValueError) as error:
        raise TccsError(f"no scheduler with workers answers: {error}", address) from error
    return client
