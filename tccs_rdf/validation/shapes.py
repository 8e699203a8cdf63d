"""The shapes graph of a call."""

from collections.abc import Collection
from functools import cache, lru_cache

from tccs_rdf import shipped
from tccs_rdf.data.releases.releases import Releases
from tccs_rdf.data.releases.users_packages import lacking
from tccs_rdf.errors import TccsError, log
from tccs_rdf.files.prepared import prepared
from tccs_rdf.model.definition import Definition
from tccs_rdf.model.generate import shapes as generated
from tccs_rdf.model.vocabulary import Vocabulary
from tccs_rdf.rdf.files import read_each, read_rdf
from tccs_rdf.rdf.imports import with_imports
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import SH, TCCS, TRACK, XSD
from tccs_rdf.rdf.shacl.compile import sound
from tccs_rdf.rdf.shacl.syntax import ShapesGraph, extended, instances
from tccs_rdf.rdf.terms import Triple, literal
from tccs_rdf.validation.checks import Checks
from tccs_rdf.validation.idle import warn_of_idle
from tccs_rdf.validation.needs import with_parsed_needs

_CATALOGUE = shipped.SHAPES / "catalogue.ttl"


def built_in_shapes(vocabulary: Vocabulary) -> dict[Triple, None]:
    """The structural shapes of the model, and the shipped rules that are written in its terms."""
    rules = read_rdf([_CATALOGUE]) if lacking(vocabulary) else _rules_of(vocabulary.definition)
    if vocabulary.model.given:
        shaped = [literal(prefix) for prefix, p in vocabulary.model.packages.items() if p.form == "shapes"]
        needless = (rule for rule, p, value in rules if p == TCCS.unlessShapesOf and value in shaped)
        switched_off = dict.fromkeys(
            (rule, SH.deactivated, literal("true", XSD.boolean)) for rule in needless
        )
        return generated.generate_shapes(vocabulary) | rules | switched_off
    return rules | read_rdf([vocabulary.definition.shapes / "structure.ttl"])


@lru_cache(maxsize=2)
def built_in_index(vocabulary: Vocabulary) -> Index:
    """The built-in shapes as an index. It is the same object each time, so that they are compiled only once."""
    if vocabulary.model.given:
        return extended(engineering_index(), built_in_shapes(vocabulary))
    return prepared(f"shapes-{vocabulary.definition.name}", lambda: _ready(built_in_shapes(vocabulary)))


@cache
def engineering_index() -> Index:
    """The rules of the default release, without its structure."""
    return prepared("rules", lambda: _ready(_rules_of(Releases.definitions[Releases.default])))


def _ready(triples: Collection[Triple]) -> Index:
    return with_parsed_needs(sound(triples))


@cache
def rules_of_all_releases() -> Index:
    return Index(
        {triple: None for definition in Releases.definitions.values() for triple in _rules_of(definition)}
    )


def _rules_of(definition: Definition) -> dict[Triple, None]:
    return read_rdf([_CATALOGUE, definition.shapes / "rules"])


def with_users_shapes(built_in: Index, checks: Checks, data: Index | None) -> Index:
    """Adds the user's shapes, each triple with its file. `data` is what they are to check, if it is at hand."""
    given = [(paths, read_each(paths)) for paths in (checks.shapes, checks.also_shapes) if paths]
    every = {source: triples for _, files in given for source, triples in files.items()}
    stated: dict[Triple, str] = {}
    for paths, files in given:
        own = {
            triple: file.name for file, triples in with_imports(files, every).items() for triple in triples
        }
        _check_use(own, ", ".join(map(str, paths)), data)
        stated |= own
    triples: dict[Triple, str | None] = {**dict.fromkeys(built_in.triples), **stated}
    # A file of shipped rules could find nothing without the facts that they rest on.
    if TRACK.prefixes in {value for _, _, value in stated} - {subject for subject, _, _ in stated}:
        triples |= read_rdf(
            [*sorted(shipped.SHAPES.glob("rules/facts-*.ttl")), shipped.SHAPES / "rules/needs.ttl"]
        )
    shapes = extended(built_in, triples)
    warn_of_idle(shapes, stated)
    return shapes


def _check_use(triples: Collection[Triple], files: str, data: Index | None) -> None:
    # Any data conforms to no shapes, so a wrong file would pass everything.
    if not any(predicate in SH or value in SH for _, predicate, value in triples):
        raise TccsError("holds no SHACL shapes", files)
    if data and not _may_target(Index(triples), data):
        log.warning(
            "%s: no shape has a target in the data, so they check nothing; compare the namespaces", files
        )


def _may_target(shapes: Index, data: Index) -> bool:
    classes = {*shapes.backward(SH.targetClass), *ShapesGraph(shapes).implicit}
    predicates = {*shapes.backward(SH.targetSubjectsOf), *shapes.backward(SH.targetObjectsOf)}
    return (
        any(map(shapes.with_predicate, (SH.targetNode, SH.target)))
        or any(map(data.with_predicate, predicates))
        or any(instances(data, term) for term in classes)
    )
