"""The W3C SPARQL test suites: their manifests, and their expected answers in each of four formats."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pyoxigraph

from tccs_rdf.rdf.files import read_rdf
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import XSD, Namespace
from tccs_rdf.rdf.terms import datatype_of, is_blank, text_of
from tests.support.paths import REFERENCE

MF = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
QT = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-query#")
RS = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/result-set#")
SUITE = REFERENCE / "w3c-sparql-tests"


@dataclass(frozen=True)
class Entry:
    name: str
    query: Path
    data: tuple[Path, ...]
    # None for a query that is ill-formed.
    result: Path | None
    # REDUCED may keep any number of repeats.
    is_lax: bool

    @property
    def text(self):
        return f"BASE <{self.query.as_uri()}>\n{self.query.read_text(encoding='utf-8')}"


def entries():
    for path in sorted(SUITE.resolve().rglob("manifest.ttl")):
        manifest = Index(read_rdf([path]))
        for node in (node for head in manifest.backward(MF.entries) for node in manifest.items(head)):
            action, result = manifest.value(node, MF.action), manifest.value(node, MF.result)
            yield Entry(
                f"{path.parent.parent.name}/{path.parent.name}/{text_of(node).rpartition('#')[2]}",
                _file(manifest.value(action, QT.query) or action),
                tuple(
                    file
                    for file in map(_file, manifest.objects(action, QT.data))
                    if file.read_bytes().strip()
                ),
                result and _file(result),
                manifest.value(node, MF.resultCardinality) == MF.LaxCardinality,
            )


def _file(term):
    return Path(url2pathname(urlsplit(text_of(term)).path))


def expected(path):
    """The rows, in their order if they have one. ASK has one empty row for true, and none for false."""
    if path.suffix in (".srx", ".srj"):
        results = pyoxigraph.parse_query_results(path=path)
        if isinstance(results, pyoxigraph.QueryBoolean):
            return [{}] * bool(results)
        variables = results.variables
        return [{str(v): str(row[v]) for v in variables if row[v] is not None} for row in results]
    graph = Index(read_rdf([path]))
    rows = sorted(
        graph.backward(RS.solution), key=lambda row: int(text_of(graph.value(row, RS.index) or '"0"'))
    )
    return [{} for truth in graph.backward(RS.boolean) if text_of(truth) == "true"] + [
        {
            "?" + text_of(graph.value(b, RS.variable)): graph.value(b, RS.value)
            for b in graph.objects(row, RS.binding)
        }
        for row in rows
    ]


def comparable(rows, computed):
    """A computed number may be spelt in any way. A blank node stands for the places where it occurs."""
    places = {}
    for row in rows:
        for name, term in row.items():
            places.setdefault(term, Counter())[name] += 1

    def shown(name, term):
        if is_blank(term):
            return str(sorted(places[term].items()))
        if name in computed and datatype_of(term) in (XSD.integer, XSD.decimal, XSD.float, XSD.double):
            return f"{float(text_of(term)):.12g} {datatype_of(term)}"
        if name in computed and datatype_of(term) == XSD.boolean:
            return str(text_of(term) in ("true", "1"))
        return term

    return [sorted((name, shown(name, term)) for name, term in row.items()) for row in rows]
