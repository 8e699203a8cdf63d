"""A query over files, on Oxigraph. Its store rewrites typed literals, so the originals are put back."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from tccs_rdf.errors import TccsError, first_few, log
from tccs_rdf.querying.text import Query
from tccs_rdf.rdf.namespaces import GEO, PREFIXES, RDF
from tccs_rdf.rdf.sparql.answer import QueryAnswer, answer_of
from tccs_rdf.rdf.sparql.rewriting import prologue_of
from tccs_rdf.rdf.sparql.tokens import graphs_named, outside_sources
from tccs_rdf.rdf.store import oxigraph_store
from tccs_rdf.rdf.terms import NamedGraphs, Term, Triple, is_literal, text_of


def local_answer(query: Query, triples: Collection[Triple], named: NamedGraphs) -> QueryAnswer:
    """Runs the query. The default graph has all `triples`, unless the query chooses its graphs with FROM."""
    if "SERVICE" in outside_sources(query.text):
        raise TccsError("SERVICE is never followed; pass the address with --endpoint", query.name)
    try:
        store = oxigraph_store(triples, named if graphs_named(query.tokens) else None)
        answer = answer_of(store.query(query.text, prefixes=PREFIXES))
    except (SyntaxError, RuntimeError, ValueError) as error:
        place = re.match(r"error at (\d+):\d+: ", str(error))
        cause = " ".join(str(error)[place.end() if place else 0 :].split())[:200]
        raise TccsError(
            f"the query cannot be run: {cause}", query.name, int(place[1]) if place else None
        ) from error
    _warn_of_absent_graphs(query, named)
    _warn_of_distances(query, triples)
    stored = _stored_forms({value for _, _, value in triples if is_literal(value) and value[-1] == ">"})
    if answer.triples is not None:
        originals = {(s, p, stored[o]): (s, p, o) for s, p, o in triples if o in stored}
        return replace(answer, triples=[originals.get(triple, triple) for triple in answer.triples])
    spellings = defaultdict(list)
    for original, form in stored.items():
        spellings[form].append(original)
    unique: dict[Term | None, Term] = {form: found[0] for form, found in spellings.items() if len(found) == 1}
    computed = {after.text[1:] for before, after in pairwise(query.tokens) if before.text == "AS"}
    rows = [
        [
            term if name in computed else unique.get(term, term)
            for name, term in zip(answer.columns, row, strict=True)
        ]
        for row in answer.rows
    ]
    return replace(answer, rows=rows)


def _warn_of_absent_graphs(query: Query, named: NamedGraphs) -> None:
    """Warns of a graph that the inputs lack, lest an empty answer read as 'there is nothing'."""
    prologue = prologue_of(query.text)
    known = f"theirs are {first_few(sorted(named))}" if named else "they have no named graph"
    for kind, text in dict.fromkeys(token[:2] for token in graphs_named(query.tokens)):
        if kind == "variable":
            is_absent = not named
        else:
            resolved = oxigraph_store(()).query(f"{prologue} SELECT ({text} AS ?g) {{}}", prefixes=PREFIXES)
            is_absent = answer_of(resolved).rows[0][0] not in named
        if is_absent:
            log.warning(
                "%s: the inputs have no graph %s, so nothing matches there; %s", query.name, text, known
            )


def _warn_of_distances(query: Query, triples: Collection[Triple]) -> None:
    """Warns if geof:distance may have no value, lest that read as 'nothing is near'."""
    names = {
        re.split("[:/]", token.text.rstrip(">"))[-1]
        for token in query.tokens
        if token.kind in ("iri", "name")
    }
    if "distance" not in names or "/function/geosparql/" not in query.text:
        return
    shapes = (
        text_of(value) for _, _, value in triples if value.endswith(GEO.wktLiteral) and is_literal(value)
    )
    if names & {"degree", "radian"} or any("POINT" not in shape.upper() for shape in shapes):
        log.warning(
            "%s: over files, geof:distance has no value for a line or an area, or as an angle", query.name
        )


def _stored_forms(literals: Collection[Term]) -> dict[Term, Term]:
    numbered = {f"<urn:literal:{number}>": term for number, term in enumerate(literals)}
    store = oxigraph_store((node, RDF.value, term) for node, term in numbered.items())
    return {numbered[str(quad.subject)]: str(quad.object) for quad in store}
