"""Options that several commands share, each group declared once and handed to the command as one value."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tccs_rdf.cli.options import Models, Ontology, Paths, Release, TargetRelease
from tccs_rdf.jobs import arguments
from tccs_rdf.rdf.namespaces import DEFAULT_BASE
from tccs_rdf.store.connection import Connection

if TYPE_CHECKING:
    from tccs_rdf.areas.workplace import Workplace
    from tccs_rdf.data.options import InputOptions
    from tccs_rdf.validation.checks import Checks


def _options(
    base: Annotated[
        str,
        typer.Option(metavar="IRI", help="What the IRIs of objects begin with; it may hold {classes}."),
    ] = DEFAULT_BASE,
    models: Models = None,
    ontology: Ontology = None,
    release: Annotated[
        Release | None,
        typer.Option(help="Read XML and JSON as this release, whatever they look like."),
    ] = None,
    target: TargetRelease = None,
    fill: Annotated[
        Paths, typer.Option(metavar="FILE", help="Add the values in this CSV table; see 'gaps'.")
    ] = None,
) -> "InputOptions":
    return arguments.input_options(base, release, models or (), ontology or (), target, fill or ())


def _checks(
    shapes: Annotated[Paths, typer.Option(help="Use these shapes instead of the built-in ones.")] = None,
    also_shapes: Annotated[Paths, typer.Option(help="Use these shapes as well.")] = None,
    ignore: Annotated[list[str] | None, typer.Option(metavar="RULE", help="Drop a rule's findings.")] = None,
    skip_bad_shapes: Annotated[
        bool,
        typer.Option(
            "--skip-bad-shapes/--no-skip-bad-shapes",
            show_default=False,
            help="Name each shape that cannot be run, and run the rest.",
        ),
    ] = False,
    accepted: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Do not fail on the findings in this file; see 'accept'."),
    ] = None,
) -> "Checks":
    return arguments.chosen_checks(shapes or (), also_shapes or (), ignore or (), skip_bad_shapes, accepted)


def _where(
    by_area: Annotated[
        bool,
        typer.Option(
            "--by-area/--no-by-area",
            show_default=False,
            help="Work through a network area by area, in bounded memory.",
        ),
    ] = False,
    jobs: Annotated[int, typer.Option(help="With --by-area: the number of local processes.")] = 1,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="With --by-area: use this Dask cluster.")
    ] = None,
    cache: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="With --by-area: keep results here, and check only what changed."),
    ] = None,
) -> "Workplace | None":
    return arguments.workplace(by_area, jobs, scheduler, cache)


def _connection(
    timeout: Annotated[float, typer.Option(help="Seconds to wait for the server.")] = 120,
    retries: Annotated[
        int, typer.Option(help="How often to repeat a request to a busy or unreachable server.")
    ] = 3,
    proxy: Annotated[
        str | None, typer.Option(metavar="URL", help="Reach the server through this HTTP proxy.")
    ] = None,
    client_cert: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Show the server this certificate, in PEM form.")
    ] = None,
    client_key: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The certificate's key, if it is in a file of its own."),
    ] = None,
) -> Connection:
    return Connection(timeout, retries, proxy, client_cert, client_key)


GROUPS: dict[str, Callable[..., object]] = {
    "options": _options,
    "checks": _checks,
    "where": _where,
    "connection": _connection,
}
