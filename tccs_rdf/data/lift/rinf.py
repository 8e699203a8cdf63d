"""Refusing RDF of ERA's register of infrastructure (RINF), which shares some classes with CCS/TMS data."""

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.errors import TccsError, counted
from tccs_rdf.rdf.namespaces import ERA, RDF
from tccs_rdf.rdf.terms import Triple, text_of

_OF_CCS_TMS = {ERA.TopoArea, ERA.FunctionalArea, ERA.leftBranch, ERA.rightBranch}
_OF_RINF = {ERA.navigability, ERA.netReference, ERA.SectionOfLine}


def refuse_rinf(dataset: Dataset) -> None:
    """Raises for a RINF graph, and for a relation that would be taken for passable although it is not."""
    marked = sorted(t for t in dataset.triples if _term_of(t) in _OF_RINF) if dataset.has_rdf_input else []
    closed = [t for t in marked if t[1] == ERA.navigability and _navigability(t) != "Both"]
    sentences = []
    if marked and not any(_term_of(triple) in _OF_CCS_TMS for triple in dataset.triples):
        sentences.append(
            "this looks like ERA RINF data, which has no areas and no switch branches, and is not read"
        )
    if closed:
        others = f", like {counted(len(closed) - 1, 'other relation')}" if closed[1:] else ""
        sentences.append(
            f"{'The' if sentences else 'the'} relation {text_of(closed[0][0])} has era:navigability "
            f"{_navigability(closed[0])}{others}, but in CCS/TMS data a train can pass each relation both ways"
        )
    if sentences:
        sentences.append(
            "Your own shapes and queries still run on this RDF; see 'validate --shapes' and 'query'"
        )
        raise TccsError(". ".join(sentences), dataset.triples[(closed or marked)[0]][0] or "the graph")


def _term_of(triple: Triple) -> str:
    return triple[2] if triple[1] == RDF.type else triple[1]


def _navigability(triple: Triple) -> str:
    return text_of(triple[2]).rpartition("/")[2]
