"""An input file as the documents that workers read: itself, or if it is large its areas."""

from collections.abc import Iterator
from itertools import chain

from tccs_rdf.areas.splitting import Document, XmlSplitter, json_documents
from tccs_rdf.data.other_formats.recognise import starts_as_other_format
from tccs_rdf.data.read.documents import rdf_data
from tccs_rdf.data.read.own_reports import pass_over, starts_as_report
from tccs_rdf.errors import TccsError
from tccs_rdf.files.blocks import text_blocks
from tccs_rdf.files.sources import Source, is_repeat
from tccs_rdf.rdf.files import syntax_of

_LARGE = 2**20
_NO_RDF = (
    "RDF cannot be read by area. Leave out --by-area, or run 'tccs-rdf convert FILE --to xml -o DIR' once, "
    "and pass that folder"
)


def documents_in(source: Source, seen: dict[str, str]) -> Iterator[tuple[Document, str]]:
    """Yields the file's documents with their syntax. `seen` has the earlier files, so that a repeat is ignored."""
    is_large = source.can_be_read_twice and source.size(_LARGE) > _LARGE
    content, blocks = None if is_large else source.read(), text_blocks(source)
    head = content.text if content else next(blocks)
    syntax = syntax_of(source, head)
    if starts_as_report(head):
        pass_over(source)
    elif syntax not in ("xml", "json"):
        if "ValidationReport" not in head or rdf_data(source, (content or source.read()).text, syntax):
            raise TccsError(_NO_RDF, source.name)
    elif is_repeat(source.name, content.sha256 if content else source.sha256(), seen):
        return
    elif content or starts_as_other_format(head):
        yield Document(source.name, (content or source.read()).text), syntax
    else:
        whole = chain([head], blocks)
        split = (
            XmlSplitter(source.name).documents(whole)
            if syntax == "xml"
            else json_documents(source.name, whole)
        )
        yield from ((document, syntax) for document in split)
