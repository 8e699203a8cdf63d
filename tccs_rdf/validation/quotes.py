"""Numbers as the file has them, beside the engineer's units: 10265.38 m (offsetFromOrigin="10265380")."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.model.units import scaled
from tccs_rdf.model.values import as_number
from tccs_rdf.model.vocabulary import Property
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, RDF
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.terms import Term, is_literal, text_of

_QUANTITY = re.compile(r"(?<![\w.])(-?\d+(?:\.\d+)?(?:[eE][+-]?\d{1,3})?) (per mille|[a-zA-Z]+(?:/\w+)?)\b")
# As a message words a unit: the model's name for it, and the power of ten between the two.
_UNITS = {"mm": ("m", -3), "per mille": ("permill", 0), "degrees": ("degree", 0)}
# Of the nodes that an object holds. A message is about those near it.
_MOST_NODES = 60

_Quantity = tuple[str, Decimal]


class Quotes:
    def __init__(self, dataset: Dataset, data: Index) -> None:
        self._dataset = dataset
        self._data = data

    def added_to(self, message: str, result: Result) -> str:
        if not (self._dataset.written and _QUANTITY.search(message)):
            return message
        written: dict[_Quantity, dict[str, str]] = {}
        for quantity, name, text in self._numbers_of(result):
            written.setdefault(quantity, {}).setdefault(name, text)

        def quoted(match: re.Match[str]) -> str:
            texts = written.pop(_quantity(match[1], match[2]), {})
            quotes = [f'{name}="{text}"' for name, text in texts.items() if text != match[1]]
            return f"{match[0]} ({', '.join(quotes)})" if quotes else match[0]

        return _QUANTITY.sub(quoted, message)

    def _numbers_of(self, result: Result) -> Iterator[tuple[_Quantity, str, str]]:
        """Those of the node at fault, and of what it holds that has no key."""
        data, value = self._data, result.value
        reached = [value if value and not is_literal(value) else result.focus]
        for node in reached:
            for triple in data.about(node):
                _, predicate, term = triple
                if is_literal(term):
                    number = as_number(text_of(term)) if predicate in self._with_unit else None
                    for mapped in self._with_unit[predicate] if number is not None else ():
                        name, quantity = (
                            mapped.attribute.name,
                            _quantity(text_of(term), mapped.attribute.unit, mapped.exp),
                        )
                        if text := self._texts.get((self._dataset.triples.get(triple), name, quantity)):
                            yield quantity, name, text
                elif (
                    predicate != RDF.type
                    and len(reached) < _MOST_NODES
                    and term not in reached
                    and not data.objects(term, DCTERMS.identifier)
                ):
                    reached.append(term)

    @cached_property
    def _with_unit(self) -> dict[Term, list[Property]]:
        found: dict[Term, list[Property]] = {}
        for mapped in self._dataset.vocabulary.properties.values():
            if mapped.attribute.unit:
                found.setdefault(mapped.exact, []).append(mapped)
        return found

    @cached_property
    def _texts(self) -> dict[tuple[object, str, _Quantity], str | None]:
        return {
            (
                (file, value.line),
                attribute.name,
                _quantity(value.text, attribute.unit, attribute.exp),
            ): value.written
            for file, attribute, value in self._dataset.written
        }


def _quantity(number: str, unit: str | None, exp: int = 0) -> _Quantity:
    name, power = _UNITS.get(unit or "", (unit or "", 0))
    return name, scaled(as_number(number) or Decimal(0), exp + power)
