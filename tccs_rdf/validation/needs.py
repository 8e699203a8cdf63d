"""What the shapes declare that each rule needs. shapes/rules/needs.ttl explains the terms."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import filterfalse

from tccs_rdf.errors import TccsError
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import PREFIXES, RDF, SH, TCCS, TRACK
from tccs_rdf.rdf.shacl.syntax import ExtendedShapes, SoundShapes
from tccs_rdf.rdf.sparql.algebra import IllFormedError, Select, analyse
from tccs_rdf.rdf.sparql.parser import parse_query
from tccs_rdf.rdf.terms import Term, is_literal, text_of
from tccs_rdf.validation.catalogue import kebab

_PREFIXES = PREFIXES | {"track": TRACK.base}


@dataclass(frozen=True)
class Use:
    """One rule's use of a need."""

    rule: str
    # The classes of the objects that the rule checks.
    targets: tuple[Term, ...]
    # The attributes whose values the rule would have read.
    reads: frozenset[Term]
    # The SPARQL path from a checked object to the one that must meet the need. None if they are the same.
    path: str | None


@lru_cache(maxsize=4)
def uses_in(shapes: Index) -> dict[Term, list[Use]]:
    """Returns the uses of each need. A need may also be a rule or an attribute, which must then have no finding."""
    uses: dict[Term, list[Use]] = defaultdict(list)
    for rule, _, declared in sorted(shapes.with_predicate(TCCS.needs)):
        if shapes.objects(rule, SH.deactivated):
            continue
        items = shapes.items(declared) or [declared]
        path = next((text_of(item) for item in items if is_literal(item)), None)
        targets = tuple(shapes.objects(rule, SH.targetClass))
        use = Use(kebab(rule), targets, frozenset(listed(shapes, rule, TCCS.reads)), path)
        for need in filterfalse(is_literal, items):
            uses[need].append(use)
    return uses


def listed(shapes: Index, node: Term, predicate: Term) -> Iterator[Term]:
    """Yields the values of a declaration. A name that stands for several attributes gives those."""
    for value in shapes.objects(node, predicate):
        yield from shapes.objects(value, TCCS.standsFor) or [value]


def is_need(shapes: Index, node: Term) -> bool:
    return TCCS.Need in shapes.objects(node, RDF.type)


def query_of(shapes: Index, need: Term) -> Select:
    """The query that selects the objects that lack the need."""
    return _parsed(shapes, text_of(shapes.value(need, SH.select) or '""'), need)


def query_along(shapes: Index, path: str) -> Select:
    """The query that selects each ?needed that the path leads to from ?this."""
    return _parsed(shapes, f"SELECT DISTINCT ?needed WHERE {{ ?this {path} ?needed }}", None)


def with_parsed_needs(shapes: Index) -> Index:
    """Parses the queries of the needs now, so that they are saved with the shapes."""
    for need in shapes.subjects(RDF.type, TCCS.Need):
        analyse(query_of(shapes, need))
    for path in {use.path for uses in uses_in(shapes).values() for use in uses if use.path}:
        analyse(query_along(shapes, path))
    return shapes


def _parsed(shapes: Index, text: str, need: Term | None) -> Select:
    base = shapes.base if isinstance(shapes, ExtendedShapes) else shapes
    known = base.queries if isinstance(base, SoundShapes) else {}
    if (text,) not in known:
        # A file of rules that is passed alone may have only its own prefixes. Those of the facts come last, and win.
        declarations = (*shapes.backward(SH.declare), *shapes.objects(TRACK.prefixes, SH.declare))
        prefixes = _PREFIXES | {
            text_of(shapes.value(node, SH.prefix) or '""'): text_of(shapes.value(node, SH.namespace) or '""')
            for node in declarations
        }
        try:
            known[text,] = parse_query(text, prefixes, None, lambda _: None)
        except IllFormedError as error:
            raise TccsError(
                f"the query of {need or 'a path in tccs:needs'} cannot be read: {error}"
            ) from error
    return known[text,]
