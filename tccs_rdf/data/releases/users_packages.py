"""The user's packages, and which release each is for."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from pathlib import Path

from tccs_rdf.data.releases.built_in import DEFAULT_RELEASE, RELEASES
from tccs_rdf.errors import TccsError
from tccs_rdf.files.overwriting import note_input
from tccs_rdf.model.datatypes import NUMBER_TYPES
from tccs_rdf.model.load import built_in_packages
from tccs_rdf.model.read.forms import Given, read_given
from tccs_rdf.model.schema import Attribute, Package
from tccs_rdf.model.vocabulary import Vocabulary, load_vocabulary
from tccs_rdf.options import PathLike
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
        """The releases that some package is for alone, without the default one."""
        names = {_release_of(package) for package in self.given.packages} - {DEFAULT_RELEASE.name}
        return names | ({_OF_SHAPES.name} if self.given.shapes else set())

    def for_release(self, name: str) -> Given:
        """The packages for a release. One of the default release counts too, unless it replaces a built-in one."""
        packages = [
            package
            for package in self.given.packages
            if _release_of(package) == name
            or (_release_of(package) == DEFAULT_RELEASE.name and package.prefix not in _built_in_prefixes())
        ]
        files = {package.file for package in packages}
        findings = [finding for finding in self.given.findings if finding.file in files]
        return Given(packages, self.given.shapes if name == _OF_SHAPES.name else {}, findings)

    def not_for(self, name: str) -> dict[str, str]:
        """The files whose packages that release does not take, each with the release that it is for."""
        taken = self.for_release(name)
        others = {p.file: _release_of(p) for p in self.given.packages if p not in taken.packages}
        return others | dict.fromkeys(self.given.shapes.keys() - taken.shapes.keys(), _OF_SHAPES.name)

    def check_fit(self, name: str) -> None:
        for package in self.given.packages if name != DEFAULT_RELEASE.name else ():
            if _release_of(package) != name and is_core(package.prefix):
                cause = (
                    f"a built-in package of release {name} cannot be replaced by one of another release; "
                    "pass that release's shapes, or only packages that add to it"
                )
                raise TccsError(cause, package.file)


def is_core(prefix: str) -> bool:
    """Whether every release has that package's structs built in. Of the others, a user may have a copy."""
    return any(p.prefix == prefix and p.structs for p in built_in_packages(_OF_SHAPES.definition))


@lru_cache(maxsize=len(RELEASES))
def lacking(vocabulary: Vocabulary) -> list[str]:
    """What the user's packages have taken from a release or given another meaning. Its moves and rules need all of it.

    In the default release there is no move, and a replaced package is checked by whichever rules know its terms.
    """
    if not vocabulary.model.given or vocabulary.definition == DEFAULT_RELEASE.definition:
        return []
    built_in, model = load_vocabulary(vocabulary.definition), vocabulary.model
    names: list[str] = []
    for name, struct in built_in.model.structs.items():
        if name in model.structs:
            names += (a.qualified for a in struct.attributes if not _is_kept(a, built_in, vocabulary))
        elif struct.package in model.packages:
            names.append(name)
    return names


def _is_kept(was: Attribute, built_in: Vocabulary, given: Vocabulary) -> bool:
    """Whether the attribute still means the same. A number may change its type, and an enum may gain literals."""
    now = given.model.structs[was.owner].by_name.get(was.name)
    if now is None or (now.kind, now.many, now.exp) != (was.kind, was.many, was.exp):
        return False
    if was.kind == "enumType":
        return built_in.concepts[was.type].items() <= given.concepts[now.type].items()
    is_alike = now.type == was.type or {now.type, was.type} <= set(NUMBER_TYPES)
    return is_alike and was.unit in (None, now.unit)


def _release_of(package: Package) -> str:
    if package.form == "domain":
        return _OF_SHAPES.name
    return package.release if package.release in RELEASES else DEFAULT_RELEASE.name


def _built_in_prefixes() -> set[str]:
    return {package.prefix for package in built_in_packages(DEFAULT_RELEASE.definition)}
