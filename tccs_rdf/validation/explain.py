"""SHACL results to findings: which rule, which object, and which line to fix."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cache, partial

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.findings import Finding, amended, digest_of, fingerprint_of, reading_order
from tccs_rdf.model.vocabulary import Property
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import RDF, RULE, SH, TCCS
from tccs_rdf.rdf.shacl.results import MOST_CAUSES, Result
from tccs_rdf.rdf.terms import Term, is_iri, local_name, node_of, text_of
from tccs_rdf.validation.catalogue import SEVERITY_NAMES, kebab
from tccs_rdf.validation.context import ContextDigests
from tccs_rdf.validation.fingerprints import COMMON_CAUSE, Fingerprints
from tccs_rdf.validation.labels import Labels
from tccs_rdf.validation.memo import memoised
from tccs_rdf.validation.messages import Messages
from tccs_rdf.validation.positions import Positions
from tccs_rdf.validation.quotes import Quotes


class Explainer:
    def __init__(self, dataset: Dataset, data: Index, shapes: Index, ignored: Collection[str] = ()) -> None:
        self._ignored = ignored
        self._dataset = dataset
        self.data = data
        self.shapes = shapes
        self.labels = Labels(data, dataset.vocabulary)
        self._messages = Messages(data, shapes, dataset.vocabulary, self.labels)
        self._fingerprints = Fingerprints(data, shapes, dataset, self.labels)
        self.contexts = ContextDigests(data, shapes, self._fingerprints)
        self._quotes = Quotes(dataset, data)
        self._positions = Positions(dataset, data, shapes, self.labels)
        self._rule_name = cache(partial(rule_name, shapes))
        self._explains = memoised(self._find_explained)
        # A cause is mostly a result as well.
        self._alone = memoised(self._without_causes)

    def finding(self, result: Result) -> Finding:
        finding = self._alone(result._replace(causes=(), inside=None) if result.causes else result)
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
        return amended(
            finding,
            message=message,
            causes=tuple(c for c in causes if c.rule not in self._ignored),
            fingerprint=lambda: digest_of(fingerprint_of(finding), self._inside(result, causes)),
            compared=partial(self._compared_inside, result),
        )

    def _inside(self, result: Result, causes: Iterable[Finding]) -> object:
        return (
            self._fingerprints.of_all(result.inside) if result.inside else sorted(map(fingerprint_of, causes))
        )

    def _compared_inside(self, result: Result) -> str | None:
        compared = sorted(filter(None, map(self.contexts.compared, result.causes)))
        return digest_of(compared) if compared else None

    def _without_causes(self, result: Result) -> Finding:
        rule, mapped = self.rule(result), self.attribute(result)
        # The message must not refer to `self`: that caches the finding, so the two would form a cycle.
        messages, quotes, positions = self._messages, self._quotes, self._positions

        def message() -> str:
            is_repeat = rule in ("duplicate-key", "duplicate-local-key")
            others = positions.other_uses(result.value or result.focus) if is_repeat else ""
            return quotes.added_to(messages.of(result, mapped), result) + others

        cause = dict(result.evidence[0]).get(COMMON_CAUSE) if result.evidence else None
        finding = Finding(
            rule,
            # A severity of a user's own is not known to be harmless.
            SEVERITY_NAMES.get(result.severity, "violation"),
            "",
            self.labels.key(result.focus),
            text_of(result.focus),
            *self._positions.of(result, mapped),
            name=self.labels.name(result.focus),
            explains=self._explains(result.constraint),
            common_cause=text_of(cause) if cause else None,
        )
        return amended(
            finding,
            message=message,
            fingerprint=partial(self._fingerprints.of, result, mapped),
            compared=partial(self.contexts.compared, result),
        )

    def _find_explained(self, constraint: Term | None) -> tuple[str, ...]:
        return tuple(map(local_name, self.shapes.objects(constraint or "", TCCS.explains)))

    def named(self, reading: Finding) -> Finding:
        """Adds the name of its object to a finding of the reader, which knows only the object's class."""
        node, message = node_of(reading.focus or ""), reading.message
        name, keyed = self.labels.name(node), self.labels.keyed(node)
        kinds = "|".join(re.escape(local_name(term)) for term in self.data.objects(node, RDF.type))
        found = re.search(rf"(?:^| of )(?:{kinds})(?= [a-z])", message) if name and kinds else None
        if found and f"{found[0]} {reading.object}" not in message:
            whose = f"{'' if keyed == node else 'in '}{self.labels.described(keyed, has_kind=keyed == node)}"
            message = f"{message[: found.end()]} {whose}{message[found.end() :]}"
        return replace(reading, message=message, name=name)

    def rule(self, result: Result) -> str:
        return self._rule_name(result.shape)

    def rules_of(self, finding: Finding, result: Result | None) -> list[Term]:
        """The finding's rule, and those whose findings it replaces."""
        return [RULE[finding.rule], *self.shapes.objects(result.shape if result else "", TCCS.replaces)]

    def faulty_attribute(self, finding: Finding, result: Result | None) -> Term | None:
        """The attribute whose value is missing or not usable, if the finding says that."""
        properties = self._dataset.vocabulary.properties
        mapped = self.attribute(result) if result else properties.get(finding.accounts_for or "")
        return mapped.term if mapped and finding.severity == "violation" else None

    def attribute(self, result: Result) -> Property | None:
        """The attribute that a generated shape checks."""
        name = self.shapes.value(result.shape, TCCS.attribute)
        return self._dataset.vocabulary.properties.get(text_of(name)) if name else None


def rule_name(shapes: Index, shape: Term) -> str:
    """The rule that a shape declares. Failing that, a name made of its IRI, or of its node shape's and its path."""
    for candidate in (shape, *sorted(shapes.subjects(SH.property, shape))):
        named = shapes.value(candidate, TCCS.rule) or candidate
        if is_iri(named):
            path = shapes.value(shape, SH.path) or "_"
            is_whole = candidate == shape or named in RULE or not is_iri(path)
            return kebab(named) if is_whole else f"{kebab(named)}-{kebab(path)}"
    return "unnamed-shape"
