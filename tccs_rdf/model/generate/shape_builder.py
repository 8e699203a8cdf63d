"""The forms that generated shapes share."""

from tccs_rdf.model.vocabulary import Property, Vocabulary
from tccs_rdf.rdf.builder import Builder, Statement
from tccs_rdf.rdf.namespaces import RDF, RULE, SH, SHAPE, TCCS
from tccs_rdf.rdf.terms import Term, integer, literal


class ShapeBuilder(Builder):
    def __init__(self, vocabulary: Vocabulary) -> None:
        super().__init__("s")
        self.vocabulary = vocabulary

    def rule(self, mapped: Property, rule: str, message: str, path: Term, *constraints: Statement) -> None:
        """Adds a property shape to the attribute's struct. The report puts the object before `message`."""
        attribute = mapped.attribute
        shape = self.add(
            SHAPE[f"{attribute.qualified}-{rule}"],
            (RDF.type, SH.PropertyShape),
            (TCCS.rule, RULE[rule]),
            (TCCS.attribute, literal(attribute.qualified)),
            (SH.path, path),
            (SH.message, literal(message)),
            *constraints,
        )
        self.add(SHAPE[attribute.owner], (SH.property, shape))

    def node_rule(self, name: str, rule: str, message: str | None, *statements: Statement) -> None:
        self.add(
            SHAPE[f"{name}-{rule}"],
            (RDF.type, SH.NodeShape),
            (TCCS.rule, RULE[rule]),
            (SH.message, literal(message) if message else None),
            *statements,
        )

    def sparql(self, message: str, *lines: str) -> Statement:
        return SH.sparql, self.blank((SH.message, literal(message)), (SH.select, literal("\n".join(lines))))

    def having(self, predicate: Term) -> Term:
        return self.blank((SH.path, predicate), (SH.minCount, integer(1)))

    def cells(self, predicate: Term) -> Term:
        return self.collection([predicate, self.blank((SH.zeroOrMorePath, RDF.rest))])

    def members(self, predicate: Term) -> Term:
        return self.collection([predicate, self.blank((SH.zeroOrMorePath, RDF.rest)), RDF.first])
