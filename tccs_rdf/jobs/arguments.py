"""Arguments as users give them, made into the frozen values that jobs take."""

import os
from collections.abc import Iterable, Mapping
from typing import get_args

from tccs_rdf.areas.workplace import Workplace
from tccs_rdf.data.options import InputOptions
from tccs_rdf.errors import TccsError
from tccs_rdf.files.sources import PathLike
from tccs_rdf.findings import SEVERITIES, FailOn, Severity
from tccs_rdf.rdf.namespaces import DEFAULT_BASE
from tccs_rdf.validation.checks import Checks, Engine

Paths = PathLike | Iterable[PathLike]
Names = str | Iterable[str]


def input_options(
    base: str = DEFAULT_BASE,
    release: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
    target: str | None = None,
    fill: Paths = (),
) -> InputOptions:
    return InputOptions(base, release, _paths(models), _paths(ontology), target, _paths(fill))


def chosen_checks(
    shapes: Paths,
    also_shapes: Paths,
    ignore: Names,
    skip_bad_shapes: bool,
    accepted: PathLike | None,
    severity: Mapping[str, Severity] | None = None,
    engine: Engine = "fast",
) -> Checks:
    for rule, level in (severity or {}).items():
        if level not in SEVERITIES:
            raise TccsError(
                f"the severity of {rule} is '{level}'; the severities are {', '.join(SEVERITIES)}"
            )
    return Checks(
        _paths(shapes),
        _paths(also_shapes),
        names(ignore),
        engine,
        skip_bad_shapes,
        accepted,
        dict(severity or {}),
    )


def check_fail_on(level: str) -> None:
    if level not in get_args(FailOn):
        raise TccsError(f"fail_on is '{level}'; it must be one of {', '.join(get_args(FailOn))}")


def workplace(by_area: bool, jobs: int, scheduler: str | None, cache: PathLike | None) -> Workplace | None:
    """None for a run over the whole graph."""
    if not by_area and (jobs != 1 or scheduler):
        raise TccsError("--jobs and --scheduler need --by-area")
    if not by_area and cache:
        raise TccsError("--cache needs --by-area")
    return Workplace(jobs, scheduler, cache) if by_area else None


def names(given: Names) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(given)


def _paths(given: Paths) -> tuple[PathLike, ...]:
    return (given,) if isinstance(given, str | os.PathLike) else tuple(given)
