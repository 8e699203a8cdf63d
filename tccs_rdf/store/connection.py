"""The options that say how a server is to be reached."""

from dataclasses import dataclass

from tccs_rdf.options import PathLike, option


@dataclass(frozen=True)
class Connection:
    timeout: float = option(120, "Seconds to wait for the server.")
    retries: int = option(3, "How often to repeat a request to a busy or unreachable server.")
    proxy: str | None = option(None, "Reach the server through this HTTP proxy.", "URL", is_about_server=True)
    client_cert: PathLike | None = option(
        None, "Show the server this certificate, in PEM form.", "FILE", is_about_server=True
    )
    client_key: PathLike | None = option(
        None, "The certificate's key, if it is in a file of its own.", "FILE", is_about_server=True
    )
