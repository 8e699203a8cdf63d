"""The data types that an attribute can have: the one table that every reader and generator uses."""

import math
from typing import Literal, NamedTuple

from tccs_rdf.rdf.namespaces import XSD
from tccs_rdf.rdf.terms import Term
from tccs_rdf.rdf.xsd.numbers import INTEGERS


class DataType(NamedTuple):
    # Its datatype in RDF. `rdf/xsd` knows that datatype's values, and checks each one.
    rdf: Term
    # Its name in XML Schema, in JSON Schema and in Protocol Buffers.
    xs: str
    json: Literal["boolean", "integer", "number", "string"]
    proto: str
    # What a value must be, in the words of a finding.
    expected: str
    # The keywords by which JSON Schema checks such a text. Validators take `format` for a note, hence the patterns.
    json_keywords: tuple[tuple[str, str], ...] = ()
    # A sentence for a field of Protocol Buffers that holds the value as text.
    proto_note: str = ""


def _whole(xs: str, proto: str = "string") -> DataType:
    low, high = INTEGERS[XSD[xs]]
    since = f" from {low}" if low > -math.inf else ""
    until = f" {'to' if since else 'up to'} {high}" if high < math.inf else ""
    note = "A whole number of any size." if proto == "string" else ""
    return DataType(XSD[xs], xs, "integer", proto, f"a whole number{since}{until}", proto_note=note)


_DAY, _ZONE = "[0-9]{4}-[0-9]{2}-[0-9]{2}", "(Z|[+-][0-9]{2}:[0-9]{2})"
_BASE64 = "^([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$"
# The published schemas write a double as xs:decimal. Of the types that share a name, the first is the one that is read.
DATA_TYPES = {
    "boolean": DataType(XSD.boolean, "boolean", "boolean", "bool", "true or false"),
    "string": DataType(XSD.string, "string", "string", "string", "text"),
    **dict.fromkeys(("double", "float"), DataType(XSD.double, "decimal", "number", "double", "a number")),
    # As a double, Protocol Buffers would round it.
    "decimal": DataType(
        XSD.decimal, "decimal", "number", "string", "a number", proto_note="A decimal number, such as 0.05."
    ),
    "int8": _whole("byte", "int32"),
    "int16": _whole("short", "int32"),
    "int32": _whole("int", "int32"),
    "int64": _whole("long", "int64"),
    "uint8": _whole("unsignedByte", "uint32"),
    "uint16": _whole("unsignedShort", "uint32"),
    "uint32": _whole("unsignedInt", "uint32"),
    "uint64": _whole("unsignedLong", "uint64"),
    **{xs: _whole(xs) for xs in ("integer", "positiveInteger", "nonNegativeInteger")},
    **{xs: _whole(xs) for xs in ("negativeInteger", "nonPositiveInteger")},
    "bytes": DataType(
        XSD.base64Binary, "base64Binary", "string", "bytes", "Base64 text",
        (("contentEncoding", "base64"), ("pattern", _BASE64)),
    ),
    "hexBinary": DataType(
        XSD.hexBinary, "hexBinary", "string", "bytes", "pairs of hexadecimal digits, such as 0A1F",
        (("contentEncoding", "base16"), ("pattern", "^([0-9A-Fa-f]{2})*$")),
    ),
    # As a google.protobuf.Timestamp, it would lose its zone.
    "timestamp": DataType(
        XSD.dateTime, "dateTime", "string", "string", "a date and time such as 2025-04-15T21:59:04Z",
        (("format", "date-time"), ("pattern", f"^{_DAY}T[0-9]{{2}}:[0-9]{{2}}:[0-9]{{2}}(\\.[0-9]+)?{_ZONE}$")),
        "A date and time, such as 2025-04-15T21:59:04Z.",
    ),
    "date": DataType(
        XSD.date, "date", "string", "string", "a date such as 2025-04-15",
        (("pattern", f"^{_DAY}{_ZONE}?$"),),
        "A date, such as 2025-04-15.",
    ),
}  # fmt: skip
# By the name of a type of whole numbers, the least and the greatest. Either may be infinite.
INTEGER_BOUNDS = {name: INTEGERS[known.rdf] for name, known in DATA_TYPES.items() if known.json == "integer"}
NUMBER_TYPES = {name for name, known in DATA_TYPES.items() if known.json in ("integer", "number")}
