"""What a cell must hold for an attribute, and the value that it gives."""

import re
from decimal import Decimal

from tccs_rdf.data.fill.table import Answer
from tccs_rdf.model.datatypes import INTEGER_BOUNDS, NUMBER_TYPES
from tccs_rdf.model.schema import Attribute, Model
from tccs_rdf.model.units import plain, with_unit
from tccs_rdf.model.values import canonical, lacks_zone
from tccs_rdf.rdf.xsd.regex import regex

# A spreadsheet saves a truth value in the language of its user.
_TRUTH = {
    **dict.fromkeys(("wahr", "vrai", "vero", "verdadero", "verdadeiro", "waar", "prawda", "pravda"), "true"),
    **dict.fromkeys(("sant", "sand", "sann", "tosi", "igaz"), "true"),
    **dict.fromkeys(("falsch", "faux", "falso", "onwaar", "fałsz", "nepravda"), "false"),
    **dict.fromkeys(("falskt", "falsk", "usann", "epätosi", "hamis"), "false"),
}


def expected(attribute: Attribute, model: Model) -> str:
    if attribute.kind == "reference":
        words = f"the key of an object of {attribute.type}"
    elif attribute.kind == "enumType":
        words = f"one of {', '.join(item.name for item in model.enums[attribute.type].literals)}"
    elif attribute.type in NUMBER_TYPES:
        words = _number(attribute)
    else:
        words = attribute.data_type.expected + (f" that matches {attribute.regex}" if attribute.regex else "")
    return words + (", with a row for each item" if attribute.many else "")


def _number(attribute: Attribute) -> str:
    is_whole = attribute.type in INTEGER_BOUNDS
    low, high = attribute.range
    if low is None and is_whole and (least := INTEGER_BOUNDS[attribute.type][0]) >= 0:
        low = Decimal(least)
    if high is None and is_whole and (most := INTEGER_BOUNDS[attribute.type][1]) <= 0:
        high = Decimal(most)
    limits = [
        f" {word} {plain(bound)}" for word, bound in (("from", low), ("up to", high)) if bound is not None
    ]
    unit = (
        f"steps of {with_unit(Decimal(1), attribute.unit, attribute.exp)}"
        if attribute.exp
        else attribute.unit
    )
    return f"a {'whole ' if is_whole else ''}number{''.join(limits)}{f', in {unit}' if unit else ''}"


def value_of(answer: Answer, attribute: Attribute, model: Model) -> str:
    """The answer's value in canonical form. Raises if it does not fit; the caller checks where a reference leads."""
    text = _parsed(answer, attribute, model)
    if text is not None and attribute.type in NUMBER_TYPES:
        low, high = attribute.range
        text = (
            None
            if (low is not None and Decimal(text) < low) or (high is not None and Decimal(text) > high)
            else text
        )
    if text is None or (attribute.regex and not regex(attribute.regex, "").fullmatch(text)):
        raise answer.error(
            f"{attribute.name} must be {expected(attribute, model)}; it is '{answer.value[:60]}'"
        )
    return text


def _parsed(answer: Answer, attribute: Attribute, model: Model) -> str | None:
    text = answer.value
    if attribute.kind == "reference":
        return text
    if attribute.kind == "enumType":
        return model.enums[attribute.type].literal_named(text)
    if attribute.type == "boolean":
        text = _TRUTH.get(text.lower(), text)
    elif attribute.type == "timestamp" and lacks_zone(text):
        return None
    elif attribute.type in NUMBER_TYPES:
        thousands = {";": ".", ",": ","}.get(answer.separator, ".,")
        if re.fullmatch(rf"[+-]?[1-9][0-9]{{0,2}}[{thousands}][0-9]{{3}}", text):
            raise answer.error(
                f"'{text}' may be thousands or a fraction; write it without the mark, or with one more digit"
            )
        text = text.replace(",", ".")
        if attribute.type in INTEGER_BOUNDS:
            text = re.sub(r"\.00?\Z", "", text)
    return canonical(attribute.type, text)
