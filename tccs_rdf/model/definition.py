"""The shipped files that define a release of the data model."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Definition:
    """The paths are relative, since a worker on another machine has its installation in another place."""

    name: str
    # Below ontology/: the folder of the meta-model packages, and the table of their ERA terms.
    packages: str
    alignment: str
    # Below shapes/: the structural shapes, as generated from those.
    structure: str
