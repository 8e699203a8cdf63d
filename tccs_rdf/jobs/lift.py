"""Instance data as RDF."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from tccs_rdf.areas.options import AreaOptions
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input
from tccs_rdf.errors import TccsError
from tccs_rdf.findings import Finding, has_violation
from tccs_rdf.jobs.processing import Processed, processed
from tccs_rdf.options import PathLike, Paths, gathered
from tccs_rdf.rdf import bridge, oxrdflib_graphs
from tccs_rdf.rdf.namespaces import DEFAULT_BASE

if TYPE_CHECKING:
    from rdflib import Graph


@dataclass(frozen=True)
class Lifted:
    graph: Graph
    # What the reader noticed. Rules are not checked.
    findings: tuple[Finding, ...]
    # How many objects the XML and JSON inputs hold.
    objects: int

    @property
    def complete(self) -> bool:
        """Whether all content of the inputs is in the graph."""
        return not has_violation(self.findings)

    @cached_property
    def fast_graph(self) -> Graph:
        """A copy of `graph` on oxrdflib, whose `query` is much faster. Its integers are all xsd:integer."""
        prefixes = {name: str(base) for name, base in self.graph.namespaces()}
        return oxrdflib_graphs.fast_graph(bridge.from_graph(self.graph), prefixes)


def lift(
    *inputs: Input,
    geometry: bool = False,
    by_area: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    cache: PathLike | None = None,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    easting: str | None = None,
    course: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
    target: str | None = None,
    fill: Paths = (),
) -> Lifted:
    """Turns the inputs into one RDF graph. It checks no rule.

    Args:
        geometry: Whether to add GeoSPARQL geometries, in CRS84, from the MAP data.
        inputs, by_area, jobs, scheduler, cache: As for `validate`.
        base, release, easting, course, models, ontology, target, fill: As for `validate`.
    """
    with run(inputs, gathered(InputOptions, locals()), gathered(AreaOptions, locals()), geometry) as done:
        return Lifted(bridge.to_graph(done.triples, done.prefixes), tuple(done.findings), done.objects)


def run(
    inputs: Sequence[Input],
    options: InputOptions,
    areas: AreaOptions,
    geometry: bool,
    output: Path | None = None,
    syntax: str = "ttl",
) -> AbstractContextManager[Processed]:
    if areas.by_area and syntax not in ("ttl", "nt"):
        raise TccsError("by area, the formats are ttl and nt")
    geometry = geometry or syntax == "geojson"
    return processed(inputs, options, areas, None, wants_triples=True, geometry=geometry, output=output)
