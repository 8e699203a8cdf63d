"""A command as Typer needs it: with its groups of options spelt out, and the configuration file behind them."""

import inspect
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from tccs_rdf.cli.config import DEFAULT_NAME, Config, read_config
from tccs_rdf.cli.groups import GROUPS
from tccs_rdf.errors import TccsError
from tccs_rdf.files.watching import watch
from tccs_rdf.progress import showing


def _common(
    context: typer.Context,
    config: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help=f"Take options from this file, not from {DEFAULT_NAME}."),
    ] = None,
    no_config: Annotated[bool, typer.Option("--no-config", help=f"Do not read {DEFAULT_NAME}.")] = False,
) -> Config | None:
    if no_config and config:
        raise TccsError("give either --config or --no-config")
    path = config or Path(DEFAULT_NAME)
    return None if no_config or not (config or path.exists()) else read_config(path)


def assembled(
    command: Callable[..., None], unconfigured: Collection[str] = (), as_typed: Collection[str] = ()
) -> Callable[..., None]:
    """A group's options take the place of a parameter of that group's name.

    A command may declare one of those options itself, to give it another help text. The configuration file does not
    set the `unconfigured` options, and sets those `as_typed` only for their group, not for the command's own parameter.
    """
    own, common = (inspect.signature(function).parameters for function in (command, _common))
    members = {name: inspect.signature(GROUPS[name]).parameters for name in own if name in GROUPS}
    flat: dict[str, inspect.Parameter] = {}
    for name, parameter in (*own.items(), *common.items()):
        for member in members[name].values() if name in members else [parameter]:
            flat.setdefault(member.name, member.replace(kind=member.KEYWORD_ONLY))

    def once(given: dict[str, Any]) -> None:
        config = _common(**{name: given[name] for name in common})
        typed = {name: given[name] for name in as_typed}
        if config:
            source = given["context"].get_parameter_source
            unset = [
                name for name in flat.keys() - {"context", *unconfigured} if source(name).name == "DEFAULT"
            ]
            given = config.completed(given, unset)
        groups: dict[str, Any] = {
            name: GROUPS[name](**{member: given[member] for member in members[name]}) for name in members
        }
        if config and "checks" in groups:
            groups["checks"] = replace(groups["checks"], severity=config.severity, origin=config.origin)
        with showing():
            values = given | typed | groups
            command(**{name: values[name] for name in own})

    def flattened(**given: Any) -> None:
        def again() -> None:
            with suppress(typer.Exit):
                once(given)

        if given.get("watch"):
            # Those that do not exist yet, too.
            values = (value if isinstance(value, list | tuple) else [value] for value in given.values())
            paths = [path for some in values for path in some if isinstance(path, Path)]
            read = (path for path in paths if path is not given["output"] and path is not given["cache"])
            watch(again, [Path(DEFAULT_NAME), *read], given["output"])
        else:
            once(given)

    flattened.__doc__ = command.__doc__
    flattened.__signature__ = inspect.Signature(list(flat.values()))  # type: ignore[attr-defined]
    flattened.__annotations__ = {name: parameter.annotation for name, parameter in flat.items()}
    return flattened
