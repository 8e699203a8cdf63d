"""What OWL 2 RL infers from the data, and where that is a contradiction."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.read.documents import Input
from tccs_rdf.findings import Finding, reading_order
from tccs_rdf.jobs.whole import Rdf, heed_remarks, read
from tccs_rdf.model.generate.ontology import generate_ontology
from tccs_rdf.options import Paths, gathered
from tccs_rdf.progress import stage
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DEFAULT_BASE, OWL, RDF
from tccs_rdf.rdf.owl.closure import closure
from tccs_rdf.rdf.owl.literals import literal_clashes
from tccs_rdf.rdf.terms import Triple, is_blank, local_name, text_of
from tccs_rdf.validation.labels import Labels
from tccs_rdf.validation.sentences import with_names

if TYPE_CHECKING:
    from rdflib import Graph


@dataclass(frozen=True)
class Reasoned:
    # The inferred triples alone.
    graph: Graph
    consistent: bool
    findings: tuple[Finding, ...]


def reason(
    *inputs: Input,
    base: str = DEFAULT_BASE,
    release: str | None = None,
    easting: str | None = None,
    course: str | None = None,
    models: Paths = (),
    ontology: Paths = (),
    target: str | None = None,
    fill: Paths = (),
) -> Reasoned:
    """Returns what OWL 2 RL infers from the data and the model's ontology, and the contradictions.

    Args:
        inputs, base, release, easting, course, models, ontology, target, fill: As for `validate`.
    """
    inferred, findings = run(inputs, gathered(InputOptions, locals()), must_be_complete=True)
    return Reasoned(inferred.graph(), not findings, tuple(findings))


def run(
    inputs: Sequence[Input],
    options: InputOptions,
    output: Path | None = None,
    *,
    must_be_complete: bool = False,
) -> tuple[Rdf, list[Finding]]:
    """What follows about the data's own nodes, and the contradictions."""
    dataset = read(inputs, options, output)
    heed_remarks(dataset, must_be_complete)
    stage("reasoning")
    data, ontology = Index(dataset.triples), generate_ontology(dataset.vocabulary)
    added, messages = closure(data, Index(ontology))
    labels = Labels(data, dataset.vocabulary)
    findings = {_finding(message, dataset, data, labels) for message in messages}
    # What is stated comes first, so that a message names the range as the ontology has it.
    known = Index(dict.fromkeys([*ontology, *data.triples, *added]))
    for (node, predicate, value), cause in literal_clashes(data, known):
        message = f"{labels.subject(node, None)} {cause}"
        position = dataset.triples[node, predicate, value]
        findings.add(
            Finding("inconsistent", "violation", message, labels.key(node), text_of(node), *position)
        )
    inferred = Rdf(_about_own_nodes(added, data), dataset.vocabulary, dataset.complete)
    return inferred, sorted(findings, key=reading_order)


def _about_own_nodes(added: Iterable[Triple], data: Index) -> list[Triple]:
    """The inferences about the data's own nodes, without those that hold for every node."""
    nodes = {
        node for s, p, o in data.triples for node in ((s,) if p == RDF.type else (s, o)) if node[0] != '"'
    }
    return [
        (s, p, o)
        for s, p, o in added
        if s in nodes
        and not ((p == OWL.sameAs and s == o) or (p == RDF.type and (is_blank(o) or o == OWL.Thing)))
    ]


def _finding(message: str, dataset: Dataset, data: Index, labels: Labels) -> Finding:
    named = [f"<{word}>" for word in re.findall(r"[A-Za-z][\w+.-]*:\S+", message)]
    focus = next((term for term in reversed(named) if data.about(term) or _is_referred_to(term, data)), None)
    if focus and message.startswith("Disjoint classes") and len(named) == 3:
        first, second = sorted(map(local_name, named[:2]))
        message = (
            f"{labels.label(focus)} is, or is used as, both {first} and {second}, which no object can be."
        )
    position = dataset.triples[data.about(focus)[0]] if focus and data.about(focus) else (None, None)
    key = labels.key(focus) if focus else None
    return Finding(
        "inconsistent",
        "violation",
        with_names(message, labels, focus or RDF.nil),
        key,
        focus and text_of(focus),
        *position,
    )


def _is_referred_to(term: str, data: Index) -> bool:
    return any(data.subjects(predicate, term) for predicate in data.predicates if predicate != RDF.type)
