"""The vocabularies in use. `SH.path` and `SH["in"]` are terms."""

from tccs_rdf.rdf.terms import Term


class Namespace:
    def __init__(self, base: str) -> None:
        self.base = base

    def __getitem__(self, name: str) -> Term:
        return f"<{self.base}{name}>"

    def __getattr__(self, name: str) -> Term:
        if name.startswith("_"):
            raise AttributeError(name)
        self.__dict__[name] = term = self[name]
        return term

    def __contains__(self, term: Term) -> bool:
        return term.startswith(self.base, 1) and term[0] == "<"


OWN = "https://w3id.org/tccs-rdf/"
DEFAULT_BASE = OWN + "id/"

DCTERMS = Namespace("http://purl.org/dc/terms/")
ERA = Namespace("http://data.europa.eu/949/")
GEO = Namespace("http://www.opengis.net/ont/geosparql#")
OWL = Namespace("http://www.w3.org/2002/07/owl#")
RDF = Namespace("http://www.w3.org/1999/02/22-rdf-syntax-ns#")
RDFS = Namespace("http://www.w3.org/2000/01/rdf-schema#")
RULE = Namespace(OWN + "rule/")
SH = Namespace("http://www.w3.org/ns/shacl#")
SHAPE = Namespace(OWN + "shape/")
SKOS = Namespace("http://www.w3.org/2004/02/skos/core#")
TCCS = Namespace(OWN + "terms/")
TRACK = Namespace(OWN + "track#")
UNIT = Namespace("http://qudt.org/vocab/unit/")
XSD = Namespace("http://www.w3.org/2001/XMLSchema#")

PREFIXES = {
    "dcterms": DCTERMS.base,
    "era": ERA.base,
    "owl": OWL.base,
    "rdf": RDF.base,
    "rdfs": RDFS.base,
    "rule": RULE.base,
    "sh": SH.base,
    "shape": SHAPE.base,
    "skos": SKOS.base,
    "tccs": TCCS.base,
    "unit": UNIT.base,
    "xsd": XSD.base,
}


def package_namespace(prefix: str) -> Namespace:
    """Where a package's terms go when the ERA ontology has none for them."""
    return Namespace(f"{OWN}{prefix}#")
