"""Shapes that were passed as data, and so are never run."""

from collections import defaultdict
from collections.abc import Collection

from tccs_rdf.errors import TccsError, log
from tccs_rdf.rdf.namespaces import OWL, RDF, RDFS, SH, TCCS
from tccs_rdf.rdf.shacl.syntax import TARGETS
from tccs_rdf.rdf.terms import Term
from tccs_rdf.validation.checks import Checks
from tccs_rdf.validation.run import Validation

_OF_A_SHAPE = (*TARGETS, SH.property, SH.path, SH.sparql, SH.rule)


def check_for_stray_shapes(done: Validation, checks: Checks, named: Collection[str]) -> None:
    """Warns of each input with shapes that were not run. `named` are the files that the user passed one by one.

    It raises for what `--also-shapes shapes/*.ttl` gives: the option takes the first file, and the others are inputs.
    """
    data, positions = done.data, done.dataset.triples
    stated = [triple for predicate in _OF_A_SHAPE for triple in data.with_predicate(predicate)]
    stated += ((shape, RDF.type, SH.NodeShape) for shape in data.subjects(RDF.type, SH.NodeShape))
    stray = {positions[triple][0] or "the graph" for triple in stated if triple not in done.shapes}
    classes: dict[str | None, set[Term]] = defaultdict(set)
    for triple in data.with_predicate(RDF.type) if stray else ():
        classes[positions[triple][0]].add(triple[2])
    # Without other data, the user checks the shapes themselves.
    is_mistake = (checks.shapes or checks.also_shapes) and done.dataset.files.keys() - stray
    option = "--shapes" if checks.shapes else "--also-shapes"
    for file in sorted(stray):
        has_data = not all(
            any(term in space for space in (SH, OWL, RDF, RDFS, TCCS)) for term in classes[file]
        )
        if is_mistake and file in named and not has_data:
            raise TccsError(
                f"holds SHACL shapes, but is given as data, so they would never be run. {option} takes one path: "
                "pass it the folder, or repeat it for each file",
                file,
            )
        log.warning("%s: its SHACL shapes are read as data, and are not run; %s runs them", file, option)
