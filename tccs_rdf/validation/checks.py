"""What a validation is to check, and with which engine."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar, Literal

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
    heading: ClassVar[str] = "What to check"

    # With these, each SHACL result is exactly one finding.
    shapes: tuple[PathLike, ...] = option(
        (), "Check only the rules in this SHACL file or folder, and no built-in rule.", "PATH"
    )
    also_shapes: tuple[PathLike, ...] = option(
        (), "Add the rules in this SHACL file or folder to the built-in rules.", "PATH"
    )
    ignore: tuple[str, ...] = option(
        (), "Leave out the findings of this rule. An unknown name is an error.", "RULE"
    )
    skip_bad_shapes: bool = option(
        False, "If one of your shapes cannot be run, report that and run the others."
    )
    accepted: PathLike | None = option(
        None, "Do not fail on the findings in this file; see 'accept'.", "FILE"
    )
    engine: Engine = option(
        "fast", "The program that runs the rules. pyshacl is much slower, and gives a second opinion."
    )
    # The severity that a rule is to have in place of its own.
    severity: Mapping[str, Severity] = field(default_factory=dict)
    origin: Origin | None = None
    # The rules whose findings are about to be accepted.
    accepting: tuple[str, ...] = ()
    # Whether the caller may read a finding's `context_of`. No report does, and by area it takes a tenth of the time.
    wants_contexts: bool = True

    def __post_init__(self) -> None:
        for rule, level in self.severity.items():
            if level not in SEVERITIES:
                raise TccsError(
                    f"the severity of {rule} is '{level}'; the severities are {', '.join(SEVERITIES)}"
                )
