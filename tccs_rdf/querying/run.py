"""A query over a data set or an endpoint."""

from collections.abc import Collection, Mapping

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.lift.rinf import refuse_rinf
from tccs_rdf.data.lift.triples import Lifter
from tccs_rdf.data.options import InputOptions
from tccs_rdf.data.target.load import load_fetched
from tccs_rdf.data.target.rules_view import rules_view
from tccs_rdf.data.write.objects import GraphObjects
from tccs_rdf.errors import first_few, log
from tccs_rdf.querying import remote
from tccs_rdf.querying.local import local_answer
from tccs_rdf.querying.text import Query
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, ERA, TCCS
from tccs_rdf.rdf.sparql.answer import QueryAnswer
from tccs_rdf.rdf.terms import Triple, literal, local_name, text_of
from tccs_rdf.store.connection import Connection


def query_files(query: Query, dataset: Dataset) -> QueryAnswer:
    answer = local_answer(query, _as_the_query_needs(query, dataset), dataset.named)
    if query.parameters and answer.is_empty:
        _explain_empty(query.parameters, Index(dataset.triples))
    return answer


def _as_the_query_needs(query: Query, dataset: Dataset) -> Collection[Triple]:
    """The triples in the terms of a named query. A user's own query sees the data as it is."""
    if not query.needs_rules_view:
        if query.needs_keys:
            dataset.add_implied()
        return dataset.triples
    refuse_rinf(dataset)
    view = rules_view(dataset)
    if not (view or dataset.add_implied() or _lacks_columns(dataset)):
        return dataset.triples
    _warn_of_unordered_matrices(dataset)
    if view:
        return view.dataset.triples
    log.warning(
        "this RDF does not state all keys and orders, so the answer takes them from its IRIs. "
        "Its values and units are not checked; 'validate' does that"
    )
    return Lifter(GraphObjects(dataset).roots, [], dataset.vocabulary, dataset.base).triples


def _lacks_columns(dataset: Dataset) -> bool:
    """Whether RDF has a DPS section without its place in its group."""
    data = Index(dataset.triples if dataset.has_rdf_input else ())
    return not data.backward(ERA.driveProtectionSections).keys() <= data.forward(TCCS.column).keys()


def query_endpoint(
    query: Query, url: str, graph: str | None, connection: Connection, options: InputOptions
) -> QueryAnswer | Dataset:
    """The endpoint's answer, or all its data if the query must be run on that as on files."""
    server = remote.Remote(url, graph, connection)
    if triples := server.triples_in_other_terms(query):
        log.info(
            "the endpoint's data is of another release or tool than '%s' expects, so all of it is fetched",
            query.name,
        )
        return load_fetched(triples, options)
    answer = server.answer(query)
    if answer.is_empty:
        for variable, text in query.parameters.items():
            log.info("the answer is empty; check that '%s' is right for %s", text, variable)
    return answer


def _warn_of_unordered_matrices(dataset: Dataset) -> None:
    data = Index(dataset.triples)
    for mapped in (mapped for mapped in dataset.vocabulary.properties.values() if mapped.columns):
        if owners := sorted(data.forward(mapped.term).keys() - data.forward(mapped.exact).keys()):
            names = first_few(list(map(local_name, owners)))
            log.warning("the matrix of %s is only a set of values, so the answer lacks its states", names)


def _explain_empty(parameters: Mapping[str, str], data: Index) -> None:
    """Warns of a parameter that names no object, lest a mistyped key read as 'nothing blocks this element'."""
    for variable, text in parameters.items():
        if variable.lower().endswith("name"):
            if not data.subjects(ERA.name, literal(text)):
                log.warning("the answer is empty, and no object has the name '%s'", text)
        elif not data.subjects(DCTERMS.identifier, literal(text)):
            named = data.subjects(ERA.name, literal(text))
            keys = [text_of(key) for node in named for key in data.objects(node, DCTERMS.identifier)]
            hint = f"; it is the name of {', '.join(sorted(keys)[:3])}" if keys else ""
            log.warning("the answer is empty, and no object has the key '%s'%s", text, hint)
