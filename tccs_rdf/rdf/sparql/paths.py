"""Property paths, for SHACL and SPARQL alike. Repetition is a loop, so a list may have any length."""

from collections.abc import Callable, Sequence

from tccs_rdf.rdf.index import Index, Links
from tccs_rdf.rdf.sparql.algebra import Path
from tccs_rdf.rdf.terms import Term

Follow = Callable[[Term], Sequence[Term]]


def follower(graph: Index, path: Path | Term, backward: bool = False) -> Follow:
    """A function from a node to the ends of the path. As in SPARQL, an end reached twice is listed twice."""
    if not isinstance(path, Path):
        links = graph.backward(path) if backward else graph.forward(path)
        return lambda node: links.get(node, ())
    if path.operator == "^":
        return follower(graph, path.operands[0], not backward)
    operands = path.operands
    if path.operator == "!":
        operands = tuple(predicate for predicate in graph.predicates if predicate not in path.operands)
    steps = [follower(graph, operand, backward) for operand in operands]
    if path.operator in "|!":
        if not any(isinstance(operand, Path) for operand in operands):
            return _any_of([(graph.backward if backward else graph.forward)(str(p)) for p in operands])
        return lambda node: [end for step in steps for end in step(node)]
    if path.operator == "/":
        return _sequence(steps[::-1] if backward else steps)
    if path.operator == "?":
        return lambda node: list(dict.fromkeys((node, *steps[0](node))))
    return _repetition(steps[0], path.operator == "*")


def _any_of(each: list[Links]) -> Follow:
    filled = [links for links in each if links]

    def follow(node: Term) -> Sequence[Term]:
        ends: list[Term] = []
        for links in filled:
            if node in links:
                ends += links[node]
        return ends

    return follow


def _sequence(steps: list[Follow]) -> Follow:
    def follow(node: Term) -> Sequence[Term]:
        nodes: Sequence[Term] = (node,)
        for step in steps:
            if len(nodes) == 1:
                nodes = step(nodes[0])
            elif nodes:
                nodes = [end for start in nodes for end in step(start)]
        return nodes

    return follow


def _repetition(step: Follow, with_start: bool) -> Follow:
    def follow(node: Term) -> Sequence[Term]:
        reached = [node] if with_start else list(dict.fromkeys(step(node)))
        seen = set(reached)
        for current in reached:
            for end in step(current):
                if end not in seen:
                    seen.add(end)
                    reached.append(end)
        return reached

    return follow
