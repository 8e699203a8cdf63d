"""How far the rules look from an object, and which of a user's rules may look further than an area's surroundings."""

import math
from collections.abc import Iterable, Iterator

from tccs_rdf.findings import Blocked
from tccs_rdf.model.values import as_number
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import OWN, SH, TCCS
from tccs_rdf.rdf.shacl.compile import compile_shapes
from tccs_rdf.rdf.sparql.algebra import Path
from tccs_rdf.rdf.terms import Term, text_of
from tccs_rdf.validation.explain import rule_name

# The surroundings of an area hold what is this many references away from it, in either direction.
REFERENCES = 4
_FAR = "By area, these rules may look further than the surroundings of an area reach."
_NAMING = "By area, these rules check the node that their sh:targetNode names only if an area holds it."


def metres_along_the_track(all_shapes: Iterable[Index]) -> int | None:
    """The greatest distance that a shape declares with tccs:reach, or None if no shape follows the track."""
    declared = (value for shapes in all_shapes for _, _, value in shapes.with_predicate(TCCS.reach))
    return max((math.ceil(as_number(text_of(value)) or 0) for value in declared), default=None)


def out_of_sight(shapes: Index, groups: int) -> Iterator[Blocked]:
    """Yields the user's rules that a run by area may not have checked in full.

    `groups` is the number of groups of areas in the run; with only one, no rule can look too far.
    A rule that declares its tccs:reach is trusted to stay within the surroundings.
    """
    plan = compile_shapes(shapes)
    steps: dict[Term, float] = {}
    for shape in (shape for group in plan.groups for shape in group):
        is_unbounded = shape.is_recursive or bool(shape.queries)
        inner = math.inf if is_unbounded else max((steps[used] for used in shape.needs), default=0)
        steps[shape.node] = _steps(shape.path) + inner
    for node in (shape.node for shape in plan.roots if not shape.node.startswith(OWN, 1)):
        if groups > 1 and steps[node] > REFERENCES and not shapes.objects(node, TCCS.reach):
            yield Blocked(rule_name(shapes, node), reason=_FAR)
        elif shapes.objects(node, SH.targetNode):
            yield Blocked(rule_name(shapes, node), reason=_NAMING)


def _steps(path: Path | Term | None) -> float:
    """The most references that a SHACL path follows."""
    if not isinstance(path, Path):
        return 0 if path is None else 1
    if path.operator in ("*", "+"):
        return math.inf
    return sum(map(_steps, path.operands)) if path.operator == "/" else max(map(_steps, path.operands))
