"""The options that say how a job is to read its input."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from tccs_rdf.data.fill import table
from tccs_rdf.data.releases import releases as known
from tccs_rdf.options import PathLike, option
from tccs_rdf.rdf.namespaces import DEFAULT_BASE

if TYPE_CHECKING:
    from tccs_rdf.model.vocabulary import Vocabulary

ReadableRelease = Literal["1.0", "1.1", "1.1.1", "1.4.0"]
TargetRelease = Literal["1.1.1", "1.4.0"]


@dataclass(frozen=True)
class InputOptions:
    base: str = option(DEFAULT_BASE, "What the IRIs of objects begin with; it may hold {classes}.", "IRI")
    models: tuple[PathLike, ...] = option(
        (),
        "Add packages, as JSON, XSD or SHACL shapes. One with a built-in prefix replaces that package.",
        flag="model",
    )
    ontology: tuple[PathLike, ...] = option((), "Align the given packages with this published ontology.")
    release: ReadableRelease | None = option(
        None, "Read XML and JSON as this release, whatever they look like."
    )
    target: TargetRelease | None = option(
        None, "The release to write or check for. By default 1.4.0 if an input is, or else 1.1.1."
    )
    fill: tuple[PathLike, ...] = option((), "Add the values in this CSV table; see 'gaps'.", "FILE")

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
