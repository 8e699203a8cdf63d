"""owl:imports, followed to files that the user gave or that lie beside the importing one. Nothing is fetched."""

import posixpath
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from urllib.parse import unquote

from tccs_rdf.errors import TccsError, first_few, log
from tccs_rdf.files.overwriting import one_job
from tccs_rdf.files.sources import Source, leaves_folder
from tccs_rdf.rdf.files import RDF_SUFFIXES, read_source
from tccs_rdf.rdf.namespaces import OWL, RDF, SH
from tccs_rdf.rdf.terms import Term, Triple, iri, text_of

Files = Mapping[Source, Mapping[Triple, None]]


def with_imports(files: Files, given: Files) -> Files:
    """The files with those that they import. `given` are all that the user passed, which need no importing."""
    if not any(predicate == OWL.imports for triples in files.values() for _, predicate, _ in triples):
        return files
    found, names_of = dict(files), cache(_peek)
    known = {name for source, triples in given.items() for name in _names(source, triples)}
    waiting = list(files)
    for source in waiting:
        for wanted in [value for _, predicate, value in found[source] if predicate == OWL.imports]:
            if wanted in known:
                continue
            known.add(wanted)
            candidates = [*_by_path(source, wanted)] or [
                s for s in _siblings(source) if wanted in names_of(s)
            ]
            if len(candidates) != 1:
                _warn(source, wanted, candidates)
            elif iri(candidates[0].base or "") not in known - {wanted}:
                log.info("%s: imports %s", source.name, candidates[0].name)
                found[candidates[0]] = read_source(candidates[0])
                known |= _names(candidates[0], found[candidates[0]])
                waiting += candidates
    return found


def _warn(source: Source, wanted: Term, candidates: list[Source]) -> None:
    reason = "it is in no file that is given or lies beside this one, and nothing is fetched"
    if candidates:
        reason = (
            f"several files hold it ({first_few([file.name for file in candidates])}); pass the right one"
        )
    log.warning(
        "%s: its import %s is not read, so no shape of it is checked: %s", source.name, wanted, reason
    )


def _names(source: Source, triples: Mapping[Triple, None]) -> set[Term]:
    """The IRIs by which the file can be imported."""
    names = {s for s, p, o in triples if p == SH.declare or (p == RDF.type and o == OWL.Ontology)}
    return {iri(source.base or ""), *names, *(o for _, p, o in triples if p == OWL.versionIRI)}


def _peek(source: Source) -> set[Term]:
    """The IRIs of a file that is only looked at. It is no input of the job, and may be anything."""
    with one_job(), suppress(TccsError):
        if re.search("Ontology|versionIRI|declare", source.read().text):
            return _names(source, read_source(source))
    return set()


def _by_path(source: Source, wanted: Term) -> Iterator[Source]:
    home = (source.base or "").rpartition("/")[0] + "/"
    if source.path and text_of(wanted).startswith(home):
        path = posixpath.normpath(unquote(text_of(wanted).removeprefix(home).partition("#")[0]))
        if not leaves_folder(path) and source.beside(path).exists:
            yield source.beside(path)


def _siblings(source: Source) -> list[Source]:
    return [other for other in source.siblings() if other.suffix in RDF_SUFFIXES]
