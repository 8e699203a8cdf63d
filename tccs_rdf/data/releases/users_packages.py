"""The user's packages, and which release each is for."""

from collections.abc import Collection, Sequence
from functools import cached_property, lru_cache
from pathlib import Path

from tccs_rdf.data.releases.built_in import DEFAULT_RELEASE, RELEASES
from tccs_rdf.errors import TccsError
from tccs_rdf.files.overwriting import note_input
from tccs_rdf.files.sources import PathLike
from tccs_rdf.model.load import built_in_packages
from tccs_rdf.model.read.forms import Given, read_given
from tccs_rdf.model.schema import NUMBER_TYPES, Attribute, Package
from tccs_rdf.model.vocabulary import Vocabulary, load_vocabulary
from tccs_rdf.rdf.files import read_rdf
from tccs_rdf.rdf.index import Index

# The newest release that is published as shapes. It stands for later ones too.
_OF_SHAPES = [release for release in RELEASES.values() if release.definition.is_rdf_first][-1]


class UsersPackages:
    def __init__(self, paths: Sequence[PathLike], ontology: Sequence[PathLike]) -> None:
        self._paths = paths
        self._ontology = ontology

    @cached_property
    def given(self) -> Given:
        return read_given(self._paths, _built_in_prefixes()) if self._paths else Given()

    @cached_property
    def ontology(self) -> Index | None:
        if self._paths and self._ontology:
            return Index(read_rdf(self._ontology))
        # There is nothing to align with it, but it is the user's input all the same.
        for path in map(Path, self._ontology):
            for file in (path, *path.rglob("*")):
                note_input(file)
        return None

    @property
    def releases(self) -> set[str]:
        """Those that a package is for alone, less the default one."""
        names = {_release_of(package) for package in self.given.packages} - {DEFAULT_RELEASE.name}
        return names | ({_OF_SHAPES.name} if self.given.shapes else set())

    def for_release(self, name: str) -> Given:
        """A package of the default release goes to the others too, unless it replaces a built-in one."""
        packages = [
            package
            for package in self.given.packages
            if _release_of(package) == name
            or (_release_of(package) == DEFAULT_RELEASE.name and package.prefix not in _built_in_prefixes())
        ]
        files = {package.file for package in packages}
        findings = [finding for finding in self.given.findings if finding.file in files]
        return Given(packages, self.given.shapes if name == _OF_SHAPES.name else {}, findings)

    def check_all_for(self, name: str) -> None:
        self.check_fit(name)
        taken = self.for_release(name)
        others = {p.file: _release_of(p) for p in self.given.packages if p not in taken.packages}
        others |= dict.fromkeys(self.given.shapes.keys() - taken.shapes.keys(), _OF_SHAPES.name)
        for file, release in sorted(others.items()):
            raise TccsError(f"a package of release {release}, but the target is {name}", file)

    def check_fit(self, name: str) -> None:
        for package in self.given.packages if name != DEFAULT_RELEASE.name else ():
            if _release_of(package) != name and replaced_in([package.prefix]):
                cause = (
                    f"a built-in package of release {name} cannot be replaced by one of another release; "
                    "pass that release's shapes, or only packages that add to it"
                )
                raise TccsError(cause, package.file)


def replaced_in(prefixes: Collection[str]) -> bool:
    """Whether one of them is that of a package whose structs every release has built in."""
    return bool(prefixes) and any(
        p.prefix in prefixes and p.structs for p in built_in_packages(_OF_SHAPES.definition)
    )


@lru_cache(maxsize=len(RELEASES))
def lacking(vocabulary: Vocabulary) -> list[str]:
    """What the user's packages have taken from a release or given another kind. Its moves and rules need all of it.

    In the default release there is no move, and a replaced package is checked by whichever rules know its terms.
    """
    if not vocabulary.model.given or vocabulary.definition == DEFAULT_RELEASE.definition:
        return []
    model, names = vocabulary.model, []
    for name, struct in load_vocabulary(vocabulary.definition).model.structs.items():
        if name not in model.structs:
            names += [name] if struct.package in model.packages else []
            continue
        found = model.structs[name].by_name
        names += (
            a.qualified for a in struct.attributes if a.name not in found or _form(found[a.name]) != _form(a)
        )
    return names


def _form(attribute: Attribute) -> tuple[object, ...]:
    """A number may change its type and unit, since it is converted, and an enum its literals."""
    is_plain = attribute.kind == "enumType" or attribute.type in NUMBER_TYPES
    return attribute.kind, attribute.many, is_plain or attribute.type


def _release_of(package: Package) -> str:
    if package.form == "domain":
        return _OF_SHAPES.name
    return package.release if package.release in RELEASES else DEFAULT_RELEASE.name


def _built_in_prefixes() -> set[str]:
    return {package.prefix for package in built_in_packages(DEFAULT_RELEASE.definition)}
