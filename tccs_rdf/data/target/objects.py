"""Data sets of any release as one of the target, with a table's answers."""

from collections.abc import Collection, Mapping, Sequence, Set
from dataclasses import dataclass, replace

from tccs_rdf.data.fill.filling import fill
from tccs_rdf.data.fill.gaps import gaps_in
from tccs_rdf.data.fill.table import Answer
from tccs_rdf.data.fill.usage import Usage
from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.identity import forget_class_iris
from tccs_rdf.data.lift.overlap import overlaps
from tccs_rdf.data.lift.triples import Lifter
from tccs_rdf.data.objects import Obj, packages_in
from tccs_rdf.data.releases.releases import Releases
from tccs_rdf.data.target.leftovers import left_over, misfits
from tccs_rdf.data.target.lifted import objects_of
from tccs_rdf.data.target.own_terms import own_terms
from tccs_rdf.data.target.rules_view import view_as_given
from tccs_rdf.data.write.objects import GraphObjects
from tccs_rdf.errors import log
from tccs_rdf.findings import Finding, Gap
from tccs_rdf.rdf.terms import Term, Triple, iri, node_of, text_of


@dataclass(frozen=True)
class Destination:
    releases: Releases
    target: str
    answers: Sequence[Answer]

    def is_reached(self, present: Collection[str]) -> bool:
        return not self.answers and set(present) <= {self.target}

    def unconverted(self, dataset: Dataset) -> Dataset:
        """Returns a data set that needs no conversion, without its objects unless the engineering rules need them."""
        return replace(dataset, lifter=None) if self.target == self.releases.default else dataset


