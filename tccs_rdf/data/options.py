"""What every job needs to know of its input."""

from dataclasses import dataclass
from functools import cached_property

from tccs_rdf.data.releases.built_in import DEFAULT_RELEASE
from tccs_rdf.data.releases.release import Release
from tccs_rdf.files.sources import PathLike
from tccs_rdf.model.vocabulary import Vocabulary, load_vocabulary
from tccs_rdf.rdf.namespaces import DEFAULT_BASE


@dataclass(frozen=True)
class InputOptions:
    base: str = DEFAULT_BASE
    # The release that the user says the files are of.
    release: str | None = None
    models: tuple[PathLike, ...] = ()
    ontology: tuple[PathLike, ...] = ()
    # The release that the files are read as, and that the job works in.
    target: Release = DEFAULT_RELEASE

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return load_vocabulary(self.target.definition, self.models, self.ontology)
