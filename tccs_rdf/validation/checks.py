"""What a validation is to check, and with which engine."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from tccs_rdf.files.sources import PathLike
from tccs_rdf.findings import Severity

Engine = Literal["fast", "pyshacl"]


@dataclass(frozen=True)
class Origin:
    """The configuration file that options come from, and the line of each rule that it names."""

    file: str
    lines: Mapping[str, int | None]


@dataclass(frozen=True)
class Checks:
    # These replace the built-in shapes. Each SHACL result is then exactly one finding.
    shapes: tuple[PathLike, ...] = ()
    also_shapes: tuple[PathLike, ...] = ()
    ignore: tuple[str, ...] = ()
    engine: Engine = "fast"
    skip_bad_shapes: bool = False
    # The file of accepted findings.
    accepted: PathLike | None = None
    # By rule, in the place of its own.
    severity: Mapping[str, Severity] = field(default_factory=dict)
    origin: Origin | None = None
    # The rules whose findings are about to be accepted.
    accepting: tuple[str, ...] = ()
