"""Whether a store gives back the values that it was sent. Neither side is held in memory."""

from collections.abc import Callable, Hashable, Iterable
from decimal import Decimal
from typing import Protocol

from tccs_rdf.errors import counted
from tccs_rdf.rdf.namespaces import GEO, PREFIXES
from tccs_rdf.rdf.terms import Term, Triple, datatype_of, is_blank, text_of
from tccs_rdf.rdf.wkt import wkt_literal
from tccs_rdf.rdf.write import Turtle
from tccs_rdf.rdf.xsd.spelling import one_spelling
from tccs_rdf.rdf.xsd.values import value_of

Triples = Callable[[], Iterable[Triple]]

_BUCKETS = 4096


class Counted(Protocol):
    """A graph with its size. If it cannot be read, only the size is compared."""

    @property
    def triples(self) -> int: ...

    @property
    def read(self) -> Triples | None: ...


def difference(sent: Counted, stored: Counted) -> str:
    """Says how the stored graph differs from what was sent, or returns an empty text."""
    if sent.triples != stored.triples:
        return f"sent {counted(sent.triples, 'triple')}, but the store holds {stored.triples:,}"
    change = sent.read and stored.read and _first_change(sent.read, stored.read)
    if not change:
        return ""
    write = Turtle(PREFIXES).term
    given, instead = " ".join(map(write, change[0])), ", ".join(map(write, change[1]))
    return f"the store changes a value: it was sent {given[:400]}, and gives back {instead[:200] or 'none'}"


def has_unsent(sent: Counted, stored: Counted) -> bool:
    """Whether the stored graph has a triple that was not sent."""
    assert sent.read and stored.read
    return not {hash(_meaning(t)) for t in sent.read()}.issuperset(hash(_meaning(t)) for t in stored.read())


def share_a_triple(one: Counted, other: Counted) -> bool:
    """Whether both have some triple without a blank node."""
    assert one.read and other.read
    return any(not (is_blank(s) or is_blank(o)) for s, _, o in set(one.read()).intersection(other.read()))


def _first_change(sent: Triples, stored: Triples) -> tuple[Triple, list[Term]] | None:
    """A triple that the store lacks, and what it has in its place. The two have equally many triples."""
    balance = [0] * _BUCKETS
    for sign, side in ((1, sent), (-1, stored)):
        for meaning in map(_meaning, side()):
            balance[_bucket(meaning)] += sign * hash(meaning)
    odd = next((number for number, rest in enumerate(balance) if rest), None)
    if odd is None:
        return None
    was, now = ({m: t for t in side() if _bucket(m := _meaning(t)) == odd} for side in (sent, stored))
    lost = min([was[meaning] for meaning in was.keys() - now.keys()] or [*was.values(), *now.values()])
    return lost, sorted(
        now[meaning][2] for meaning in now.keys() - was.keys() if meaning[:2] == _meaning(lost)[:2]
    )


def _bucket(meaning: tuple[Hashable, ...]) -> int:
    return hash(meaning[:2]) % _BUCKETS


def _meaning(triple: Triple) -> tuple[Hashable, ...]:
    subject, predicate, value = triple
    return "" if is_blank(subject) else subject, predicate, _value(value)


def _value(term: Term) -> Hashable:
    """What a term means, however a store spells or widens it. Numbers are text, as Python hashes -1 and -2 alike."""
    if is_blank(term):
        return ""
    if term[-1] != ">" or term[0] == "<":
        return term
    if datatype_of(term) == GEO.wktLiteral:
        return wkt_literal(text_of(term))
    value = value_of(term)
    if isinstance(value, bool) or not isinstance(value, int | float | Decimal):
        return one_spelling(term)
    # Virtuoso's Turtle writes a double as a decimal, and Fuseki may write 5.0 as 5.
    return str(value) if isinstance(value, int) else repr(float(value) + 0.0).removesuffix(".0")
