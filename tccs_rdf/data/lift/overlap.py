"""RDF that describes the same objects as the XML or JSON beside it, as a lifted file in a station's folder does.

The two are merged, so the RDF brings back whatever has been deleted from the other files since.
"""

from collections.abc import Collection, Iterable

from tccs_rdf.data.lift.parts import implied_triples
from tccs_rdf.errors import counted, first_few, log
from tccs_rdf.findings import Finding, digest_of
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, RDF
from tccs_rdf.rdf.terms import Term, Triple, is_blank, text_of


def overlaps(
    graphs: Iterable[tuple[str | None, Collection[Triple]]],
    lifted: Collection[Triple],
    vocabulary: Vocabulary,
) -> list[Finding]:
    """Warns of each such file. Returns a finding for each that says more than `lifted`, and so can hide a fault."""
    files = [(file, triples) for file, triples in graphs if file and lifted]
    own = _objects(lifted, vocabulary) if files else set()
    findings = []
    for file, triples in files:
        theirs = _objects({*triples, *implied_triples(Index(triples), vocabulary)}, vocabulary)
        if not (common := theirs & own):
            continue
        message = (
            f"This RDF file and the XML or JSON both describe {counted(len({key for key, _ in common}), 'object')}, and"
            " are read as one, so the RDF brings back what is deleted from the other files."
        )
        if extra := sorted({key for key, _ in theirs - own}):
            message += f" Only the RDF has {first_few(extra)}."
        message += " If it is an earlier output, move it away."
        log.warning("%s: %s", file, message)
        if any(triple not in lifted for triple in triples):
            added = sorted(t for t in triples if t not in lifted and not any(map(is_blank, t)))
            findings.append(
                Finding("overlapping-files", "warning", message, file=file, fingerprint=digest_of(added))
            )
    return findings


def _objects(triples: Collection[Triple], vocabulary: Vocabulary) -> set[tuple[str, Term]]:
    """The objects by key and part, since the parts of a split object may well come from different files."""
    graph = Index(triples)
    return {
        (text_of(key), part)
        for part, struct in vocabulary.structs_by_class.items()
        if struct.has_global_key
        for node in graph.subjects(RDF.type, part)
        for key in graph.objects(node, DCTERMS.identifier)
    }
