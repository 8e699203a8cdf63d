"""The file of options that a project repeats. It may come with someone else's data, so it cannot name a server."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

from tccs_rdf.cli.options import Release, ReportFormat, Target
from tccs_rdf.errors import TccsError, log, suggest
from tccs_rdf.files import toml_syntax
from tccs_rdf.findings import SEVERITIES, FailOn, Severity
from tccs_rdf.validation.checks import Engine, Origin

if TYPE_CHECKING:
    from tccs_rdf.files.toml_syntax import Toml

DEFAULT_NAME = "tccs-rdf.toml"

# By option, the type of its value or its choices. A list holds any number of that type.
_KINDS: dict[str, Any] = {
    "base": str,
    "model": [Path],
    "ontology": [Path],
    "release": get_args(Release),
    "target": get_args(Target),
    "fill": [Path],
    "shapes": [Path],
    "also-shapes": [Path],
    "ignore": [str],
    "skip-bad-shapes": bool,
    "accepted": Path,
    "fail-on": get_args(FailOn),
    "engine": get_args(Engine),
    "format": get_args(ReportFormat),
    "all": bool,
    "geometry": bool,
    "by-area": bool,
    "jobs": int,
    "cache": Path,
    "timeout": float,
    "retries": int,
}
_PARAMETERS = {"model": "models", "format": "report_format", "all": "show_all"}
_OF_SERVERS = (
    "store",
    "endpoint",
    "update-endpoint",
    "scheduler",
    "proxy",
    "graph",
    "client-cert",
    "client-key",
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

    def completed(self, given: Mapping[str, Any], unset: Collection[str]) -> dict[str, Any]:
        """`unset` are the parameters that the command has and the command line leaves open."""
        taken = {name: value for name, value in self.values.items() if name in unset}
        if given.get("output"):
            taken.pop("report_format", None)
        if not {**given, **taken}.get("by_area"):
            taken.pop("jobs", None)
            taken.pop("cache", None)
        return {**given, **taken}


def read_config(path: Path) -> Config:
    toml = toml_syntax.read_toml(path)
    log.info("options are from %s", path)
    values: dict[str, Any] = {}
    severity = toml.data.get("severity", {})
    for key in (key for key in toml.data if key != "severity"):
        option = key.replace("_", "-")
        if option in _OF_SERVERS:
            raise _fault(toml, key, f"'{key}' is about a server, so pass --{option} on the command line")
        if option not in _KINDS:
            raise _fault(toml, key, f"the key '{key}' is unknown{suggest(option, [*_KINDS, 'severity'])}")
        name = _PARAMETERS.get(option, option.replace("-", "_"))
        if name in values:
            raise _fault(toml, key, f"'{option}' is given twice")
        values[name] = _value(toml, key, toml.data[key], _KINDS[option])
    if not isinstance(severity, dict):
        raise _fault(toml, "severity", 'write [severity], and below it lines such as: tvp-gap = "violation"')
    for rule, level in severity.items():
        if rule.replace("_", "-") in (*_KINDS, *_OF_SERVERS):
            raise _fault(toml, rule, f"'{rule}' is no rule; an option must stand above [severity]")
        _value(toml, rule, level, SEVERITIES)
    lines = {rule: toml.line_of(rule) for rule in (*severity, *values.get("ignore", ()))}
    return Config(values, severity, Origin(toml.file, lines))


def _value(toml: Toml, key: str, value: Any, kind: Any) -> Any:
    if isinstance(kind, list):
        return [_value(toml, key, item, kind[0]) for item in (value if isinstance(value, list) else [value])]
    if isinstance(kind, tuple):
        if value not in kind:
            choices = ", ".join(f'"{choice}"' for choice in kind)
            raise _fault(toml, key, f"'{key}' must be one of {choices}; it is {value!r}")
        return value
    if type(value) not in {Path: (str,), float: (int, float)}.get(kind, (kind,)):
        raise _fault(toml, key, f"'{key}' must be {_EXPECTED.get(kind, 'a text in quotes')}; it is {value!r}")
    return _path(toml, key, value) if kind is Path else value


def _path(toml: Toml, key: str, text: str) -> Path:
    """From the file's folder, and with either slash, so that one file serves Windows and a Linux CI."""
    if not text.isprintable() or text in ("", "-"):
        raise _fault(toml, key, f"{text!r} is no path of a file; {toml_syntax.BACKSLASH_HINT}")
    text = text.replace("\\", "/")
    if _REMOTE.match(text):
        raise _fault(toml, key, f"'{key}' names a server, which only the command line may do")
    return Path(toml.file).parent / text


def _fault(toml: Toml, key: str, cause: str) -> TccsError:
    return TccsError(cause, toml.file, toml.line_of(key))
