"""Which engine runs which shapes. What neither is known to run rightly is a fault."""

from collections.abc import Collection, Mapping, Set

from tccs_rdf.errors import TccsError, counted, log
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.shacl import pyshacl_engine, pyshacl_limits
from tccs_rdf.rdf.shacl.compile import Plan, compile_shapes
from tccs_rdf.rdf.shacl.evaluate import evaluate
from tccs_rdf.rdf.shacl.faults import BadShapesError, Fault
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.shacl.rules import with_derived
from tccs_rdf.rdf.terms import Term


def run_shapes(
    data: Index, shapes: Index, engine: str, only: Set[Term] | None, skips: bool = False
) -> tuple[list[Result], list[Fault]]:
    """With `only`, the results for those focus nodes alone. Unless it `skips` faults, it raises BadShapesError."""
    if engine not in ("fast", "pyshacl"):
        raise TccsError(f"there is no engine '{engine}'; the engines are fast and pyshacl")
    skipped: list[Fault] = []
    while True:
        plan = compile_shapes(shapes)
        try:
            results = _run(plan, data, shapes, engine, only)
            return [result for result in results if only is None or result.focus in only], skipped
        except BadShapesError as error:
            if not skips:
                raise
            # Some faults show only on the data, after other shapes have relied on theirs. So all starts again.
            faults = [*error.faults, *plan.consequences(error.faults)]
        skipped += faults
        gone = {triple for fault in faults for triple in fault.part.stated}
        rest = [triple for triple in shapes.triples if triple not in gone]
        assert len(rest) < len(shapes.triples)
        shapes = Index(rest)


def _run(plan: Plan, data: Index, shapes: Index, engine: str, only: Set[Term] | None) -> list[Result]:
    if plan.faults:
        raise BadShapesError(plan.faults)
    by_pyshacl = _for_pyshacl(plan, data, shapes, engine)
    ruling = {shape.node for shape in plan.roots if shape.has_rules}
    if ruling and ruling <= by_pyshacl:
        data = pyshacl_engine.with_derived(data, shapes, ruling)
    elif ruling:
        data = with_derived(plan, data, shapes)
    results = evaluate(plan, [shape for shape in plan.roots if shape.node not in by_pyshacl], data, only)
    return results + pyshacl_engine.run_pyshacl(data, shapes, by_pyshacl) if by_pyshacl else results


def _for_pyshacl(plan: Plan, data: Index, shapes: Index, engine: str) -> set[Term]:
    """Of the shapes with targets."""
    needs = plan.inherited(
        {node: shape.advanced[0][1] for node, shape in plan.shapes.items() if shape.advanced}
    )
    if engine == "fast" and not needs:
        return set()
    doubts = plan.inherited(pyshacl_limits.doubts(plan, data, shapes))
    # Rules see what earlier ones derive, so one engine runs them all.
    ruling = [shape.node for shape in plan.roots if shape.has_rules]
    if needy := [node for node in ruling if node in needs]:
        needs |= dict.fromkeys(ruling, needs[needy[0]])
        doubts |= {node: doubts[other] for other in ruling if other in doubts for node in needy}
    roots = {shape.node for shape in plan.roots}
    for root in sorted(roots & needs.keys() & doubts.keys()):
        if faults := _advanced_parts(plan, root, doubts[root]):
            raise BadShapesError(faults)
    if engine == "fast":
        _note("the fast engine lacks %s, so pySHACL runs %s", needs, roots)
        return roots & needs.keys()
    _note("pySHACL is not known to be right on %s, so the fast engine runs %s", doubts, roots)
    return roots - doubts.keys()


def _advanced_parts(plan: Plan, root: Term, doubt: str) -> list[Fault]:
    reached = [root]
    for node in reached:
        reached += set(plan.shapes[node].uses).difference(reached)
    return [
        Fault(part, f"uses {feature}, which needs pySHACL; but that is not known to be right on {doubt}")
        for node in reached
        for part, feature in plan.shapes[node].advanced
    ]


def _note(template: str, features: Mapping[Term, str], roots: Collection[Term]) -> None:
    if found := [features[node] for node in roots if node in features]:
        log.info(template, "; ".join(sorted(set(found))), counted(len(found), "shape"))
