"""The file of options that a project repeats. It may come with someone else's data, so it cannot name a server."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from types import NoneType
from typing import TYPE_CHECKING, Any, get_args, get_origin

from tccs_rdf.areas.options import AreaOptions
from tccs_rdf.cli.options import ReportFormat
from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import TccsError, log, suggest
from tccs_rdf.files import toml_syntax
from tccs_rdf.findings import FailOn, Severity
from tccs_rdf.options import PathLike, options_of
from tccs_rdf.store.connection import Connection
from tccs_rdf.validation.checks import Checks, Origin

if TYPE_CHECKING:
    from tccs_rdf.files.toml_syntax import Toml

DEFAULT_NAME = "tccs-rdf.toml"

GROUPS = (InputOptions, Checks, AreaOptions, Connection)
_SHARED = [option for group in GROUPS for option in options_of(group)]
# The options that belong to no group, each with the name and the type of the commands' parameter.
_OF_COMMANDS: dict[str, tuple[str, Any]] = {
    "fail-on": ("fail_on", FailOn),
    "format": ("report_format", ReportFormat),
    "all": ("show_all", bool),
    "geometry": ("geometry", bool),
}
KEYS = {
    option.flag: (option.name, option.type) for option in _SHARED if not option.is_about_server
} | _OF_COMMANDS
OF_SERVERS = (
    "store",
    "endpoint",
    "update-endpoint",
    "graph",
    *(o.flag for o in _SHARED if o.is_about_server),
)
_EXPECTED = {bool: "true or false", int: "a whole number", float: "a number"}
# Windows contacts the server in \\server\share, and logs in to it. \??\UNC\server is another spelling.
_REMOTE = re.compile(r"//|/\?\?/|[A-Za-z][\w+.-]+://")


@dataclass(frozen=True)
class Config:
    # By the name of their parameter.
    values: Mapping[str, Any]
    severity: Mapping[str, Severity]
    origin: Origin

    def for_command(self, typed: Mapping[str, Any], unset: Collection[str]) -> dict[str, Any]:
        """The file's values for the command's own parameters. `unset` are those that the command line leaves open."""
        taken = {
            name: self.values[name]
            for name, _ in _OF_COMMANDS.values()
            if name in unset and name in self.values
        }
        # The ending of an output file says more than a project's usual format.
        if typed.get("output"):
            taken.pop("report_format", None)
        return taken

    def for_group(self, typed: Mapping[str, Any], unset: Collection[str]) -> dict[str, Any]:
        """The values that were `typed` for a group, with the file's in place of those that are `unset`."""
        taken = {name: value for name, value in self.values.items() if name in typed and name in unset}
        if not {**typed, **taken}.get("by_area"):
            taken.pop("jobs", None)
            taken.pop("cache", None)
        return {**typed, **taken, "severity": self.severity, "origin": self.origin}


def find_config(named: Path | None, is_switched_off: bool) -> Config | None:
    """Reads the file that --config has named, or else the one in the working folder, if there is one."""
    if is_switched_off and named:
        raise TccsError("give either --config or --no-config")
    path = named or Path(DEFAULT_NAME)
    return None if is_switched_off or not (named or path.exists()) else _read(path)


def _read(path: Path) -> Config:
    toml = toml_syntax.read_toml(path)
    log.info("options are from %s", path)
    values: dict[str, Any] = {}
    severity = toml.data.get("severity", {})
    for key in (key for key in toml.data if key != "severity"):
        option = key.replace("_", "-")
        if option in OF_SERVERS:
            raise _fault(toml, key, f"'{key}' is about a server, so pass --{option} on the command line")
        if option not in KEYS:
            raise _fault(toml, key, f"the key '{key}' is unknown{suggest(option, [*KEYS, 'severity'])}")
        name, kind = KEYS[option]
        if name in values:
            raise _fault(toml, key, f"'{option}' is given twice")
        values[name] = _value(toml, key, toml.data[key], kind)
    if not isinstance(severity, dict):
        raise _fault(toml, "severity", 'write [severity], and below it lines such as: tvp-gap = "violation"')
    for rule, level in severity.items():
        if rule.replace("_", "-") in (*KEYS, *OF_SERVERS):
            raise _fault(toml, rule, f"'{rule}' is no rule; an option must stand above [severity]")
        _value(toml, rule, level, Severity)
    lines = {rule: toml.line_of(rule) for rule in (*severity, *values.get("ignore", ()))}
    return Config(values, severity, Origin(toml.file, lines))


def _value(toml: Toml, key: str, value: Any, kind: Any) -> Any:
    """Returns the value of a key, once it is known to fit the type `kind` of its option."""
    if get_origin(kind) is tuple:
        items = value if isinstance(value, list) else [value]
        return [_value(toml, key, item, get_args(kind)[0]) for item in items]
    if kind in (PathLike, PathLike | None):
        return _path(toml, key, _value(toml, key, value, str))
    if NoneType in get_args(kind):
        return _value(toml, key, value, get_args(kind)[0])
    if choices := get_args(kind):
        if value not in choices:
            quoted = ", ".join(f'"{choice}"' for choice in choices)
            raise _fault(toml, key, f"'{key}' must be one of {quoted}; it is {value!r}")
    elif type(value) not in ((int, float) if kind is float else (kind,)):
        raise _fault(toml, key, f"'{key}' must be {_EXPECTED.get(kind, 'a text in quotes')}; it is {value!r}")
    return value


def _path(toml: Toml, key: str, text: str) -> Path:
    """Reads a path from the file's folder, with either slash, so that one file serves Windows and a Linux CI."""
    if not text.isprintable() or text in ("", "-"):
        raise _fault(toml, key, f"{text!r} is no path of a file; {toml_syntax.BACKSLASH_HINT}")
    text = text.replace("\\", "/")
    if _REMOTE.match(text):
        raise _fault(toml, key, f"'{key}' names a server, which only the command line may do")
    return Path(toml.file).parent / text


def _fault(toml: Toml, key: str, cause: str) -> TccsError:
    return TccsError(cause, toml.file, toml.line_of(key))
