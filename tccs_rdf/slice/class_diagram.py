"""The structs of some views as a class diagram."""

from collections.abc import Iterator, Sequence

from tccs_rdf.model.schema import Attribute, Model
from tccs_rdf.slice.views import structs_of


def class_diagram(model: Model, views: Sequence[str], notation: str) -> Iterator[str]:
    """Yields the diagram in Mermaid or PlantUML. Structs of other views appear by name only."""
    is_mermaid = notation == "mermaid"
    structs = {struct.qualified: struct for struct in structs_of(model, views)}
    links = [
        a for struct in structs.values() for a in struct.attributes if a.kind in ("composition", "reference")
    ]
    bases = {name: model.base_of(name) for name in structs if model.base_of(name) != name}
    yield "classDiagram\n" if is_mermaid else "@startuml\nhide empty members\nset separator none\n"
    for name in dict.fromkeys([*structs, *(link.type for link in links), *bases.values()]):
        struct = structs.get(name)
        union = " <<union>>" if struct and struct.union else ""
        head = f'class {_alias(name)}["{name}"]' if is_mermaid else f'class "{name}" as {_alias(name)}{union}'
        members = [union.strip()] if union and is_mermaid else []
        members += [_member(a) for a in (struct.attributes if struct else ()) if a not in links]
        yield head + (" {\n" + "".join(f"  {member}\n" for member in members) + "}\n" if members else "\n")
    for link in links:
        arrow = "*--" if link.kind == "composition" else "-->"
        yield f'{_alias(link.owner)} {arrow} "{_multiplicity(link)}" {_alias(link.type)} : {link.name}\n'
    yield from (f"{_alias(name)} ..> {_alias(base)} : same key\n" for name, base in bases.items())
    yield "" if is_mermaid else "@enduml\n"


def _alias(qualified: str) -> str:
    return qualified.replace(".", "_")


def _multiplicity(attribute: Attribute) -> str:
    return (
        str(attribute.min) if attribute.min == attribute.max else f"{attribute.min}..{attribute.max or '*'}"
    )


def _member(attribute: Attribute) -> str:
    return f"{attribute.name} : {attribute.type.rpartition('.')[2]} [{_multiplicity(attribute)}]"
