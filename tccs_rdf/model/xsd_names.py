"""How packages and their types are called in XML Schema, for reading it and for writing it."""

from tccs_rdf.rdf.namespaces import OWN

XS = "http://www.w3.org/2001/XMLSchema"
# With the prefix, the namespace of a package.
XML_NAMESPACE = "https://erju.org/"
# Of the attributes that carry what XML Schema has no words for, under the names that the meta-model JSON has.
NOTES = OWN + "model"
# How the published schemas say what an attribute refers to.
REFERENCE_TO = "Reference to "

# The published schemas write a double as xs:decimal. Of the types that share a name, the first is the one read.
XS_TYPES = {
    "boolean": "boolean",
    "bytes": "base64Binary",
    "double": "decimal",
    "decimal": "decimal",
    "float": "decimal",
    "int8": "byte",
    "int16": "short",
    "int32": "int",
    "int64": "long",
    "string": "string",
    "timestamp": "dateTime",
    "uint8": "unsignedByte",
    "uint16": "unsignedShort",
    "uint32": "unsignedInt",
    "uint64": "unsignedLong",
}
MODEL_TYPES = {xs: name for name, xs in reversed(XS_TYPES.items())} | {"double": "double", "float": "float"}