class TargetObjects:
    """The objects of all data sets, as those of the target."""

    def __init__(
        self,
        datasets: Mapping[str, Dataset],
        to: Destination,
        packages: Collection[str] = (),
        own: Set[Term] | None = None,
    ) -> None:
        """Converts and fills the objects. By area, `packages` are the whole network's, and `own` the areas' nodes."""
        self._own = own
        self._datasets = datasets
        self._to = to
        self._vocabulary = to.releases.vocabulary(to.target)
        # RDF is read from a copy, since what is derived for reading it is no part of the user's graph.
        self._rebuilt = {
            name: GraphObjects(replace(d, triples=dict(d.triples)))
            for name, d in datasets.items()
            if not d.lifter
        }
        given = {
            name: objects_of(d) if d.lifter else self._rebuilt[name].roots for name, d in datasets.items()
        }
        self._native = given.get(to.target, [])
        self._findings: list[Finding] = []
        self.consequences: set[tuple[Obj, str]] = set()
        self._roots = list(self._native)
        for name in datasets.keys() - {to.target}:
            forget_class_iris(given[name], datasets[name].base, datasets[name].vocabulary)
            moved = to.releases.move(given[name], self._native, name, to.target)
            self._roots += moved.roots
            self._findings += moved.findings
            self.consequences.update(moved.consequences)
        self._packages = {*packages, *packages_in(obj.struct for root in self._roots for obj in root.walk())}
        self.usage = (
            fill(self._roots, to.answers, self._vocabulary, self._packages, own) if to.answers else Usage()
        )

    def gaps(self) -> list[Gap]:
        return gaps_in(self._roots, self._vocabulary, self._packages, self.consequences)

    def dataset(self) -> tuple[Dataset, int]:
        """Lifts the objects. Returns the data set, and how many of its first triples are about the own nodes."""
        sources, native = list(self._datasets.values()), self._datasets.get(self._to.target)
        # RDF of the target stays as it is, unless there is something to add to its objects.
        stays = native if native and native.has_rdf_input and not self._to.answers else None
        roots, context = _split(self._roots[len(self._native) if stays else 0 :], self._own)
        lifter = Lifter(roots, [], self._vocabulary, sources[0].base, context)
        nodes = {obj.node: node for obj, node in reversed(lifter.nodes.items()) if obj.node}
        nodes |= {node: node for node in nodes.keys() & lifter.nodes.values()}
        triples, findings = dict(lifter.triples), list(self._findings)
        for name, rebuilt in self._rebuilt.items():
            if self._datasets[name] is not stays:
                carried, lost = left_over(rebuilt, self._vocabulary, nodes)
                triples |= carried
                findings += [*lost, *misfits(rebuilt.roots, rebuilt.dataset.vocabulary)]
        readings = [reading for source in sources for reading in source.readings]
        readings += (
            finding
            for finding in dict.fromkeys(findings)
            if self._own is None or iri(finding.focus or "") in self._own
        )
        dataset = Dataset(
            self._vocabulary,
            sources[0].base,
            (stays.triples if stays else {}) | triples,
            [_on_new_node(reading, nodes) for reading in readings],
            [found for source in sources for found in source.ill_typed],
            sources[0].files,
            sum(source.objects for source in sources),
            bool(stays) or len(triples) > len(lifter.triples),
            {name: some for source in sources for name, some in source.named.items()} if stays else {},
            [*(f for source in sources for f in source.overlaps), *self._overlaps(stays, lifter.triples)],
            releases=self._to.releases,
            written=[number for source in sources for number in source.written],
            consequences={
                (text_of(lifter.nodes[obj]), f"{obj.struct.qualified}.{name}")
                for obj, name in self.consequences
                if obj in lifter.nodes
            },
        )
        if (
            self._datasets.keys() == {self._to.releases.default}
            and sources[0].lifter
            and not self._to.answers
        ):
            dataset.rules_view = view_as_given(sources[0], lifter, self._to.releases[self._to.target])
        elif not dataset.has_rdf_input:
            dataset.lifter = lifter
        return dataset, lifter.own_triples

    def note_limits(self) -> None:
        """Logs what a change of release has left in this project's terms, and whether values are missing."""
        if self._datasets.keys() == {self._to.target}:
            return
        vocabulary, target, roots = self._vocabulary, self._to.target, _split(self._roots, self._own)[0]
        if vocabulary.definition.is_rdf_first:
            kept = [name for name in own_terms(roots, vocabulary) if name not in vocabulary.implied]
            matrices = (mapped.attribute for mapped in vocabulary.properties.values() if mapped.columns)
            objects = [obj for root in roots for obj in root.walk()]
            kept += [f"the rows of {a.name}" for a in matrices if any(obj.has(a.name) for obj in objects)]
            if kept:
                log.info(
                    "release %s has no terms for these, so they keep this project's: %s",
                    target,
                    ", ".join(kept),
                )
        if gaps_in(roots, vocabulary, self._packages, self.consequences):
            log.warning(
                "the data lacks values that release %s demands; 'gaps --target %s' lists them", target, target
            )

    def _overlaps(self, stays: Dataset | None, moved: Collection[Triple]) -> list[Finding]:
        by_file: dict[str | None, list[Triple]] = {}
        for triple, (file, line) in stays.triples.items() if stays else ():
            if line is None:
                by_file.setdefault(file, []).append(triple)
        return overlaps(by_file.items(), moved, self._vocabulary)


def _split(roots: list[Obj], own: Set[Term] | None) -> tuple[list[Obj], list[Obj]]:
    """The own roots, and the others. A container is on both sides, each time with that side's areas."""
    if own is None:
        return roots, []
    sides: tuple[list[Obj], list[Obj]] = [], []
    for root in roots:
        if root.key or root.values or not root.children:
            sides[root.node not in own].append(root)
            continue
        for side, is_own in zip(sides, (True, False), strict=True):
            held = {
                name: [a for a in areas if (a.node in own) == is_own] for name, areas in root.children.items()
            }
            side += [replace(root, children=held)] if any(held.values()) else []
    return sides


def _on_new_node(finding: Finding, nodes: Mapping[Term, Term]) -> Finding:
    node = nodes.get(node_of(finding.focus or ""))
    return replace(finding, focus=text_of(node)) if node else finding
