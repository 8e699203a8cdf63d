"""The built-in packages and a user's own, read and resolved together."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import cache

from tccs_rdf import shipped
from tccs_rdf.errors import TccsError, counted, log, place
from tccs_rdf.files.json_syntax import parse_json
from tccs_rdf.findings import Finding, reading_order
from tccs_rdf.model.alignment import built_in_alignment, literal_names
from tccs_rdf.model.completion import completed, tells_all, untold
from tccs_rdf.model.definition import Definition
from tccs_rdf.model.read import shape_packages
from tccs_rdf.model.read.declarations import parse_package
from tccs_rdf.model.read.forms import Given
from tccs_rdf.model.resolve import resolve
from tccs_rdf.model.schema import Model, Package, model_finding
from tccs_rdf.rdf.index import Index


def load_model(definition: Definition, given: Given | None = None, ontology: Index | None = None) -> Model:
    model, findings = check_model(definition, given or Given(), ontology)
    faults = [finding for finding in findings if finding.severity == "violation"]
    if faults:
        rest = f" ({counted(len(faults), 'fault')} in all: run 'model check')" if len(faults) > 1 else ""
        raise TccsError(faults[0].message + rest, faults[0].file, faults[0].line)
    for finding in (finding for finding in findings if finding.rule in ("not-read", "not-told")):
        say = log.info if finding.severity == "info" else log.warning
        say("%s: %s", place(finding.file, finding.line), finding.message)
    return model


def check_model(
    definition: Definition, given: Given, ontology: Index | None = None
) -> tuple[Model, list[Finding]]:
    """The model as far as it resolves, and what is wrong in it. `ontology` names the concepts in shapes."""
    findings = list(given.findings)
    built_in = {package.prefix: package for package in built_in_packages(definition)}
    own = _users_packages(definition, given, built_in, ontology, findings) if given else {}
    replaced = {struct.qualified for prefix in own.keys() & built_in for struct in built_in[prefix].structs}
    packages = built_in | own
    while True:
        attempt: list[Finding] = []
        model = resolve(list(packages.values()), replaced, attempt)
        broken = {f.file for f in attempt if f.rule == "unknown-type" and f.severity == "violation"}
        misfits = [
            package for package in packages.values() if own and package.built_in and package.file in broken
        ]
        if not misfits:
            return model, sorted([*findings, *attempt, *_left_out(model)], key=reading_order)
        for package in misfits:
            log.warning(
                "the built-in package %s does not fit the given packages, and is left out", package.prefix
            )
            del packages[package.prefix]


def _users_packages(
    definition: Definition,
    given: Given,
    built_in: Mapping[str, Package],
    ontology: Index | None,
    findings: list[Finding],
) -> dict[str, Package]:
    terms, read = built_in_alignment(definition).terms, list(given.packages)
    if given.shapes:
        labels = literal_names(ontology) if ontology else {}
        read += shape_packages.packages_in(given.shapes, [*built_in.values(), *read], terms, labels, findings)
    by_prefix = defaultdict(list)
    for package in read:
        by_prefix[package.prefix].append(package)
    kept = (package for prefix, package in built_in.items() if prefix not in by_prefix)
    loaded = {struct.qualified for package in (*read, *kept) for struct in package.structs}
    return {
        prefix: _one_package(namesakes, built_in.get(prefix), terms, loaded, findings)
        for prefix, namesakes in by_prefix.items()
    }


def _left_out(model: Model) -> Iterator[Finding]:
    """Yields a warning for each attribute of shapes that holds objects of a package which is not given."""
    for package in (package for package in model.packages.values() if package.form == "shapes"):
        for attribute in (a for struct in package.structs for a in struct.unavailable if a.term):
            cause = f"not read or checked, since no given package has {attribute.type}"
            yield model_finding("not-read", cause, attribute.qualified, package.file, severity="warning")


def _one_package(
    namesakes: list[Package],
    built_in: Package | None,
    published: Collection[str],
    loaded: Collection[str],
    findings: list[Finding],
) -> Package:
    """Merges the packages of one prefix. Only a schema may come with its JSON model; other repeats are faults."""
    package, *others = sorted(namesakes, key=tells_all)
    twins = [built_in] if built_in else []
    if others and package.form == "xsd" and not tells_all(package) and others[0].form == "json":
        twins.insert(0, others.pop(0))
    for other in others:
        message = f"the prefix '{other.prefix}' is taken by {package.file}"
        findings.append(Finding("repeated-name", "violation", message, other.prefix, None, other.file, 1))
    if tells_all(package):
        return package
    findings.append(untold(package, twins))
    for twin in twins:
        package = completed(package, twin, published, loaded)
    return package


@cache
def built_in_packages(definition: Definition) -> tuple[Package, ...]:
    findings: list[Finding] = []
    paths = sorted((definition.ontology / "model").glob("*.json"))
    packages = [
        parse_package(
            parse_json(path.read_text(encoding="utf-8"), path.name), path.name, "json", findings, True
        )
        for path in (*paths, *(shipped.ROOT / name for name in definition.borrowed))
    ]
    packages[len(paths) :] = (_renamed(p, dict(definition.renamed)) for p in packages[len(paths) :])
    if findings:
        raise TccsError(
            f"the installation is damaged: {findings[0].message}", findings[0].file, findings[0].line
        )
    ordered = sorted(packages, key=lambda package: package.id or 0)
    return tuple(replace(package, file=f"built-in {package.file}") for package in ordered)


def _renamed(package: Package, types: Mapping[str, str]) -> Package:
    structs = (
        replace(
            struct, attributes=tuple(replace(a, type=types.get(a.type, a.type)) for a in struct.attributes)
        )
        for struct in package.structs
    )
    return replace(package, structs=tuple(structs))
