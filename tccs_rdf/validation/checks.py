"""What a validation is to check, and with which engine."""

from dataclasses import dataclass
from typing import Literal

from tccs_rdf.files.sources import PathLike

Engine = Literal["fast", "pyshacl"]


@dataclass(frozen=True)
class Checks:
    # These replace the built-in shapes. Each SHACL result is then exactly one finding.
    shapes: tuple[PathLike, ...] = ()
    also_shapes: tuple[PathLike, ...] = ()
    ignore: tuple[str, ...] = ()
    engine: Engine = "fast"
    skip_bad_shapes: bool = False
