"""Blank nodes as text that depends on their structure alone, so that two graphs can be compared without labels."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator

import pyoxigraph

from tccs_rdf.rdf.namespaces import RDF
from tccs_rdf.rdf.terms import Term, Triple, is_blank, literal, text_of

# A subject or None, a predicate, and the text of an object.
UnlabelledStatement = tuple[Term | None, Term, str]

_NOBODY = "<>"


def without_labels(triples: Collection[Triple], write: Callable[[Term], str]) -> list[UnlabelledStatement]:
    """The triples as statements that are the same for two graphs exactly if those are isomorphic.

    Blank nodes are written in the statement of the IRI that holds them, as in Turtle. Those that none holds have no
    subject. `write` gives each other term a text of its own.
    """
    statements: list[UnlabelledStatement] = []
    tangled: list[Triple] = []
    for subject, predicate, value in _folded(triples, write):
        if is_blank(subject) or is_blank(value):
            tangled.append((subject, predicate, value))
        else:
            statements.append((subject if subject != _NOBODY else None, predicate, value))
    return [*statements, *(_labelled(part, write) for part in _connected(tangled))]


def _folded(triples: Collection[Triple], write: Callable[[Term], str]) -> Iterator[Triple]:
    """Yields the triples with each tree of blank nodes, and every other object, as text. Other blank nodes stay."""
    about: dict[Term, list[tuple[Term, Term]]] = defaultdict(list)
    holders: dict[Term, list[Term]] = defaultdict(list)
    for subject, predicate, value in triples:
        about[subject].append((predicate, value))
        holders[value].append(subject)
    unfolded = {
        node: sum(is_blank(o) for _, o in about[node]) for node in {*about, *holders} if is_blank(node)
    }
    # A list stays its items, from last to first, until it is used.
    done: dict[Term, str | list[str]] = {}

    def text(term: Term) -> str:
        found = done.pop(term, None) or (term if is_blank(term) else write(term))
        return found if isinstance(found, str) else f"( {' '.join(reversed(found))} )"

    ready = [node for node, count in unfolded.items() if not count]
    for node in ready:
        if len(holders[node]) > 1:
            continue
        pairs = about.pop(node)
        values = dict(pairs)
        rest = done.get(values.get(RDF.rest, ""), [] if values.get(RDF.rest) == RDF.nil else None)
        if len(pairs) == 2 and RDF.first in values and isinstance(rest, list):
            done.pop(values[RDF.rest], None)
            rest.append(text(values[RDF.first]))
            done[node] = rest
        else:
            done[node] = f"[ {' ; '.join(sorted(f'{write(p)} {text(o)}' for p, o in pairs))} ]"
        if not holders[node]:
            yield _NOBODY, RDF.type if RDF.type in values else min(values), text(node)
        elif is_blank(holder := holders[node][0]):
            unfolded[holder] -= 1
            ready += [] if unfolded[holder] else [holder]
    for subject, pairs in about.items():
        yield from ((subject, predicate, text(value)) for predicate, value in pairs)


def _connected(triples: list[Triple]) -> Iterator[list[Triple]]:
    touching: dict[Term, list[int]] = defaultdict(list)
    for index, triple in enumerate(triples):
        for node in filter(is_blank, triple):
            touching[node].append(index)
    while touching:
        found = touching.popitem()[1]
        for index in found:
            for node in filter(is_blank, triples[index]):
                found += touching.pop(node, ())
        yield [triples[index] for index in set(found)]


def _labelled(triples: list[Triple], write: Callable[[Term], str]) -> UnlabelledStatement:
    """Writes blank nodes that are shared or form a cycle, with the labels of RDF Dataset Canonicalization."""
    # Two trees may have had the same text.
    lines = (
        f"{s} {p} {o if is_blank(o) else literal(o + (f' ({count} times)' if count > 1 else ''))} .\n"
        for (s, p, o), count in Counter(triples).items()
    )
    dataset = pyoxigraph.Dataset(
        pyoxigraph.parse("".join(lines), pyoxigraph.RdfFormat.N_TRIPLES, lenient=True)
    )
    dataset.canonicalize(pyoxigraph.CanonicalizationAlgorithm.RDFC_1_0)
    canonical = sorted((str(quad.subject), str(quad.predicate), str(quad.object)) for quad in dataset)
    whole = " . ".join(f"{s if is_blank(s) else write(s)} {write(p)} {text_of(o)}" for s, p, o in canonical)
    subject, predicate, _ = canonical[0]
    return None if is_blank(subject) else subject, predicate, f"{{ {whole} }}"
