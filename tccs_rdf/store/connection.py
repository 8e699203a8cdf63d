"""How a server is to be reached."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tccs_rdf.files.sources import PathLike


@dataclass(frozen=True)
class Connection:
    # Seconds to wait for the server.
    timeout: float
    retries: int
    proxy: str | None
    # PEM files. The key may be in the certificate's file.
    client_cert: PathLike | None
    client_key: PathLike | None
