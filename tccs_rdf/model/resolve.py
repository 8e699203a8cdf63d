"""Packages to one model: type names are looked up, and split objects tied together."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from types import MappingProxyType

from tccs_rdf.errors import suggest
from tccs_rdf.findings import Finding, Severity
from tccs_rdf.model.schema import ANY_OBJECT, Attribute, Model, Package, Struct, in_package, model_finding


def resolve(packages: Sequence[Package], replaced: Collection[str], findings: list[Finding]) -> Model:
    """Makes one model of the packages. `replaced` names the built-in structs that a user's package has replaced."""
    resolver = _Resolver(packages, replaced, findings)
    resolved = [resolver.package(package) for package in packages]
    structs = {struct.qualified: struct for package in resolved for struct in package.structs}
    layers = resolver.layers(resolved)
    return Model(
        MappingProxyType({package.prefix: package for package in resolved}),
        MappingProxyType(structs),
        MappingProxyType({enum.qualified: enum for package in resolved for enum in package.enums}),
        MappingProxyType(_families(structs, layers)),
    )


class _Resolver:
    def __init__(
        self, packages: Sequence[Package], replaced: Collection[str], findings: list[Finding]
    ) -> None:
        self.structs = {struct.qualified: struct for package in packages for struct in package.structs}
        self.enums = {enum.qualified for package in packages for enum in package.enums}
        self.replaced = replaced
        self.findings = findings
        first: dict[int, Package] = {}
        for package in packages:
            if package.id is not None and first.setdefault(package.id, package) is not package:
                message = f"intId {package.id} is taken by the package {first[package.id].prefix}"
                self.report(package, "repeated-id", message, None, "warning")

    def report(
        self, package: Package, rule: str, cause: str, at: Attribute | None, severity: Severity = "violation"
    ) -> None:
        """Adds a finding on the attribute `at`, or else on the package itself."""
        where, line = (at.qualified, at.line) if at else (package.prefix, package.line)
        self.findings.append(model_finding(rule, cause, where, package.file, line, severity))

    def package(self, package: Package) -> Package:
        container = f"{package.prefix}.{package.container}" if package.container else None
        if container and container not in self.structs:
            message = f"the containerStruct '{package.container}' is not among its structs"
            self.report(package, "unknown-type", message, None, "warning")
            container = None
        structs = tuple(self.struct(package, struct) for struct in package.structs)
        return replace(package, container=container, structs=structs)

    def struct(self, package: Package, struct: Struct) -> Struct:
        optional = {a: in_package(a.type, package.prefix) for a in struct.attributes if a.if_loaded}
        unavailable = tuple(
            a for a, name in optional.items() if name not in self.structs and name not in self.enums
        )
        attributes = (self.attribute(package, a) for a in struct.attributes if a not in unavailable)
        return replace(struct, attributes=tuple(filter(None, attributes)), unavailable=unavailable)

    def attribute(self, package: Package, attribute: Attribute) -> Attribute | None:
        if attribute.same_key_as:
            base = self.look_up(package, attribute, attribute.same_key_as, self.structs)
            if base in self.structs and not self.structs[base].key:
                self.report(package, "bad-key", f"{base} has no key to share", attribute)
            attribute = replace(attribute, same_key_as=base if base in self.structs else None)
        if attribute.kind == "dataType" or (attribute.kind, attribute.type) == ("reference", ANY_OBJECT):
            return attribute
        known = self.enums if attribute.kind == "enumType" else self.structs
        type_name = self.look_up(package, attribute, attribute.type, known)
        return replace(attribute, type=type_name) if type_name else None

    def look_up(
        self, package: Package, attribute: Attribute, name: str, known: Collection[str]
    ) -> str | None:
        qualified = in_package(name, package.prefix)
        if qualified in known:
            return qualified
        elsewhere = [candidate for candidate in known if candidate.partition(".")[2] == name]
        if len(elsewhere) == 1 and name == attribute.same_key_as:
            message = f"'{name}' is not in this package, and is read as {elsewhere[0]}"
            self.report(package, "unknown-type", message, attribute, "warning")
            return elsewhere[0]
        if attribute.kind == "reference" and qualified in self.replaced and not package.built_in:
            message = f"'{name}' is of another release than the loaded package; any object is accepted for it"
            self.report(package, "unknown-type", message, attribute, "warning")
            return qualified
        what = "enum" if attribute.kind == "enumType" else "struct"
        self.report(
            package, "unknown-type", f"there is no {what} '{name}'{suggest(qualified, known)}", attribute
        )
        return None

    def layers(self, packages: Sequence[Package]) -> list[str]:
        """The prefixes, each after those that it uses. sameKeyAs may point both ways, so it is no use."""
        by_prefix = {package.prefix: package for package in packages}
        uses = {
            package.prefix: {
                attribute.type.partition(".")[0]: attribute
                for struct in package.structs
                for attribute in struct.attributes
                if "." in attribute.type and not attribute.type.startswith(package.prefix + ".")
            }
            for package in packages
        }
        try:
            return list(TopologicalSorter(uses).static_order())
        except CycleError as error:
            cycle = error.args[1][::-1]
            start = next((i for i, prefix in enumerate(cycle) if not by_prefix[prefix].built_in), 0)
            attribute = uses[cycle[start]][cycle[start + 1]]
            message = f"the packages use each other in a cycle: {' -> '.join(cycle)}"
            self.report(by_prefix[cycle[start]], "cyclic-packages", message, attribute)
            return list(by_prefix)


def _families(structs: dict[str, Struct], layers: list[str]) -> dict[str, tuple[str, ...]]:
    tied = {name: struct.key.same_key_as for name, struct in structs.items() if struct.key}
    families = {name: {name} for name in structs}
    for name, other in tied.items():
        if other:
            merged = families[name] | families[other]
            families.update(dict.fromkeys(merged, merged))

    def base_first(name: str) -> tuple[bool, int, str]:
        return tied.get(name) is not None, layers.index(structs[name].package), name

    return {name: tuple(sorted(family, key=base_first)) for name, family in families.items()}
