"""The releases, each with the user's packages added to it. A model is loaded only when a file or a job needs it."""

from collections.abc import Collection, Sequence
from functools import cached_property
from types import MappingProxyType

from tccs_rdf.data.objects import Obj
from tccs_rdf.data.releases.built_in import DEFAULT_RELEASE, RELEASES
from tccs_rdf.data.releases.move import Moved
from tccs_rdf.data.releases.release import Release
from tccs_rdf.data.releases.users_packages import UsersPackages, is_core, lacking
from tccs_rdf.errors import Note, TccsError, collected_notes, first_few, log
from tccs_rdf.files.raw import Raw
from tccs_rdf.findings import Finding
from tccs_rdf.model.load import check_model
from tccs_rdf.model.vocabulary import Vocabulary, load_vocabulary
from tccs_rdf.options import PathLike
from tccs_rdf.rdf.namespaces import RDF
from tccs_rdf.rdf.terms import Triple


class Releases:
    default = DEFAULT_RELEASE.name
    names = tuple(RELEASES)
    definitions = MappingProxyType({name: release.definition for name, release in RELEASES.items()})

    def __init__(self, models: Sequence[PathLike], ontology: Sequence[PathLike], target: str | None) -> None:
        if target and target not in RELEASES:
            raise TccsError(f"there is no target '{target}'; the targets are {', '.join(RELEASES)}")
        self._packages = UsersPackages(models, ontology)
        self._target = target
        self._loaded: dict[str, Vocabulary | TccsError] = {}
        self._said: set[Note] = set()

    def __getitem__(self, name: str) -> Release:
        return RELEASES[name]

    def __getstate__(self) -> dict[str, object]:
        """The state for a worker, with the models loaded, since it may not be able to read the user's packages."""
        with collected_notes():
            loaded = {name: self._load(name) for name in RELEASES} if self._packages.given else {}
        return vars(Releases((), (), self._target)) | {"_loaded": loaded, "of_models": self.of_models}

    @cached_property
    def of_models(self) -> set[str]:
        """The releases that any of the user's packages is for alone."""
        return self._packages.releases

    def target_for(self, present: Collection[str]) -> str:
        """The release that the user has named as target, or else the newest that an input or a package is of."""
        return self._target or max((*present, *self.of_models), key=self.names.index, default=self.default)

    def vocabulary(self, name: str) -> Vocabulary:
        loaded = self._load(name)
        if isinstance(loaded, Vocabulary):
            return loaded
        target = self.target_for(())
        if name == self.default != target and not self._packages.not_for(target):
            # The packages are made for the target, and no rule of the default release looks at them.
            return load_vocabulary(DEFAULT_RELEASE.definition)
        raise loaded

    def of_packages(self) -> Vocabulary:
        """The vocabulary that has all the user's packages, for a job on the packages themselves."""
        return self.vocabulary(self._with_all_packages())

    def check_packages(self) -> list[Finding]:
        name = self._with_all_packages()
        given, ontology = self._packages.for_release(name), self._packages.ontology
        return check_model(self.definitions[name], given, ontology)[1]

    def _with_all_packages(self) -> str:
        name = self.target_for(())
        self._packages.check_fit(name)
        for file, release in sorted(self._packages.not_for(name).items()):
            raise TccsError(f"a package of release {release}, but the target is {name}", file)
        return name

    def _load(self, name: str) -> Vocabulary | TccsError:
        if name not in self._loaded:
            given, ontology = self._packages.for_release(name), self._packages.ontology
            with collected_notes() as notes:
                try:
                    self._packages.check_fit(name)
                    self._loaded[name] = load_vocabulary(self.definitions[name], given, ontology)
                except TccsError as error:
                    self._loaded[name] = error
            # A package that two releases take is remarked on once.
            for level, message in (note for note in notes if note not in self._said):
                log.log(level, "%s", message)
            self._said.update(notes)
        return self._loaded[name]

    def reading(self, stated: str) -> str:
        """The release that the files of a `stated` one are read as."""
        found = {name: release.name for release in RELEASES.values() for name in release.reads}
        if stated not in found:
            raise TccsError(f"there is no release '{stated}'; the releases are {', '.join(found)}")
        return found[stated]

    def of_tree(self, root: Raw) -> str:
        shown = [r.name for r in self._candidates() if r.shows_in_tree and r.shows_in_tree(root)]
        shown += (name for name in self.of_models if self._is_root_only_in(name, root))
        return shown[-1] if shown else self.default

    def _is_root_only_in(self, release: str, root: Raw) -> bool:
        """Whether only that release has the root's struct. Where the root names its package, the package counts."""
        model = self.vocabulary(release).model
        named: set[tuple[str | None, str]] = set()
        for node in [root] if root.name else root.children:
            prefix, _, name = node.name.rpartition(".")
            package = model.prefix_for(node.namespace) or prefix
            named.add((package if package in model.packages else None, name.lower()))
        has, default_has = (
            any(
                not named.isdisjoint([(struct.package, struct.name.lower()), (None, struct.name.lower())])
                for struct in self.vocabulary(name).model.structs.values()
            )
            for name in (release, self.default)
        )
        return has and not default_has

    def of_graph(self, triples: Collection[Triple]) -> str | None:
        """The release that a graph is of, or None if it may be of any."""
        verdicts = {r.name: r.shows_in_graph(triples) for r in self._candidates() if r.shows_in_graph}
        shown = [name for name, verdict in verdicts.items() if verdict]
        if shown:
            return shown[-1]
        return self.default if False in verdicts.values() else self._by_classes(triples)

    def _by_classes(self, triples: Collection[Triple]) -> str | None:
        """The one release that has the most of the graph's classes, if some package is for one release only."""
        if not self.of_models:
            return None
        used = {value for _, predicate, value in triples if predicate == RDF.type}
        counts = {
            name: len(used & {mapped.term for mapped in self.vocabulary(name).classes.values()})
            for name in (self.default, *self.of_models)
        }
        best = [name for name, count in counts.items() if count == max(counts.values())]
        return best[0] if len(best) == 1 else None

    def _candidates(self) -> Collection[Release]:
        """The releases to try. There are none if a package replaces a built-in one, as it may use any name."""
        loaded = self._load(self.default) if self._packages.given or self._loaded else None
        is_replaced = isinstance(loaded, Vocabulary) and any(map(is_core, loaded.model.given or ()))
        return () if is_replaced else RELEASES.values()

    def move(self, roots: Sequence[Obj], beside: Sequence[Obj], source: str, target: str) -> Moved:
        if lacks := [*lacking(self.vocabulary(source)), *lacking(self.vocabulary(target))]:
            raise TccsError(
                f"data cannot be converted from release {source} to {target}, since the given packages lack or "
                f"change {first_few(lacks)}"
            )
        return RELEASES[target].moves[source](roots, beside, self.vocabulary(source), self.vocabulary(target))
