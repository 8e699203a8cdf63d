"""One value as a value of another release's attribute."""

from collections.abc import Callable, Mapping
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from tccs_rdf.model.datatypes import INTEGER_BOUNDS, NUMBER_TYPES
from tccs_rdf.model.schema import Attribute, Model
from tccs_rdf.model.units import scaled
from tccs_rdf.model.values import canonical, double_text

# By the two types: what gives the new text, where it is not the old one. None if there is no such value.
Converters = Mapping[tuple[str, str], Callable[[str], str | None]]

_POWERS = {"mm": -3, "cm": -2, "km": 3}


class ConvertedValue(NamedTuple):
    # None if the attribute has nothing that comes near.
    text: str | None
    is_exact: bool


def converted(
    text: str, old: Attribute, new: Attribute, model: Model, converters: Converters
) -> ConvertedValue:
    """Converts a valid value of the attribute `old` to one of `new`, which is an attribute of `model`."""
    if old.type in NUMBER_TYPES and new.type in NUMBER_TYPES:
        return _number(text, old, new)
    found = converters.get((old.type, new.type), str)(text)
    found = valid_text(found, new, model) if found is not None else None
    return ConvertedValue(found, found is not None)


def valid_text(text: str, attribute: Attribute, model: Model) -> str | None:
    if attribute.kind == "enumType":
        return text if any(item.name == text for item in model.enums[attribute.type].literals) else None
    return canonical(attribute.type, text) if attribute.kind == "dataType" else None


def _number(text: str, old: Attribute, new: Attribute) -> ConvertedValue:
    if (old.type, old.unit, old.exp) == (new.type, new.unit, new.exp):
        return ConvertedValue(text, True)
    shift = _power(old) - _power(new)
    number = scaled(Decimal(text), shift)
    if new.type not in INTEGER_BOUNDS:
        return ConvertedValue(double_text(number), True)
    whole, (low, high) = number.to_integral_value(ROUND_HALF_UP), INTEGER_BOUNDS[new.type]
    # As a double, 1024.6259999999999764 is 1024.626.
    is_exact = float(scaled(whole, -shift)) == float(text)
    # A rounded millimetre is still of use, but a rounded kilometre would be a wrong one.
    if not low <= whole <= high or not (is_exact or _power(new) < 0):
        return ConvertedValue(None, False)
    return ConvertedValue(str(int(whole)), is_exact)


def _power(attribute: Attribute) -> int:
    """The power of ten from the number in a file to one in the unit without its prefix."""
    return attribute.exp + _POWERS.get(attribute.unit or "", 0)
