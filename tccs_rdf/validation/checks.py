"""What a validation is to check, and with which engine."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from tccs_rdf.errors import TccsError
from tccs_rdf.findings import SEVERITIES, Severity
from tccs_rdf.options import PathLike, option

Engine = Literal["fast", "pyshacl"]


@dataclass(frozen=True)
class Origin:
    """The configuration file that options come from, and the line of each rule that it names."""

    file: str
    lines: Mapping[str, int | None]


@dataclass(frozen=True)
class Checks:
    # With these, each SHACL result is exactly one finding.
    shapes: tuple[PathLike, ...] = option((), "Use these shapes instead of the built-in ones.")
    also_shapes: tuple[PathLike, ...] = option((), "Use these shapes as well.")
    ignore: tuple[str, ...] = option((), "Drop a rule's findings.", "RULE")
    skip_bad_shapes: bool = option(False, "Name each shape that cannot be run, and run the rest.")
    accepted: PathLike | None = option(
        None, "Do not fail on the findings in this file; see 'accept'.", "FILE"
    )
    engine: Engine = option("fast", "pyshacl is the slow reference.")
    # The severity that a rule is to have in place of its own.
    severity: Mapping[str, Severity] = field(default_factory=dict)
    origin: Origin | None = None
    # The rules whose findings are about to be accepted.
    accepting: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for rule, level in self.severity.items():
            if level not in SEVERITIES:
                raise TccsError(
                    f"the severity of {rule} is '{level}'; the severities are {', '.join(SEVERITIES)}"
                )
