"""The packages in all given files of shapes. Each is read with the classes and concepts of the others at hand."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from tccs_rdf.findings import Finding
from tccs_rdf.model.read.declarations import parse_package
from tccs_rdf.model.read.shapes import Known, other_shapes, read_shapes, struct_shapes
from tccs_rdf.model.schema import Package
from tccs_rdf.rdf.index import Index
from tccs_rdf.rdf.namespaces import SH
from tccs_rdf.rdf.terms import Term


def packages_in(
    files: Mapping[str, Index],
    others: Iterable[Package],
    terms: Mapping[str, Term],
    labels: Mapping[Term, str],
    findings: list[Finding],
) -> Iterator[Package]:
    """Yields the packages. `terms` are those of the `others` by qualified name, and `labels` name more concepts."""
    structs, literals = defaultdict(list), dict(labels)
    # By file and prefix.
    declared: dict[str, dict[str, dict[Term, str]]] = {file: defaultdict(dict) for file in files}
    for file, graph in files.items():
        for shape, name in struct_shapes(graph).items():
            declared[file][name.partition(".")[0]][shape] = name
            structs[graph.value(shape, SH.targetClass) or ""].append(name)
    for package in {package.prefix: package for package in others}.values():
        is_replaced = any(package.prefix in prefixes for prefixes in declared.values())
        for struct in () if is_replaced else package.structs:
            structs[struct.term or terms.get(struct.qualified, "")].append(struct.qualified)
        for enum in package.enums:
            literals |= {terms.get(f"{enum.qualified}.{item.name}", ""): item.name for item in enum.literals}
    for file, graph in files.items():
        for position, own in enumerate(declared[file].values()):
            root, further = read_shapes(graph, own, Known(structs, literals), file, findings)
            # Those that belong to no struct go with the file's first package.
            for shape in () if position else other_shapes(graph):
                further.as_it_is(shape)
            yield replace(parse_package(root, file, "shapes", findings), constraints=tuple(further.triples))
