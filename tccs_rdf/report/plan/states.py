"""The permitted states of the DPS groups, for the table under the plan."""

from collections import defaultdict
from typing import Any

from tccs_rdf import shipped
from tccs_rdf.rdf.namespaces import DCTERMS, ERA, TCCS
from tccs_rdf.rdf.sparql.parser import parse_query
from tccs_rdf.rdf.sparql.plan import solutions
from tccs_rdf.rdf.terms import Term, text_of
from tccs_rdf.report.plan.track import Track


def permitted_states(track: Track) -> dict[str, Any]:
    """By key, each DPS group's sections and which of them each permitted state has drivable."""
    graph, label = track.graph, track.labels.label
    query = parse_query((shipped.QUERIES / "dps-states.rq").read_text(encoding="utf-8"), {})
    states: dict[Term, dict[Term, set[Term]]] = defaultdict(lambda: defaultdict(set))
    for _, row in solutions(graph, graph, query, (), [()]):
        states[row["?group"]][row["?state"]].add(row["?drivable"])
    groups = {}
    for key, rows in states.items():
        for node in graph.subjects(DCTERMS.identifier, key)[:1]:
            sections = sorted(
                graph.objects(node, ERA.driveProtectionSections),
                key=lambda s: track.number(s, TCCS.column) or 0,
            )
            groups[text_of(key)] = {
                "label": label(node),
                "type": label(graph.value(node, ERA.dependenciesType) or '""'),
                "sections": list(map(label, sections)),
                "states": [
                    [graph.value(s, DCTERMS.identifier) in row for s in sections] for row in rows.values()
                ],
            }
    return groups
