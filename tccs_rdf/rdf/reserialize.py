"""RDF as batches of canonical N-Triples. Going through text keeps the loop over Oxigraph's objects in Rust.

A large document is parsed by a second process, while this one builds the terms.
"""

import subprocess
import sys
from collections.abc import Iterable, Iterator
from itertools import islice

import pyoxigraph
from pyoxigraph import NamedNode, Quad, RdfFormat, Triple

# N-Triples has no graphs. So a triple with this predicate says which graph follows: its object, or
# the default graph if that is this term too.
NEXT_GRAPH = "<https://w3id.org/tccs-rdf/terms/nextGraph>"
# Small enough for a batch to fit into a pipe, so that neither process waits for the other.
_BATCH = 200
# Where the system lets us choose, as Linux does.
_PIPE = 2**20
_LARGE = 16 * 2**20


def batches(statements: Iterable[Triple] | Iterable[Quad]) -> Iterator[bytes]:
    remaining = iter(statements)
    while lines := pyoxigraph.serialize(islice(remaining, _BATCH), format=RdfFormat.N_TRIPLES):  # type: ignore[arg-type]
        yield lines


def document_batches(data: bytes, rdf_format: RdfFormat, base: str | None) -> Iterator[bytes]:
    child = _parser_process(rdf_format, base) if len(data) >= _LARGE and sys.executable else None
    if child is None:
        yield from _parsed(data, rdf_format, base)
        return
    with child:
        assert child.stdin is not None
        assert child.stdout is not None
        with child.stdin:
            child.stdin.write(data)
        while size := child.stdout.read(8):
            lines = child.stdout.read(int.from_bytes(size))
            yield lines[: lines.rfind(b"\n") + 1]
    if child.returncode:
        # Parsing here raises the error, with its line.
        for _ in _parsed(data, rdf_format, base):
            pass
        raise ValueError("the process that parses it was stopped")


def _parser_process(rdf_format: RdfFormat, base: str | None) -> subprocess.Popen[bytes] | None:
    command = [sys.executable, "-P", __file__, rdf_format.file_extension, base or ""]
    try:
        return subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, pipesize=_PIPE
        )
    except OSError:
        return None


def _parsed(data: bytes, rdf_format: RdfFormat, base: str | None) -> Iterator[bytes]:
    quads = pyoxigraph.parse(data, rdf_format, base_iri=base)
    return batches(_marked(quads) if rdf_format.supports_datasets else quads)


def _marked(quads: Iterable[Quad]) -> Iterator[Triple]:
    mark, current = NamedNode(NEXT_GRAPH[1:-1]), pyoxigraph.DefaultGraph()
    for quad in quads:
        if (name := quad.graph_name) != current:
            current = name  # type: ignore[assignment]
            yield Triple(mark, mark, mark if isinstance(name, pyoxigraph.DefaultGraph) else name)
        yield quad.triple


if __name__ == "__main__":
    _format = RdfFormat.from_extension(sys.argv[1])
    assert _format is not None
    for _lines in _parsed(sys.stdin.buffer.read(), _format, sys.argv[2] or None):
        sys.stdout.buffer.write(len(_lines).to_bytes(8) + _lines)
