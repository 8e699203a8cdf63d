"""SHACL Core constraints that need no other shape: sections 4.1 to 4.5 and 4.8 of the standard."""

import operator
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from tccs_rdf.rdf.namespaces import SH
from tccs_rdf.rdf.shacl.faults import Clause
from tccs_rdf.rdf.shacl.shape import Batch, Constraint, Failure, Shape
from tccs_rdf.rdf.shacl.syntax import ShapesGraph
from tccs_rdf.rdf.sparql.algebra import IllFormedError, UnsupportedError
from tccs_rdf.rdf.sparql.strings import compiled, language_matches
from tccs_rdf.rdf.terms import (
    Term,
    datatype_of,
    is_blank,
    is_iri,
    is_literal,
    language_of,
    local_name,
    text_of,
)
from tccs_rdf.rdf.xsd.errors import EvaluationError
from tccs_rdf.rdf.xsd.values import compare, is_well_formed

Check = Callable[[Batch], Iterable[Failure]]
Order = Callable[[float, float], bool]

_NODE_KINDS = {
    SH.IRI: "<",
    SH.BlankNode: "_",
    SH.Literal: '"',
    SH.BlankNodeOrIRI: "_<",
    SH.BlankNodeOrLiteral: '_"',
    SH.IRIOrLiteral: '<"',
}
_RANGES: dict[str, Order] = {
    "minInclusive": operator.ge,
    "minExclusive": operator.gt,
    "maxInclusive": operator.le,
    "maxExclusive": operator.lt,
}
_PAIRS: dict[str, Order] = {"lessThan": operator.lt, "lessThanOrEquals": operator.le}
_NEED_PATH = ("minCount", "maxCount", "uniqueLang", *_PAIRS)
_NEED_IRI = ("class", "datatype", "equals", "disjoint", *_PAIRS)
_PARAMETERS = (
    *("class", "datatype", "nodeKind", "minCount", "maxCount", *_RANGES, "minLength", "maxLength", "pattern"),
    *("languageIn", "uniqueLang", "equals", "disjoint", *_PAIRS, "closed", "hasValue", "in"),
)
OF_VALUES = {SH[name]: name for name in _PARAMETERS}
ORDERING = {SH[name] for name in (*_RANGES, *_PAIRS)}


def component(parameter: str) -> Term:
    return SH[f"{parameter[0].upper()}{parameter[1:]}ConstraintComponent"]


def value_constraint(
    shapes: ShapesGraph, shape: Shape, clause: Clause, predicate: Term, argument: Term
) -> Constraint | None:
    name = OF_VALUES[predicate]
    if name in ("closed", "uniqueLang") and not shapes.is_switched_on(argument):
        return None
    if name in _NEED_PATH and shape.path is None:
        raise IllFormedError("it needs sh:path")
    if name in _NEED_IRI and not is_iri(argument):
        raise IllFormedError("its value must be an IRI")
    if name in ("pattern", *_RANGES) and not is_literal(argument):
        raise IllFormedError("its value must be a literal")
    accepts = _test_of_each(shapes, shape, name, argument)
    return Constraint(
        clause, component(name), _each(accepts) if accepts else _test_of_all(shapes, shape, name, argument)
    )


def _each(accepts: Callable[[Term], bool]) -> Check:
    return lambda batch: batch.failures({value for value in batch.all_values if not accepts(value)})


def _test_of_each(
    shapes: ShapesGraph, shape: Shape, name: str, argument: Term
) -> Callable[[Term], bool] | None:
    """The test of a constraint that judges each value by itself, and so only once. None for other constraints."""
    if name == "datatype":
        return lambda value: datatype_of(value) == argument and is_well_formed(value)
    if name == "nodeKind":
        if argument not in _NODE_KINDS:
            raise IllFormedError(f"{local_name(argument)} is no node kind")
        return lambda value: value[0] in _NODE_KINDS[argument]
    if name in _RANGES:
        return lambda value: _is_ordered(value, _RANGES[name], argument)
    if name in ("minLength", "maxLength"):
        length, order = shapes.count(argument), operator.ge if name == "minLength" else operator.le
        return lambda value: not is_blank(value) and order(len(text_of(value)), length)
    if name == "pattern":
        pattern = compiled(text_of(argument), text_of(shapes.one(shape.node, SH.flags) or '""'))
        return lambda value: not is_blank(value) and pattern.search(text_of(value)) is not None
    if name == "languageIn":
        tags = [text_of(tag) for tag in shapes.members(argument)]
        return lambda value: any(language_matches(language_of(value) or "", tag) for tag in tags)
    return frozenset(shapes.members(argument)).__contains__ if name == "in" else None


def _test_of_all(shapes: ShapesGraph, shape: Shape, name: str, argument: Term) -> Check:
    if name == "class":
        return lambda batch: batch.failures(batch.all_values - batch.instances(argument))
    if name == "minCount":
        least = shapes.count(argument)
        if least == 1:
            return lambda batch: map(Failure, set(batch.focus).difference(batch.values))
        return lambda batch: [
            Failure(focus) for focus in batch.focus if len(batch.values.get(focus, ())) < least
        ]
    if name == "maxCount":
        most = shapes.count(argument)
        return lambda batch: [Failure(focus) for focus, values in batch.values.items() if len(values) > most]
    if name == "hasValue":
        return lambda batch: [
            Failure(focus) for focus in batch.focus if argument not in batch.values.get(focus, ())
        ]
    if name == "uniqueLang":
        return _repeated_languages
    if name == "closed":
        return _closed(shapes, shape)
    return lambda batch: _compare_with_property(batch, name, argument)


def _is_ordered(value: Term, order: Order, other: Term) -> bool:
    try:
        return order(compare(value, other), 0)
    except EvaluationError:
        return False


def _repeated_languages(batch: Batch) -> Iterator[Failure]:
    for focus, values in batch.values.items():
        yield from (
            Failure(focus) for tag, uses in Counter(map(language_of, values)).items() if tag and uses > 1
        )


def _compare_with_property(batch: Batch, name: str, predicate: Term) -> Iterator[Failure]:
    for focus in batch.focus:
        values, others = batch.values.get(focus, ()), batch.data.objects(focus, predicate)
        wrong: Iterable[Term]
        if name in _PAIRS:
            wrong = [
                value for value in values for other in others if not _is_ordered(value, _PAIRS[name], other)
            ]
        else:
            wrong = set(values) ^ set(others) if name == "equals" else set(values) & set(others)
        yield from (Failure(focus, value) for value in wrong)


def _closed(shapes: ShapesGraph, shape: Shape) -> Check:
    graph = shapes.graph
    children = graph.objects(shape.node, SH.property)
    if any(len(graph.objects(c, SH.path)) != 1 and not shapes.is_true(c, SH.deactivated) for c in children):
        raise UnsupportedError("a property whose path is not known")
    allowed = {graph.value(child, SH.path) for child in children}
    allowed.update(
        p for head in graph.objects(shape.node, SH.ignoredProperties) for p in shapes.members(head)
    )
    return lambda batch: [
        Failure(focus, other, predicate)
        for focus, values in batch.values.items()
        for value in values
        for _, predicate, other in batch.data.about(value)
        if predicate not in allowed
    ]
