"""What is declared of a part: under the names that the meta-model JSON has, and in words."""

from decimal import Decimal

from tccs_rdf.model.read.declarations import SAME_AS, Fields, range_text
from tccs_rdf.model.schema import ANY_OBJECT, Attribute, Declared
from tccs_rdf.model.units import with_unit
from tccs_rdf.rdf.terms import text_of


def declared_fields(part: Declared) -> Fields:
    return _stated(
        {"intId": part.id, "name": part.name, SAME_AS: part.term and text_of(part.term), "info": part.info}
    )


def attribute_fields(attribute: Attribute) -> Fields:
    fields: Fields = {
        attribute.kind: attribute.type.removeprefix(f"{attribute.package}."),
        "multiplicity": _multiplicity(attribute),
        "key": attribute.key,
        "sameKeyAs": attribute.same_key_as,
        "ordered": attribute.ordered,
        "unit": attribute.unit,
        "exp": attribute.exp or None,
        "range": range_text(*attribute.range),
        "regex": attribute.regex,
        "ifLoaded": attribute.if_loaded or None,
    }
    declared = declared_fields(attribute)
    return (
        {name: declared[name] for name in ("intId", "name") if name in declared} | _stated(fields) | declared
    )


def meaning(attribute: Attribute) -> list[str]:
    """Sentences on what no schema language has words for."""
    step = with_unit(Decimal(1), attribute.unit, attribute.exp)
    target = "an object" if attribute.type == ANY_OBJECT else f"an object of {attribute.type}"
    sentences = [
        attribute.key == "global" and "The key, which no other object has.",
        attribute.key == "local" and "The key, which no other item of its list has.",
        attribute.same_key_as and f"It is also the key of the {attribute.same_key_as} that this adds to.",
        attribute.kind == "reference" and f"The key or path of {target}.",
        attribute.unit and not attribute.exp and f"In {attribute.unit}.",
        attribute.exp and f"In steps of {step}.",
        attribute.ordered == "byKey" and "Sorted by key.",
        attribute.ordered == "byIndex" and "The order matters.",
    ]
    return [sentence for sentence in sentences if isinstance(sentence, str) and sentence]


def limits(attribute: Attribute) -> list[str]:
    """Sentences for a language that cannot check them."""
    named = {
        "Items": attribute.many and _multiplicity(attribute),
        "Range": range_text(*attribute.range),
        "Pattern": attribute.regex,
    }
    return [f"{name}: {limit}" for name, limit in named.items() if limit]


def _multiplicity(attribute: Attribute) -> str | None:
    return None if (attribute.min, attribute.max) == (1, 1) else f"{attribute.min}..{attribute.max or '*'}"


def _stated(fields: Fields) -> Fields:
    return {name: value for name, value in fields.items() if value is not None and value != ""}
