"""Large inputs, made of renamed copies of the published sample station."""

import re
from pathlib import Path

from tccs_rdf.rdf.files import read_rdf
from tccs_rdf.rdf.namespaces import ERA, RDF
from tccs_rdf.rdf.terms import is_literal
from tccs_rdf.rdf.write import ntriples

_KEYS = r"id|uopid|ref|areaId|on\w+|linearElement|element[AB]|point(?:Left|Right)|belongsToAoc"
# The far ends of the station's two open lines.
_BORDER = (
    '<netRelation id="{1:04}-border" isOnOriginOfElementA="true" isOnOriginOfElementB="true"'
    ' elementA="{0:04}-85699235-2FFB-487E-B52C-FADE58DA3020" elementB="{1:04}-1A9C3557-1642-4C2A-B948-63F5E6A0B6AA"/>'
)


def renamed_turtle(source: Path, copies: int, target: Path) -> Path:
    triples = read_rdf([source])
    objects = {subject for subject, _, _ in triples} - {RDF.nil}

    def renamed(term: str, copy: int) -> str:
        if term not in objects or is_literal(term) or term.startswith(ERA["concepts/"][:-1]):
            return term
        return f"{term[:-1]}-{copy}>" if term[0] == "<" else f"{term}c{copy}"

    with target.open("w", encoding="utf-8") as file:
        for copy in range(copies):
            file.writelines(ntriples((renamed(s, copy), p, renamed(o, copy)) for s, p, o in triples))
    return target


def linked_xml(source: Path, copies: int, target: Path) -> Path:
    """A line of stations, each joined to the next."""
    target.mkdir()
    for file in source.iterdir():
        text = file.read_text(encoding="utf-8")
        for copy in range(copies):
            renamed = re.sub(rf'\b({_KEYS})="', rf'\1="{copy:04}-', text)
            renamed = re.sub(r'nid_c="\d+"', f'nid_c="{copy}"', renamed)
            if copy:
                renamed = renamed.replace(
                    "</netRelations>", _BORDER.format(copy - 1, copy) + "</netRelations>"
                )
            (target / f"{copy:04}-{file.name}").write_text(renamed, encoding="utf-8")
    return target


def repeated_planpro(source: Path, copies: int, target: Path) -> Path:
    """One file in which each container holds its objects several times, side by side on the map."""

    def copy_of(objects: str, copy: int) -> str:
        renamed = re.sub(r"(?!0{8})\b[\dA-Fa-f]{8}(?=-[\dA-Fa-f]{4}-)", rf"\g<0>{copy}", objects)
        return re.sub(r"(<GK_X>\s*<Wert>)(\d+)", lambda x: f"{x[1]}{int(x[2]) - 15_000 * copy}", renamed)

    text = re.sub(
        r"(?s)(?<=<Container>).*?(?=</Container>)",
        lambda container: "".join(copy_of(container[0], copy) for copy in range(copies)),
        source.read_bytes().decode(),
    )
    target.write_bytes(text.encode())
    return target
