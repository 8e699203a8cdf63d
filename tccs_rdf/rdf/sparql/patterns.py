"""Matching one triple pattern against many rows at a time, and what that is likely to cost."""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cache, lru_cache

from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.sparql.algebra import Path, Pattern, is_variable
from tccs_rdf.rdf.sparql.expressions import Row
from tccs_rdf.rdf.sparql.paths import follower
from tccs_rdf.rdf.sparql.ranges import Narrow
from tccs_rdf.rdf.terms import Term, Triple

Operator = Callable[[list[Row]], list[Row]]

# How many nodes a repetition is taken to reach. It only orders joins.
_REPETITION = 20.0
# Rows that start from the same node mostly come close together.
_REMEMBERED = 32


def rows_per_row(graph: Index, pattern: Pattern, bound: Collection[str]) -> float:
    subject, predicate, value = pattern.subject, pattern.predicate, pattern.object
    has_subject, has_object = subject[0] != "?" or subject in bound, value[0] != "?" or value in bound
    if is_variable(predicate):
        return _REPETITION if has_subject else len(graph.triples)
    if not isinstance(predicate, Path):
        if has_subject and has_object:
            return 0.1 if graph.with_predicate(predicate) else 0
        if not has_subject and not has_object:
            return len(graph.with_predicate(predicate))
        if not has_subject and not is_variable(pattern.object):
            return len(graph.subjects(predicate, pattern.object))
    if not has_subject and not has_object:
        return len(graph.triples) * _REPETITION
    return _fan_out(graph, predicate, not has_subject) * (0.1 if has_subject and has_object else 1)


def _fan_out(graph: Index, path: Path | Term, backward: bool) -> float:
    if not isinstance(path, Path):
        links = graph.backward(path) if backward else graph.forward(path)
        return len(graph.with_predicate(path)) / max(len(links), 1)
    if path.operator in "*+!":
        return _REPETITION
    return sum(_fan_out(graph, operand, backward != (path.operator == "^")) for operand in path.operands)


def open_end(pattern: Pattern, bound: Collection[str]) -> str | None:
    """The variable that the pattern would bind, if it follows a path from a known node."""
    subject, value = pattern.subject, pattern.object
    lacks_subject, lacks_object = (
        subject[0] == "?" and subject not in bound,
        value[0] == "?" and value not in bound,
    )
    if lacks_subject == lacks_object or is_variable(pattern.predicate):
        return None
    return subject if lacks_subject else value


def matcher(
    graph: Index,
    pattern: Pattern,
    slot_of: Callable[[str], int],
    bound: Collection[str],
    maybe: Collection[str],
    narrow: Narrow | None,
) -> Operator:
    """The operator for a pattern. Every row has the variables `bound`, and some may have those in `maybe`."""
    subject, predicate, value = pattern.subject, pattern.predicate, pattern.object
    if is_variable(predicate):
        return _general(graph, pattern, slot_of)
    if doubtful := next((end for end in (subject, value) if end in maybe and end not in bound), None):
        with_it = matcher(graph, pattern, slot_of, {*bound, doubtful}, maybe, narrow)
        # Seldom needed, and it may take an index of its own.
        without = cache(lambda: matcher(graph, pattern, slot_of, bound, set(maybe) - {doubtful}, None))
        slot = slot_of(doubtful)

        def either(rows: list[Row]) -> list[Row]:
            having = [row for row in rows if row[slot]]
            if len(having) == len(rows):
                return with_it(rows)
            return [*with_it(having), *without()([row for row in rows if not row[slot]])]

        return either
    has_subject, has_object = (not is_variable(end) or end in bound for end in (subject, value))
    if has_subject and has_object:
        return _tester(graph, pattern, slot_of)
    if not (has_subject or has_object):
        return _general(graph, pattern, slot_of)
    start_slot, end_slot = map(slot_of, (subject, value) if has_subject else (value, subject))
    follow = _ends(graph, predicate, backward=not has_subject)

    def extend(rows: list[Row]) -> list[Row]:
        extended = []
        for row in rows:
            start: Term = row[start_slot]  # type: ignore[assignment]
            if ends := follow(start):
                for found in narrow(row, start, ends) if narrow else ends:
                    longer = row.copy()
                    longer[end_slot] = found
                    extended.append(longer)
        return extended

    return extend


def _ends(graph: Index, path: Path | Term, backward: bool) -> Callable[[Term], Sequence[Term] | None]:
    """A faster `follower`: no Python code runs for a plain predicate, or for a node that has come before."""
    if isinstance(path, Path):
        return lru_cache(maxsize=_REMEMBERED)(follower(graph, path, backward))
    return (graph.backward(path) if backward else graph.forward(path)).get


def _tester(graph: Index, pattern: Pattern, slot_of: Callable[[str], int]) -> Operator:
    """The operator for rows that have both ends. A path is followed from the end where it branches less."""
    path, start, end = pattern.predicate, slot_of(pattern.subject), slot_of(pattern.object)
    if not isinstance(path, Path):
        members = graph.members
        return lambda rows: [row for row in rows if (row[start], path, row[end]) in members]
    backward = _fan_out(graph, path, True) < _fan_out(graph, path, False)
    if backward:
        start, end = end, start
    follow = _ends(graph, path, backward)
    return lambda rows: [row for row in rows for found in follow(row[start] or "") or () if found == row[end]]


def _general(graph: Index, pattern: Pattern, slot_of: Callable[[str], int]) -> Operator:
    """The operator for any pattern, which looks at each row to see what it has."""
    path = pattern.predicate
    slots = [
        slot_of(pattern.subject),
        slot_of(str(path)) if is_variable(path) else None,
        slot_of(pattern.object),
    ]

    def candidates(
        subject: Term | None, predicate: Path | Term | None, value: Term | None
    ) -> Iterable[Triple]:
        if predicate is None:
            return graph.about(subject) if subject else graph.triples
        name = "" if isinstance(predicate, Path) else predicate
        if value and not subject:
            return ((start, name, value) for start in follower(graph, predicate, backward=True)(value))
        if name and not subject:
            return graph.with_predicate(name)
        follow = follower(graph, predicate)
        starts = [subject] if subject else _nodes(graph)
        return ((start, name, end) for start in starts for end in follow(start))

    def match(rows: list[Row]) -> list[Row]:
        matched = []
        for row in rows:
            subject, predicate, value = (None if slot is None else row[slot] for slot in slots)
            for triple in candidates(subject, path if slots[1] is None else predicate, value):
                if longer := merged(row, zip(slots, triple, strict=True)):
                    matched.append(longer)
        return matched

    return match


def _nodes(graph: Index) -> Collection[Term]:
    return dict.fromkeys(node for subject, _, value in graph.triples for node in (subject, value))


def within_graph(graph: Index, match: Operator, slot: int) -> Operator:
    """Limits a match to the graph's nodes, since a path of no steps joins only those and VALUES may name others."""
    nodes = _nodes(graph)
    return lambda rows: [row for row in match(rows) if row[slot] in nodes]


def merged(row: Row, bindings: Iterable[tuple[int | None, Term | None]]) -> Row | None:
    """The row with these bindings added, or None if it has another value for one of them."""
    longer = row.copy()
    for slot, term in bindings:
        if slot is not None and term is not None:
            if longer[slot] not in (None, term):
                return None
            longer[slot] = term
    return longer
