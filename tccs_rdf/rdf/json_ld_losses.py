"""What a JSON-LD parser drops without a word, as the standard allows it to."""

from collections.abc import Iterator

import pyoxigraph
from pyoxigraph import BlankNode, Literal, NamedNode

from tccs_rdf.files.raw import Raw
from tccs_rdf.findings import Finding

_KEYWORDS = frozenset(
    "@" + name
    for name in "context direction graph id included index json language list nest none reverse set type value".split()  # noqa: SIM905
)


def losses(text: str, root: Raw, file: str, base: str | None) -> list[Finding]:
    """The findings on dropped content. `root` is the file's tree, and `text` JSON-LD that needs no other file."""
    found = [
        ("unknown-attribute", f"'{node.name}' is no keyword of JSON-LD", node.line)
        for node in _nodes(root)
        if node.name[:1] == "@" and node.name[1:].isalpha() and node.name not in _KEYWORDS
    ]
    # A lenient parse keeps what the strict one drops.
    quads = pyoxigraph.parse(text, pyoxigraph.RdfFormat.JSON_LD, base_iri=base, lenient=True)
    try:
        terms = {(term, index == 1): None for quad in quads for index, term in enumerate(quad)}
    except SyntaxError as error:
        # The strict parse never looked into what it dropped.
        terms = {}
        found.append(
            ("unexpected-content", f"Part of the file is not valid JSON-LD ({error.msg})", error.lineno or 1)
        )
    faults = [(*fault, is_key) for term, is_key in terms if (fault := _fault(term))]
    lines = _first_lines(root) if faults else {}
    for name, kind, is_key in faults:
        line = _line_of(name, lines)
        if is_key and ":" not in name:
            found.append(("unknown-attribute", f"The context gives the key '{name[:200]}' no IRI", line))
        else:
            found.append(("unexpected-content", f"'{name[:200]}' is no valid {kind}", line))
    return [
        Finding(
            rule, "violation", f"{cause}, so what is said with it is not carried over.", file=file, line=line
        )
        for rule, cause, line in dict.fromkeys(found)
    ]


def _nodes(node: Raw) -> Iterator[Raw]:
    yield node
    for child in node.children:
        if child.name not in ("@context", "@value"):
            yield from _nodes(child)


def _fault(term: object) -> tuple[str, str] | None:
    name = kind = ""
    try:
        if isinstance(term, NamedNode):
            name, kind = term.value, "absolute IRI"
            NamedNode(name)
        elif isinstance(term, BlankNode):
            name, kind = term.value, "label of a blank node"
            BlankNode(name)
        elif isinstance(term, Literal) and term.language is not None:
            name, kind = term.language, "language tag"
            Literal("", language=name)
    except ValueError:
        return name, kind
    return None


def _first_lines(root: Raw) -> dict[str, int]:
    """The first line of each key and text, with its prefix and without."""
    lines: dict[str, int] = {}
    for node in _nodes(root):
        for written in filter(None, (node.name, node.text)):
            lines.setdefault(written, node.line)
            lines.setdefault(written.partition(":")[2], node.line)
    return lines


def _line_of(name: str, lines: dict[str, int]) -> int:
    """The line that has the name, or else the longest end of it, since a context may give the start."""
    ends = (name[start:] for start in (0, *range(max(len(name) - 500, 1), len(name))))
    return next((lines[end] for end in ends if end in lines), 1)
