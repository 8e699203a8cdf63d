"""The shipped files that define a release of the data model."""

from dataclasses import dataclass
from pathlib import Path

from tccs_rdf import shipped

# The attribute or member of a root by which a file states a release other than the default one.
RELEASE_MARK = "release"


@dataclass(frozen=True)
class Definition:
    """Where a release's files are. The paths are relative, since a worker may be installed in another place."""

    name: str
    # The folder that has its ontology/ and shapes/. Each release has its own, since users pass those folders whole.
    home: str
    # Packages that it shares with another release, and its own names for the types that they use.
    borrowed: tuple[str, ...] = ()
    renamed: tuple[tuple[str, str], ...] = ()
    # Whether it is published as SHACL shapes and not as schemas. Its RDF may then keep keys in IRIs alone, leave
    # the class of a contained object unsaid and have empty lists, and its JSON has no default values.
    is_rdf_first: bool = False

    @property
    def ontology(self) -> Path:
        """The folder with the meta-model packages in model/, and their ERA terms in alignment.json."""
        return shipped.ROOT / self.home / "ontology"

    @property
    def shapes(self) -> Path:
        """The folder with the generated structure.ttl, and in rules/ the rules in the release's terms."""
        return shipped.ROOT / self.home / "shapes"
