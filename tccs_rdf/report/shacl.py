"""The standard sh:ValidationReport. Each result also has its rule, file and line."""

from tccs_rdf.rdf.builder import Builder
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import RDF, RULE, SH, TCCS, XSD
from tccs_rdf.rdf.terms import Term, Triple, integer, iri, is_blank, literal, node_of
from tccs_rdf.validation.catalogue import SEVERITY_TERMS
from tccs_rdf.validation.review import Review
from tccs_rdf.validation.run import Validation


def shacl_report(validation: Validation, review: Review) -> dict[Triple, None]:
    """The report's triples. As SHACL defines it, sh:conforms is false for any result, even an accepted warning."""
    graph = Builder("r")
    conforms = literal("false" if validation.explained else "true", XSD.boolean)
    report = graph.blank((RDF.type, SH.ValidationReport), (SH.conforms, conforms))
    for note in review.note_texts():
        graph.add(report, (TCCS.note, literal(note)))
    for shape in validation.skipped:
        node = graph.blank(
            (TCCS.shape, shape.shape and iri(shape.shape)),
            (TCCS.reason, literal(shape.reason)),
            (TCCS.file, shape.file and literal(shape.file)),
        )
        graph.add(report, (TCCS.skippedShape, node))
    for unchecked in validation.unchecked:
        node = graph.blank(
            (TCCS.reason, literal(unchecked.reason)),
            *((TCCS.rule, RULE[rule]) for rule in unchecked.rules),
            *((TCCS.object, node_of(focus)) for focus in unchecked.focuses),
        )
        graph.add(report, (TCCS.unchecked, node))
    for finding, result in validation.explained:
        node = graph.blank(
            (RDF.type, SH.ValidationResult),
            (TCCS.rule, RULE[finding.rule]),
            (TCCS.file, literal(finding.file) if finding.file else None),
            (TCCS.line, integer(finding.line) if finding.line else None),
        )
        graph.add(report, (SH.result, node))
        if entry := finding.accepted:
            graph.add(
                node,
                (TCCS.acceptedBecause, literal(entry.reason)),
                (TCCS.acceptedOn, literal(str(entry.date), XSD.date)),
            )
        if result is None:
            # What never reached the graph has no node.
            focus = finding.focus or graph.blank()
            graph.add(
                node,
                (SH.focusNode, node_of(focus)),
                (SH.resultSeverity, SEVERITY_TERMS[finding.severity]),
                (SH.sourceConstraintComponent, TCCS.ReadingConstraintComponent),
                (SH.resultMessage, literal(finding.message)),
            )
            continue
        graph.add(
            node,
            (SH.focusNode, result.focus),
            (SH.resultPath, _copied(result.path, validation.shapes, graph) if result.path else None),
            (SH.value, result.value),
            (SH.sourceShape, result.shape),
            (SH.sourceConstraint, result.constraint),
            (SH.sourceConstraintComponent, result.component),
            (
                SH.resultSeverity,
                SEVERITY_TERMS[finding.severity] if finding.rule in review.severity else result.severity,
            ),
            *((SH.resultMessage, message) for message in result.messages or [literal(finding.message)]),
            # A result must have its shape's own messages and no other, and those cannot name the cause.
            (TCCS.reason, literal(finding.message) if finding.causes and result.messages else None),
        )
    return graph.triples


def _copied(path: Term, shapes: Index, graph: Builder) -> Term:
    if not is_blank(path):
        return path
    # A node that is a list is a sequence path, whatever else is said of it.
    is_list = bool(shapes.objects(path, RDF.first))
    return graph.blank(
        *((p, _copied(o, shapes, graph)) for _, p, o in shapes.about(path) if (p in RDF) == is_list)
    )
