"""Numbers as the file has them, beside the engineer's units: 10265.38 m (offsetFromOrigin="10265380")."""

import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property, lru_cache

from tccs_rdf.data.lift.dataset import Dataset
from tccs_rdf.data.objects import Value
from tccs_rdf.model.schema import Attribute
from tccs_rdf.model.units import scaled
from tccs_rdf.model.values import as_number
from tccs_rdf.model.vocabulary import Property
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import DCTERMS, RDF
from tccs_rdf.rdf.shacl.results import Result
from tccs_rdf.rdf.terms import Term, is_literal, text_of
from tccs_rdf.validation.memo import memoised

_QUANTITY = re.compile(r"(?<![\w.])(-?\d+(?:\.\d+)?(?:[eE][+-]?\d{1,3})?) (per mille|[a-zA-Z]+(?:/\w+)?)\b")
# As a message words a unit: the model's name for it, and the power of ten between the two.
_UNITS = {"mm": ("m", -3), "per mille": ("permill", 0), "degrees": ("degree", 0)}
# Of the nodes that an object holds. A message is about those near it.
_MOST_NODES = 60

_Quantity = tuple[str, Decimal | None]
# With the name and the text in the file.
_Quote = tuple[_Quantity, str, str]


class Quotes:
    def __init__(self, dataset: Dataset, data: Index) -> None:
        self._dataset = dataset
        self._data = data
        self._content = memoised(self._find_content)
        self._texts_at = memoised(self._find_texts_at)

    def added_to(self, message: str, result: Result) -> str:
        if not (self._dataset.written and _QUANTITY.search(message)):
            return message
        written: dict[_Quantity, dict[str, str]] = {}
        node = result.value if result.value and not is_literal(result.value) else result.focus
        for quantity, name, text in self._numbers_of(node):
            written.setdefault(quantity, {}).setdefault(name, text)

        def quoted(match: re.Match[str]) -> str:
            texts = written.pop(_quantity(match[1], match[2]), {})
            quotes = [f'{name}="{text}"' for name, text in texts.items() if text != match[1]]
            return f"{match[0]} ({', '.join(quotes)})" if quotes else match[0]

        return _QUANTITY.sub(quoted, message)

    def _numbers_of(self, at_fault: Term) -> Iterator[_Quote]:
        """Yields the numbers of the node at fault, and of its children that have no key."""
        reached = [at_fault]
        for node in reached:
            quotes, children = self._content(node)
            yield from quotes
            if children:
                reached += (child for child in children[: _MOST_NODES - len(reached)] if child not in reached)

    def _find_content(self, node: Term) -> tuple[list[_Quote], list[Term]]:
        quotes, children, with_keys = [], [], self._data.forward(DCTERMS.identifier)
        for triple in self._data.about(node):
            _, predicate, term = triple
            if not is_literal(term):
                if predicate != RDF.type and term not in with_keys:
                    children.append(term)
                continue
            for mapped in self._with_unit.get(predicate, ()):
                name, quantity = (
                    mapped.attribute.name,
                    _quantity(text_of(term), mapped.attribute.unit, mapped.exp),
                )
                if text := self._texts_at(self._dataset.triples.get(triple), name).get(quantity):
                    quotes.append((quantity, name, text))
        return quotes, children

    @cached_property
    def _with_unit(self) -> dict[Term, list[Property]]:
        found: dict[Term, list[Property]] = {}
        for mapped in self._dataset.vocabulary.properties.values():
            if mapped.attribute.unit:
                found.setdefault(mapped.exact, []).append(mapped)
        return found

    def _find_texts_at(self, position: object, name: str) -> dict[_Quantity, str | None]:
        written = self._written.get((position, name), ())
        return {
            _quantity(value.text, attribute.unit, attribute.exp): value.written
            for attribute, value in written
        }

    @cached_property
    def _written(self) -> dict[tuple[object, str], list[tuple[Attribute, Value]]]:
        found: dict[tuple[object, str], list[tuple[Attribute, Value]]] = defaultdict(list)
        for file, attribute, value in self._dataset.written:
            found[(file, value.line), attribute.name].append((attribute, value))
        return found


@lru_cache(maxsize=2**12)
def _quantity(number: str, unit: str | None, exp: int = 0) -> _Quantity:
    name, power = _UNITS.get(unit or "", (unit or "", 0))
    value = as_number(number)
    return name, None if value is None else scaled(value, exp + power)
