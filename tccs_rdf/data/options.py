"""The options that say how a job is to read its input."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar, Literal, get_args

from tccs_rdf.data.fill import table
from tccs_rdf.data.releases import releases as known
from tccs_rdf.errors import TccsError
from tccs_rdf.options import PathLike, option
from tccs_rdf.rdf.namespaces import DEFAULT_BASE

if TYPE_CHECKING:
    from tccs_rdf.model.vocabulary import Vocabulary

ReadableRelease = Literal["1.0", "1.1", "1.1.1", "1.4.0"]
TargetRelease = Literal["1.1.1", "1.4.0"]
Axis = Literal["x", "y"]
Viewpoint = Literal["toe", "track"]


@dataclass(frozen=True)
class InputOptions:
    heading: ClassVar[str] = "How to read the data"

    base: str = option(
        DEFAULT_BASE,
        "The start of each object's name in RDF. In it, {classes} stands for the object's class.",
        "IRI",
    )
    models: tuple[PathLike, ...] = option(
        (),
        "Add a package to the data model, from JSON, XSD or SHACL shapes. A package with the prefix of a built-in "
        "package replaces that package.",
        "PATH",
        flag="model",
    )
    ontology: tuple[PathLike, ...] = option(
        (), "Take the RDF names for the --model packages from this published ontology.", "PATH"
    )
    release: ReadableRelease | None = option(
        None, "Read XML and JSON as this release of the data model, instead of detecting the release."
    )
    target: TargetRelease | None = option(
        None,
        "The release of the data model to write or check for. The default is 1.4.0 if an input or a package is of "
        "that release, and otherwise 1.1.1.",
    )
    fill: tuple[PathLike, ...] = option((), "Add the missing values from this CSV table; see 'gaps'.", "FILE")
    easting: Axis | None = option(
        None,
        "The coordinate that is the easting in every map. By default, that follows from where the coordinates lie. "
        "If both orders are possible, the one that the map's EPSG code defines is taken.",
    )
    course: Viewpoint | None = option(
        None,
        "How a railML 2 file gives the side of an incoming switch: as seen from its toe, or along the track. By "
        "default, toe is assumed, with a warning.",
    )

    def __post_init__(self) -> None:
        if self.course not in (None, *get_args(Viewpoint)):
            raise TccsError(f"the course is '{self.course}'; it must be toe or track")
        if self.easting not in (None, *get_args(Axis)):
            raise TccsError(f"the easting is '{self.easting}'; it must be x or y")

    @cached_property
    def releases(self) -> "known.Releases":
        return known.Releases(self.models, self.ontology, self.target)

    @property
    def vocabulary(self) -> "Vocabulary":
        """The vocabulary of the target release, for a job that has no data."""
        return self.releases.vocabulary(self.releases.target_for(()))

    @cached_property
    def answers(self) -> "list[table.Answer]":
        return table.read_answers(self.fill)

    def __getstate__(self) -> dict[str, object]:
        """The options with the content of their files, since a worker may not be able to read those."""
        return vars(self) | {"releases": self.releases, "answers": self.answers}
