"""The packages in all given files of shapes. Each is read with the classes and concepts of the others at hand."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from tccs_rdf.findings import Finding
from tccs_rdf.model.read.declarations import parse_package
from tccs_rdf.model.read.shapes import Known, read_shapes, struct_shapes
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
    """`terms` are those of the `others` by qualified name, and `labels` name further concepts."""
    declared = {file: struct_shapes(graph) for file, graph in files.items()}
    structs, literals = defaultdict(list), dict(labels)
    for file, graph in files.items():
        for shape, name in declared[file].items():
            structs[graph.value(shape, SH.targetClass) or ""].append(name)
    prefixes = {
        file: dict.fromkeys(name.partition(".")[0] for name in declared[file].values()) for file in files
    }
    for package in {package.prefix: package for package in others}.values():
        is_replaced = any(package.prefix in found for found in prefixes.values())
        for struct in () if is_replaced else package.structs:
            structs[struct.term or terms.get(struct.qualified, "")].append(struct.qualified)
        for enum in package.enums:
            literals |= {terms.get(f"{enum.qualified}.{item.name}", ""): item.name for item in enum.literals}
    for file, graph in files.items():
        for prefix in prefixes[file]:
            root, constraints = read_shapes(graph, prefix, Known(structs, literals), file, findings)
            yield replace(parse_package(root, file, "shapes", findings), constraints=constraints)
