"""Which engine runs which shapes, and what becomes of those that cannot be run."""

from collections import defaultdict
from collections.abc import Set
from functools import lru_cache

from tccs_rdf.errors import TccsError, counted, log
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import OWN, SH
from tccs_rdf.rdf.shacl import pyshacl_engine, pyshacl_limits
from tccs_rdf.rdf.shacl.compile import Plan, compile_shapes, plan_for
from tccs_rdf.rdf.shacl.evaluate import evaluate, with_derived
from tccs_rdf.rdf.shacl.faults import BadShapesError, Fault
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.shacl.syntax import SoundShapes, extended
from tccs_rdf.rdf.terms import Term, Triple


def run_shapes(
    data: Index, shapes: Index, engine: str, only: Set[Term] | None, skips: bool = False
) -> tuple[list[Result], list[Fault], Index]:
    """Runs the shapes, for the focus nodes `only` if given. Unless it `skips` faults, it raises BadShapesError.

    Returns the results, the skipped faults, and the data with what the shapes' rules have derived.
    """
    if engine not in ("fast", "pyshacl"):
        raise TccsError(f"there is no engine '{engine}'; the engines are fast and pyshacl")
    skipped: list[Fault] = []
    while True:
        try:
            results, grown = _run(data, shapes, engine, only)
            return [result for result in results if only is None or result.focus in only], skipped, grown
        except BadShapesError as error:
            if not skips:
                raise
            # Some faults show only on the data, after other shapes have relied on theirs. So all starts again.
            faults = [*error.faults, *compile_shapes(shapes).consequences(error.faults)]
        skipped += faults
        shapes = _without(shapes, frozenset(triple for fault in faults for triple in fault.clause.stated))


@lru_cache(maxsize=2)
def _without(shapes: Index, gone: frozenset[Triple]) -> Index:
    """The shapes without some triples. It is one object each time, so the next batch does not compile it again."""
    rest = {triple: shapes.file_of(triple) for triple in shapes.triples if triple not in gone}
    assert len(rest) < len(shapes.triples)
    return extended(shapes, rest)


def _run(data: Index, shapes: Index, engine: str, only: Set[Term] | None) -> tuple[list[Result], Index]:
    if engine == "fast" and isinstance(shapes, SoundShapes):
        # A rule may derive the targets of other shapes.
        data = with_derived(compile_shapes(shapes, frozenset(shapes.forward(SH.rule))), data, {})
        plan = plan_for(shapes, data)
        return evaluate(plan, plan.roots, data, only), data
    plan = compile_shapes(shapes)
    if plan.faults:
        raise BadShapesError(plan.faults)
    by_pyshacl = _for_pyshacl(plan, data, shapes) if engine == "pyshacl" else set()
    # A rule sees what earlier ones derive, so one engine runs them all.
    if ruling := {shape.node for shape in plan.roots if shape.rules}:
        # The shipped rules, which a user may pass too, are written to run once.
        stated = (triple for triple in shapes.with_predicate(SH.rule) if not triple[2].startswith(OWN, 1))
        of_user = {triple[2]: file for triple in stated if (file := shapes.file_of(triple))}
        if ruling <= by_pyshacl:
            if of_user:
                # Only for its warnings, which pySHACL does not give.
                with_derived(plan, data, of_user)
            data = pyshacl_engine.with_derived(data, shapes, ruling)
        else:
            data = with_derived(plan, data, of_user)
    results = evaluate(plan, [shape for shape in plan.roots if shape.node not in by_pyshacl], data, only)
    if not by_pyshacl:
        return results, data
    theirs = pyshacl_engine.run_pyshacl(data, shapes, by_pyshacl)
    ours = evaluate(plan, [shape for shape in plan.roots if shape.node in by_pyshacl], data, only)
    return results + _with_evidence(theirs, ours), data


def _with_evidence(theirs: list[Result], ours: list[Result]) -> list[Result]:
    """Gives each of pySHACL's results the evidence of its twin, since a SHACL report has no place for that."""
    twins: dict[tuple[object, ...], list[Result]] = defaultdict(list)
    for result in ours:
        twins[result[:6]].append(result)

    def completed(result: Result) -> Result:
        alike = twins[result[:6]]
        twin = next((other for other in alike if other.messages == result.messages or len(alike) == 1), None)
        return result._replace(evidence=twin.evidence, inside=twin.inside) if twin else result

    return list(map(completed, theirs))


def _for_pyshacl(plan: Plan, data: Index, shapes: Index) -> set[Term]:
    risks = plan.inherited(pyshacl_limits.unreliable_features(plan, data, shapes))
    if found := [risks[shape.node] for shape in plan.roots if shape.node in risks]:
        features = "; ".join(sorted(set(found)))
        log.info(
            "pySHACL can be wrong on %s, so the fast engine runs %s", features, counted(len(found), "shape")
        )
    return {shape.node for shape in plan.roots} - risks.keys()
