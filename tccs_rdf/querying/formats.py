"""An answer as a table, CSV, SPARQL JSON or Turtle."""

import json
from collections.abc import Iterable, Mapping

from tccs_rdf.errors import TccsError
from tccs_rdf.files.controls import printable
from tccs_rdf.files.spreadsheet import csv_text
from tccs_rdf.rdf.sparql.answer import QueryAnswer
from tccs_rdf.rdf.terms import LANG_STRING, XSD_STRING, Term, datatype_of, is_iri, language_of, text_of
from tccs_rdf.rdf.write import Turtle, serialize


def render(answer: QueryAnswer, answer_format: str, prefixes: Mapping[str, str]) -> str | Iterable[str]:
    if answer.triples is not None:
        if answer_format == "ttl":
            return serialize(answer.triples, "ttl", prefixes)
        answer = QueryAnswer(("subject", "predicate", "object"), answer.triples)
    if answer_format == "ttl":
        raise TccsError("only CONSTRUCT and DESCRIBE queries give Turtle")
    if answer_format == "json":
        return _json(answer)
    if answer.truth is not None:
        return f"{str(answer.truth).lower()}\n"
    return _csv(answer) if answer_format == "csv" else _table(answer, Turtle(prefixes))


def _table(answer: QueryAnswer, turtle: Turtle) -> Iterable[str]:
    cells = [
        [turtle.term(t) if t and is_iri(t) else printable(text_of(t or '""')) for t in row]
        for row in answer.rows
    ]
    widths = [max(map(len, column)) for column in zip(answer.columns, *cells, strict=True)]
    for row in (answer.columns, ["-" * width for width in widths], *cells):
        yield "  ".join(map(str.ljust, row, widths)).rstrip() + "\n"


def _csv(answer: QueryAnswer) -> str:
    return csv_text([answer.columns, *([text_of(term or '""') for term in row] for row in answer.rows)])


def _json(answer: QueryAnswer) -> str:
    bindings = [
        {name: _binding(t) for name, t in zip(answer.columns, row, strict=True) if t} for row in answer.rows
    ]
    table = {"head": {"vars": list(answer.columns)}, "results": {"bindings": bindings}}
    document = table if answer.truth is None else {"head": {}, "boolean": answer.truth}
    return json.dumps(document, indent=2, ensure_ascii=False) + "\n"


def _binding(term: Term) -> dict[str, str]:
    datatype = datatype_of(term)
    if datatype is None:
        return {"type": "uri", "value": term[1:-1]} if is_iri(term) else {"type": "bnode", "value": term[2:]}
    tag = {"xml:lang": language_of(term) or ""} if datatype == LANG_STRING else {"datatype": datatype[1:-1]}
    return {"type": "literal", "value": text_of(term), **({} if datatype == XSD_STRING else tag)}
