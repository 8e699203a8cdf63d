"""How packages and their types are called in XML Schema, for reading it and for writing it."""

from tccs_rdf.model.datatypes import DATA_TYPES
from tccs_rdf.rdf.namespaces import OWN

XS = "http://www.w3.org/2001/XMLSchema"
# With the prefix, the namespace of a package.
XML_NAMESPACE = "https://erju.org/"
# Of the attributes that carry what XML Schema has no words for, under the names that the meta-model JSON has.
NOTES = OWN + "model"
# How the published schemas say what an attribute refers to.
REFERENCE_TO = "Reference to "

# By the name of a type in XML Schema, the data type that it is read as.
MODEL_TYPES = {known.xs: name for name, known in reversed(DATA_TYPES.items())} | {
    "double": "double",
    "float": "float",
}
