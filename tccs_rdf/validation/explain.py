"""SHACL results to findings: which rule, which object, and which line to fix."""

import re
from collections.abc import Collection
from functools import cache, partial

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.triples import Position
from tccs_rdf.findings import Finding, digest_of, fingerprint_of, reading_order, revised
from tccs_rdf.model.vocabulary import Property
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import RDF, RULE, SH, TCCS
from tccs_rdf.rdf.shacl.results import MOST_CAUSES, Result
from tccs_rdf.rdf.terms import Term, iri, is_iri, is_literal, local_name, text_of
from tccs_rdf.validation.catalogue import SEVERITY_NAMES
from tccs_rdf.validation.fingerprints import Fingerprints
from tccs_rdf.validation.labels import Labels
from tccs_rdf.validation.messages import Messages


class Explainer:
    def __init__(self, dataset: Dataset, data: Index, shapes: Index, ignored: Collection[str] = ()) -> None:
        self._ignored = ignored
        self._dataset = dataset
        self._data = data
        self._shapes = shapes
        self.labels = Labels(data, dataset.vocabulary)
        self._messages = Messages(data, shapes, dataset.vocabulary, self.labels)
        self._fingerprints = Fingerprints(data, shapes, dataset.base, self.labels)
        self._files: dict[Term, Position] | None = None
        self._rule_name = cache(partial(rule_name, shapes))
        # A cause is mostly a result as well.
        self._alone = cache(self._without_causes)

    def finding(self, result: Result) -> Finding:
        finding = self._alone(result._replace(causes=()) if result.causes else result)
        # The message of a generated shape says all there is to say.
        if not result.causes or self.attribute(result):
            return finding
        graded = (
            c if c.severity == result.severity else c._replace(severity=result.severity)
            for c in result.causes
        )
        causes = sorted(set(map(self._alone, graded)), key=reading_order)
        message = f"{finding.message} The cause: {causes[0].message}"
        if len(causes) > 1:
            count = f"{'at least ' if len(result.causes) == MOST_CAUSES else ''}{len(causes)}"
            message = f"{finding.message} The first of {count} causes: {causes[0].message}"
        return revised(
            finding,
            message=message,
            causes=tuple(c for c in causes if c.rule not in self._ignored),
            fingerprint=digest_of(fingerprint_of(finding), sorted(map(fingerprint_of, causes))),
        )

    def _without_causes(self, result: Result) -> Finding:
        mapped = self.attribute(result)
        finding = Finding(
            self.rule(result),
            # A severity of a user's own is not known to be harmless.
            SEVERITY_NAMES.get(result.severity, "violation"),
            self._messages.of(result, mapped),
            self.labels.key(result.focus),
            text_of(result.focus),
            *self._position(result),
        )
        fingerprint = self._fingerprints.of(result, mapped)
        return revised(finding, fingerprint=fingerprint, name=self.labels.name(result.focus))

    def named(self, reading: Finding) -> Finding:
        """A finding of the reader, with the name of its object."""
        focus = reading.focus or ""
        return revised(reading, name=self.labels.name(focus if focus.startswith("_:") else iri(focus)))

    def rule(self, result: Result) -> str:
        return self._rule_name(result.shape)

    def attribute(self, result: Result) -> Property | None:
        """The attribute that a generated shape checks."""
        name = self._shapes.value(result.shape, TCCS.attribute)
        return self._dataset.vocabulary.properties.get(text_of(name)) if name else None

    def _position(self, result: Result) -> Position:
        triples, focus, value = self._dataset.triples, result.focus, result.value
        mapped = self.attribute(result)
        if value is not None and value != focus:
            if (focus, result.path, value) in triples:
                return triples[focus, result.path or "", value]
            if position := self._statement_of(focus, value, mapped):
                return position
            if not is_literal(value) and (position := self._object_position(value, None)):
                return position
        owners = [result.shape, *self._shapes.subjects(SH.property, result.shape)]
        classes = [term for shape in owners for term in self._shapes.objects(shape, SH.targetClass)]
        if mapped:
            classes.insert(0, self._dataset.vocabulary.classes[mapped.attribute.owner].part)
        part = next((term for term in classes if (focus, RDF.type, term) in triples), None)
        return self._object_position(focus, part) or self._any_position(focus)

    def _statement_of(self, focus: Term, value: Term, mapped: Property | None) -> Position | None:
        """Where `focus` has `value`, directly or in a list."""
        triples = self._dataset.triples
        if not self._dataset.objects:
            return None
        about = [triple for triple in self._data.about(focus) if not mapped or triple[1] == mapped.exact]
        for triple in about:
            if triple[2] == value:
                return triples[triple]
        for cell in self._data.subjects(RDF.first, value):
            # Lift names a list's cells after its owner.
            if cell.rpartition("/@")[0].rpartition("/")[0] == focus[:-1]:
                return triples[cell, RDF.first, value]
        return None

    def _object_position(self, node: Term, part: Term | None) -> Position | None:
        """Of the given part of a split object, or else of its base."""
        types = self._data.objects(node, RDF.type)
        if part is None and types:
            part = self.labels.base_class(node) or min(types)
        return self._dataset.triples.get((node, RDF.type, part)) if part else None

    def _any_position(self, node: Term) -> Position:
        if self._files is None:
            self._files = {triple[0]: position for triple, position in self._dataset.triples.items()}
        return self._files.get(node, (None, None))


def rule_name(shapes: Index, shape: Term) -> str:
    """The rule that a shape declares. Failing that, a name made of its IRI, or of its node shape's and its path."""
    for candidate in (shape, *sorted(shapes.subjects(SH.property, shape))):
        named = shapes.value(candidate, TCCS.rule) or candidate
        if is_iri(named):
            path = shapes.value(shape, SH.path) or "_"
            is_whole = candidate == shape or named in RULE or not is_iri(path)
            return kebab(named) if is_whole else f"{kebab(named)}-{kebab(path)}"
    return "unnamed-shape"


def kebab(term: Term) -> str:
    words = re.sub(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "-", local_name(term))
    return re.sub("[^a-z0-9]+", "-", words.lower()).strip("-") or "unnamed-shape"
