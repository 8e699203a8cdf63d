"""What a graph says beyond its objects, when those are lifted anew."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from tccs_rdf.data.lift.triples import Position
from tccs_rdf.data.objects import Obj, Value
from tccs_rdf.data.write.objects import GraphObjects
from tccs_rdf.data.write.values import BLANK
from tccs_rdf.errors import counted
from tccs_rdf.findings import Finding, digest_of
from tccs_rdf.model.datatypes import DATA_TYPES, NUMBER_TYPES
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.namespaces import DCTERMS, RDF, TCCS
from tccs_rdf.rdf.terms import Term, Triple, datatype_of, is_blank, text_of
from tccs_rdf.rdf.write import Turtle

_NUMBERS = {DATA_TYPES[name].rdf for name in NUMBER_TYPES}


def left_over(
    rebuilt: GraphObjects, target: Vocabulary, nodes: Mapping[Term, Term]
) -> tuple[dict[Triple, Position], list[Finding]]:
    """The triples that go along, on the new `nodes`, and findings for the others, such as a release's own terms."""
    source, positions = rebuilt.dataset.vocabulary, rebuilt.dataset.triples
    bound = set() if source is target else {*_terms(source), *_terms(target), DCTERMS.identifier}
    carried: dict[Triple, Position] = {}
    lost: dict[tuple[str | None, Term], list[Triple]] = defaultdict(list)
    for triple in sorted(rebuilt.account.left_over):
        subject, predicate, value = triple
        term = value if predicate == RDF.type else predicate
        if triple in positions and term not in bound and term not in TCCS:
            carried[nodes.get(subject, subject), predicate, nodes.get(value, value)] = positions[triple]
        else:
            lost[positions.get(triple, (None,))[0], term].append(triple)
    write, findings = Turtle(source.prefixes).term, []
    for (file, _), triples in lost.items():
        more = f", nor are {counted(len(triples) - 1, 'statement')} like it" if triples[1:] else ""
        message = (
            f"'{' '.join(map(write, triples[0]))}' does not fit the model, and is not carried over{more}."
        )
        finding = Finding("no-place", "violation", message, None, text_of(triples[0][0]), file)
        stated = sorted([BLANK if is_blank(term) else term for term in triple] for triple in triples)
        findings.append(replace(finding, fingerprint=digest_of(stated)))
    return carried, findings


def misfits(roots: Iterable[Obj], vocabulary: Vocabulary) -> Iterator[Finding]:
    """Yields a finding for each attribute with values of the wrong datatype or scheme, which is a tool's habit."""
    found: dict[tuple[str, bool], list[tuple[Obj, Value]]] = defaultdict(list)
    for obj in (obj for root in roots for obj in root.walk()):
        for name, value in ((name, value) for name, values in obj.values.items() for value in values):
            if value.misfit and not value.node:
                # A store may have turned one type of number into another, which leaves the number as it was.
                is_same = (
                    value.valid
                    and datatype_of(value.misfit) in _NUMBERS
                    and obj.struct.by_name[name].type in NUMBER_TYPES
                )
                found[name, is_same].append((obj, value))
    write = Turtle(vocabulary.prefixes).term
    for (name, is_same), ((obj, value), *others) in found.items():
        more = f"; so too {counted(len(others), 'other value')} of it" if others else ""
        message = f"{name} is {write(value.misfit or '')}, which does not fit it, and is read as '{value.text}'{more}."
        finding = Finding(
            "assumed-value", "warning", message, obj.key, text_of(obj.node or ""), obj.file or None
        )
        values = sorted((o.key or "", v.misfit or "") for o, v in found[name, is_same])
        finding = replace(finding, fingerprint=digest_of(name, values))
        yield finding if is_same else replace(finding, rule="value-type", severity="violation")


def _terms(vocabulary: Vocabulary) -> Iterator[Term]:
    for mapped in vocabulary.properties.values():
        yield from (mapped.term, mapped.exact)
    for mapped_class in vocabulary.classes.values():
        yield from (mapped_class.term, mapped_class.exact)
