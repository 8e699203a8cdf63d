"""Turns a command into the function that Typer needs, which has a parameter for each option of its groups."""

import inspect
from collections.abc import Callable
from dataclasses import is_dataclass
from pathlib import Path
from typing import Annotated, Any, get_args, get_origin

import typer

from tccs_rdf.cli.config import DEFAULT_NAME, find_config
from tccs_rdf.cli.wildcards import with_wildcards_expanded
from tccs_rdf.options import Option, PathLike, gathered, options_of
from tccs_rdf.progress import showing

_CONFIG = "Configuration file"
# Typer takes neither tuples of any length nor PathLike.
_FOR_TYPER = {
    tuple[PathLike, ...]: list[Path] | None,
    tuple[str, ...]: list[str] | None,
    PathLike | None: Path | None,
}


class Only:
    """Limits a group to some of its options, as in `Annotated[InputOptions, Only("models")]`."""

    def __init__(self, *names: str, all_but: str = "") -> None:
        self._names, self._all_but = names, all_but

    def takes(self, name: str) -> bool:
        return name in self._names if self._names else name != self._all_but


def _configuring(
    context: typer.Context,
    config: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help=f"Take options from this file, not from {DEFAULT_NAME}.",
            rich_help_panel=_CONFIG,
        ),
    ] = None,
    no_config: Annotated[
        bool, typer.Option("--no-config", help=f"Do not read {DEFAULT_NAME}.", rich_help_panel=_CONFIG)
    ] = False,
) -> None:
    """Declares the parameters of each command that reads the configuration file."""


def assembled(command: Callable[..., None], is_configured: bool = True) -> Callable[..., None]:
    """Returns the command with each parameter that is a group replaced by that group's options.

    A command may also declare such an option itself, to give it another help text. That parameter then gets the value
    as it was typed, and only the group gets a value from the configuration file.
    """
    own = inspect.signature(command).parameters
    groups = {name: found for name, parameter in own.items() if (found := _group_in(parameter.annotation))}
    flat: dict[str, inspect.Parameter] = {}
    for name, parameter in own.items():
        for member in map(_parameter, groups[name][1]) if name in groups else [parameter]:
            flat.setdefault(member.name, member)
    if is_configured:
        flat |= inspect.signature(_configuring).parameters

    def flattened(**typed: Any) -> None:
        typed = {name: with_wildcards_expanded(value) for name, value in typed.items()}
        config = find_config(typed["config"], typed["no_config"]) if is_configured else None
        source = typed["context"].get_parameter_source if config else None
        unset = [name for name in flat.keys() - {"context"} if source and source(name).name == "DEFAULT"]
        arguments = {name: typed.get(name) for name in own}
        if config:
            arguments |= config.for_command(typed, unset)
        for name, (group, options) in groups.items():
            values = {option.name: typed[option.name] for option in options}
            arguments[name] = gathered(group, config.for_group(values, unset) if config else values)
        with showing():
            command(**arguments)

    flattened.__doc__ = command.__doc__
    # Typer reads a command's options from these two.
    flattened.__signature__ = inspect.Signature([p.replace(kind=p.KEYWORD_ONLY) for p in flat.values()])  # type: ignore[attr-defined]
    flattened.__annotations__ = {name: parameter.annotation for name, parameter in flat.items()}
    return flattened


def _group_in(annotation: Any) -> tuple[Any, list[Option]] | None:
    """The group that a parameter stands for, if any, with those of its options that the command offers."""
    group, only = get_args(annotation) if get_origin(annotation) is Annotated else (annotation, Only())
    return (group, [o for o in options_of(group) if only.takes(o.name)]) if is_dataclass(group) else None


def _parameter(option: Option) -> inspect.Parameter:
    is_switch = option.type is bool
    flags = f"--{option.flag}/--no-{option.flag}" if is_switch else f"--{option.flag}"
    declared = typer.Option(
        flags,
        help=option.help,
        metavar=option.metavar,
        show_default=not is_switch,
        rich_help_panel=option.heading,
    )
    return inspect.Parameter(
        option.name,
        inspect.Parameter.KEYWORD_ONLY,
        default=None if option.default == () else option.default,
        annotation=Annotated[_FOR_TYPER.get(option.type, option.type), declared],
    )
