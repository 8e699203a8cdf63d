"""Options that several commands share, each group declared once and handed to the command as one value."""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from tccs_rdf.cli.options import Models, Ontology, Paths, TargetRelease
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
        Literal["1.0", "1.1", "1.1.1", "1.4.0"] | None,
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
        bool, typer.Option("--skip-bad-shapes", help="Name each shape that cannot be run, and run the rest.")
    ] = False,
) -> "Checks":
    return arguments.chosen_checks(shapes or (), also_shapes or (), ignore or (), skip_bad_shapes)


def _where(
    by_area: Annotated[
        bool, typer.Option("--by-area", help="Work through a network area by area, in bounded memory.")
    ] = False,
    jobs: Annotated[int, typer.Option(help="With --by-area: the number of local processes.")] = 1,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="With --by-area: use this Dask cluster.")
    ] = None,
) -> "Workplace | None":
    return arguments.workplace(by_area, jobs, scheduler)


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


_GROUPS: dict[str, Callable[..., object]] = {
    "options": _options,
    "checks": _checks,
    "where": _where,
    "connection": _connection,
}


def with_groups(command: Callable[..., None]) -> Callable[..., None]:
    """The command as Typer needs it: with a group's options in the place of a parameter of that group's name.

    A command may declare one of those options itself, to give it another help text.
    """
    own = inspect.signature(command).parameters
    members = {name: inspect.signature(_GROUPS[name]).parameters for name in own if name in _GROUPS}
    flat: dict[str, inspect.Parameter] = {}
    for name, parameter in own.items():
        for member in members[name].values() if name in members else [parameter]:
            flat.setdefault(member.name, member.replace(kind=member.KEYWORD_ONLY))

    def flattened(**given: Any) -> None:
        groups = {
            name: _GROUPS[name](**{member: given[member] for member in members[name]}) for name in members
        }
        command(**{name: groups[name] if name in groups else given[name] for name in own})

    flattened.__doc__ = command.__doc__
    flattened.__signature__ = inspect.Signature(list(flat.values()))  # type: ignore[attr-defined]
    flattened.__annotations__ = {name: parameter.annotation for name, parameter in flat.items()}
    return flattened
